import type { LoggedRequest, TransactionSighting } from '../../../preload/contract/index.ts';
import type { Cancel, Clock } from '../../common/clock.ts';
import type { Connections } from '../../protocol/node/connections.ts';
import {
  isSettled,
  searchForTransaction,
  type SoughtTransaction,
  UNKNOWN,
} from '../../protocol/node/transaction-status.ts';
import type { LogRecord } from '../../store/log/records.ts';

/** The longest stays well inside the 180 s for which a node remembers a transaction. */
const DELAY_MS = { first: 1500, longest: 60_000 };
/** Outlasts the expiry that Capstan sets and the slowest chain's finality together. */
const FOLLOW_FOR_MS = 20 * 60_000;
const MAX_FAILURES_IN_A_ROW = 4;
const MAX_AT_ONCE = 25;
/** The answer to a broadcast, or a node's clock, may be this late. */
const USUAL_LEAD_MS = 3000;
/** A broadcast with retries on several nodes may have begun this long before it ended. */
const BROADCAST_LEAD_MS = 90_000;

/** Asks the chain about transactions, less and less often, until each is settled or given up. */
export interface Follower {
  follow(
    request: LoggedRequest,
    last: TransactionSighting,
    when: 'now' | 'shortly',
    receiptBlock?: number | null,
  ): void;
  isFollowing(request: LoggedRequest): boolean;
  /** Whether a search has read all the blocks it may, so that another would only repeat it. */
  hasExhausted(request: LoggedRequest): boolean;
  stop(): void;
}

export function createFollower(
  connections: Connections,
  clock: Clock,
  onChange: (record: LogRecord) => void,
): Follower {
  const stopping = new AbortController();
  const timers = new Map<string, Cancel>();
  const exhausted = new Set<string>();

  function start(
    key: string,
    chainId: string,
    sought: SoughtTransaction,
    known: TransactionSighting,
    firstDelay: number,
  ): void {
    const search = searchForTransaction(sought, known.blockNumber, stopping.signal);
    const until = clock.steady() + FOLLOW_FOR_MS;
    let last = known;
    let delay = DELAY_MS.first;
    let failures = 0;

    function note(seen: TransactionSighting): void {
      if (seen.state === last.state && seen.blockNumber === last.blockNumber) return;
      last = seen;
      onChange({ type: 'status', at: clock.now(), chainId, transactionId: sought.id, ...seen });
    }

    async function look(): Promise<void> {
      let seen: TransactionSighting | null = null;
      try {
        seen = await search(connections.to(chainId).client);
        failures = 0;
      } catch {
        failures++;
      }
      if (stopping.signal.aborted) return;
      if (seen) note(seen);
      if (seen?.state === 'unknown') exhausted.add(key);
      const givesUp =
        seen?.state === 'unknown' || failures >= MAX_FAILURES_IN_A_ROW || clock.steady() >= until;
      if (givesUp && last.state === 'unseen') note(UNKNOWN);
      if (givesUp || isSettled(last)) timers.delete(key);
      else {
        lookAfter(delay);
        delay = Math.min(delay * 2, DELAY_MS.longest);
      }
    }

    function lookAfter(milliseconds: number): void {
      timers.set(
        key,
        clock.after(milliseconds, () => void look()),
      );
    }

    lookAfter(firstDelay);
  }

  return {
    follow(request, last, when, receiptBlock = null) {
      const { review, transaction, result } = request;
      const key = keyOf(request);
      if (!review || !transaction || isSettled(last) || stopping.signal.aborted) return;
      if (timers.has(key) || timers.size >= MAX_AT_ONCE) return;
      const { id, signedAt, expiresAt } = transaction;
      const likelyAfter = signedAt - USUAL_LEAD_MS;
      const notBefore = result === 'signed' ? likelyAfter : signedAt - BROADCAST_LEAD_MS;
      const sought = { id, notBefore, likelyAfter, expiresAt, receiptBlock };
      start(key, review.chain.id, sought, last, when === 'now' ? 0 : DELAY_MS.first);
    },
    isFollowing: (request) => timers.has(keyOf(request)),
    hasExhausted: (request) => exhausted.has(keyOf(request)),
    stop() {
      stopping.abort();
      for (const cancel of timers.values()) cancel();
      timers.clear();
    },
  };
}

function keyOf({ review, transaction }: LoggedRequest): string {
  return `${review?.chain.id ?? ''}${transaction?.id ?? ''}`;
}
