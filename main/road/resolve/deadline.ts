import type { Clock } from '../../common/clock.ts';
import { fixedExpiration, type SigningRequest } from '../parse/request.ts';

/** How long a request that sets no limit of its own stays open once it is shown. */
const OPEN_FOR_MS = { identity: 5 * 60_000, transaction: 10 * 60_000 };
/** No chain accepts a transaction further ahead by default, so no request is held longer. */
const LONGEST_MS = 60 * 60_000;
/** After a last-moment approval, the signature still has to reach the chain or a verifier. */
const DELIVERY_SECONDS = 30;

/** The moment, by our clock, at which the request itself says that it ends. */
function claimedDeadline(request: SigningRequest, clockOffset: number): number | null {
  const { info } = request;
  const fixed = fixedExpiration(request);
  const deadlines: number[] = [];
  if (fixed !== null) deadlines.push(fixed * 1000 - clockOffset);
  if (info.linkExpiration !== null && info.linkExpiration !== fixed) {
    // The dapp's clock may agree with ours or with the chain's; it has passed when both say so.
    deadlines.push(info.linkExpiration * 1000 + Math.max(0, -clockOffset));
  }
  return deadlines.length > 0 ? Math.min(...deadlines) : null;
}

/** The same by the steady clock. */
export function steadyDeadline(
  request: SigningRequest,
  clockOffset: number,
  clock: Clock,
): number | null {
  const deadline = claimedDeadline(request, clockOffset);
  return deadline === null ? null : deadline + clock.setBack();
}

export function deadlineOnceShown(
  request: SigningRequest,
  clockOffset: number,
  shownAt: number,
): number {
  const isFixed = fixedExpiration(request) !== null;
  const longest = shownAt + (isFixed ? LONGEST_MS : OPEN_FOR_MS[request.body.kind]);
  return Math.min(claimedDeadline(request, clockOffset) ?? longest, longest);
}

/** The expiration to sign, in the chain's seconds. It is part of the review, so it is set before approval. */
export function expirationFor(deadline: number, clockOffset: number): number {
  return Math.ceil((deadline + clockOffset) / 1000) + DELIVERY_SECONDS;
}

/** A clock set to the wrong time zone is off by less than this. */
const LARGEST_CREDIBLE_OFFSET_MS = 24 * 60 * 60_000;

/** A login proof names no block, so nothing else stops a lying node from making it last for years. */
export function proofExpirationFor(deadline: number, clockOffset: number): number {
  return expirationFor(deadline, Math.min(clockOffset, LARGEST_CREDIBLE_OFFSET_MS));
}

/** Signatures from elsewhere take time to fetch. A chain accepts an expiry up to an hour ahead. */
const COLLECTING_MS = { identity: 14 * 60_000, transaction: 55 * 60_000 };

export function collectingDeadline({ body }: SigningRequest, now: number): number {
  return now + COLLECTING_MS[body.kind];
}

/** An offline machine's clock may be far off, so the request's own expiry does not end it. */
export function offlineDeadline(shownAt: number): number {
  return shownAt + LONGEST_MS;
}
