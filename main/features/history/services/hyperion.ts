// Hyperion's `/v2/history/get_actions` has one row for an action, with its notifications inside.
import * as v from 'valibot';
import type { HistoryCursor } from '../../../../preload/contract/index.ts';
import { hash256Schema } from '../../../common/schemas.ts';
import { chainTimeSchema } from '../../../protocol/node/schemas.ts';
import {
  actSchema,
  askService,
  type HistoryQuery,
  type PastActions,
  senseless,
  sequenceSchema,
} from './api.ts';

const answerSchema = v.object({
  total: v.optional(v.object({ value: sequenceSchema, relation: v.string() })),
  actions: v.array(
    v.object({
      timestamp: chainTimeSchema,
      block_num: sequenceSchema,
      global_sequence: sequenceSchema,
      trx_id: hash256Schema,
      act: actSchema,
    }),
  ),
});

/**
 * Pages by time and skips only within one block: a plain `skip` shifts with every new action and
 * ends at 10,000.
 */
export async function readHyperion(
  { network, node, account, size }: HistoryQuery,
  cursor: Extract<HistoryCursor, { api: 'hyperion' }> | null,
): Promise<PastActions> {
  const search = new URLSearchParams({ account, limit: String(size), sort: 'desc' });
  if (cursor) {
    // Between two blocks, so it does not matter whether the bound itself is included.
    search.set('before', new Date(cursor.time + 1).toISOString());
    search.set('skip', String(cursor.skip));
  }
  const url = `${node}/v2/history/get_actions?${search.toString()}`;
  const { actions: rows, total } = await askService(network, url, undefined, answerSchema);
  const fresh = [...new Map(rows.map((row) => [row.global_sequence, row])).values()]
    .filter((row) => !cursor || row.global_sequence < cursor.before)
    .sort((left, right) => right.global_sequence - left.global_sequence);
  const oldest = fresh.at(-1);
  // A total that is not exact is the least there are.
  const hasMore =
    (cursor?.skip ?? 0) + rows.length < (total?.value ?? 0) ||
    (total?.relation !== 'eq' && rows.length >= size);
  if (rows.length > size || (hasMore && !oldest)) throw senseless(node);

  const actions = fresh.map(({ timestamp, block_num, trx_id, act }) => ({
    at: timestamp,
    blockNumber: block_num,
    transactionId: trx_id,
    act,
  }));
  if (!hasMore || !oldest) return { actions, next: null };
  const { timestamp: time, global_sequence: before } = oldest;
  const passed = cursor?.time === time ? cursor.skip : 0;
  const skip = passed + rows.filter(({ timestamp }) => timestamp === time).length;
  return { actions, next: { api: 'hyperion', node, before, time, skip } };
}
