import * as v from 'valibot';
import { accountRefSchema, hash256Schema, serviceUrlSchema } from '../../common/schemas.ts';
import { checkNodes } from '../../protocol/node/node-health.ts';
import { type Handlers, idSchema, noInput } from '../command.ts';
import { findToken, withoutToken, withToken } from './custom-tokens.ts';
import { fetchNfts, nftCursorSchema } from './nfts.ts';
import { lastKnownOf, type OverviewFeature } from './open-last-known.ts';
import { planSwap } from './swap.ts';
import { holdingsOf, toRemember } from './token-holdings.ts';
import { fetchTokenBalances, tokensOf } from './tokens.ts';

const MOST_FOLLOWED = 8;
const MOST_NODES = 32;

export const overviewCommands: Handlers<
  | 'rereadAllBalances'
  | 'followBalances'
  | 'recallHoldings'
  | 'readTokens'
  | 'readNfts'
  | 'addToken'
  | 'removeToken'
  | 'submitSwap'
  | 'checkNodes',
  OverviewFeature
> = {
  rereadAllBalances: { input: noInput, run: ({ balances }) => balances.rereadAll() },
  followBalances: {
    input: v.object({ accounts: v.array(accountRefSchema) }),
    run: ({ balances }, { accounts }) => balances.follow(accounts.slice(0, MOST_FOLLOWED)),
  },
  recallHoldings: {
    input: accountRefSchema,
    run(context, account) {
      const chain = context.connections.find(account.chainId);
      const { tokens, nfts: page } = lastKnownOf(context).of(account);
      return {
        tokens: chain ? holdingsOf(chain, tokensOf(chain, context.store.read()), tokens) : [],
        nfts: page ? { nfts: page.nfts, next: page.next, staleSince: page.at } : null,
      };
    },
  },
  readTokens: {
    input: accountRefSchema,
    async run(context, account) {
      const lastKnown = lastKnownOf(context);
      const connection = context.connections.to(account.chainId);
      const balances = await fetchTokenBalances(connection, account.actor, context.store.read());
      const holdings = holdingsOf(connection.chain, balances, lastKnown.of(account).tokens);
      lastKnown.keep(account, { tokens: toRemember(holdings, context.host.clock.now()) });
      return holdings;
    },
  },
  readNfts: {
    input: v.object({ account: accountRefSchema, cursor: v.nullable(nftCursorSchema) }),
    async run(context, { account, cursor }) {
      const lastKnown = lastKnownOf(context);
      const page = await fetchNfts(
        context.connections.to(account.chainId).client,
        account.actor,
        cursor,
      );
      if (!cursor) lastKnown.keep(account, { nfts: { ...page, at: context.host.clock.now() } });
      return { ...page, staleSince: null };
    },
  },
  addToken: {
    input: v.object({ account: accountRefSchema, contract: v.string(), code: v.string() }),
    async run({ connections, store }, { account, ...typed }) {
      const connection = connections.to(account.chainId);
      const token = await findToken(connection, account.actor, typed);
      await store.update((contents) => withToken(contents, connection.chain, token));
    },
  },
  removeToken: {
    input: v.object({ chainId: hash256Schema, tokenId: idSchema }),
    run: ({ store }, { chainId, tokenId }) =>
      store.update((contents) => withoutToken(contents, chainId, tokenId)),
  },
  submitSwap: {
    input: v.object({ account: accountRefSchema, tokenId: idSchema, amount: v.string() }),
    async run(context, { account, tokenId, amount }) {
      const connection = context.connections.to(account.chainId);
      const order = await planSwap(connection, account.actor, tokenId, amount);
      return context.submit({ name: 'Swap', account }, [order]);
    },
  },

  checkNodes: {
    input: v.object({
      chainId: hash256Schema,
      nodes: v.pipe(
        v.array(serviceUrlSchema),
        v.minLength(1, 'must be at least one address'),
        v.maxLength(MOST_NODES, `must be at most ${MOST_NODES} addresses`),
      ),
    }),
    run: ({ host }, { chainId, nodes }) => checkNodes(host, chainId, [...new Set(nodes)]),
  },
};
