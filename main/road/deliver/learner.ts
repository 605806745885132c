import type { OutcomeView } from '../../../preload/contract/index.ts';
import type { Store } from '../../store/index.ts';
import { type Lessons, withLessons } from '../resolve/memory.ts';
import type { Plan } from '../review/plan.ts';

const MAX_WAITING = 200;

/**
 * A payee is trusted once a payment has reached the chain, and not for having been approved. If a
 * lesson is lost, the next review only shows a first-payment note once more.
 */
export interface Learner {
  ended(plan: Plan | null, outcome: OutcomeView): void;
  /** The transaction was seen in a block. */
  ran: (transactionId: string) => void;
}

export function createLearner(store: Store): Learner {
  const waiting = new Map<string, { chainId: string; lessons: Lessons }>();

  function learn(chainId: string, lessons: Lessons): void {
    store.update((contents) => withLessons(contents, chainId, lessons)).catch(() => undefined);
  }

  function ran(transactionId: string): void {
    const found = waiting.get(transactionId);
    waiting.delete(transactionId);
    if (found) learn(found.chainId, found.lessons);
  }

  return {
    ran,
    ended(plan, { transactionId, result }) {
      if (!transactionId) return;
      if (plan?.lessons) {
        const chainId = plan.review.chain.id;
        waiting.set(transactionId, { chainId, lessons: plan.lessons });
        const [oldest = ''] = waiting.keys();
        if (waiting.size > MAX_WAITING) waiting.delete(oldest);
        // The code that was signed for is a fact, whether or not the transaction runs.
        if (plan.draft.keys.length > 0 && result !== 'broadcast')
          learn(chainId, { ...plan.lessons, payees: [] });
      }
      if (result === 'broadcast') ran(transactionId);
    },
  };
}
