import type { Cancel } from '../../common/clock.ts';
import { type Network, postJson } from '../../common/http.ts';
import { type Callback, fillCallback, type Payload } from '../parse/callback.ts';

const LIMITS = { timeoutMs: 10_000, maxBytes: 0 };
const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 10_000;
/** Even the answer to a request that has just expired deserves a few tries. */
const SHORTEST_EFFORT_MS = 10_000;
/** No chain accepts a transaction further ahead, whatever expiry a request claims. */
const LONGEST_EFFORT_MS = 60 * 60_000;
const CLOSING_GRACE_MS = 2000;

/** Carries answers to background callbacks. */
export interface CallbackSender {
  /** Tries until the answer is taken or refused, or `until` has passed. Never rejects. */
  post(callback: Callback, payload: Payload, until: number): Promise<boolean>;
  /** Gives the attempts under way a moment to land, and starts no more. */
  close(): Promise<void>;
}

export function createCallbackSender(network: Network): CallbackSender {
  const { clock } = network;
  const underWay = new Set<Promise<boolean>>();
  const pauses = new Set<Cancel>();
  let closed = false;

  function rest(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        cancel();
        pauses.delete(wake);
        resolve();
      };
      const cancel = clock.after(milliseconds, wake);
      pauses.add(wake);
    });
  }

  async function deliver(url: string, payload: Payload, until: number): Promise<boolean> {
    for (let delay = FIRST_RETRY_MS; ; delay = Math.min(delay * 2, LONGEST_RETRY_MS)) {
      const answer = await postJson(network, url, payload, LIMITS).catch(() => null);
      if (answer && !isWorthRetrying(answer.status))
        return answer.status >= 200 && answer.status < 300;
      if (closed || clock.steady() >= until) return false;
      await rest(Math.min(delay, until - clock.steady()));
    }
  }

  return {
    post(callback, payload, until) {
      const now = clock.steady();
      const limit = Math.min(Math.max(until, now + SHORTEST_EFFORT_MS), now + LONGEST_EFFORT_MS);
      const delivery = deliver(fillCallback(callback, payload), payload, limit);
      underWay.add(delivery);
      return delivery.finally(() => underWay.delete(delivery));
    },
    async close() {
      closed = true;
      for (const wake of pauses) wake();
      await Promise.race([Promise.all(underWay), rest(CLOSING_GRACE_MS)]);
      for (const wake of pauses) wake();
    },
  };
}

function isWorthRetrying(status: number): boolean {
  return status >= 500 || status === 408 || status === 429;
}
