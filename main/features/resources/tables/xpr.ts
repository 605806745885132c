// XPR Network stakes XPR for votes and rewards, in tables beside those of the usual contract.
import * as v from 'valibot';
import { DAY_MS } from '../../../common/clock.ts';
import type { Connection } from '../../../protocol/node/connections.ts';
import {
  chainTimeSchema,
  countSchema,
  flagSchema,
  numberSchema,
} from '../../../protocol/node/schemas.ts';
import { fetchSystemRow, unitsSchema } from '../../../protocol/node/system-rows.ts';

const producersSchema = v.pipe(numberSchema, v.integer(), v.minValue(0), v.maxValue(100));
const millisecondsSchema = v.pipe(
  numberSchema,
  v.minValue(0),
  v.maxValue(2 ** 32),
  v.transform((seconds) => seconds * 1000),
);

const termsSchema = v.object({
  max_bp_per_vote: producersSchema,
  min_bp_reward: producersSchema,
  unstake_period: millisecondsSchema,
  voters_claim_interval: millisecondsSchema,
});

const rewardSchema = v.object({
  staked: countSchema,
  isqualified: flagSchema,
  claimamount: countSchema,
  lastclaim: millisecondsSchema,
});

/** Periods are in milliseconds. */
export type XprTerms = v.InferOutput<typeof termsSchema>;

/** What the contract goes by until its table has a row. */
const DEFAULT_TERMS: XprTerms = {
  max_bp_per_vote: 4,
  min_bp_reward: 4,
  unstake_period: 14 * DAY_MS,
  voters_claim_interval: DAY_MS,
};

export interface XprStake {
  staked: bigint;
  refund: { units: bigint; requestedAt: number } | null;
}

export async function fetchXprTerms(connection: Connection): Promise<XprTerms> {
  return (await fetchSystemRow(connection, { table: 'globalsxpr' }, termsSchema)) ?? DEFAULT_TERMS;
}

/** An account can stake only for itself, so each of its tables has one row at most. */
export async function fetchXprStake(connection: Connection, scope: string): Promise<XprStake> {
  const quantity = unitsSchema(connection.chain.token.symbol);
  const refundSchema = v.object({ quantity, request_time: chainTimeSchema });
  const [stake, refund] = await Promise.all([
    fetchSystemRow(connection, { table: 'delxpr', scope }, v.object({ quantity })),
    fetchSystemRow(connection, { table: 'refundsxpr', scope }, refundSchema),
  ]);
  return {
    staked: stake?.quantity ?? 0n,
    refund: refund && { units: refund.quantity, requestedAt: refund.request_time },
  };
}

/** Null for an account that has never staked. */
export function fetchXprReward(
  connection: Connection,
  key: string,
): Promise<v.InferOutput<typeof rewardSchema> | null> {
  return fetchSystemRow(connection, { table: 'votersxpr', key }, rewardSchema);
}
