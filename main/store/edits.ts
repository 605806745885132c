import type { AccountRef } from '../../preload/contract/index.ts';
import { accountKey } from '../common/account-key.ts';
import type { Contents, Login, StoredAccount } from './contents.ts';

/** Adds the accounts that are new. A known one keeps its place and label, and stays watch-only only if both say so. */
export function withAccounts<Whole extends Contents>(
  contents: Whole,
  added: (AccountRef & Partial<StoredAccount>)[],
): Whole {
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
}: Pick<Contents, 'accounts' | 'selectedAccount'>): StoredAccount[] {
  const selected = accounts.find(
    (account) => selectedAccount && accountKey(account) === accountKey(selectedAccount),
  );
  return selected ? [selected, ...accounts.filter((account) => account !== selected)] : accounts;
}

/** For an older copy of the wallet: its rules may since have been ended, or have spent their caps. */
export function withRulesEnded<Whole extends Contents>(contents: Whole): Whole {
  const autoSignRules = contents.autoSignRules.map((rule) => ({ ...rule, endsAt: 0 }));
  return { ...contents, autoSignRules };
}

/** A device need not be plugged in for its keys to count. */
export function heldKeys({ keys, ledgerKeys }: Contents): Set<string> {
  return new Set([...keys, ...ledgerKeys].map(({ publicKey }) => publicKey));
}

export function liveLoginIds(logins: Login[]): string[] {
  return logins.flatMap(({ id, revokedAt }) => (revokedAt === null ? [id] : []));
}
