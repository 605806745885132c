import * as v from 'valibot';
import type { Answer } from '../../http/server.ts';
import { ChainError } from '../errors.ts';
import type { Ledger } from '../judge.ts';

/** How one node behaves. Change them at any time. */
export interface NodeSwitches {
  /** Endpoints that answer 404, such as `get_accounts_by_authorizers` or `send_transaction2`. */
  disabled: string[];
  /** What `get_info` claims instead of the true id. */
  chainId: string | null;
  /** How stale the head that it reports is. Transactions are still judged by the true time. */
  headLagMs: number;
  /** Where `compute_transaction` puts a failure: nodes do either. */
  dryRunFailure: 'trace' | 'http-error';
  /** Leap 4 has no status of its own for wrong signatures, and no code for an unknown account. */
  isLeap4: boolean;
  /** How long it takes to load an ABI before a table's first row. A query allows 10 ms by default. */
  tableDelayMs: number;
  /** When its time for ABIs runs out, a node sends traces as they are stored. */
  decodesTraces: boolean;
  /** So many of the next transactions meet a copy of themselves that waits for the next block. */
  queuedCopies: number;
  /** Blocks that `get_block` cannot decode in time. */
  slowBlocks: number[];
}

export interface NodeView {
  ledger: Ledger;
  switches: NodeSwitches;
}

export type Endpoint = (node: NodeView, body: unknown) => Answer;

export const nameSchema = v.pipe(v.string(), v.regex(/^[.1-5a-z]{0,12}[.1-5a-j]?$/));
export const hexSchema = v.pipe(
  v.string(),
  v.regex(/^[\da-f]*$/i),
  v.check((hex) => hex.length % 2 === 0),
  v.toLowerCase(),
);
export const levelSchema = v.object({ actor: nameSchema, permission: nameSchema });

export function endpoint<Body>(
  schema: v.GenericSchema<unknown, Body>,
  answer: (node: NodeView, body: Body) => unknown,
  status = 200,
): Endpoint {
  return (node, body) => {
    const parsed = v.safeParse(schema, body);
    if (parsed.success) return { status, json: answer(node, parsed.output) };
    throw new ChainError('invalid_http_request', 'Unable to parse valid input from POST body');
  };
}

/** nodeos prints an integer above 32 bits as a string, and "no limit" as -1. */
export function printInteger(value: number): number | string {
  if (!Number.isFinite(value)) return -1;
  return value > 0xffffffff ? String(value) : value;
}
