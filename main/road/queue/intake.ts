import { sha256, toHex } from '../../common/bytes.ts';
import { type Callback, readCallback } from '../parse/callback.ts';
import { type Envelope, openEnvelope } from '../parse/envelope.ts';
import { checkEnvelope, fixedExpiration, type SigningRequest } from '../parse/request.ts';

/** A request, or the reason why it is none, with what could be saved for telling the app. */
export type Arrival = { fingerprint: string } & (
  | { request: SigningRequest }
  | { request: null; error: unknown; isReadable: boolean; callback: Callback | null }
);

export function readArrival(text: string): Arrival {
  let envelope: Envelope;
  try {
    envelope = openEnvelope(text);
  } catch (error) {
    return {
      fingerprint: toHex(sha256(Buffer.from(text))),
      request: null,
      error,
      isReadable: false,
      callback: null,
    };
  }
  const { fingerprint } = envelope;
  try {
    return { fingerprint, request: checkEnvelope(envelope) };
  } catch (error) {
    return {
      fingerprint,
      request: null,
      error,
      isReadable: true,
      callback: safeCallback(envelope),
    };
  }
}

/** When the request says that it ends, in seconds since 1970. */
export function claimedExpiry(text: string): number | null {
  const { request } = readArrival(text);
  return request && (request.info.linkExpiration ?? fixedExpiration(request));
}

export function callbackOf(arrival: Arrival): Callback | null {
  return arrival.request ? arrival.request.callback : arrival.callback;
}

function safeCallback(envelope: Envelope): Callback | null {
  try {
    return readCallback(envelope);
  } catch {
    return null;
  }
}

/** Some browsers fire a link twice in a row. */
const DOUBLE_FIRE_MS = 2000;
/** An Anchor Link callback is used once, so the same request later is a copy, never a new wish. */
const ONE_TIME_MS = 60 * 60_000;
const MAX_REMEMBERED = 2000;

/** Returns a function that tells whether an arrival repeats a recent one, and remembers it. */
export function repeatDetector(now: () => number): (arrival: Arrival) => boolean {
  const rememberedUntil = new Map<string, number>();
  return ({ fingerprint, request }) => {
    if ((rememberedUntil.get(fingerprint) ?? 0) > now()) return true;
    const isOneTime =
      request !== null && (request.info.linkCreate ?? request.info.linkExpiration) !== null;
    rememberedUntil.delete(fingerprint);
    rememberedUntil.set(fingerprint, now() + (isOneTime ? ONE_TIME_MS : DOUBLE_FIRE_MS));
    const [oldest] = rememberedUntil.keys();
    if (rememberedUntil.size > MAX_REMEMBERED && oldest !== undefined)
      rememberedUntil.delete(oldest);
    return false;
  };
}
