import { randomUUID } from 'node:crypto';
import type {
  AccountRef,
  Asker,
  Prediction,
  RequestView,
} from '../../../preload/contract/index.ts';
import type { Cancel, Clock } from '../../common/clock.ts';
import type { Resource } from '../../protocol/fuel/shortage.ts';
import type { EndedRequest } from '../deliver/outcomes.ts';
import type { Callback } from '../parse/callback.ts';
import { claimedName, type SigningRequest } from '../parse/request.ts';
import { steadyDeadline } from '../resolve/deadline.ts';
import type { Plan } from '../review/plan.ts';
import type { ReviewJob } from '../review/reviewing.ts';
import { subjectOf } from '../review/subject.ts';
import { formOf, loginOf, type Source } from '../source.ts';

/** An open request and all that has been decided about it so far. */
export interface Entry {
  readonly id: string;
  readonly request: SigningRequest;
  readonly source: Source;
  /** An auto-sign rule may cover it, so the person is not shown it yet. */
  automatic: boolean;
  /** Why a rule that there was did not cover it. */
  whyAsked: string | null;
  stage: RequestView['stage'];
  plan: Plan | null;
  prediction: Prediction | null;
  /** Raised whenever work under way for this entry stops being wanted. */
  round: number;
  /** By the steady clock, as is the deadline. */
  shownAt: number | null;
  deadline: number | null;
  cancelTimer: Cancel | null;
  signer: AccountRef | null;
  key: string | null;
  fuelDeclined: boolean;
  provenShort: Resource | null;
}

export function newEntry(request: SigningRequest, source: Source): Entry {
  return {
    id: randomUUID(),
    request,
    source,
    automatic: false,
    whyAsked: null,
    stage: 'waiting',
    plan: null,
    prediction: null,
    round: 0,
    shownAt: null,
    deadline: null,
    cancelTimer: null,
    signer: null,
    key: null,
    fuelDeclined: false,
    provenShort: null,
  };
}

/** A login keeps the name it was approved under, whatever its later requests claim. */
function askerOf({ request, source, plan }: Entry): Asker {
  const claimed = { name: formOf(source)?.name ?? claimedName(request), site: request.info.site };
  const { name, site } = loginOf(source) ?? claimed;
  const unchecked = request.signature && {
    account: request.signature.signer,
    status: 'unchecked' as const,
  };
  return {
    via: source.via,
    name,
    site,
    signature: plan?.draft.requestSignature ?? unchecked,
  };
}

export function viewOf(entry: Entry, clock: Clock): RequestView {
  return {
    id: entry.id,
    kind: entry.request.body.kind,
    asker: askerOf(entry),
    expiresAt: entry.deadline === null ? null : entry.deadline - clock.setBack(),
    stage: entry.stage,
    review: entry.plan?.review ?? null,
    prediction: entry.prediction,
  };
}

export function endedOf(entry: Entry, clock: Clock): EndedRequest {
  const { id, source, automatic, plan, prediction } = entry;
  // One that ends before any node has told the time is still answered until it expires.
  const deadline = entry.deadline ?? steadyDeadline(entry.request, 0, clock);
  return {
    id,
    source,
    automatic: automatic && entry.stage === 'signing',
    asker: askerOf(entry),
    callback: entry.request.callback,
    plan,
    subject: plan && subjectOf(plan),
    prediction,
    deadline,
  };
}

/** A request that ended before it could be queued. */
export function endedOnArrival(source: Source, callback: Callback | null): EndedRequest {
  const { name = null, site = null } = loginOf(source) ?? {};
  const asker = { via: source.via, name, site, signature: null };
  return {
    id: randomUUID(),
    source,
    automatic: false,
    asker,
    callback,
    plan: null,
    subject: null,
    prediction: null,
    deadline: null,
  };
}

export function jobOf(entry: Entry, now: number): ReviewJob {
  const { request, source, signer, key, fuelDeclined, provenShort } = entry;
  return {
    request,
    source,
    signer,
    key,
    fuelDeclined,
    provenShort,
    shownAt: (entry.shownAt ??= now),
  };
}
