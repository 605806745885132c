import type { Prediction } from '../../../preload/contract/index.ts';
import type { RequestContext } from '../context.ts';
import type { Plan } from '../plan/plan.ts';
import { predict } from '../plan/prediction.ts';
import { plansFor, type ReviewJob } from '../plan/reviewing.ts';
import { isUnsurprising, repeatableOf } from './repeatable.ts';

/** Reviews a request as for the person, and books it if a rule covers that review. Never rejects. */
export async function bookAutomatically(
  context: RequestContext,
  job: ReviewJob,
): Promise<{ plan: Plan; prediction: Prediction } | null> {
  try {
    let plan: Plan | undefined;
    for await (const next of plansFor(context, job)) plan = next;
    if (!plan || !repeatableOf(plan)) return null;
    const prediction = await predict(context, plan);
    const isInTime = context.network.clock.steady() < plan.draft.deadline;
    return isInTime && isUnsurprising(prediction) && (await context.autoSign.book(plan))
      ? { plan, prediction }
      : null;
  } catch {
    // The ordinary review meets the same fault, and reports it.
    return null;
  }
}
