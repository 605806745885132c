import type { AccountRef } from '../../../preload/contract/index.ts';
import { accountKey } from '../../common/account-key.ts';
import { CapstanError } from '../../common/errors.ts';
import type { StoredAccount, Contents } from '../../store/contents.ts';
import { accountsByPreference } from '../../store/edits.ts';

export function withAccountLabel(
  contents: Contents,
  ref: AccountRef,
  label: string | null,
): Contents {
  const labelled = storedAccount(contents, ref);
  const accounts = contents.accounts.map((account) =>
    account === labelled ? { ...account, label } : account,
  );
  return { ...contents, accounts };
}

export function withAccountMoved(contents: Contents, ref: AccountRef, to: number): Contents {
  const moved = storedAccount(contents, ref);
  // Until one is chosen, forms act for the first account. Reordering must not switch it.
  const [{ chainId, actor, permission } = moved] = accountsByPreference(contents);
  return {
    ...contents,
    accounts: contents.accounts.filter((account) => account !== moved).toSpliced(to, 0, moved),
    selectedAccount: { chainId, actor, permission },
  };
}

function storedAccount({ accounts }: Contents, ref: AccountRef): StoredAccount {
  const account = accounts.find((known) => accountKey(known) === accountKey(ref));
  if (!account) throw new CapstanError('no-account', 'That account is not in this wallet.');
  return account;
}
