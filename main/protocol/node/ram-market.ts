import type { Token } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Asset } from '../abi/index.ts';
import { hasXprRules } from '../chains/system-rules.ts';
import { wholeTokens } from './balances.ts';
import type { Connection } from './connections.ts';
import { fetchRamMarket, fetchXprRamMarket, type RamMarket } from './ram-prices.ts';

/** The market as an account with no RAM meets it. */
export async function fetchNewcomersMarket(connection: Connection): Promise<RamMarket | null> {
  const { chain } = connection;
  const { abi } = await connection.contracts(chain.systemAccount);
  const newcomer = { name: '', boughtRamBytes: 0 };
  return hasXprRules(chain, abi)
    ? fetchXprRamMarket(connection, newcomer)
    : fetchRamMarket(connection, newcomer);
}

export function priceIn(market: RamMarket | null, token: Token, bytes: number): Asset {
  const units = market?.costOf(BigInt(bytes)) ?? null;
  if (units === null)
    throw new CapstanError('ram-unavailable', 'The chain does not sell that much RAM.');
  return { ...wholeTokens(token, 0n), units };
}

/** What `buyrambytes` would charge now, with its fee. */
export async function priceOfRam(connection: Connection, bytes: number): Promise<Asset> {
  return priceIn(await fetchNewcomersMarket(connection), connection.chain.token, bytes);
}
