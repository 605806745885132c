import type { Connection } from '../../../protocol/node/connections.ts';
import {
  type Bandwidth,
  fetchResourceAccount,
  type ResourceAccount,
} from '../../../protocol/node/resource-account.ts';

/** A smaller limit has been rounded too much to tell a rate. */
const LEAST_TELLING_LIMIT = 1000;
/** The first holds whatever PowerUp has not rented out. */
const WELL_STOCKED = ['eosio.reserv', 'greymassfuel'];

/** The weight, in token units, that gives one microsecond of CPU or one byte of NET a day. */
export type Rates = Record<Bandwidth, number>;

function ratesOf(account: ResourceAccount | null): Partial<Rates> {
  const rates: Partial<Rates> = {};
  for (const kind of ['cpu', 'net'] as const) {
    const { limit, weight } = account?.[kind] ?? { limit: null, weight: 0 };
    if (limit !== null && limit >= LEAST_TELLING_LIMIT && weight > 0) rates[kind] = weight / limit;
  }
  return rates;
}

/** No call states the rates, but all accounts share them. Null if none that was asked has enough. */
export async function fetchRates(
  { chain, client }: Connection,
  known: ResourceAccount,
): Promise<Rates | null> {
  let rates = ratesOf(known);
  for (const name of [...WELL_STOCKED, chain.systemAccount]) {
    if (rates.cpu && rates.net) break;
    rates = { ...ratesOf(await fetchResourceAccount(client, name)), ...rates };
  }
  return rates.cpu && rates.net ? { cpu: rates.cpu, net: rates.net } : null;
}
