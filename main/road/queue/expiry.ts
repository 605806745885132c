import type { RequestContext } from '../context.ts';
import { steadyDeadline } from '../resolve/deadline.ts';
import { renewalTime } from '../review/reviewing.ts';
import { loginOf } from '../source.ts';
import type { Entry } from './entry.ts';

export interface ExpiryEvents {
  isOpen: (entry: Entry) => boolean;
  onExpired: (entry: Entry) => void;
  /** The provider's offer is about to run out, although the request is not. */
  onOfferEnding: (entry: Entry) => void;
}

/** Keeps one timer for each open request. */
export interface Expiry {
  /** To be called whenever the entry's deadline or plan has changed. */
  schedule(entry: Entry): void;
  /** A waiting request must expire on time too, and that takes the chain's clock. */
  learnDeadline(entry: Entry): Promise<void>;
}

export function createExpiry(
  context: RequestContext,
  { isOpen, onExpired, onOfferEnding }: ExpiryEvents,
): Expiry {
  const { clock } = context.network;

  function schedule(entry: Entry): void {
    entry.cancelTimer?.();
    const { deadline, plan } = entry;
    if (deadline === null || !isOpen(entry)) return;
    const renewal = plan && renewalTime(plan);
    entry.cancelTimer = clock.after((renewal ?? deadline) - clock.steady(), () => {
      if (entry.stage === 'signing') return;
      if (clock.steady() >= deadline) onExpired(entry);
      else if (renewal === null) schedule(entry);
      else onOfferEnding(entry);
    });
  }

  return {
    schedule,
    async learnDeadline(entry) {
      const { request, source } = entry;
      if (context.store.isOffline() || steadyDeadline(request, 0, clock) === null) return;
      let clockOffset = 0;
      try {
        const chainId = loginOf(source)?.chainId ?? request.chainIds?.[0];
        if (chainId)
          ({ clockOffset } = await context.connections.to(chainId).client.head('recent'));
      } catch {
        // The review will name the cause; until then our own clock has to do.
      }
      entry.deadline ??= steadyDeadline(request, clockOffset, clock);
      schedule(entry);
    },
  };
}
