import * as v from 'valibot';
import type { AccountRef } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { nameSchema } from '../../common/schemas.ts';
import { countsToward } from '../../protocol/authorities/authority.ts';
import { authorityLookup } from '../../protocol/node/account-info.ts';
import { fetchDecodedRow } from '../../protocol/node/table-rows.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';
import type { ActionOrder } from '../encode.ts';
import type { PermissionOrder } from './orders.ts';
import { firstSignable, isUndecided, readOnlyReason, type Subject } from './subject.ts';

export interface Change {
  order: PermissionOrder;
  /** The permissions that the chain accepts for it, weakest first. */
  allowed: string[];
}

export interface AuthorizedChange {
  account: AccountRef;
  order: ActionOrder;
  needsOthers: boolean;
}

const LIMITS_TABLE = 'limitauthchg';

const limitsSchema = v.object({
  allow_perms: v.array(nameSchema),
  disallow_perms: v.array(nameSchema),
});

/**
 * Picks the weakest permission that the chain accepts and the wallet can sign for. Without one, the
 * change still reaches the review, where it can be proposed or signed by others.
 */
export async function authorizeChange(
  subject: Subject,
  { order, allowed }: Change,
): Promise<AuthorizedChange> {
  const readOnly = readOnlyReason(subject);
  if (readOnly) throw new CapstanError(readOnly.code, readOnly.message);
  const { chain } = subject.connection;
  const actor = subject.account.name;
  const isPermitted = await ownLimits(subject);
  const candidates = isPermitted ? allowed.filter(isPermitted) : allowed;
  const [weakest] = candidates;
  if (weakest === undefined) {
    throw new CapstanError(
      'change-forbidden',
      `${actor} has limited which permissions may change its permissions, and none of them may make this change.`,
    );
  }
  const signable = await firstSignable(subject, candidates);
  const permission = signable ?? (await firstSharedIn(subject, candidates)) ?? weakest;
  const data = { account: actor, ...order.data, ...(isPermitted && { authorized_by: permission }) };
  return {
    account: { chainId: chain.id, actor, permission },
    order: { account: chain.systemAccount, name: order.name, data },
    needsOthers: signable === null,
  };
}

/** For a change that stores a new key first, and then waits to see it on the chain. */
export async function requireSignable(subject: Subject, change: Change): Promise<void> {
  const { account, needsOthers } = await authorizeChange(subject, change);
  if (!needsOthers) return;
  if (await isUndecided(subject, change.allowed)) {
    throw new CapstanError(
      'authority-too-complex',
      `The permissions of ${account.actor} are too tangled for Capstan to tell whether this wallet can sign this change.`,
    );
  }
  throw new CapstanError(
    'missing-key',
    `This change needs ${formatLevel(account)}, which the keys in this wallet cannot sign for.`,
    'Import the keys that are missing, or edit the permission and have others sign.',
  );
}

/** The first permission to which the wallet's keys add some weight. */
async function firstSharedIn(
  { account, accounts, held }: Subject,
  names: string[],
): Promise<string | null> {
  for (const permission of names) {
    const level = { actor: account.name, permission };
    if (await countsToward(level, held, authorityLookup(accounts))) return permission;
  }
  return null;
}

/** An account can opt in to limits, and must then name the permission in the action too. */
async function ownLimits({
  connection: { chain, client },
  account: { name },
  systemAbi,
}: Subject): Promise<((permission: string) => boolean) | null> {
  if (!systemAbi?.tables.has(LIMITS_TABLE)) return null;
  const { systemAccount: code } = chain;
  const place = { code, scope: code, table: LIMITS_TABLE, key: name };
  const row = await fetchDecodedRow(client, place, limitsSchema);
  if (!row) return null;
  return (permission) =>
    row.allow_perms.length > 0
      ? row.allow_perms.includes(permission)
      : !row.disallow_perms.includes(permission);
}
