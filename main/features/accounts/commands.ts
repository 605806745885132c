import * as v from 'valibot';
import type { AccountRef, FoundAccount } from '../../../preload/contract/index.ts';
import { findAccountByName, findAccountsByKey } from './discovery.ts';
import { accountKey } from '../../common/account-key.ts';
import { CapstanError } from '../../common/errors.ts';
import { accountRefSchema, hash256Schema, nameSchema } from '../../common/schemas.ts';
import type { Login, StoredAccount } from '../../store/contents.ts';
import { withAccounts, withKeys } from '../../store/edits.ts';
import { parsePrivateKey } from '../../keys/private-key.ts';
import { changeContents, type Parts } from '../../wallet/parts.ts';
import { type Handlers, idSchema, noInput } from '../command.ts';

function markAdded({ vault }: Parts, found: Omit<FoundAccount, 'added'>[]): FoundAccount[] {
  const added = new Set(
    vault
      .read()
      .accounts.filter(({ watchOnly }) => !watchOnly)
      .map(accountKey),
  );
  return found.map((account) => ({ ...account, added: added.has(accountKey(account)) }));
}

export async function revokeLogins(
  { logins, desk, vault, autoSign }: Parts,
  matches: (login: Login) => boolean,
): Promise<void> {
  const revoking = logins.revoke(matches);
  // Queued at once, so that a lock cannot come between the two. The next save makes up for a failure.
  const lasting = vault.catchUpPrevious().catch(() => undefined);
  for (const id of await revoking) desk.endRequestsOf(id);
  await Promise.all([lasting, autoSign.sweep().catch(() => undefined)]);
}

export const accountCommands: Handlers<
  | 'importKey'
  | 'findAccounts'
  | 'lookUpAccount'
  | 'addAccounts'
  | 'removeAccount'
  | 'refreshBalances'
  | 'selectAccount'
  | 'revokeLogin'
> = {
  importKey: {
    input: v.object({ text: v.string() }),
    async run({ vault, host }, { text }) {
      const pair = parsePrivateKey(text);
      await vault.update((contents) => withKeys(contents, [pair], host.clock.now()));
      return { publicKey: pair.publicKey };
    },
  },
  findAccounts: {
    input: v.object({ chainId: hash256Schema }),
    async run(parts, { chainId }) {
      const connection = parts.connections.to(chainId);
      const discovery = await findAccountsByKey(connection, parts.signer.publicKeys());
      if (discovery.status !== 'found') return discovery;
      return {
        chainId,
        chainName: connection.chain.name,
        status: 'found',
        accounts: markAdded(parts, discovery.accounts),
      };
    },
  },
  lookUpAccount: {
    input: v.object({ chainId: hash256Schema, name: v.pipe(v.string(), v.trim(), nameSchema) }),
    async run(parts, { chainId, name }) {
      return markAdded(
        parts,
        await findAccountByName(parts.connections.to(chainId), name, parts.signer.publicKeys()),
      );
    },
  },
  addAccounts: {
    input: v.object({ accounts: v.pipe(v.array(accountRefSchema), v.maxLength(10_000)) }),
    run(parts, { accounts }) {
      for (const chainId of new Set(accounts.map((account) => account.chainId)))
        parts.connections.to(chainId);
      return changeContents(parts, (contents) => withAccounts(contents, accounts));
    },
  },
  removeAccount: {
    input: accountRefSchema,
    async run(parts, account) {
      const remaining = (known: StoredAccount[]): StoredAccount[] =>
        known.filter((other) => accountKey(other) !== accountKey(account));
      const isSameActor = ({ chainId, actor }: AccountRef): boolean =>
        chainId === account.chainId && actor === account.actor;
      // A dapp may have logged in with a permission that was never listed on its own.
      const isLast = !remaining(parts.vault.read().accounts).some(isSameActor);
      await revokeLogins(
        parts,
        (login) => isSameActor(login) && (isLast || login.permission === account.permission),
      );
      await changeContents(parts, (contents) => ({
        ...contents,
        accounts: remaining(contents.accounts),
      }));
    },
  },
  refreshBalances: { input: noInput, run: ({ balances }) => balances.refresh() },
  selectAccount: {
    input: accountRefSchema,
    run: ({ vault }, selectedAccount) =>
      vault.update((contents) => {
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
    run: (parts, { loginId }) => revokeLogins(parts, ({ id }) => id === loginId),
  },
};
