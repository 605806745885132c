// What the kinds of history service have in common.
import * as v from 'valibot';
import type { HistoryCursor } from '../../../../preload/contract/index.ts';
import { CapstanError } from '../../../common/errors.ts';
import { type Network, postJson } from '../../../common/http.ts';
import { nameSchema } from '../../../common/schemas.ts';
import { hostOf } from '../../../common/url.ts';
import { nameOrEmptySchema, numberSchema } from '../../../protocol/node/schemas.ts';

/** A search of history is slower than a read of state, and a page may hold deployed code. */
const LIMITS = { timeoutMs: 15_000, maxBytes: 32 * 1024 * 1024 };
const NOT_OFFERED = [401, 403, 404, 405, 410, 501];

export const sequenceSchema = v.pipe(numberSchema, v.safeInteger(), v.minValue(0));

/** An action may have no name, and one that had to be refused would hide its whole page. */
export const actSchema = v.object({
  account: nameSchema,
  name: nameOrEmptySchema,
  authorization: v.optional(v.array(v.object({ actor: nameSchema })), []),
  data: v.optional(v.unknown()),
});

/** One action that ran, however many accounts were notified of it. */
export interface PastAction {
  at: number;
  blockNumber: number;
  transactionId: string;
  act: v.InferOutput<typeof actSchema>;
}

export interface PastActions {
  /** Newest first. */
  actions: PastAction[];
  next: HistoryCursor | null;
}

export interface HistoryQuery {
  network: Network;
  node: string;
  account: string;
  /** How many rows to ask for; merging can leave fewer actions. */
  size: number;
}

/** Without a body the call is a GET. */
export async function askService<Output>(
  network: Network,
  url: string,
  body: object | undefined,
  schema: v.GenericSchema<unknown, Output>,
): Promise<Output> {
  const fetch: Network['fetch'] = (address, init) =>
    network.fetch(address, body ? init : { ...init, method: 'GET', headers: {} });
  const { status, json } = await postJson({ clock: network.clock, fetch }, url, body, LIMITS);
  if (NOT_OFFERED.includes(status))
    throw new CapstanError('endpoint-off', `${hostOf(url)} keeps no history.`);
  if (status !== 200)
    throw new CapstanError('node-busy', `${hostOf(url)} answered with HTTP status ${status}.`);
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (!result.success) throw senseless(url);
  return result.output;
}

export function senseless(url: string): CapstanError {
  return new CapstanError('bad-answer', `${hostOf(url)} sent a history that makes no sense.`);
}

/** Fields can nest deeper than `JSON.stringify` follows. */
export function textOfData(data: unknown): string {
  try {
    return typeof data === 'string' ? data : JSON.stringify(data ?? {});
  } catch {
    return '(too deeply nested to show)';
  }
}
