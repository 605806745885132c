import { CapstanError, hasCode } from '../../common/errors.ts';
import { type Abi, type Asset, decodeType, parseAbiJson } from '../../protocol/abi/index.ts';
import { abiDefinition } from '../../protocol/built-in/abis.ts';
import { type DataOf, dataOf } from '../../protocol/built-in/known-action.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { fetchRow } from '../../protocol/node/table-rows.ts';

/** The first field is the primary key. */
const ROWS = {
  namebids: {
    newname: 'name',
    high_bidder: 'name',
    high_bid: 'int64',
    last_bid_time: 'time_point',
  },
  bidrefunds: { bidder: 'name', amount: 'asset' },
} as const;

let abi: Abi | undefined;

export interface HighBid {
  bidder: string;
  /** Of the system token. */
  units: bigint;
  /** In milliseconds. */
  at: number;
  won: boolean;
}

async function readRow<Table extends keyof typeof ROWS>(
  { chain, client }: Connection,
  table: Table,
  scope: string,
  key: string,
): Promise<DataOf<(typeof ROWS)[Table]> | null> {
  const bytes = await fetchRow(client, { code: chain.systemAccount, scope, table, key });
  if (!bytes) return null;
  abi ??= parseAbiJson(abiDefinition(ROWS));
  try {
    const row = dataOf(ROWS[table], decodeType(abi, table, bytes));
    if (Object.values(row)[0] === key) return row;
  } catch (error) {
    if (!hasCode(error, 'undecodable-data')) throw error;
  }
  throw new CapstanError('bad-answer', `The node sent a row of ${table} that makes no sense.`);
}

export async function fetchHighBid(connection: Connection, name: string): Promise<HighBid | null> {
  const row = await readRow(connection, 'namebids', connection.chain.systemAccount, name);
  if (!row) return null;
  // The contract closes an auction by negating its bid.
  const won = row.high_bid < 0n;
  const units = won ? -row.high_bid : row.high_bid;
  return { bidder: row.high_bidder, units, at: row.last_bid_time * 1000, won };
}

/** What the contract holds for a bidder who was outbid on this name. */
export async function fetchBidRefund(
  connection: Connection,
  name: string,
  bidder: string,
): Promise<Asset | null> {
  return (await readRow(connection, 'bidrefunds', name, bidder))?.amount ?? null;
}

/** A bid must beat the highest by more than a tenth, rounded down. */
export function leastBidAfter(units: bigint): bigint {
  return units + units / 10n + 1n;
}
