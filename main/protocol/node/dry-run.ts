import * as v from 'valibot';
import { fromHex } from '../../common/bytes.ts';
import { CapstanError } from '../../common/errors.ts';
import { hash256Schema, hexSchema, levelSchema, nameSchema } from '../../common/schemas.ts';
import { type Action, transactionId } from '../transactions/transaction.ts';
import { returnedBy, returnedEntries, wireBody } from './broadcast.ts';
import type { NodeClient } from './node-client.ts';
import { asRefusalOf, NodeError, nodeFailureSchema } from './node-error.ts';

export const MAX_STEPS = 5000;

/** nodeos prints large integers as strings. */
const integerSchema = v.pipe(
  v.union([v.number(), v.pipe(v.string(), v.regex(/^-?\d{1,16}$/), v.transform(Number))]),
  v.safeInteger(),
);
const countSchema = v.pipe(integerSchema, v.minValue(0));

const answerSchema = v.object({
  processed: v.object({
    id: hash256Schema,
    except: v.nullish(nodeFailureSchema),
    receipt: v.nullish(
      v.object({ status: v.string(), cpu_usage_us: countSchema, net_usage_words: countSchema }),
    ),
    action_traces: v.optional(v.array(v.unknown()), []),
  }),
});

const traceSchema = v.object({
  action_ordinal: countSchema,
  creator_action_ordinal: countSchema,
  receipt: v.object({ global_sequence: countSchema }),
  receiver: nameSchema,
  act: v.object({
    account: nameSchema,
    // An action may have the empty name.
    name: v.union([nameSchema, v.literal('')]),
    authorization: v.array(levelSchema),
    data: v.optional(v.unknown()),
    hex_data: v.optional(hexSchema),
  }),
  account_ram_deltas: v.optional(
    v.array(v.object({ account: nameSchema, delta: integerSchema })),
    [],
  ),
  ...returnedEntries,
  inline_traces: v.optional(v.array(v.unknown()), []),
});

type Trace = v.InferOutput<typeof traceSchema>;

/** One action on one receiver: the contract itself, or an account that was notified of it. */
export interface Step extends Omit<Action, 'data'> {
  receiver: string;
  /** Where the node sent no bytes, its own reading of them. */
  data: Uint8Array | { json: unknown };
  /** The step whose code sent this one; null for an action of the transaction itself. */
  creator: Step | null;
  ramDeltas: { account: string; delta: number }[];
  returned: Uint8Array;
}

export interface DryRun {
  /** In the order in which they ran, each after its creator. */
  steps: Step[];
  cpuMicroseconds: number;
  netBytes: number;
}

/** Runs the transaction unsigned, so the node cannot send it on. A refusal is a `NodeError`. */
export async function dryRun(client: NodeClient, packed: Uint8Array): Promise<DryRun> {
  const { processed } = await client
    .call('compute_transaction', { transaction: wireBody(packed, []) }, answerSchema)
    .catch((error: unknown) => {
      throw asRefusalOf(packed, error);
    });
  if (processed.id !== transactionId(packed)) throw badTrace('is about another transaction');
  if (processed.except) throw asRefusalOf(packed, new NodeError(processed.except));
  if (processed.receipt?.status !== 'executed') throw badTrace('does not say that it ran');
  return {
    steps: readSteps(processed.action_traces),
    cpuMicroseconds: processed.receipt.cpu_usage_us,
    netBytes: processed.receipt.net_usage_words * 8,
  };
}

export function badTrace(fault: string): CapstanError {
  return new CapstanError('bad-trace', `The node’s answer ${fault}.`);
}

/** Takes both layouts: a flat list, and traces nested under their ancestors. */
function flatten(roots: unknown[]): Trace[] {
  const waiting: unknown[] = [];
  function enqueue(more: unknown[]): void {
    if (waiting.length + more.length > MAX_STEPS) throw badTrace('is too long to read');
    waiting.push(...more);
  }

  const traces: Trace[] = [];
  enqueue(roots);
  for (const raw of waiting) {
    const trace = v.safeParse(traceSchema, raw, { abortEarly: true });
    if (!trace.success) throw badTrace('cannot be read');
    traces.push(trace.output);
    enqueue(trace.output.inline_traces);
  }
  return traces;
}

export function readSteps(roots: unknown[]): Step[] {
  const steps = new Map<number, Step>();
  const traces = flatten(roots).sort(
    (left, right) => left.receipt.global_sequence - right.receipt.global_sequence,
  );
  for (const trace of traces) {
    const { account, name, authorization, data, hex_data: hex = data } = trace.act;
    const ordinal = trace.creator_action_ordinal;
    const creator = ordinal === 0 ? null : steps.get(ordinal);
    if (creator === undefined || steps.has(trace.action_ordinal)) {
      throw badTrace('contradicts itself');
    }
    steps.set(trace.action_ordinal, {
      account,
      name,
      authorization,
      receiver: trace.receiver,
      data: v.is(hexSchema, hex) ? fromHex(hex) : { json: data },
      creator,
      ramDeltas: trace.account_ram_deltas,
      returned: returnedBy(trace),
    });
  }
  return [...steps.values()];
}
