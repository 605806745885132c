import * as v from 'valibot';
import { symbolOf } from '../abi/index.ts';
import { assetSchema } from './balances.ts';
import type { Connection } from './connections.ts';
import { fetchDecodedRow } from './table-rows.ts';

/** An amount of exactly this symbol, in integer units. */
export function unitsSchema(symbol: string): v.GenericSchema<string, bigint> {
  return v.pipe(
    assetSchema,
    v.check((asset) => symbolOf(asset) === symbol && asset.units >= 0n),
    v.transform(({ units }) => units),
  );
}

/** The row of a system table under `key`, or its first. The scope defaults to the system account. */
export function fetchSystemRow<Row>(
  { chain, client }: Connection,
  { table, scope = chain.systemAccount, key }: { table: string; scope?: string; key?: string },
  schema: v.GenericSchema<unknown, Row>,
): Promise<Row | null> {
  return fetchDecodedRow(client, { code: chain.systemAccount, scope, table, key }, schema);
}
