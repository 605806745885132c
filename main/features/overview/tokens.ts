import * as v from 'valibot';
import type { Problem } from '../../../preload/contract/index.ts';
import { CapstanError, toProblem } from '../../common/errors.ts';
import { mapFewAtOnce } from '../../common/few-at-once.ts';
import { type Asset, parseSymbol } from '../../protocol/abi/index.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import { knownTokens } from '../../protocol/chains/known-tokens.ts';
import { assetSchema } from '../../protocol/node/balances.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import type { NodeClient } from '../../protocol/node/node-client.ts';
import { isMissingTable } from '../../protocol/node/node-error.ts';
import { fetchRows } from '../../protocol/node/table-rows.ts';
import type { Contents } from '../../store/contents.ts';

/** Public nodes throttle bursts. */
const PARALLEL_LOOKUPS = 3;

type OwnTokens = Pick<Contents, 'tokens'>;

export interface ListedToken {
  /** `contract:CODE` */
  id: string;
  contract: string;
  code: string;
  /** Null for a token that the person added: only the chain knows its decimals. */
  precision: number | null;
  origin: 'system' | 'known' | 'custom';
}

export interface TokenBalance extends ListedToken {
  /** Zero without a row. Null when the look-up failed. */
  balance: Asset | null;
  problem: Problem | null;
}

/** The system tokens, then the known ones, then the person's own; each once. */
export function tokensOf(chain: Chain, contents: OwnTokens): ListedToken[] {
  const known = knownTokens(chain).flatMap(({ contract, symbol }, index) => {
    const parsed = parseSymbol(symbol);
    const origin: ListedToken['origin'] = index < chain.tokens.length ? 'system' : 'known';
    return parsed ? [{ contract, ...parsed, origin }] : [];
  });
  const custom = contents.tokens
    .filter(({ chainId, code }) => chainId === chain.id && parseSymbol(`0,${code}`))
    .map(({ contract, code }) => ({ contract, code, precision: null, origin: 'custom' as const }));
  const tokens = new Map<string, ListedToken>();
  for (const token of [...known, ...custom]) {
    const id = `${token.contract}:${token.code}`;
    if (!tokens.has(id)) tokens.set(id, { id, ...token });
  }
  return [...tokens.values()];
}

/** In the order of `tokensOf`. Never rejects: one broken contract must not hide the others. */
export async function fetchTokenBalances(
  { chain, client }: Connection,
  account: string,
  contents: OwnTokens,
): Promise<TokenBalance[]> {
  async function lookUp(token: ListedToken): Promise<TokenBalance> {
    try {
      return { ...token, balance: await fetchTokenBalance(client, account, token), problem: null };
    } catch (error) {
      return { ...token, balance: null, problem: toProblem(error) };
    }
  }
  return mapFewAtOnce(tokensOf(chain, contents), lookUp, PARALLEL_LOOKUPS);
}

/** A node has no say in the decimals of a token that Capstan knows. */
export async function fetchTokenBalance(
  client: NodeClient,
  account: string,
  { contract, code, precision }: Pick<ListedToken, 'contract' | 'code' | 'precision'>,
): Promise<Asset> {
  try {
    const body = { code: contract, account, symbol: code };
    const rows = await client.call('get_currency_balance', body, v.array(assetSchema));
    const balance = rows.find((row) => row.code === code) ?? {
      units: 0n,
      precision: precision ?? (await fetchPrecision(client, contract, code)),
      code,
    };
    if (precision === null || balance.precision === precision) return balance;
    throw new CapstanError(
      'wrong-precision',
      `The node gives ${code} ${balance.precision} decimals, but it has ${precision}.`,
      "Check the chain's token and nodes in Settings.",
    );
  } catch (error) {
    if (isMissingTable(error)) throw noSuchToken(contract, code);
    throw error;
  }
}

async function fetchPrecision(client: NodeClient, contract: string, code: string): Promise<number> {
  const body = { code: contract, scope: code, table: 'stat', json: true, limit: 1 };
  const [row] = (await fetchRows(client, body, v.unknown())).rows;
  const stats = v.safeParse(v.object({ supply: assetSchema }), row);
  if (stats.success && stats.output.supply.code === code) return stats.output.supply.precision;
  throw noSuchToken(contract, code);
}

function noSuchToken(contract: string, code: string): CapstanError {
  return new CapstanError('unknown-token', `${contract} has no token ${code}.`);
}
