// The one reader of contract tables. No rows means that there are none, never that a node gave up.
import * as v from 'valibot';
import { fromHex } from '../../common/bytes.ts';
import { CapstanError } from '../../common/errors.ts';
import { hexSchema } from '../../common/schemas.ts';
import { nameToNumber } from '../abi/names.ts';
import type { NodeClient } from './node-client.ts';

/** In place of a node's own 10 ms. Its limit on the whole response still holds. */
const SECOND_ASK_MS = 1000;

export interface RowKey {
  code: string;
  scope: string;
  table: string;
  /** The primary key: a name or a number. */
  key: string | bigint;
}

/** As nodes take it. Scopes and bounds that are names go through `keyText`. */
export interface RowQuery {
  code: string;
  scope: string;
  table: string;
  limit: number;
  /** Whether the node decodes the rows by the contract's ABI. Otherwise they come as hex. */
  json: boolean;
  lower_bound?: string;
  upper_bound?: string;
  index_position?: string;
  key_type?: string;
  reverse?: boolean;
  show_payer?: boolean;
}

export interface Rows<Row> {
  /** At least one whenever there are `more`. */
  rows: Row[];
  more: boolean;
  /** The bound from which the rest follows. Old nodes give none. */
  nextKey: string;
}

export const nodeKeySchema = v.pipe(v.string(), v.regex(/^[\w.+-]{0,400}$/));

/** nodeos would take a name made of digits for a number, so every name is sent as its number. */
export function keyText(key: string | bigint): string {
  return (typeof key === 'string' ? nameToNumber(key) : key).toString();
}

/**
 * A node's time can run out before its first row, while it still loads the ABI. It is not given
 * more time at first, because a short page is better than a long one that misses the deadline.
 */
export async function fetchRows<Row>(
  client: NodeClient,
  query: RowQuery,
  rowSchema: v.GenericSchema<unknown, Row>,
): Promise<Rows<Row>> {
  const schema = v.pipe(
    v.object({
      rows: v.pipe(v.array(rowSchema), v.maxLength(query.limit)),
      more: v.boolean(),
      next_key: v.optional(nodeKeySchema, ''),
    }),
    v.transform(({ rows, more, next_key }): Rows<Row> => ({ rows, more, nextKey: next_key })),
  );
  const first = await client.call('get_table_rows', query, schema);
  if (!gaveUp(first)) return first;
  // Thrown while the answer is read, so that the next node is asked.
  const answered = v.transform((page: Rows<Row>) => {
    if (!gaveUp(page)) return page;
    throw new CapstanError(
      'node-busy',
      `A node ran out of time to read the table ${query.table} of ${query.code}.`,
    );
  });
  const patient = { ...query, time_limit_ms: SECOND_ASK_MS };
  return client.call('get_table_rows', patient, v.pipe(schema, answered));
}

function gaveUp({ rows, more }: Rows<unknown>): boolean {
  return more && rows.length === 0;
}

/** The row under `key` as the node decodes it, or without a key the table's first. */
export function fetchDecodedRow<Row>(
  client: NodeClient,
  row: Omit<RowKey, 'key'> & { key?: RowKey['key'] },
  schema: v.GenericSchema<unknown, Row>,
): Promise<Row | null> {
  return fetchOne(client, row, true, schema);
}

/** The row's own bytes, which no ABI has interpreted. Null when there is no such row. */
export function fetchRow(client: NodeClient, row: RowKey): Promise<Uint8Array | null> {
  return fetchOne(client, row, false, v.pipe(hexSchema, v.transform(fromHex)));
}

async function fetchOne<Row>(
  client: NodeClient,
  { code, scope, table, key }: Omit<RowKey, 'key'> & { key?: RowKey['key'] },
  json: boolean,
  schema: v.GenericSchema<unknown, Row>,
): Promise<Row | null> {
  const bound = key === undefined ? '' : keyText(key);
  const bounds = { lower_bound: bound, upper_bound: bound };
  const query = { code, scope: keyText(scope), table, ...bounds, limit: 1, json };
  return (await fetchRows(client, query, schema)).rows[0] ?? null;
}
