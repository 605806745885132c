// Roborovski has the rows of v1 history, but numbers them all 0. It pages by a token of its own.
import * as v from 'valibot';
import type { HistoryCursor } from '../../../../preload/contract/index.ts';
import {
  askService,
  type HistoryQuery,
  type PastActions,
  senseless,
  sequenceSchema,
} from './api.ts';
import {
  hasWholeTransaction,
  merged,
  MOST_CALLS,
  traceEntries,
  wholeTransactions,
} from './traces.ts';

export const tokenSchema = v.pipe(v.string(), v.maxLength(500));

const answerSchema = v.object({
  results: v.array(v.object({ global_action_seq: sequenceSchema, ...traceEntries })),
  next_cursor: v.optional(tokenSchema, ''),
});

/** With the token that brought it, since no token leads to a row in the middle of an answer. */
type Row = v.InferOutput<typeof answerSchema>['results'][number] & { token: string };

export async function readRoborovski(
  { network, node, account, size }: HistoryQuery,
  cursor: Extract<HistoryCursor, { api: 'roborovski' }> | null,
): Promise<PastActions> {
  const rows: Row[] = [];
  let token = cursor?.token ?? '';
  let before = cursor?.before ?? Number.MAX_SAFE_INTEGER;
  for (let call = 0; call < MOST_CALLS && !hasWholeTransaction(rows); call++) {
    const search = new URLSearchParams({ limit: String(size), ...(token && { cursor: token }) });
    const url = `${node}/account/${account}/activity?${search.toString()}`;
    const answer = await askService(network, url, undefined, answerSchema);
    if (answer.results.length > size || (token && answer.next_cursor === token))
      throw senseless(node);
    for (const row of answer.results.sort((a, b) => b.global_action_seq - a.global_action_seq)) {
      if (row.global_action_seq >= before) continue;
      rows.push({ ...row, token });
      before = row.global_action_seq;
    }
    token = answer.next_cursor;
    if (!token) return { actions: merged(rows), next: null };
  }
  const kept = wholeTransactions(rows);
  const next = {
    api: 'roborovski' as const,
    node,
    before: kept.at(-1)?.global_action_seq ?? before,
    token: rows[kept.length]?.token ?? token,
  };
  return { actions: merged(kept), next };
}
