import type { AutoSignMiss, Commands, RequestView } from '../../../preload/contract/index.ts';
import { accountKey } from '../../common/account-key.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Transaction } from '../../protocol/transactions/transaction.ts';
import { heldKeys, liveLoginIds } from '../../store/edits.ts';
import type { AutoSignRule } from '../../store/sections/auto-sign-rule.ts';
import { networkOf } from '../../store/settings/chains.ts';
import { approvedByPerson, staleReview } from '../approve/approval.ts';
import type { AutoSign } from '../approve/auto-sign/index.ts';
import type { RequestContext } from '../context.ts';
import { createOutcomes, type OutcomeEvents, type Outcomes } from '../deliver/outcomes.ts';
import { createPendingSignatures, type PendingSignatures } from '../deliver/pending-signatures.ts';
import {
  EXPIRED,
  failure,
  handedOver,
  LOCKED,
  REJECTED,
  REVOKED,
  SUPERSEDED,
} from '../deliver/refusals.ts';
import { ownRequest } from '../parse/own-request.ts';
import { requestOfFile, type TransactionFile } from '../parse/transaction-file.ts';
import { type Plan, planFor } from '../review/plan.ts';
import {
  formOf,
  type LoginArrival,
  loginOf,
  type LoginRef,
  originOf,
  type OwnForm,
  type Source,
} from '../source.ts';
import { endedOnArrival, type Entry, newEntry, viewOf } from './entry.ts';
import { callbackOf, readArrival, repeatDetector } from './intake.ts';
import { createOpenRequests } from './open-requests.ts';
import { admissionControl, tooFast } from './senders.ts';

type Input<Name extends keyof Commands> = Commands[Name]['input'];
type Choice = Partial<Pick<Entry, 'signer' | 'key'>>;

const WHY_ASKED: Record<LoginArrival, string | null> = {
  new: null,
  held: 'It arrived while the wallet was locked.',
  'maybe-replayed': 'It has no expiry, or an old one, so it could be a copy of an earlier request.',
};

/** Where requests come in and the person's decisions about them are taken. */
export interface RequestQueue {
  /** Whatever is wrong with the text becomes an outcome. */
  receive(text: string, source: Source): void;
  /** For what the person hands in themselves: text that is no request at all throws instead. */
  submit(text: string, via: 'paste' | 'file'): void;
  /** Returns the request's id. */
  propose(form: OwnForm, transaction: Transaction, broadcast: boolean): string;
  /** What a form asked for, before a header or a provider's offer was added. */
  ownTransaction: (reviewId: string) => {
    chainId: string;
    transaction: Transaction;
    broadcast: boolean;
  };
  receiveOnRevokedLogin(text: string, login: LoginRef): void;
  reportUnreadable(error: unknown): void;
  views(): RequestView[];
  /** Throws unless this is the review in front. */
  planOf: (reviewId: string) => Plan;
  whyAsked: (reviewId: string) => AutoSignMiss;
  outcomes: Outcomes;
  pending: PendingSignatures;
  /** Puts exact bytes through the review, and returns the request's id. */
  openTransaction(file: TransactionFile): string;
  chooseKey(input: Input<'chooseKey'>): Promise<void>;
  bringToFront(input: Input<'bringToFront'>): void;
  chooseSigner(input: Input<'chooseSigner'>): Promise<void>;
  chooseFuel(input: Input<'chooseFuel'>): Promise<void>;
  approve(input: Input<'approve'>): Promise<void>;
  reject(input: Input<'reject'>): void;
  /** After sleep, reviews are stale and deadlines may have passed. */
  resume(): void;
  close(): Promise<void>;
}

export interface QueueEvents extends OutcomeEvents {
  onArrival: () => void;
}

export function createRequestQueue(
  context: RequestContext,
  autoSign: AutoSign,
  { onChange, onEnded, onArrival }: QueueEvents,
): RequestQueue {
  const { store } = context;
  const { clock } = context.network;
  const outcomes = createOutcomes(context, {
    onChange,
    onEnded(ended, outcome, receipt) {
      if (ended.plan && outcome.transactionId !== null) endRivalsOf(ended.plan);
      onEnded(ended, outcome, receipt);
    },
  });
  const requests = createOpenRequests(context, autoSign, outcomes, {
    onChange,
    onWaiting: onArrival,
  });
  const pending = createPendingSignatures(context, outcomes);
  const isRepeat = repeatDetector(() => clock.steady());
  const admissionOf = admissionControl(clock);

  /** A request and the proposals made of it: to sign two of them would do the same thing twice. */
  function rivalsOf({ draft }: Plan): Entry[] {
    return requests
      .entries()
      .filter((entry) => entry.request !== draft.request && originOf(entry) === originOf(draft));
  }

  function endRivalsOf(plan: Plan): void {
    const insteadOf = formOf(plan.draft.source)?.insteadOf;
    for (const rival of rivalsOf(plan)) {
      const isOriginal = rival.request === insteadOf?.request;
      requests.refuse(rival, isOriginal ? handedOver(insteadOf.reason) : SUPERSEDED);
    }
  }

  /** Refuses the request if its sender is past its rate. */
  function turnAway(text: string, source: Source): boolean {
    const admission = admissionOf(source);
    if (admission === 'admit' || admission === 'ignore') return admission === 'ignore';
    const ended = endedOnArrival(source, callbackOf(readArrival(text)));
    if (admission === 'refuse') outcomes.refused(ended, failure(tooFast(source)));
    else outcomes.refusedQuietly(ended, failure(tooFast(source)));
    return true;
  }

  function rulesAbout({ source, request }: Entry): AutoSignRule[] {
    return source.via === 'login' ? autoSign.rulesAbout(source.login.id, request) : [];
  }

  function take(text: string, source: Source, byHand: boolean): void {
    const arrival = readArrival(text);
    if (byHand && !arrival.request && !arrival.isReadable) throw arrival.error;
    const isOpen = requests
      .entries()
      .some(({ request }) => request.fingerprint === arrival.fingerprint);
    if ((isRepeat(arrival) && !byHand) || isOpen) {
      // Someone who clicks a link expects a window, even if it has nothing new to show.
      if (source.via !== 'login') onArrival();
      return;
    }
    if (arrival.request) {
      const entry = newEntry(arrival.request, source);
      if (source.via === 'login' && rulesAbout(entry).length > 0) {
        entry.whyAsked = WHY_ASKED[source.arrival ?? 'maybe-replayed'];
        entry.automatic = entry.whyAsked === null;
      }
      requests.add(entry);
    } else {
      outcomes.refused(endedOnArrival(source, arrival.callback), failure(arrival.error));
      onArrival();
    }
  }

  function openEntry(requestId: string): Entry {
    const entry = requests.shown().find(({ id }) => id === requestId);
    if (!entry) throw new CapstanError('request-ended', 'That request has already ended.');
    return entry;
  }

  function underReview(reviewId: string): { entry: Entry; plan: Plan } {
    const [entry] = requests.shown();
    if (entry?.stage !== 'review' || entry.plan?.review.id !== reviewId) throw staleReview();
    return { entry, plan: entry.plan };
  }

  /** If no review comes of the choice, the earlier one is made again, or the request ends. */
  async function reviewWith(entry: Entry, choice: Choice, previous: Choice): Promise<void> {
    await requests.review(Object.assign(entry, choice)).catch((error: unknown) => {
      Object.assign(entry, previous);
      requests.advance();
      throw error;
    });
  }

  function restart(): void {
    // A key that was lent for one request does not outlive the lock.
    const lent = requests.entries().filter(({ source }) => formOf(source)?.signer);
    if (!store.contents()) for (const entry of lent) requests.refuse(entry, LOCKED);
    requests.restart();
  }

  function refuseRevoked(): void {
    const live = liveLoginIds(store.read().logins);
    for (const entry of requests.entries()) {
      const login = loginOf(entry.source);
      if (login && !live.includes(login.id)) requests.refuse(entry, REVOKED);
    }
  }

  // A revocation may have landed just after the wallet locked.
  store.onStatus(({ kind }) => {
    if (kind === 'unlocked') refuseRevoked();
    restart();
  });
  store.watch(
    (contents) => [
      contents.accounts,
      heldKeys(contents),
      contents.ledgerKeys,
      contents.ledgerEmulatorPort,
      contents.feeCaps,
    ],
    restart,
  );
  store.watchSettings(networkOf, restart);
  store.watch(({ logins }) => liveLoginIds(logins), refuseRevoked);

  return {
    outcomes,
    pending,
    openTransaction(file) {
      const request = requestOfFile(file);
      const open = requests
        .shown()
        .find((entry) => entry.request.fingerprint === request.fingerprint);
      const entry = open ?? newEntry(request, { via: 'file', file });
      if (!open) requests.add(entry);
      return entry.id;
    },
    async chooseKey({ reviewId, publicKey }) {
      const { entry, plan } = underReview(reviewId);
      if (!plan.review.signing?.keyChoice?.keys.includes(publicKey)) throw staleReview();
      await reviewWith(entry, { key: publicKey }, { key: entry.key });
    },
    receive(text, source) {
      if (!turnAway(text, source)) take(text, source, false);
    },
    submit(text, via) {
      take(text, { via }, true);
    },
    propose(form, transaction, broadcast) {
      const entry = newEntry(ownRequest(form.account.chainId, transaction, broadcast), {
        via: 'wallet',
        form,
      });
      requests.add(entry);
      // The lock may have fallen while the form was building it.
      if (!store.contents()) restart();
      return entry.id;
    },
    ownTransaction(reviewId) {
      const { entry, plan } = underReview(reviewId);
      const { body, broadcast } = entry.request;
      if (entry.source.via !== 'wallet' || body.kind !== 'transaction') {
        throw new CapstanError(
          'not-own-request',
          'Only a transaction that was built in Capstan can be shared.',
        );
      }
      return { chainId: plan.review.chain.id, transaction: body.transaction, broadcast };
    },
    receiveOnRevokedLogin(text, login) {
      const source = { via: 'login', login } as const;
      if (turnAway(text, source)) return;
      outcomes.refused(endedOnArrival(source, callbackOf(readArrival(text))), REVOKED);
    },
    reportUnreadable(error) {
      outcomes.refused(endedOnArrival({ via: 'file' }, null), failure(error));
      onArrival();
    },
    views: () => requests.shown().map((entry) => viewOf(entry, clock)),
    planOf: (reviewId) => underReview(reviewId).plan,
    whyAsked(reviewId) {
      const { entry } = underReview(reviewId);
      const ruleIds = rulesAbout(entry).map(({ id }) => id);
      return { ruleIds, why: entry.whyAsked ?? 'It arrived before the rule began.' };
    },
    bringToFront({ requestId }) {
      requests.moveToFront(openEntry(requestId));
    },
    async chooseSigner({ reviewId, account }) {
      const { entry, plan } = underReview(reviewId);
      if (!plan.review.choices.some((choice) => accountKey(choice) === accountKey(account))) {
        throw new CapstanError('no-account', 'That account cannot answer this request.');
      }
      const previous = { chainId: plan.review.chain.id, ...plan.review.signer };
      await reviewWith(entry, { signer: account }, { signer: previous });
    },
    async chooseFuel({ reviewId, accept }) {
      const { entry, plan } = underReview(reviewId);
      const { payment, draft, review } = plan;
      if (payment?.kind !== 'offer' && payment?.kind !== 'declined') throw staleReview();
      entry.fuelDeclined = !accept;
      await requests.replacePlan(
        entry,
        planFor(
          context,
          draft,
          { ...payment, kind: accept ? 'offer' : 'declined' },
          review.choices,
        ),
      );
    },
    async approve(answer) {
      const { entry, plan } = underReview(answer.reviewId);
      const approved = approvedByPerson(plan, answer);
      if (rivalsOf(plan).some(({ stage }) => stage === 'signing')) {
        const message = 'The same request is being signed in another form.';
        throw new CapstanError('already-signing', message, 'Wait until that has ended.');
      }
      if (clock.steady() >= plan.draft.deadline) requests.refuse(entry, EXPIRED);
      else await requests.sign(entry, approved);
    },
    reject({ requestId }) {
      const entry = openEntry(requestId);
      if (entry.stage === 'signing')
        throw new CapstanError('request-ended', 'That request is already signed.');
      requests.refuse(entry, REJECTED);
    },
    resume() {
      restart();
      pending.watch();
    },
    async close() {
      await requests.close();
      await outcomes.close();
    },
  };
}
