import * as v from 'valibot';
import type { AccountRef, FoundAccount } from '../../../preload/contract/index.ts';
import { accountKey } from '../../common/account-key.ts';
import { CapstanError } from '../../common/errors.ts';
import { accountRefSchema, hash256Schema, nameSchema } from '../../common/schemas.ts';
import type { Logins } from '../../road/logins/logins.ts';
import type { StoredAccount } from '../../store/contents.ts';
import { heldKeys, withAccounts } from '../../store/edits.ts';
import { type Handlers, idSchema, noInput } from '../command.ts';
import type { Feature } from '../context.ts';
import type { BalanceBook } from '../overview/balances.ts';
import { findAccountByName, findAccountsByKey } from './discovery.ts';

type Context = Feature & { logins: Pick<Logins, 'revoke'>; balances: Pick<BalanceBook, 'refresh'> };

function markAdded({ store }: Context, found: Omit<FoundAccount, 'added'>[]): FoundAccount[] {
  const added = new Set(
    store
      .read()
      .accounts.filter(({ watchOnly }) => !watchOnly)
      .map(accountKey),
  );
  return found.map((account) => ({ ...account, added: added.has(accountKey(account)) }));
}

export const accountCommands: Handlers<
  | 'findAccounts'
  | 'lookUpAccount'
  | 'addAccounts'
  | 'removeAccount'
  | 'refreshBalances'
  | 'selectAccount'
  | 'revokeLogin',
  Context
> = {
  findAccounts: {
    input: v.object({ chainId: hash256Schema }),
    async run(context, { chainId }) {
      const connection = context.connections.to(chainId);
      const discovery = await findAccountsByKey(connection, heldKeys(context.store.read()));
      if (discovery.status !== 'found') return discovery;
      return {
        chainId,
        chainName: connection.chain.name,
        status: 'found',
        accounts: markAdded(context, discovery.accounts),
      };
    },
  },
  lookUpAccount: {
    input: v.object({ chainId: hash256Schema, name: v.pipe(v.string(), v.trim(), nameSchema) }),
    async run(context, { chainId, name }) {
      return markAdded(
        context,
        await findAccountByName(
          context.connections.to(chainId),
          name,
          heldKeys(context.store.read()),
        ),
      );
    },
  },
  addAccounts: {
    input: v.object({ accounts: v.pipe(v.array(accountRefSchema), v.maxLength(10_000)) }),
    run(context, { accounts }) {
      for (const chainId of new Set(accounts.map((account) => account.chainId)))
        context.connections.to(chainId);
      return context.store.update((contents) => withAccounts(contents, accounts));
    },
  },
  removeAccount: {
    input: accountRefSchema,
    async run(context, account) {
      const remaining = (known: StoredAccount[]): StoredAccount[] =>
        known.filter((other) => accountKey(other) !== accountKey(account));
      const isSameActor = ({ chainId, actor }: AccountRef): boolean =>
        chainId === account.chainId && actor === account.actor;
      // A dapp may have logged in with a permission that was never listed on its own.
      const isLast = !remaining(context.store.read().accounts).some(isSameActor);
      await context.logins.revoke(
        (login) => isSameActor(login) && (isLast || login.permission === account.permission),
      );
      await context.store.update((contents) => ({
        ...contents,
        accounts: remaining(contents.accounts),
      }));
    },
  },
  refreshBalances: { input: noInput, run: ({ balances }) => balances.refresh() },
  selectAccount: {
    input: accountRefSchema,
    run: ({ store }, selectedAccount) =>
      store.update((contents) => {
        if (
          !contents.accounts.some((account) => accountKey(account) === accountKey(selectedAccount))
        ) {
          throw new CapstanError('no-account', 'That account is not in this wallet.');
        }
        return { ...contents, selectedAccount };
      }),
  },
  revokeLogin: {
    input: v.object({ loginId: idSchema }),
    run: (context, { loginId }) => context.logins.revoke(({ id }) => id === loginId),
  },
};
