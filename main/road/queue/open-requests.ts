import { randomUUID } from 'node:crypto';
import type { Problem } from '../../../preload/contract/index.ts';
import { toProblem } from '../../common/errors.ts';
import { resourceLackedBy } from '../../protocol/fuel/shortage.ts';
import { SignerUnavailable } from '../../protocol/transactions/signer.ts';
import type { Approved } from '../approve/approval.ts';
import { bookAutomatically } from '../approve/auto-sign/attempt.ts';
import type { AutoSign } from '../approve/auto-sign/index.ts';
import type { RequestContext } from '../context.ts';
import { carryOut } from '../deliver/carry-out.ts';
import type { Outcomes, Refusal } from '../deliver/outcomes.ts';
import { CLOSED, EXPIRED, failure, failureBeforeApproval } from '../deliver/refusals.ts';
import type { Plan } from '../review/plan.ts';
import { predict } from '../review/prediction.ts';
import { plansFor } from '../review/reviewing.ts';
import { fileOf } from '../source.ts';
import { endedOf, type Entry, jobOf } from './entry.ts';
import { createExpiry } from './expiry.ts';
import { inTurn, overShare } from './senders.ts';

/** The open requests in order. Only the first has a review, and each ends exactly once. */
export interface OpenRequests {
  entries(): readonly Entry[];
  /** Those that wait for the person, and not for an auto-sign rule. */
  shown(): Entry[];
  add(entry: Entry): void;
  moveToFront(entry: Entry): void;
  /** Reviews the entry afresh. Rejects, leaving it open, if no review comes of it. */
  review(entry: Entry): Promise<void>;
  replacePlan(entry: Entry, next: Promise<Plan>): Promise<void>;
  sign(entry: Entry, approved: Approved): Promise<void>;
  /** Refuses all that is open or still comes, and resolves when all that is being signed has ended. */
  close(): Promise<void>;
  refuse(entry: Entry, refusal: Refusal): void;
  /** Drops every review and starts over: the lock, the accounts, the chains or the clock changed. */
  restart(): void;
  /** Starts on the first request if it is waiting and the wallet can now review it. */
  advance(): void;
}

export interface OpenRequestEvents {
  onChange: () => void;
  /** A request has come to need the person. */
  onWaiting: () => void;
}

export function createOpenRequests(
  context: RequestContext,
  autoSign: AutoSign,
  outcomes: Outcomes,
  { onChange, onWaiting }: OpenRequestEvents,
): OpenRequests {
  const { clock } = context.network;
  let entries: Entry[] = [];
  const signing = new Set<Promise<void>>();
  /** Refusals that came during signing. They count if nothing is signed after all. */
  const deferred = new WeakMap<Entry, Refusal>();
  let isClosed = false;
  let interruption = new AbortController();
  const shown = (): Entry[] => entries.filter(({ automatic }) => !automatic);
  const expiry = createExpiry(context, {
    isOpen: (entry) => entries.includes(entry),
    onExpired: (entry) => refuse(entry, EXPIRED),
    onOfferEnding: reviewOrFail,
  });

  function setBack(entry: Entry, stage: 'waiting' | 'preparing'): number {
    entry.stage = stage;
    entry.plan = null;
    entry.prediction = null;
    expiry.schedule(entry);
    onChange();
    return ++entry.round;
  }

  function remove(entry: Entry): void {
    entry.round++;
    entry.cancelTimer?.();
    entries = entries.filter((other) => other !== entry);
    onChange();
    // Not at once: the caller may be ending several requests in a row.
    queueMicrotask(advance);
  }

  function refuse(entry: Entry, refusal: Refusal): void {
    if (!entries.includes(entry)) return;
    if (entry.stage === 'signing') {
      deferred.set(entry, refusal);
      return;
    }
    remove(entry);
    outcomes.refused(endedOf(entry, clock), refusal);
  }

  async function showPrediction(entry: Entry, plan: Plan): Promise<void> {
    const prediction = await predict(context, plan);
    if (entry.plan !== plan || !entries.includes(entry)) return;
    entry.prediction = prediction;
    onChange();
    const lacked = prediction.status === 'fails' ? resourceLackedBy(prediction.problem) : null;
    const isUnasked = plan.payment?.kind === 'own' && plan.payment.shortOf.length === 0;
    if (!lacked || !isUnasked || entry.stage !== 'review') return;
    entry.provenShort = lacked;
    reviewOrFail(entry);
  }

  function show(entry: Entry, plan: Plan): void {
    entry.deadline = plan.draft.deadline;
    entry.plan = plan;
    entry.stage = 'review';
    entry.prediction = plan.payment && { status: 'pending' };
    if (plan.payment && plan.payment.kind !== 'asking') void showPrediction(entry, plan);
    if (clock.steady() >= entry.deadline) refuse(entry, EXPIRED);
    expiry.schedule(entry);
    onChange();
  }

  async function review(entry: Entry): Promise<void> {
    const round = setBack(entry, 'preparing');
    try {
      for await (const plan of plansFor(context, jobOf(entry, clock.steady()))) {
        if (entry.round === round) show(entry, plan);
        if (entry.round !== round) return;
      }
    } catch (error) {
      if (entry.round !== round) return;
      setBack(entry, 'waiting');
      throw error;
    }
  }

  function reviewOrFail(entry: Entry): void {
    review(entry).catch((error: unknown) => {
      refuse(entry, failureBeforeApproval(error));
    });
  }

  function advance(): void {
    const [first] = shown();
    // Before the first account exists, a request waits for the set-up to finish.
    const contents = context.store.contents();
    const isSetUp =
      contents !== null &&
      (contents.accounts.length > 0 ||
        context.store.isOffline() ||
        first?.source.via === 'wallet' ||
        (first !== undefined && fileOf(first.source) !== null));
    if (first?.stage === 'waiting' && isSetUp) reviewOrFail(first);
  }

  async function signAndAnswer(entry: Entry, approved: Approved): Promise<void> {
    const { plan } = approved;
    entry.plan = plan;
    entry.stage = 'signing';
    entry.round++;
    onChange();
    const [attempt] = await Promise.allSettled([carryOut(context, approved, interruption.signal)]);
    if (attempt.status === 'rejected' && attempt.reason instanceof SignerUnavailable) {
      // Nothing was signed. The same bytes are shown again under a new id: an approval counts once.
      if (context.store.contents() && shown()[0] === entry)
        show(entry, { ...plan, review: { ...plan.review, id: randomUUID() } });
      else setBack(entry, 'waiting');
      const refusal = deferred.get(entry);
      if (refusal) refuse(entry, refusal);
      throw attempt.reason;
    }
    // Before the app hears, since its next request may follow at once.
    const problem = attempt.status === 'fulfilled' ? await beginRule(entry, plan) : null;
    remove(entry);
    const ended = endedOf(entry, clock);
    if (attempt.status === 'fulfilled') outcomes.signed(ended, attempt.value, problem);
    else outcomes.refused(ended, failure(attempt.reason));
  }

  async function beginRule({ prediction }: Entry, plan: Plan): Promise<Problem | null> {
    try {
      await autoSign.signed(plan, prediction);
      return null;
    } catch (error) {
      const cause = toProblem(error);
      return { ...cause, message: `It was signed, but auto-sign did not begin. ${cause.message}` };
    }
  }

  /** Stops waiting for a device. A broadcast under way goes on. */
  function interrupt(): void {
    interruption.abort();
    interruption = new AbortController();
  }

  function sign(entry: Entry, approved: Approved): Promise<void> {
    const work = signAndAnswer(entry, approved).finally(() => signing.delete(work));
    signing.add(work);
    return work;
  }

  async function signIfAllowed(entry: Entry): Promise<void> {
    const { round } = entry;
    const booked = await bookAutomatically(context, autoSign, jobOf(entry, clock.steady()));
    if (!entries.includes(entry)) return;
    if (entry.round !== round) entry.whyAsked = 'The wallet locked or changed during its checks.';
    else if ('why' in booked) entry.whyAsked = booked.why;
    else return sign(Object.assign(entry, { prediction: booked.prediction }), booked.approved);
    entry.automatic = false;
    // It takes its turn anew, so that the review in front stays there.
    entries = inTurn(
      entries.filter((other) => other !== entry),
      entry,
    );
    onChange();
    onWaiting();
    advance();
  }

  function moveToFront(entry: Entry): void {
    const [first] = shown();
    if (!first || first === entry) return;
    if (first.stage !== 'signing') setBack(first, 'waiting');
    entries = [entry, ...entries.filter((other) => other !== entry)];
    onChange();
    advance();
  }

  return {
    entries: () => entries,
    shown,
    review,
    refuse,
    advance,
    add(entry) {
      const excess = overShare(entries, entry);
      if (excess || isClosed) {
        outcomes.refused(endedOf(entry, clock), excess ? failure(excess) : CLOSED);
        return;
      }
      entries = inTurn(entries, entry);
      // The person is looking at the form that made it.
      if (entry.source.via === 'wallet') moveToFront(entry);
      if (entry.automatic) void signIfAllowed(entry);
      else if (entry.source.via !== 'wallet') onWaiting();
      onChange();
      advance();
      void expiry.learnDeadline(entry).then(onChange);
    },
    moveToFront,
    async replacePlan(entry, next) {
      const round = ++entry.round;
      const plan = await next;
      if (entry.round === round) show(entry, plan);
    },
    sign,
    async close() {
      isClosed = true;
      for (const entry of entries) refuse(entry, CLOSED);
      interrupt();
      await Promise.allSettled(signing);
    },
    restart() {
      if (!context.store.contents()) interrupt();
      for (const entry of entries) if (entry.stage !== 'signing') setBack(entry, 'waiting');
      advance();
    },
  };
}
