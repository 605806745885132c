import type {
  AccountControl,
  AccountRef,
  CheckedAccount,
  PermissionLevel,
} from '../../../../preload/contract/index.ts';
import { CapstanError, toProblem } from '../../../common/errors.ts';
import { normalizePublicKey } from '../../../common/key-text.ts';
import {
  type Authority,
  type AuthorityLookup,
  CODE_PERMISSION,
  selectKeys,
} from '../../../protocol/authorities/authority.ts';
import {
  type AccountInfo,
  type AccountSource,
  authorityLookup,
} from '../../../protocol/node/account-info.ts';
import type { Connection } from '../../../protocol/node/connections.ts';
import { surveyAccounts, surveyEach } from './survey.ts';

const MOST_MISSING_KEYS = 20;
const MOST_PERMISSIONS = 200;

/** Never rejects: what could not be found out is `unchecked`. */
export async function controlOf(
  level: PermissionLevel,
  held: ReadonlySet<string>,
  accounts: AccountSource,
): Promise<AccountControl> {
  const lookup = authorityLookup(accounts);
  try {
    const authority = await lookup(level);
    if (!authority) return { kind: 'not-on-chain' };
    const selection = await selectKeys([level], held, lookup);
    if (selection.met) {
      const through = await delegatesUsed(authority, new Set(selection.keys), lookup);
      return { kind: 'signs', through };
    }
    // A node can put any text where a key belongs.
    const missingKeys = selection.missingKeys.filter((key) => normalizePublicKey(key) === key);
    return { kind: 'lacks-keys', missingKeys: missingKeys.slice(0, MOST_MISSING_KEYS) };
  } catch (error) {
    return { kind: 'unchecked', problem: toProblem(error) };
  }
}

export function checkAccounts(
  refs: readonly AccountRef[],
  held: ReadonlySet<string>,
  accounts: AccountSource,
): Promise<CheckedAccount[]> {
  return surveyEach(refs, async ({ chainId, actor, permission }) => ({
    chainId,
    actor,
    permission,
    control: await controlOf({ actor, permission }, held, accounts),
  }));
}

export async function checkPermissions(
  { chain, client }: Connection,
  actor: string,
  held: ReadonlySet<string>,
): Promise<CheckedAccount[]> {
  const accounts = surveyAccounts(client);
  const { permissions } = existingAccount(await accounts(actor), actor, chain.name);
  const names = [...new Set(permissions.map(({ name }) => name))].slice(0, MOST_PERMISSIONS);
  const refs = names.map((permission) => ({ chainId: chain.id, actor, permission }));
  return checkAccounts(refs, held, accounts);
}

export function existingAccount(
  account: AccountInfo | null,
  name: string,
  chainName: string,
): AccountInfo {
  if (account) return account;
  throw new CapstanError(
    'unknown-account',
    `There is no account ${name} on ${chainName}.`,
    'Check the spelling and the chain.',
  );
}

async function delegatesUsed(
  { threshold, keys, accounts }: Authority,
  signing: ReadonlySet<string>,
  lookup: AuthorityLookup,
): Promise<PermissionLevel[]> {
  const ownWeight = keys.reduce((sum, { key, weight }) => sum + (signing.has(key) ? weight : 0), 0);
  if (ownWeight >= threshold) return [];
  const used: PermissionLevel[] = [];
  for (const { permission: delegate } of accounts) {
    if (delegate.permission === CODE_PERMISSION) continue;
    if ((await selectKeys([delegate], signing, lookup)).met) used.push(delegate);
  }
  return used;
}
