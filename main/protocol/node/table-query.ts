import * as v from 'valibot';
import type { TableCursor, TableKeyType } from '../../../preload/contract/index.ts';
import { fromHex, sha256, toHex } from '../../common/bytes.ts';
import { CapstanError } from '../../common/errors.ts';
import { hexSchema, nameSchema } from '../../common/schemas.ts';
import { nameToNumber } from '../abi/names.ts';
import type { NodeClient } from './node-client.ts';
import { fetchRows, type Rows } from './table-rows.ts';

const ROWS_PER_PAGE = 25;
const SCOPES_PER_PAGE = 50;
/** No node gives more in one answer. */
export const MAX_ROWS_PER_CALL = 1000;
/** A node stops after a few milliseconds, so one page can take several calls. */
const MAX_CALLS = 12;

/** Keys are spelled as nodes take them. A name is always its number: `12345` would pass for one. */
export interface RowRange {
  code: string;
  table: string;
  scope: bigint;
  index: number;
  keyType: Exclude<TableKeyType, 'name'>;
  lower: string;
  upper: string;
  reverse: boolean;
}

interface RawRow {
  data: Uint8Array;
  payer: string | null;
}

export interface RowPage {
  rows: RawRow[];
  next: TableCursor | null;
  isCutShort: boolean;
}

const rowSchema = v.union([
  v.object({ data: hexSchema, payer: nameSchema }),
  v.pipe(
    hexSchema,
    v.transform((data) => ({ data, payer: null })),
  ),
]);

const scopeSchema = v.union([v.literal(''), nameSchema]);
const scopesSchema = v.object({
  rows: v.pipe(v.array(v.object({ scope: scopeSchema })), v.maxLength(SCOPES_PER_PAGE)),
  more: scopeSchema,
});

async function askForRows(
  client: NodeClient,
  range: RowRange,
  from: string,
  limit: number,
): Promise<Rows<RawRow>> {
  const body = {
    code: range.code,
    table: range.table,
    scope: String(range.scope),
    index_position: String(range.index),
    key_type: range.keyType,
    lower_bound: range.reverse ? range.lower : from,
    upper_bound: range.reverse ? from : range.upper,
    reverse: range.reverse,
    limit,
    json: false,
    show_payer: true,
  };
  const page = await fetchRows(client, body, rowSchema);
  return { ...page, rows: page.rows.map(({ data, payer }) => ({ data: fromHex(data), payer })) };
}

const fingerprint = ({ data }: RawRow): string => toHex(sha256(data).subarray(0, 12));

/**
 * Rows can share a key of a secondary index, and a node can only resume at the first of them. So
 * the cursor remembers the rows that may come again, and the next call reaches past them.
 */
export async function fetchRowPage(
  client: NodeClient,
  range: RowRange,
  cursor: TableCursor | null,
): Promise<RowPage> {
  const rows: RawRow[] = [];
  let key = cursor?.key ?? (range.reverse ? range.upper : range.lower);
  let seen = new Set(cursor?.seen);
  for (let call = 0; call < MAX_CALLS && rows.length < ROWS_PER_PAGE; call++) {
    const limit = Math.min(ROWS_PER_PAGE - rows.length + seen.size, MAX_ROWS_PER_CALL);
    const answer = await askForRows(client, range, key, limit);
    const fresh = answer.rows.filter((row) => !seen.has(fingerprint(row)));
    const taken = fresh.slice(0, ROWS_PER_PAGE - rows.length);
    if (taken.length < fresh.length) {
      // Fewer came again than could have. The next page starts from the same key.
      const all = [...seen, ...taken.map(fingerprint)];
      const next = all.length < MAX_ROWS_PER_CALL ? { key, seen: all } : null;
      return { rows: [...rows, ...taken], next, isCutShort: next === null };
    }
    rows.push(...fresh);
    if (!answer.more) return { rows, next: null, isCutShort: false };
    const isStuck = answer.nextKey === key && (fresh.length === 0 || range.index === 1);
    if (isStuck || answer.nextKey === '') return { rows, next: null, isCutShort: true };
    const earlier = answer.nextKey === key ? seen : [];
    seen = new Set(range.index === 1 ? [] : [...earlier, ...answer.rows.map(fingerprint)]);
    key = answer.nextKey;
  }
  return { rows, next: { key, seen: [...seen] }, isCutShort: false };
}

/** The scopes in which a table has rows, in ascending order. */
export async function fetchScopes(
  client: NodeClient,
  { code, table }: Pick<RowRange, 'code' | 'table'>,
  from: bigint,
): Promise<{ scopes: bigint[]; next: bigint | null }> {
  const scopes: bigint[] = [];
  let next = from;
  for (let call = 0; call < MAX_CALLS && scopes.length < SCOPES_PER_PAGE; call++) {
    const body = { code, table, lower_bound: String(next), limit: SCOPES_PER_PAGE - scopes.length };
    const answer = await client.call('get_table_by_scope', body, scopesSchema);
    const start = next;
    for (const scope of answer.rows.map((row) => nameToNumber(row.scope))) {
      if (scope < next) continue;
      scopes.push(scope);
      next = scope + 1n;
    }
    if (answer.more === '' || next === 2n ** 64n) return { scopes, next: null };
    // `more` can be the last scope again, when that scope has other tables too.
    const more = nameToNumber(answer.more);
    if (more > next) next = more;
    if (next === start) {
      throw new CapstanError('bad-answer', 'The node does not move on in its list of scopes.');
    }
  }
  return { scopes, next };
}
