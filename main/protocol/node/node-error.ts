import * as v from 'valibot';
import { CapstanError } from '../../common/errors.ts';
import type { Transaction } from '../transactions/transaction.ts';
import { readTransaction, unpackExactly } from '../transactions/unpack.ts';

/** An HTTP error body's `error`, and the `except` of a failed trace. */
export const nodeFailureSchema = v.object({
  code: v.number(),
  what: v.optional(v.string()),
  message: v.optional(v.string()),
  details: v.optional(v.array(v.object({ message: v.string(), file: v.optional(v.string()) })), []),
  stack: v.optional(
    v.array(
      v.object({ format: v.string(), data: v.optional(v.record(v.string(), v.unknown()), {}) }),
    ),
    [],
  ),
});

type NodeFailure = v.InferOutput<typeof nodeFailureSchema>;

const MAX_DETAIL_LENGTH = 400;

/** What tells whose limit a transaction ran into. Zero is no limit of its own. */
export interface RefusedTransaction {
  maxCpuMicroseconds: number;
  maxNetBytes: number;
  authorizers: string[];
}

/** The chain's own verdict, as opposed to a node that could not be asked. */
export class NodeError extends CapstanError {
  readonly nodeCode: number;
  /** The node's words: untrusted text. */
  readonly detail: string;
  /** Set by `asRefusalOf`. */
  transaction: RefusedTransaction | null = null;

  constructor(failure: NodeFailure) {
    const detail = detailOf(failure).slice(0, MAX_DETAIL_LENGTH);
    super('node-refused', `The node refused the call (error ${failure.code}).`);
    this.nodeCode = failure.code;
    this.detail = detail;
  }
}

/** Notes on a verdict which transaction it is about. Any other error is passed on as it is. */
export function asRefusalOf(packed: Uint8Array, error: unknown): unknown {
  if (!(error instanceof NodeError)) return error;
  const transaction = readWithinLimits(packed);
  error.transaction = transaction && {
    maxCpuMicroseconds: transaction.maxCpuUsageMs * 1000,
    maxNetBytes: transaction.maxNetUsageWords * 8,
    authorizers: transaction.actions.flatMap(({ authorization }) =>
      authorization.map(({ actor }) => actor),
    ),
  };
  return error;
}

function readWithinLimits(packed: Uint8Array): Transaction | null {
  try {
    return unpackExactly(packed, readTransaction);
  } catch {
    return null;
  }
}

function detailOf(failure: NodeFailure): string {
  const [detail] = failure.details;
  if (detail) return detail.message;
  const [frame] = failure.stack;
  if (!frame) return failure.what ?? failure.message ?? '';
  // A format can name one huge value a hundred times.
  let room = MAX_DETAIL_LENGTH;
  return frame.format.slice(0, MAX_DETAIL_LENGTH).replace(/\$\{(\w+)\}/g, (_match, key: string) => {
    const value = room > 0 && Object.hasOwn(frame.data, key) ? frame.data[key] : '';
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    room -= text.length;
    return text;
  });
}

/** `timeout_exception` and `abi_serialization_deadline_exception`. */
export function isOutOfTime({ code }: NodeFailure): boolean {
  return code === 2 || code === 3015010;
}

/**
 * Between two blocks a node queues transactions, and calls any copy a duplicate. The one that waits
 * may be a mere simulation, so this does not mean that the chain has it.
 */
export function isOnlyQueued({ details }: NodeFailure): boolean {
  return details[0]?.file === 'unapplied_transaction_queue.hpp';
}

const CONTRACT_ASSERTION = 3050003;

const fioRefusalSchema = v.object({
  type: v.picklist(['invalid_input', 'invalid_signature']),
  message: v.string(),
  fields: v.optional(v.array(v.object({ name: v.string(), error: v.string() })), []),
});

/** FIO's nodes pass a contract's refusal on in a form of its own, with status 400 or 403. */
export function fioRefusal(json: unknown): NodeError | null {
  const refusal = v.safeParse(fioRefusalSchema, json, { abortEarly: true });
  if (!refusal.success) return null;
  const [field] = refusal.output.fields;
  const message = field ? `${field.name}: ${field.error}` : refusal.output.message;
  return new NodeError({ code: CONTRACT_ASSERTION, details: [{ message }], stack: [] });
}

export function isUnknownAccount(error: unknown): boolean {
  return (
    error instanceof NodeError &&
    (error.nodeCode === 3060002 || error.detail.includes('unknown key'))
  );
}

/** The contract's account does not exist, or it has no such table. */
export function isMissingTable(error: unknown): boolean {
  return error instanceof NodeError && [3060002, 3060003].includes(error.nodeCode);
}
