// `/v1/history/get_actions` numbers an account's rows from 0, and pages by those numbers.
import * as v from 'valibot';
import { CapstanError } from '../../../common/errors.ts';
import { hostOf } from '../../../common/url.ts';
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

const rowSchema = v.object({
  account_action_seq: sequenceSchema,
  global_action_seq: v.optional(sequenceSchema),
  ...traceEntries,
});

const answerSchema = v.object({
  actions: v.array(rowSchema),
  time_limit_exceeded_error: v.nullish(v.boolean()),
});

type Row = v.InferOutput<typeof rowSchema>;

const numberOf = (row: Row): number => row.account_action_seq;

export async function readV1(query: HistoryQuery, before: number | null): Promise<PastActions> {
  const rows: Row[] = [];
  let edge = before;
  for (let call = 0; call < MOST_CALLS && edge !== 0; call++) {
    const older = await readRows(query, edge);
    rows.push(...older);
    edge = older.at(-1)?.account_action_seq ?? 0;
    if (hasWholeTransaction(rows)) break;
  }
  if (!edge) return { actions: merged(rows), next: null };
  const kept = wholeTransactions(rows);
  const next = { api: 'v1' as const, node: query.node, before: Math.min(...kept.map(numberOf)) };
  return { actions: merged(kept), next };
}

/**
 * The rows just below `before`, newest first. Services disagree on whether `offset` counts the row
 * at `pos`, and nodeos stops early when time runs out, so this counts upwards and fills in the rest.
 */
async function readRows(query: HistoryQuery, before: number | null): Promise<Row[]> {
  const { network, node, account, size } = query;
  const url = `${node}/v1/history/get_actions`;
  const end = before ?? Infinity;
  const rows = new Map<number, Row>();
  let pos = before === null ? -1 : Math.max(before - size, 0);
  for (let call = 0; call < MOST_CALLS; call++) {
    const body = { account_name: account, pos, offset: pos < 0 ? -size : size };
    const answer = await askService(network, url, body, answerSchema);
    const fresh = answer.actions.filter((row) => numberOf(row) >= pos && numberOf(row) < end);
    if (answer.actions.length > 2 * size) throw senseless(node);
    if (rows.size === 0 && fresh.length === 0 && answer.actions.some((row) => numberOf(row) > end))
      throw senseless(node);
    if (fresh.length === 0 && answer.time_limit_exceeded_error) throw outOfTime(node);
    for (const row of fresh) {
      const namesake = rows.get(numberOf(row));
      if (namesake && namesake.global_action_seq !== row.global_action_seq) throw unnumbered(node);
      rows.set(numberOf(row), row);
    }
    pos = Math.max(...rows.keys()) + 1;
    const isShort = before === null ? answer.time_limit_exceeded_error : pos < before;
    if (fresh.length === 0 || !isShort)
      return [...rows.values()].sort((left, right) => numberOf(right) - numberOf(left));
  }
  throw senseless(node);
}

function unnumbered(node: string): CapstanError {
  return new CapstanError('bad-answer', `${hostOf(node)} sent a history that cannot be paged.`);
}

function outOfTime(node: string): CapstanError {
  return new CapstanError('node-busy', `${hostOf(node)} ran out of time to read the history.`);
}
