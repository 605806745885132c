import * as v from 'valibot';
import { BUILT_IN, nameKey, symbolKey, tableType } from '../codec.ts';
import { ChainError, ensure } from '../errors.ts';
import { decodePublished, type State } from '../state.ts';
import { type IndexedRow, rowsOf, tablesOf } from '../tables.ts';
import { endpoint, nameSchema } from './endpoint.ts';

const MAX_ROWS = 1000;
const textSchema = v.pipe(v.union([v.string(), v.number()]), v.transform(String));
const limitSchema = v.nullish(v.pipe(textSchema, v.digits(), v.transform(Number)), 10);
const ORDINALS = ['sec|two', 'ter|th', 'fou', 'fi[fv]', 'six', 'sev', 'eig', 'nin', 'ten'];

type Key = bigint | number;

interface KeyKind {
  /** Indexes are stored by width, so asking with a key type of another width finds nothing. */
  store: string;
  parse(text: string): Key;
  print(key: Key): string;
}

const hashKind = (digits: number): KeyKind => ({
  store: '256',
  parse: (text) => BigInt(`0x${text}`),
  print: (key) => key.toString(16).padStart(digits, '0'),
});
const floatKind = (store: string): KeyKind => ({
  store,
  parse: Number,
  print: (key) => Number(key).toFixed(17),
});

const KEY_KINDS = new Map<string, KeyKind>([
  ['i64', { store: '64', parse: (text) => parseTableKey(text, 'i64'), print: String }],
  ['name', { store: '64', parse: (text) => parseTableKey(text, 'name'), print: String }],
  ['i128', { store: '128', parse: BigInt, print: String }],
  ['i256', { store: '256', parse: BigInt, print: (key) => `0x${hashKind(64).print(key)}` }],
  ['sha256', hashKind(64)],
  ['ripemd160', hashKind(40)],
  ['float64', floatKind('double')],
  ['float128', floatKind('long double')],
]);

export function balancesOf(
  state: State,
  contract: string,
  account: string,
  code?: string,
): string[] {
  return rowsOf(state, { code: contract, table: 'accounts', scope: account })
    .map(([, row]) => BUILT_IN.decode<string>('asset', row.hex))
    .filter((balance) => !code || balance.endsWith(` ${code}`));
}

export const get_currency_balance = endpoint(
  v.object({ code: nameSchema, account: nameSchema, symbol: v.nullish(v.string()) }),
  ({ ledger: { state } }, { code, account, symbol }) => {
    checkTable(state, code, 'accounts');
    return balancesOf(state, code, account, symbol?.toUpperCase());
  },
);

export const get_table_rows = endpoint(
  v.object({
    code: nameSchema,
    table: nameSchema,
    scope: textSchema,
    json: v.nullish(v.boolean(), false),
    lower_bound: v.nullish(textSchema, ''),
    upper_bound: v.nullish(textSchema, ''),
    limit: limitSchema,
    key_type: v.nullish(v.string(), ''),
    index_position: v.nullish(textSchema, ''),
    reverse: v.nullish(v.boolean(), false),
    show_payer: v.nullish(v.boolean(), false),
    time_limit_ms: v.nullish(v.number(), 10),
  }),
  ({ ledger: { state }, switches }, query) => {
    const { code, table, lower_bound, upper_bound, key_type } = query;
    checkTable(state, code, table);
    const position = secondaryPosition(query.index_position);
    const kind = keyKind(position === null && key_type !== 'name' ? 'i64' : key_type);
    const lower = lower_bound === '' ? -Infinity : kind.parse(lower_bound);
    const upper = upper_bound === '' ? Infinity : kind.parse(upper_bound);
    const all = rowsOf(state, { code, table, scope: parseTableKey(query.scope, '') });
    const ordered: [Key, IndexedRow][] = position === null ? all : byIndex(all, position, kind);
    const matches = ordered.filter(([key]) => key >= lower && key <= upper);
    if (query.reverse) matches.reverse();

    const limit = switches.tableDelayMs > query.time_limit_ms ? 0 : Math.min(query.limit, MAX_ROWS);
    const rows = matches.slice(0, limit).map(([, { hex, payer }]) => {
      const data =
        (query.json && decodePublished(state, code, (abi) => tableType(abi, table), hex)) || hex;
      return query.show_payer ? { data, payer } : data;
    });
    const next = matches[limit];
    return { rows, more: next !== undefined, next_key: next ? kind.print(next[0]) : '' };
  },
);

/** As in nodeos, `more` is the scope of the next table of any name, which may be the last one listed. */
export const get_table_by_scope = endpoint(
  v.object({
    code: nameSchema,
    table: v.nullish(nameSchema, ''),
    lower_bound: v.nullish(textSchema, ''),
    upper_bound: v.nullish(textSchema, ''),
    limit: limitSchema,
    reverse: v.nullish(v.boolean(), false),
  }),
  ({ ledger: { state } }, { code, table, lower_bound, upper_bound, limit, reverse }) => {
    const lower = lower_bound === '' ? 0n : parseTableKey(lower_bound, '');
    const upper = upper_bound === '' ? 2n ** 64n : parseTableKey(upper_bound, '');
    const tables = tablesOf(state, code).filter(({ scope }) => scope >= lower && scope <= upper);
    if (reverse) tables.reverse();
    const rows: object[] = [];
    for (const found of tables) {
      const scope = printName(found.scope);
      if (rows.length >= Math.min(limit, MAX_ROWS)) return { rows, more: scope };
      if (table === '' || found.table === table) rows.push({ code, ...found, scope });
    }
    return { rows, more: '' };
  },
);

function printName(key: bigint): string {
  return BUILT_IN.decode<string>('name', BUILT_IN.encode('uint64', String(key)));
}

/** Counts from 0. Null for the primary index. */
function secondaryPosition(text: string): number | null {
  if (['', '0', '1', 'first', 'primary', 'one'].includes(text)) return null;
  const position = /^\d+$/.test(text)
    ? Number(text) - 2
    : ORDINALS.findIndex((start) => new RegExp(`^(${start})`).test(text));
  ensure(position >= 0, 'contract_table_query_exception', 'Invalid index_position: ${text}', {
    text,
  });
  return position;
}

function keyKind(type: string): KeyKind {
  const kind = KEY_KINDS.get(type);
  ensure(kind, 'contract_table_query_exception', 'Unsupported secondary index type: ${type}', {
    type,
  });
  return kind;
}

/** Rows that share a key stay in primary key order. */
function byIndex(
  rows: [bigint, IndexedRow][],
  position: number,
  kind: KeyKind,
): [Key, IndexedRow][] {
  return rows
    .flatMap(([, row]): [Key, IndexedRow][] => {
      const [type, key = ''] = row.indexes?.[position] ?? [];
      const own = type === undefined ? null : keyKind(type);
      return own?.store === kind.store ? [[own.parse(key), row]] : [];
    })
    .sort(([a], [b]) => Number(a > b) - Number(a < b));
}

function checkTable(state: State, code: string, table: string): void {
  ensure(
    state.accounts.has(code),
    'account_query_exception',
    'Fail to retrieve account for ${code}',
    { code },
  );
  const abi = state.abis.get(code)?.abi;
  ensure(
    abi && tableType(abi, table),
    'contract_table_query_exception',
    'Table ${table} is not specified in the ABI',
    { table },
  );
}

/** A number, a name or a symbol code. Digits are a number unless `keyType` says they are a name. */
function parseTableKey(text: string, keyType: string): bigint {
  if (keyType === 'name' && v.is(nameSchema, text)) return nameKey(text);
  if (/^\d+$/.test(text)) return BigInt(text);
  if (/^[A-Z]{1,7}$/.test(text)) return symbolKey(text);
  if (v.is(nameSchema, text)) return nameKey(text);
  throw new ChainError(
    'contract_table_query_exception',
    "Could not convert string '${text}' to any of the following: uint64_t, valid name, or valid symbol",
    { text },
  );
}
