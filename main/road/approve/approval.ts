// The only makers of an `Approval`, without which no signer signs.
import type { Commands } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Approval } from '../../protocol/transactions/signer.ts';
import type { Plan } from '../review/plan.ts';

export interface Approved {
  plan: Plan;
  approval: Approval;
}

/** Throws unless the person's answer names this very review, and meets what it asks for. */
export function approvedByPerson(plan: Plan, answer: Commands['approve']['input']): Approved {
  const { id, digest, confirmation } = plan.review;
  if (answer.reviewId !== id || answer.digest !== digest || plan.payment?.kind === 'asking')
    throw staleReview();
  if (confirmation !== null && answer.confirmation !== confirmation)
    throw new CapstanError('confirmation-needed', `Type ${confirmation} to approve this request.`);
  return approve(plan);
}

/** For a plan whose use an auto-sign rule has booked. */
export function approvedByRule(plan: Plan): Approved {
  return approve(plan);
}

function approve(plan: Plan): Approved {
  const { review, transaction, packed } = plan;
  return { plan, approval: { chainId: review.chain.id, transaction, packed } as Approval };
}

export function staleReview(): CapstanError {
  return new CapstanError(
    'stale-review',
    'The review has changed. Read it again before you decide.',
  );
}
