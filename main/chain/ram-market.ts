import type { Asset } from '../abi/index.ts';
import { CapstanError } from '../common/errors.ts';
import { wholeTokens } from './balances.ts';
import type { Connection } from './connections.ts';
import { fetchRamMarket, fetchXprRamMarket } from './resources/ram.ts';
import { hasXprRules } from './system-rules.ts';

/** What `buyrambytes` would charge now, with its fee. */
export async function priceOfRam(connection: Connection, bytes: number): Promise<Asset> {
  const { chain } = connection;
  const { abi } = await connection.contracts(chain.systemAccount);
  const market = hasXprRules(chain, abi)
    ? await fetchXprRamMarket(connection, { name: chain.systemAccount })
    : await fetchRamMarket(connection, { boughtRamBytes: 0 });
  const units = market?.costOf(BigInt(bytes)) ?? null;
  if (units === null)
    throw new CapstanError('ram-unavailable', 'The chain does not sell that much RAM.');
  return { ...wholeTokens(chain.token, 0n), units };
}
