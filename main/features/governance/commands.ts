import * as v from 'valibot';
import type { AccountRef, GovernanceView } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { accountRefSchema, hash256Schema, nameSchema } from '../../common/schemas.ts';
import type { Handlers } from '../command.ts';
import type { Feature } from '../context.ts';
import { type Customer, openCustomer } from '../resources/customer.ts';
import { lookUpAuction, offersBids, planBid, planBidRefund } from './name-bid.ts';
import { fetchVoter } from './producers.ts';
import { checkProxy, planVote, rankProducers, voteLimit } from './vote.ts';

const auctionEntries = {
  account: accountRefSchema,
  name: v.string(),
  token: v.optional(v.string()),
};

function bidderOf(
  { connections }: Feature,
  { account, token }: { account: AccountRef; token?: string },
): Promise<Customer> {
  return openCustomer(connections.to(account.chainId), account.actor, token ?? null);
}

async function readGovernance(
  { connections }: Feature,
  { chainId, actor }: AccountRef,
): Promise<GovernanceView> {
  const connection = connections.to(chainId);
  const { chain, client, contracts } = connection;
  const { abi } = await contracts(chain.systemAccount);
  const bidding = offersBids(chain, abi);
  const limit = await voteLimit(connection, abi);
  if (limit === null) return { voting: null, bidding };
  const voter = await fetchVoter(client, actor);
  if (!voter)
    throw new CapstanError('no-account', `There is no account ${actor} on ${chain.name}.`);
  const { proxy, producers, hasStake, isProxy } = voter;
  return { voting: { limit, proxy, producers, hasWeight: hasStake || isProxy }, bidding };
}

export const governanceCommands: Handlers<
  | 'readGovernance'
  | 'listProducers'
  | 'checkProxy'
  | 'submitVote'
  | 'lookUpAuction'
  | 'submitBid'
  | 'submitBidRefund'
> = {
  readGovernance: { input: accountRefSchema, run: readGovernance },
  listProducers: {
    input: v.object({ chainId: hash256Schema }),
    run: ({ connections }, { chainId }) => rankProducers(connections.to(chainId)),
  },
  checkProxy: {
    input: v.object({ account: accountRefSchema, proxy: v.string() }),
    run: ({ connections }, { account, proxy }) =>
      checkProxy(connections.to(account.chainId), account.actor, proxy),
  },
  submitVote: {
    input: v.object({
      account: accountRefSchema,
      choice: v.union([
        v.strictObject({ producers: v.pipe(v.array(nameSchema), v.maxLength(1000)) }),
        v.strictObject({ proxy: v.string() }),
      ]),
    }),
    async run(context, { account, choice }) {
      const order = await planVote(context.connections.to(account.chainId), account.actor, choice);
      return context.submit({ name: 'Vote', account }, [order]);
    },
  },
  lookUpAuction: {
    input: v.object(auctionEntries),
    run: async (context, input) => lookUpAuction(await bidderOf(context, input), input.name),
  },
  submitBid: {
    input: v.object({ ...auctionEntries, amount: v.string() }),
    async run(context, input) {
      const order = await planBid(await bidderOf(context, input), input);
      return context.submit({ name: 'Name bid', account: input.account }, [order]);
    },
  },
  submitBidRefund: {
    input: v.object(auctionEntries),
    async run(context, input) {
      const order = await planBidRefund(await bidderOf(context, input), input.name);
      return context.submit({ name: 'Bid refund', account: input.account }, [order]);
    },
  },
};
