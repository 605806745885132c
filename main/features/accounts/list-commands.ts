import * as v from 'valibot';
import { accountKey } from '../../common/account-key.ts';
import { CapstanError } from '../../common/errors.ts';
import { accountRefSchema, hash256Schema, nameSchema } from '../../common/schemas.ts';
import { fetchAccount } from '../../protocol/node/account-info.ts';
import type { StoredAccount } from '../../store/contents.ts';
import { heldKeys, withAccounts } from '../../store/edits.ts';
import { chainInput, type Handlers } from '../command.ts';
import type { Feature } from '../context.ts';
import { labelSchema } from '../inputs.ts';
import { withAccountLabel, withAccountMoved } from './arrange.ts';
import { checkAccounts, checkPermissions, existingAccount } from './control/check.ts';
import { findControlledAccounts } from './control/delegated.ts';
import { surveyAccounts } from './control/survey.ts';

function signingAccountsOn({ store }: Feature, chainId: string): StoredAccount[] {
  return store
    .read()
    .accounts.filter((account) => account.chainId === chainId && !account.watchOnly);
}

export const accountListCommands: Handlers<
  | 'labelAccount'
  | 'moveAccount'
  | 'watchAccount'
  | 'checkPermissions'
  | 'checkAccounts'
  | 'findControlledAccounts'
> = {
  labelAccount: {
    input: v.object({ account: accountRefSchema, label: labelSchema }),
    run: (context, { account, label }) =>
      context.store.update((contents) => withAccountLabel(contents, account, label || null)),
  },
  moveAccount: {
    input: v.object({
      account: accountRefSchema,
      to: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
    }),
    run: (context, { account, to }) =>
      context.store.update((contents) => withAccountMoved(contents, account, to)),
  },
  watchAccount: {
    input: accountRefSchema,
    async run(context, ref) {
      const { actor, permission } = ref;
      const { chain, client } = context.connections.to(ref.chainId);
      const account = existingAccount(await fetchAccount(client, actor), actor, chain.name);
      if (!account.permissions.some(({ name }) => name === permission)) {
        throw new CapstanError(
          'unknown-permission',
          `${actor} on ${chain.name} has no permission named ${permission}.`,
        );
      }
      await context.store.update((contents) => {
        if (contents.accounts.some((known) => accountKey(known) === accountKey(ref)))
          throw new CapstanError('account-exists', 'That account is already in this wallet.');
        return withAccounts(contents, [{ ...ref, watchOnly: true }]);
      });
    },
  },
  checkPermissions: {
    input: v.object({ chainId: hash256Schema, name: v.pipe(v.string(), v.trim(), nameSchema) }),
    run: ({ connections, store }, { chainId, name }) =>
      checkPermissions(connections.to(chainId), name, heldKeys(store.read())),
  },
  checkAccounts: {
    input: chainInput,
    run: (context, { chainId }) =>
      checkAccounts(
        signingAccountsOn(context, chainId),
        heldKeys(context.store.read()),
        surveyAccounts(context.connections.to(chainId).client),
      ),
  },
  findControlledAccounts: {
    input: chainInput,
    run: (context, { chainId }) =>
      findControlledAccounts(
        context.connections.to(chainId),
        signingAccountsOn(context, chainId),
        heldKeys(context.store.read()),
      ),
  },
};
