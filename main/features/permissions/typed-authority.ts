import type { AuthorityDraft, PermissionLevel } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { normalizePublicKey } from '../../common/key-text.ts';
import { isValidName } from '../../protocol/abi/index.ts';
import { type Authority, sortAuthority } from '../../protocol/authorities/authority.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';

const UINT16_MAX = 2 ** 16 - 1;
const UINT32_MAX = 2 ** 32 - 1;

/** Messages name an entry by its place and never quote it: it could be a private key. */
export function parseAuthority(draft: AuthorityDraft): Authority {
  const threshold = wholeNumber(draft.threshold, 'The threshold', UINT32_MAX, 'threshold');
  const keys = draft.keys.map(({ key, weight }, index) => ({
    key: publicKey(key, `Key ${index + 1}`, `keys.${index}.key`),
    weight: wholeNumber(
      weight,
      `The weight of key ${index + 1}`,
      UINT16_MAX,
      `keys.${index}.weight`,
    ),
  }));
  const accounts = draft.accounts.map(({ account, weight }, index) => ({
    permission: level(account, `Account ${index + 1}`, `accounts.${index}.account`),
    weight: wholeNumber(
      weight,
      `The weight of account ${index + 1}`,
      UINT16_MAX,
      `accounts.${index}.weight`,
    ),
  }));
  const waits = draft.waits.map(({ seconds, weight }, index) => ({
    waitSec: wholeNumber(
      seconds,
      `The seconds of wait ${index + 1}`,
      UINT32_MAX,
      `waits.${index}.seconds`,
    ),
    weight: wholeNumber(
      weight,
      `The weight of wait ${index + 1}`,
      UINT16_MAX,
      `waits.${index}.weight`,
    ),
  }));
  refuseRepeats('Key', ['keys', 'key'], keys, ({ key }) => key);
  refuseRepeats('Account', ['accounts', 'account'], accounts, ({ permission }) =>
    formatLevel(permission),
  );
  refuseRepeats('Wait', ['waits', 'seconds'], waits, ({ waitSec }) => waitSec);

  const total = [...keys, ...accounts, ...waits].reduce((sum, { weight }) => sum + weight, 0);
  if (total < threshold) {
    throw new CapstanError(
      'unreachable-threshold',
      `The weights add up to ${total}, so the threshold of ${threshold} could never be reached.`,
      'Lower the threshold, or add keys or weight.',
      'authority.threshold',
    );
  }
  return sortAuthority({ threshold, keys, accounts, waits });
}

function invalid(path: string, message: string, advice: string | null = null): CapstanError {
  return new CapstanError('invalid-authority', message, advice, `authority.${path}`);
}

function wholeNumber(text: string, what: string, most: number, path: string): number {
  const value = /^\d+$/.test(text.trim()) ? Number(text) : 0;
  if (value >= 1 && value <= most) return value;
  throw invalid(path, `${what} must be a whole number from 1 to ${most}.`);
}

function publicKey(text: string, what: string, path: string): string {
  const key = normalizePublicKey(text);
  if (key !== null) return key;
  if (text.trim() === '')
    throw invalid(path, `${what} is empty.`, 'Enter a public key, or remove it.');
  if (/^(PVT_|[5KL]\w{50,51}$)/.test(text.trim())) {
    throw invalid(
      path,
      `${what} looks like a private key, which must never go on a chain.`,
      'Enter its public key.',
    );
  }
  throw invalid(path, `${what} is not a public key, or a character in it is wrong.`);
}

function level(text: string, what: string, path: string): PermissionLevel {
  const [actor = '', permission = 'active', ...rest] = text.trim().split('@');
  if (rest.length === 0 && isValidName(actor) && isValidName(permission))
    return { actor, permission };
  throw invalid(
    path,
    `${what} must be written as name@permission, from a to z, 1 to 5 and the dot.`,
  );
}

function refuseRepeats<Entry>(
  what: string,
  [list, part]: [string, string],
  entries: Entry[],
  identity: (entry: Entry) => string | number,
): void {
  const identities = entries.map(identity);
  identities.forEach((each, index) => {
    const first = identities.indexOf(each);
    if (first === index) return;
    throw invalid(
      `${list}.${index}.${part}`,
      `${what} ${index + 1} is the same as ${what.toLowerCase()} ${first + 1}.`,
      'List it once, with the whole weight.',
    );
  });
}
