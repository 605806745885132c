import * as v from 'valibot';
import { divideUp, greatest } from '../../../common/bigint.ts';
import type { Abi } from '../../../protocol/abi/index.ts';
import type { Connection } from '../../../protocol/node/connections.ts';
import type { ResourceAccount } from '../../../protocol/node/resource-account.ts';
import { flagSchema, numberSchema } from '../../../protocol/node/schemas.ts';
import { fetchSystemRow, unitsSchema } from '../../../protocol/node/system-rows.ts';

export const REX = { precision: 4, code: 'REX' };
/** Savings are kept as a maturity at the last second that a chain can name. */
const NEVER = (2 ** 32 - 1) * 1000;

const rulesSchema = v.object({
  num_of_maturity_buckets: v.pipe(numberSchema, v.integer(), v.minValue(1), v.maxValue(365)),
  sell_matured_rex: flagSchema,
  buy_rex_to_savings: flagSchema,
});

type Rules = v.InferOutput<typeof rulesSchema>;

const USUAL_RULES: Rules = {
  num_of_maturity_buckets: 5,
  sell_matured_rex: false,
  buy_rex_to_savings: false,
};

export interface RexPool {
  total_lent: bigint;
  total_unlent: bigint;
  total_lendable: bigint;
  total_rex: bigint;
}

/** `fund` is in token units, all else in units of REX. */
export interface RexPosition {
  pool: RexPool;
  rules: Rules;
  fund: bigint;
  sellable: bigint;
  queued: bigint;
  maturing: { at: number; rex: bigint }[];
  savings: bigint;
}

export function worthOf(pool: RexPool, rex: bigint): bigint {
  return pool.total_rex > 0n ? (rex * pool.total_lendable) / pool.total_rex : 0n;
}

/** The least REX that is worth this much. Its worth never falls, so it still is when sold. */
export function rexFor(pool: RexPool, units: bigint): bigint {
  return divideUp(units * pool.total_rex, pool.total_lendable);
}

/** The pool holds back a tenth of what it has lent, and queues a sale that needs more. */
export function paysAtOnce(pool: RexPool, rex: bigint): boolean {
  return worthOf(pool, rex) <= pool.total_unlent - pool.total_lent / 10n;
}

/** Null until someone has opened the pool. */
export async function fetchRexPosition(
  connection: Connection,
  systemAbi: Abi,
  { name: key, now, rex: held }: ResourceAccount,
): Promise<RexPosition | null> {
  const units = unitsSchema(connection.chain.token.symbol);
  const rex = unitsSchema('4,REX');
  const poolSchema = v.object({
    total_lent: units,
    total_unlent: units,
    total_lendable: units,
    total_rex: rex,
  });
  const orderSchema = v.object({ rex_requested: rex, proceeds: units, is_open: flagSchema });
  const read = async <Row>(
    row: { table: string; key?: string },
    schema: v.GenericSchema<unknown, Row>,
  ): Promise<Row | null> =>
    systemAbi.tables.has(row.table) ? fetchSystemRow(connection, row, schema) : null;

  const [pool, rules, fund, order] = await Promise.all([
    read({ table: 'rexpool' }, poolSchema),
    read({ table: 'rexmaturity' }, rulesSchema),
    read({ table: 'rexfund', key }, v.object({ balance: units })),
    read({ table: 'rexqueue', key }, orderSchema),
  ]);
  if (!pool) return null;
  const sum = (buckets: { rex: bigint }[]): bigint =>
    buckets.reduce((total, bucket) => total + bucket.rex, 0n);
  // The chain settles maturities and filled sales only when the account next acts.
  const matured = held.matured + sum(held.maturities.filter(({ at }) => at <= now));
  const queued = order?.is_open ? order.rex_requested : 0n;
  return {
    pool,
    rules: rules ?? USUAL_RULES,
    fund: (fund?.balance ?? 0n) + (order && !order.is_open ? order.proceeds : 0n),
    sellable: greatest(matured - queued, 0n),
    queued,
    maturing: held.maturities.filter(({ at }) => at > now && at < NEVER),
    savings: sum(held.maturities.filter(({ at }) => at === NEVER)),
  };
}
