import * as v from 'valibot';
import type { AccountRef, ResourceCommands } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { accountRefSchema } from '../../common/schemas.ts';
import type { Handlers } from '../command.ts';
import type { Feature } from '../context.ts';
import { type Customer, openCustomer } from './customer.ts';
import { findFixes, planFix } from './fix.ts';
import { planOrder } from './plan.ts';
import { viewResources } from './view.ts';

const typed = v.pipe(v.string(), v.maxLength(200, 'is too long'));

const subject = { account: accountRefSchema, token: v.nullable(typed) };
const orderInput = v.object({
  ...subject,
  order: v.variant('kind', [
    v.object({
      kind: v.picklist(['powerup', 'stake', 'unstake']),
      receiver: typed,
      cpu: typed,
      net: typed,
    }),
    v.object({
      kind: v.literal('buy-ram'),
      receiver: typed,
      amount: typed,
      unit: v.picklist(['bytes', 'tokens']),
    }),
    v.object({
      kind: v.picklist([
        'sell-ram',
        'rex-deposit',
        'rex-withdraw',
        'rex-release',
        'xpr-stake',
        'xpr-unstake',
      ]),
      amount: typed,
    }),
    v.object({ kind: v.picklist(['refund', 'rex-cancel']) }),
    v.object({
      kind: v.literal('claim'),
      claim: v.picklist(['voterclaim', 'voterclaimst', 'claimgenesis']),
    }),
  ]),
});
const shortage = {
  account: accountRefSchema,
  problem: v.object({ code: v.string(), message: v.string() }),
};

function customerFor(
  { connections }: Feature,
  { account, token }: { account: AccountRef; token: string | null },
): Promise<Customer> {
  return openCustomer(connections.to(account.chainId), account.actor, token);
}

/** The wallet's other accounts on the chain, once each, by the permission best fit to pay. */
function helpersOf(context: Feature, account: AccountRef): AccountRef[] {
  const rank = ({ permission }: AccountRef): number => ['owner', 'active'].indexOf(permission);
  return (context.store.contents()?.accounts ?? [])
    .filter(
      ({ chainId, actor, watchOnly }) =>
        chainId === account.chainId && actor !== account.actor && !watchOnly,
    )
    .sort((left, right) => rank(right) - rank(left))
    .filter(({ actor }, index, all) => all.findIndex((other) => other.actor === actor) === index)
    .map(({ chainId, actor, permission }) => ({ chainId, actor, permission }));
}

export const resourceCommands: Handlers<keyof ResourceCommands> = {
  readResources: {
    input: v.object(subject),
    run: async (context, input) => viewResources(await customerFor(context, input)),
  },
  quoteResources: {
    input: orderInput,
    async run(context, input) {
      const { lines, notes } = await planOrder(await customerFor(context, input), input.order);
      return { lines, notes };
    },
  },
  submitResources: {
    input: orderInput,
    async run(context, input) {
      const { name, orders } = await planOrder(await customerFor(context, input), input.order);
      return context.submit({ name, account: input.account }, orders);
    },
  },
  findResourceFixes: {
    input: v.object(shortage),
    run: (context, { account, problem }) =>
      findFixes(
        context.connections.to(account.chainId),
        account,
        helpersOf(context, account),
        problem,
      ),
  },
  submitResourceFix: {
    input: v.object({ ...shortage, payer: accountRefSchema }),
    async run(context, { account, payer, problem }) {
      if (payer.chainId !== account.chainId)
        throw new CapstanError('no-account', 'The paying account is on another chain.');
      const { name, orders } = await planFix(context.connections.to(account.chainId), {
        actor: account.actor,
        payer: payer.actor,
        failure: problem,
      });
      return context.submit({ name, account: payer }, orders);
    },
  },
};
