import * as v from 'valibot';
import { DAY_MS } from '../../../common/clock.ts';
import type { Connection } from '../../../protocol/node/connections.ts';
import type { ResourceAccount, VoteShare } from '../../../protocol/node/resource-account.ts';
import { chainTimeSchema, numberSchema } from '../../../protocol/node/schemas.ts';
import { fetchSystemRow, unitsSchema } from '../../../protocol/node/system-rows.ts';

/** When WAX's genesis stakes stopped earning. What they earned before can still be claimed. */
const GENESIS_END = Date.UTC(2022, 6, 1);

const payrollSchema = v.object({
  voters_bucket: numberSchema,
  total_unpaid_voteshare: numberSchema,
  total_voteshare_change_rate: numberSchema,
  total_unpaid_voteshare_last_updated: chainTimeSchema,
});

export function shareAt({ share, perSecond, at }: VoteShare, now: number): number {
  return at === 0 ? 0 : share + (perSecond * Math.max(now - at, 0)) / 1000;
}

/** The account's part of what is set aside for voters, in token units. */
export async function estimateVoterReward(
  connection: Connection,
  { voteShare, now }: ResourceAccount,
): Promise<bigint> {
  const row = await fetchSystemRow(connection, { table: 'global' }, payrollSchema);
  if (!row) return 0n;
  const all = {
    share: row.total_unpaid_voteshare,
    perSecond: row.total_voteshare_change_rate,
    at: row.total_unpaid_voteshare_last_updated,
  };
  const part = Math.min(shareAt(voteShare, now) / shareAt(all, now), 1);
  return part > 0 && row.voters_bucket > 0 ? BigInt(Math.floor(row.voters_bucket * part)) : 0n;
}

export async function hasGenesisReward(
  connection: Connection,
  { name, now }: ResourceAccount,
): Promise<boolean> {
  const units = unitsSchema(connection.chain.token.symbol);
  const schema = v.object({
    balance: units,
    unclaimed_balance: units,
    last_claim_time: chainTimeSchema,
    last_updated: chainTimeSchema,
  });
  const row = await fetchSystemRow(connection, { table: 'genesis', scope: name }, schema);
  return (
    row !== null &&
    // Unstaking books what was earned as unclaimed, and may do so after the end.
    (row.unclaimed_balance > 0n || (row.balance > 0n && row.last_updated < GENESIS_END)) &&
    row.last_claim_time + DAY_MS < now
  );
}
