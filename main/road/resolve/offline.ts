import type { Finding } from '../../../preload/contract/index.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';
import { isNoop } from '../../protocol/built-in/known-action.ts';
import {
  type Action,
  formatExpiration,
  levelsOf,
  type Transaction,
} from '../../protocol/transactions/transaction.ts';
import type { ReviewInput } from '../../review/input.ts';
import { listText } from '../../review/wording.ts';
import { hasHeader, type SigningRequest } from '../parse/request.ts';
import { type Authorization, type AuthorizeInput, authorize } from './authorize.ts';

export function checkSignableOffline({ body }: SigningRequest, isFile: boolean): void {
  if (body.kind === 'transaction' ? hasHeader(body.transaction) : isFile) return;
  throw needsChain();
}

export function needsChain(): CapstanError {
  return new CapstanError(
    'offline',
    'This request needs the chain, and Capstan is in offline mode.',
    'Open it in your watch-only wallet, and bring its export here.',
  );
}

function actorsOf(actions: Action[]): Set<string> {
  return new Set(levelsOf(actions).map(({ actor }) => actor));
}

/** Those that do more than pay. */
function actingIn({ actions }: Transaction): string[] {
  return [...actorsOf(actions.filter((action) => !isNoop(action)))];
}

/** Where the file does not say which key is needed, or names none of ours, the person chooses. */
export async function authorizeOffline(
  input: AuthorizeInput,
  chosenKey: string | null,
): Promise<Authorization & { keyIsChosen: boolean }> {
  const everyone = actorsOf(input.actions);
  const described = await Promise.all(
    [...everyone].map((actor) => input.authorities({ actor, permission: 'active' })),
  );
  const walletActors = new Set([...everyone].filter((_actor, index) => described[index]));
  try {
    const authorization = await authorize({ ...input, walletActors });
    if (authorization.keys.length > 0) return { ...authorization, keyIsChosen: false };
  } catch (error) {
    if (!hasCode(error, 'unknown-permission')) throw error;
  }
  const [firstKey] = input.heldKeys;
  const key = chosenKey !== null && input.heldKeys.has(chosenKey) ? chosenKey : firstKey;
  if (key === undefined)
    throw new CapstanError('missing-key', 'This wallet holds no key.', 'Import the key first.');
  return { keys: [key], shortfall: null, others: [], findings: [], keyIsChosen: true };
}

/**
 * Any authorizer may be one that our key signs for, and a thief can list himself as one. So the
 * person's are only the wallet's own accounts, and an account that acts alone.
 */
export function accountsOffline(
  transaction: Transaction,
  walletActors: ReadonlySet<string>,
): Pick<ReviewInput, 'ownAccounts' | 'doubtfulAccounts'> {
  const acting = actingIn(transaction);
  const ownAccounts = new Set([...walletActors, ...(acting.length === 1 ? acting : [])]);
  const others = [...actorsOf(transaction.actions)].filter((actor) => !ownAccounts.has(actor));
  return { ownAccounts, doubtfulAccounts: new Set(others) };
}

/** The file decides whom the review names as the signer, so it could hide whose key signs. */
export function unverifiedSignerFindings(transaction: Transaction, signer: string): Finding[] {
  const others = actingIn(transaction).filter((actor) => actor !== signer);
  if (others.length === 0) return [];
  const message = `Offline, Capstan cannot check whose key signs. Your signature may count for ${listText(others)} too, so read every action as if it were yours.`;
  return [{ id: 'unverified-signer', level: 'warning', action: null, message }];
}

export function offlineFindings(transaction: Transaction, now: number): Finding[] {
  const findings: Finding[] = [
    {
      id: 'unverified-file',
      level: 'note',
      action: null,
      message:
        'Capstan is offline. It reads system and token actions by its own layouts; the agreement and the permissions shown are the file’s word. Your signature counts for every permission below that has its key.',
    },
  ];
  if (transaction.expiration !== 0 && transaction.expiration * 1000 <= now) {
    const expiry = formatExpiration(transaction.expiration).replace('T', ' ');
    const message = `By this computer’s clock it expired at ${expiry} UTC. If the clock is right, no chain will accept it.`;
    findings.push({ id: 'clock-doubt', level: 'warning', action: null, message });
  }
  return findings;
}
