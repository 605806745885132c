import { deflateSync } from 'node:zlib';
import * as v from 'valibot';
import { fromHex, toHex } from '../../common/bytes.ts';
import { type Clock, pause } from '../../common/clock.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';
import { hexSchema, nameSchema } from '../../common/schemas.ts';
import { transactionId } from '../transactions/transaction.ts';
import type { NodeClient } from './node-client.ts';
import { asRefusalOf, NodeError, nodeFailureSchema } from './node-error.ts';

const DUPLICATE = 3040008;
const CANNOT_UNPACK = [3010010, 3040001];
const RETRY_DELAYS_MS = [500, 2000];
/** NET is billed on the compressed size, and a contract's code seldom fits its limit otherwise. */
const COMPRESS_FROM_BYTES = 64 * 1024;

/** A node that runs out of time for ABIs sends a trace as it is stored, under the second name. */
export const returnedEntries = {
  return_value_hex_data: v.optional(hexSchema),
  return_value: v.optional(v.fallback(hexSchema, '')),
};

export function returnedBy(
  trace: Partial<Record<keyof typeof returnedEntries, string | undefined>>,
): Uint8Array {
  return fromHex(trace.return_value_hex_data ?? trace.return_value ?? '');
}

const traceSchema = v.object({
  creator_action_ordinal: v.literal(0),
  act: v.object({ account: nameSchema, name: nameSchema }),
  ...returnedEntries,
});

const receiptSchema = v.object({
  transaction_id: v.string(),
  processed: v.object({
    block_num: v.optional(v.number()),
    except: v.nullish(nodeFailureSchema),
    // The transaction has run, whatever the node makes of its traces.
    action_traces: v.optional(v.fallback(v.array(v.unknown()), []), []),
  }),
});

export interface ReturnValue {
  account: string;
  name: string;
  data: Uint8Array;
}

export interface Receipt {
  /** Null when the node only said that it already has the transaction. */
  blockNumber: number | null;
  /** Of the transaction's own actions, in order, on the node's word. Most actions have none. */
  returnValues: ReturnValue[];
}

export function packedBody(packed: Uint8Array, signatures: string[]): Record<string, unknown> {
  return { signatures, compression: 0, packed_context_free_data: '', packed_trx: toHex(packed) };
}

function onWire(packed: Uint8Array): Uint8Array {
  return packed.length < COMPRESS_FROM_BYTES ? packed : deflateSync(packed);
}

/** The bytes that NET is billed on, without signatures. */
export function sizeOnWire(packed: Uint8Array): number {
  return onWire(packed).length;
}

/** As `packedBody`, but compressed if it is large. */
export function wireBody(packed: Uint8Array, signatures: string[]): Record<string, unknown> {
  const bytes = onWire(packed);
  return { ...packedBody(bytes, signatures), compression: bytes === packed ? 0 : 1 };
}

/** Sending the same bytes again is always safe: a chain runs one transaction id once. */
export async function broadcast(
  client: NodeClient,
  clock: Clock,
  packed: Uint8Array,
  signatures: string[],
): Promise<Receipt> {
  const doubt = { mayHaveRun: false };
  const watched: NodeClient = {
    ...client,
    call: (endpoint, body, schema) =>
      client.call(endpoint, body, schema, () => (doubt.mayHaveRun = true)),
  };
  for (let attempt = 0; ; attempt++) {
    try {
      return await sendPacked(watched, packed, signatures);
    } catch (error) {
      if (error instanceof NodeError && error.nodeCode === DUPLICATE)
        return { blockNumber: null, returnValues: [] };
      const delay = hasCode(error, 'no-node') ? RETRY_DELAYS_MS[attempt] : undefined;
      if (delay !== undefined) await pause(clock, delay);
      // Whatever became of a later copy says nothing about the first.
      else if (doubt.mayHaveRun && error instanceof CapstanError)
        throw unconfirmed(error, transactionId(packed));
      else throw asRefusalOf(packed, error);
    }
  }
}

async function sendPacked(
  client: NodeClient,
  packed: Uint8Array,
  signatures: string[],
): Promise<Receipt> {
  if (packed.length >= COMPRESS_FROM_BYTES) {
    try {
      return await send(client, wireBody(packed, signatures));
    } catch (error) {
      // Older nodes inflate at most 1 MiB.
      if (!(error instanceof NodeError && CANNOT_UNPACK.includes(error.nodeCode))) throw error;
    }
  }
  return send(client, packedBody(packed, signatures));
}

async function send(client: NodeClient, body: unknown): Promise<Receipt> {
  const receipt = await client
    .call('send_transaction', body, receiptSchema)
    .catch((error: unknown) => {
      if (!hasCode(error, 'endpoint-off')) throw error;
      return client.call('push_transaction', body, receiptSchema);
    });
  if (receipt.processed.except) throw new NodeError(receipt.processed.except);
  const returnValues = receipt.processed.action_traces.flatMap((raw) => {
    const trace = v.safeParse(traceSchema, raw);
    if (!trace.success) return [];
    const data = returnedBy(trace.output);
    return data.length > 0 ? [{ ...trace.output.act, data }] : [];
  });
  return { blockNumber: receipt.processed.block_num ?? null, returnValues };
}

function unconfirmed(cause: CapstanError, id: string): CapstanError {
  return new CapstanError(
    'broadcast-unconfirmed',
    `The transaction was signed and may have gone through. ${cause.message}`,
    `Look for transaction ${id} in an explorer before you try again.`,
  );
}
