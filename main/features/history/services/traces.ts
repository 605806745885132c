// Rows as nodeos' history plugin wrote them: one for each receiver of an action that the account
// authorized, so a payment usually appears three times. All lists here are newest first.
import * as v from 'valibot';
import { hash256Schema } from '../../../common/schemas.ts';
import { chainTimeSchema } from '../../../protocol/node/schemas.ts';
import { actSchema, type PastAction, sequenceSchema, textOfData } from './api.ts';

/** Bounds the calls for one page, where a node gives little at a time or a transaction is huge. */
export const MOST_CALLS = 10;

export const traceEntries = {
  block_num: sequenceSchema,
  block_time: chainTimeSchema,
  action_trace: v.object({
    trx_id: hash256Schema,
    receipt: v.object({ receiver: v.string() }),
    act: actSchema,
  }),
};

type TraceRow = v.InferOutput<v.ObjectSchema<typeof traceEntries, undefined>>;

const transactionOf = (row: TraceRow | undefined): string | undefined => row?.action_trace.trx_id;

export function hasWholeTransaction(rows: TraceRow[]): boolean {
  return transactionOf(rows[0]) !== transactionOf(rows.at(-1));
}

/** A page ends between two transactions, so that the rows of one action are never on two pages. */
export function wholeTransactions<Row extends TraceRow>(rows: Row[]): Row[] {
  const whole = rows.findLastIndex((row) => transactionOf(row) !== transactionOf(rows.at(-1))) + 1;
  return whole > 0 ? rows.slice(0, whole) : rows;
}

/** An action reaches each receiver once, so a receiver seen again marks a second, equal action. */
export function merged(rows: TraceRow[]): PastAction[] {
  const receiversOf = new Map<string, Set<string>[]>();
  return rows.flatMap(({ block_num, block_time, action_trace: { trx_id, receipt, act } }) => {
    const key = JSON.stringify([
      trx_id,
      act.account,
      act.name,
      act.authorization,
      textOfData(act.data),
    ]);
    const copies = receiversOf.get(key) ?? [];
    const copy = copies.find((receivers) => !receivers.has(receipt.receiver));
    copy?.add(receipt.receiver);
    if (copy) return [];
    receiversOf.set(key, [...copies, new Set([receipt.receiver])]);
    return [{ at: block_time, blockNumber: block_num, transactionId: trx_id, act }];
  });
}
