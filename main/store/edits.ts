import type { AccountRef } from '../../preload/contract/index.ts';
import { accountKey } from '../common/account-key.ts';
import type { StoredAccount, VaultContents } from './contents.ts';
import type { KeyPair } from '../keys/private-key.ts';

/** Adds the keys that are new; one that is already held stays as it is. */
export function withKeys(
  contents: VaultContents,
  pairs: (KeyPair & { label?: string | null })[],
  now: number,
): VaultContents {
  const keys = new Map(contents.keys.map((key) => [key.publicKey, key]));
  for (const { publicKey, privateKey, label = null } of pairs) {
    if (!keys.has(publicKey))
      keys.set(publicKey, { publicKey, privateKey, label, addedAt: now, backedUpAt: null });
  }
  return { ...contents, keys: [...keys.values()] };
}

/** Adds the accounts that are new. A known one keeps its place and label, and stays watch-only only if both say so. */
export function withAccounts(
  contents: VaultContents,
  added: (AccountRef & Partial<StoredAccount>)[],
): VaultContents {
  const accounts = new Map(contents.accounts.map((account) => [accountKey(account), account]));
  for (const { chainId, actor, permission, label = null, watchOnly = false } of added) {
    const account = { chainId, actor, permission, label, watchOnly };
    const known = accounts.get(accountKey(account)) ?? account;
    accounts.set(accountKey(account), {
      ...account,
      label: known.label ?? label,
      watchOnly: known.watchOnly && watchOnly,
    });
  }
  return { ...contents, accounts: [...accounts.values()] };
}

/** The selected account first, the others in the person's order. */
export function accountsByPreference({
  accounts,
  selectedAccount,
}: Pick<VaultContents, 'accounts' | 'selectedAccount'>): StoredAccount[] {
  const selected = accounts.find(
    (account) => selectedAccount && accountKey(account) === accountKey(selectedAccount),
  );
  return selected ? [selected, ...accounts.filter((account) => account !== selected)] : accounts;
}

/** For an older copy of the wallet: its rules may since have been ended, or have spent their caps. */
export function withRulesEnded(contents: VaultContents): VaultContents {
  const autoSignRules = contents.autoSignRules.map((rule) => ({ ...rule, endsAt: 0 }));
  return { ...contents, autoSignRules };
}
