import { isDeepStrictEqual } from 'node:util';
import type { CreationStatus } from '../../../preload/contract/index.ts';
import { type AccountInfo, fetchAccount } from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import type { PendingAccount } from '../../store/sections/pending-account.ts';
import { singleKey } from '../permissions/orders.ts';

const NO_CODE = /^0+$/;

/**
 * Whoever pays can make the account with keys of their own, leave themselves a way in, and only
 * then put ours in place. So anything beyond our two keys counts against it.
 */
export async function creationStatus(
  { client, contracts }: Connection,
  pending: PendingAccount,
): Promise<CreationStatus> {
  const account = await fetchAccount(client, pending.actor);
  if (!account) return { kind: 'waiting' };
  const { codeHash } = await contracts(pending.actor);
  if (codeHash === null) return { kind: 'waiting' };

  const extra = account.permissions
    .map(({ name }) => name)
    .filter((name) => name !== 'owner' && name !== 'active');
  const differences = [
    differenceIn(account, 'owner', pending.ownerKey),
    differenceIn(account, 'active', pending.activeKey),
    extra.length > 0 &&
      `It has permissions that you did not order: ${extra.slice(0, 5).join(', ')}.`,
    Boolean(account.links?.length) && 'It has linked actions that you did not order.',
    !NO_CODE.test(codeHash) && 'It runs a contract that you did not order.',
  ].filter((difference) => difference !== false);
  if (differences.length > 0) return { kind: 'foreign', differences };
  return account.links ? { kind: 'created' } : { kind: 'created', linksUnknown: true };
}

function differenceIn({ permissions }: AccountInfo, name: string, key: string): string | false {
  const authority = permissions.find((permission) => permission.name === name)?.authority;
  if (isDeepStrictEqual(authority, singleKey(key))) return false;
  return authority?.keys.some((entry) => entry.key === key)
    ? `Its ${name} permission lists your key, but not as its only authority.`
    : `Its ${name} permission does not list your key.`;
}
