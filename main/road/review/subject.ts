import type { AccountRef, Review } from '../../../preload/contract/index.ts';
import { shortened } from '../../common/short-text.ts';
import { NOOP_CONTRACT } from '../../protocol/built-in/contracts.ts';
import { sentenceText } from '../../review/index.ts';
import type { Plan } from './plan.ts';

const MAX_SUMMARY_LENGTH = 300;

/** The little that a result says of a review. */
export interface Subject {
  account: AccountRef;
  summary: string;
  /** Null for a login. */
  transactionId: string | null;
}

export function subjectOf({ review }: Plan): Subject {
  return {
    account: { chainId: review.chain.id, ...review.signer },
    summary: summaryOf(review),
    transactionId: review.kind === 'transaction' ? review.transactionId : null,
  };
}

function summaryOf(review: Review): string {
  if (review.kind === 'identity') return `Log in as ${review.signer.actor} on ${review.chain.name}`;
  const asked = review.actions.filter(
    ({ account, addedByProvider }) => !addedByProvider && account !== NOOP_CONTRACT,
  );
  const first = sentenceText((asked[0] ?? review.actions[0])?.sentence ?? []);
  const shown = shortened(first, MAX_SUMMARY_LENGTH);
  return asked.length > 1 ? `${shown}, and ${asked.length - 1} more` : shown;
}
