import type { ChainAccount } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { type VaultContents, withKeys } from '../../keys/contents.ts';
import { generateKeyPair } from '../../keys/private-key.ts';
import type { PendingAccount } from '../../store/sections/pending-account.ts';

function findPending(contents: VaultContents, account: ChainAccount): PendingAccount | undefined {
  return contents.pendingAccounts.find(
    ({ chainId, actor }) => chainId === account.chainId && actor === account.actor,
  );
}

function holdsKeysOf({ keys }: VaultContents, { ownerKey, activeKey }: PendingAccount): boolean {
  return [ownerKey, activeKey].every((key) => keys.some(({ publicKey }) => publicKey === key));
}

/** Fails when its keys have been removed: nobody must pay for it then, nor take it for theirs. */
export function requirePending(contents: VaultContents, account: ChainAccount): PendingAccount {
  const pending = findPending(contents, account);
  if (!pending)
    throw new CapstanError('not-pending', `${account.actor} is not waiting to be created.`);
  if (holdsKeysOf(contents, pending)) return pending;
  throw new CapstanError(
    'missing-key',
    `A key that was made for ${account.actor} is no longer in this wallet.`,
    'Restore it from a backup, or order the account again and use no earlier link.',
  );
}

/** A name that is ordered again keeps its keys, so that a link already passed on stays good. */
export function withPending(
  contents: VaultContents,
  { chainId, actor, ramBytes }: ChainAccount & { ramBytes: number },
  now: number,
): VaultContents {
  const known = findPending(contents, { chainId, actor });
  const others = withoutPending(contents, { chainId, actor }).pendingAccounts;
  if (known && holdsKeysOf(contents, known))
    return { ...contents, pendingAccounts: [{ ...known, ramBytes }, ...others] };

  const owner = { ...generateKeyPair(), label: `Owner key of ${actor}` };
  const active = { ...generateKeyPair(), label: `Active key of ${actor}` };
  const keys = { ownerKey: owner.publicKey, activeKey: active.publicKey };
  return {
    ...withKeys(contents, [owner, active], now),
    pendingAccounts: [{ chainId, actor, ramBytes, ...keys }, ...others],
  };
}

export function withoutPending(contents: VaultContents, account: ChainAccount): VaultContents {
  const gone = findPending(contents, account);
  return { ...contents, pendingAccounts: contents.pendingAccounts.filter((it) => it !== gone) };
}
