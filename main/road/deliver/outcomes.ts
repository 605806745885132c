import type { Asker, OutcomeView, Prediction, Problem } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Receipt } from '../../protocol/node/broadcast.ts';
import type { RequestContext } from '../context.ts';
import { type Callback, fillCallback } from '../parse/callback.ts';
import { forAsker } from '../review/advice.ts';
import type { Plan } from '../review/plan.ts';
import type { Subject } from '../review/subject.ts';
import { formOf, senderOf, type Source } from '../source.ts';
import { createCallbackSender } from './callback-sender.ts';
import type { Signed } from './delivery.ts';

const MAX_KEPT = 20;

/** What is known of a request when it ends; one that could not be read has almost nothing. */
export interface EndedRequest {
  id: string;
  source: Source;
  /** Signed under an auto-sign rule. */
  automatic: boolean;
  asker: Asker;
  callback: Callback | null;
  plan: Plan | null;
  subject: Subject | null;
  prediction: Prediction | null;
  deadline: number | null;
}

export interface Refusal {
  result: 'rejected' | 'expired' | 'failed';
  /** What the person reads; they need no explanation of their own decision. */
  problem: Problem | null;
  /** What the app hears. */
  reason: string;
}

interface Outcome {
  view: OutcomeView;
  sender: string;
  copyText: string | null;
  explorerUrl: string | null;
}

/** Tells the person and the app how each request ended. */
export interface Outcomes {
  signed(request: EndedRequest, signed: Signed, problem?: Problem | null): void;
  refused(request: EndedRequest, refusal: Refusal): void;
  /** For a flood: only the app hears, and nothing is shown or logged. */
  refusedQuietly(request: EndedRequest, refusal: Refusal): void;
  views(): OutcomeView[];
  dismiss(id: string): void;
  textToCopy(id: string): string;
  explorerUrl(id: string): string;
  close(): Promise<void>;
}

export interface OutcomeEvents {
  onChange: () => void;
  /** Fires once for every request. */
  onEnded: (request: EndedRequest, outcome: OutcomeView, receipt: Receipt | null) => void;
}

export function createOutcomes(
  context: RequestContext,
  { onChange, onEnded }: OutcomeEvents,
): Outcomes {
  const callbacks = createCallbackSender(context.network);
  let outcomes: Outcome[] = [];

  function add(
    request: EndedRequest,
    result: OutcomeView['result'],
    problem: Problem | null,
    receipt: Receipt | null = null,
  ): Outcome {
    const { id, asker, subject } = request;
    const mayBeOnChain =
      ['collecting', 'signed', 'broadcast'].includes(result) ||
      problem?.code === 'broadcast-unconfirmed';
    const transactionId = (mayBeOnChain && subject?.transactionId) || null;
    const explorer =
      subject &&
      result !== 'collecting' &&
      context.connections.find(subject.account.chainId)?.explorer;
    const explorerUrl = explorer && transactionId ? `${explorer}${transactionId}` : null;
    const view: OutcomeView = {
      id,
      at: context.network.clock.now(),
      result,
      name: asker.name,
      account: subject?.account ?? null,
      summary: subject?.summary ?? null,
      problem: problem && forAsker(problem, asker.via),
      transactionId,
      hasExplorerLink: explorerUrl !== null,
      answer: 'none',
      copyable: false,
    };
    const outcome = { view, sender: senderOf(request.source), copyText: null, explorerUrl };
    const dropped = outcomes.length < MAX_KEPT ? undefined : leastNeeded(outcomes);
    // A game's steady stream belongs in the log; only its failures need the person.
    if (!request.automatic || problem)
      outcomes = [outcome, ...outcomes.filter((other) => other !== dropped)];
    onChange();
    // Apart from this call, so that a listener's fault cannot keep the answer from the app.
    queueMicrotask(() => onEnded(request, view, receipt));
    queueMicrotask(() => formOf(request.source)?.onEnd?.(view, receipt));
    return outcome;
  }

  function report(
    outcome: Outcome,
    answer: OutcomeView['answer'],
    copyText: string | null = null,
  ): void {
    outcome.view = { ...outcome.view, answer, copyable: copyText !== null };
    outcome.copyText = copyText;
    onChange();
  }

  async function post(
    outcome: Outcome,
    callback: Callback,
    payload: Record<string, string>,
    until: number | null,
  ): Promise<void> {
    report(outcome, 'sending');
    report(
      outcome,
      (await callbacks.post(callback, payload, until ?? 0)) ? 'delivered' : 'undelivered',
    );
  }

  async function open(outcome: Outcome, url: string): Promise<void> {
    try {
      await context.openInBrowser(url);
      report(outcome, 'opened');
    } catch {
      report(outcome, 'copy', url);
    }
  }

  function detail(id: string, field: 'copyText' | 'explorerUrl'): string {
    const value = outcomes.find(({ view }) => view.id === id)?.[field];
    if (!value) throw new CapstanError('unknown-outcome', 'That result is no longer available.');
    return value;
  }

  return {
    signed(request, { result, payload, exported, receipt }, problem = null) {
      const outcome = add(request, result, problem, receipt);
      const { callback } = request;
      if (!callback || result === 'collecting') report(outcome, 'none', exported);
      else if (callback.delivery === 'post')
        void post(outcome, callback, payload, request.deadline);
      else if (callback.delivery === 'open') void open(outcome, fillCallback(callback, payload));
      else report(outcome, 'copy', fillCallback(callback, payload));
    },
    refused(request, { result, problem, reason }) {
      const outcome = add(request, result, problem);
      // A foreground callback is a success page; opening it for a refusal would mislead.
      if (request.callback?.delivery === 'post')
        void post(outcome, request.callback, { rejected: reason }, request.deadline);
    },
    refusedQuietly({ callback }, { reason }) {
      if (callback?.delivery === 'post') void callbacks.post(callback, { rejected: reason }, 0);
    },
    views: () => outcomes.map(({ view }) => view),
    dismiss(id) {
      outcomes = outcomes.filter(({ view }) => view.id !== id);
      onChange();
    },
    textToCopy: (id) => detail(id, 'copyText'),
    explorerUrl: (id) => detail(id, 'explorerUrl'),
    close: () => callbacks.close(),
  };
}

/**
 * A flood pushes out only its own sender's results, junk first, and never the only copy of a
 * signature or a doubtful payment.
 */
function leastNeeded(outcomes: Outcome[]): Outcome | undefined {
  const expendable = outcomes.filter(
    ({ view }) => !view.copyable && view.problem?.code !== 'broadcast-unconfirmed',
  );
  const shareOf = ({ sender }: Outcome): number =>
    expendable.filter((other) => other.sender === sender).length;
  const largest = Math.max(...expendable.map(shareOf));
  const crowd = expendable.filter((outcome) => shareOf(outcome) === largest);
  return crowd.findLast(({ view }) => view.summary === null) ?? crowd.at(-1);
}
