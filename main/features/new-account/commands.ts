import * as v from 'valibot';
import { CapstanError } from '../../common/errors.ts';
import { qrModules } from '../../common/qr.ts';
import { accountRefSchema, hash256Schema, nameSchema } from '../../common/schemas.ts';
import { formatAsset } from '../../protocol/abi/index.ts';
import { withAccounts } from '../../store/edits.ts';
import { type Handlers, noInput } from '../command.ts';
import type { KeyFeature } from '../keys/context.ts';
import { checkNewName } from './names.ts';
import { newAccountOrders } from './orders.ts';
import { requirePending, withoutPending, withPending } from './pending.ts';
import { quoteAccount } from './quote.ts';
import { paymentLink } from './request.ts';
import { creationStatus } from './status.ts';

const chainId = hash256Schema;
const pendingSchema = v.object({ chainId, actor: nameSchema });
const typedName = v.pipe(v.string(), v.trim());

export const newAccountCommands: Handlers<
  | 'checkNewName'
  | 'quoteNewAccount'
  | 'orderAccount'
  | 'listPendingAccounts'
  | 'requestAccountPayment'
  | 'checkPendingAccount'
  | 'forgetPendingAccount',
  KeyFeature
> = {
  checkNewName: {
    input: v.object({ chainId, actor: typedName, payer: v.nullable(nameSchema) }),
    async run({ connections }, name) {
      return {
        onlyPayer: await checkNewName(connections.to(name.chainId), name.actor, name.payer),
      };
    },
  },
  quoteNewAccount: {
    input: v.object({ chainId, ramBytes: v.number(), payer: v.nullable(nameSchema) }),
    async run({ connections }, order) {
      const connection = connections.to(order.chainId);
      const { price } = await quoteAccount(connection, order.ramBytes, order.payer);
      return { price: price && formatAsset(price) };
    },
  },
  orderAccount: {
    input: v.object({
      chainId,
      actor: typedName,
      ramBytes: v.number(),
      payer: v.nullable(accountRefSchema),
    }),
    async run(context, { payer, ...order }) {
      if (payer && payer.chainId !== order.chainId)
        throw new CapstanError('no-account', `${payer.actor} is on another chain.`);
      const connection = context.connections.to(order.chainId);
      await checkNewName(connection, order.actor, payer?.actor ?? null);
      const { ramSeller, isXpr } = await quoteAccount(
        connection,
        order.ramBytes,
        payer?.actor ?? null,
      );
      await context.vault.update((contents) =>
        withPending(contents, order, context.host.clock.now()),
      );
      if (!payer) return null;
      const orders = newAccountOrders(requirePending(context.vault.read(), order), {
        payer: payer.actor,
        systemAccount: connection.chain.systemAccount,
        ramSeller,
        isXpr,
      });
      return context.submit({ name: 'New account', account: payer }, orders);
    },
  },
  listPendingAccounts: {
    input: noInput,
    run: ({ vault, connections }) =>
      vault.read().pendingAccounts.map((pending) => ({
        ...pending,
        chainName: connections.find(pending.chainId)?.name ?? 'Unknown chain',
      })),
  },
  requestAccountPayment: {
    input: pendingSchema,
    async run({ vault, connections }, account) {
      const pending = requirePending(vault.read(), account);
      const connection = connections.to(pending.chainId);
      const onlyPayer = await checkNewName(connection, pending.actor, null);
      const link = await paymentLink(connection, pending, onlyPayer);
      return { link, qr: qrModules(link), onlyPayer };
    },
  },
  checkPendingAccount: {
    input: pendingSchema,
    async run(context, account) {
      const pending = requirePending(context.vault.read(), account);
      const status = await creationStatus(context.connections.to(account.chainId), pending);
      if (status.kind === 'created') {
        await context.vault.update((contents) =>
          withAccounts(withoutPending(contents, account), [{ ...account, permission: 'active' }]),
        );
      }
      return status;
    },
  },
  forgetPendingAccount: {
    input: pendingSchema,
    run: ({ vault }, account) => vault.update((contents) => withoutPending(contents, account)),
  },
};
