// What is kept of an ended request: built field by field, so that no secret can ride along, and
// never more than 64 KiB.
import type {
  ActionDetail,
  ActionView,
  OutcomeView,
  ResourcesView,
  Review,
  SentencePart,
} from '../../../preload/contract/index.ts';
import { shortened } from '../../common/short-text.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';
import { sentenceText } from '../../review/index.ts';
import type { StoredAction, StoredRequest, StoredReview } from '../../store/log/records.ts';
import type { EndedRequest } from '../deliver/outcomes.ts';
import { redact } from './redact.ts';

const CHARACTERS = { name: 200, summary: 300, message: 1000, sentence: 1500 };
const BYTES = { actions: 32 * 1024, details: 4 * 1024, findings: 8 * 1024, outflows: 2 * 1024 };
const MAX_SENTENCE_PARTS = 80;
const MAX_AUTHORIZATIONS = 10;

export function entryOf(request: EndedRequest, outcome: OutcomeView): StoredRequest {
  const { asker, callback, plan } = request;
  const { at, problem, transactionId } = outcome;
  const review = plan && reviewOf(plan.review, request.prediction?.status ?? null);
  return {
    id: request.id,
    at,
    // Its app hears a refusal, but a request that became a proposal waits for approvals.
    result: problem?.code === 'handed-over' ? 'collecting' : outcome.result,
    automatic: request.automatic,
    problem: problem && {
      code: problem.code,
      message: clip(problem.message, CHARACTERS.message),
      advice: problem.advice && clip(problem.advice, CHARACTERS.summary),
    },
    asker: {
      via: asker.via,
      name: asker.name && clip(asker.name, CHARACTERS.name),
      site: asker.site && clip(asker.site, CHARACTERS.name),
      signature: asker.signature && {
        account: asker.signature.account,
        status: asker.signature.status,
      },
    },
    summary: review
      ? summaryOf(review)
      : outcome.summary && clip(outcome.summary, CHARACTERS.summary),
    // The rest of the address can be a channel that anyone who knows it may drain.
    callback: callback && {
      destination: clip(callback.destination, CHARACTERS.name),
      delivery: callback.delivery,
    },
    review,
    transaction:
      plan && transactionId
        ? {
            id: transactionId,
            signedAt: at + plan.draft.clockOffset,
            expiresAt: plan.transaction.expiration * 1000,
          }
        : null,
  };
}

function reviewOf(review: Review, prediction: string | null): StoredReview {
  const { chain, signer } = review;
  const transaction = review.kind === 'transaction' ? review : null;
  const placed = outermostFirst(transaction?.actions ?? []);
  const actions = asManyAsFit(placed, BYTES.actions, actionOf).sort(byPosition);
  const findings = asManyAsFit(review.findings, BYTES.findings, (finding) => ({
    id: finding.id,
    level: finding.level,
    action: finding.action,
    message: clip(finding.message, CHARACTERS.message),
  }));
  return {
    kind: review.kind,
    chain: { id: chain.id, name: clip(chain.name, CHARACTERS.name), testnet: chain.testnet },
    signer: { actor: signer.actor, permission: signer.permission },
    digest: review.digest,
    scope: review.kind === 'identity' ? review.scope : null,
    actions,
    actionsOmitted: placed.length - actions.length,
    findings,
    findingsOmitted: review.findings.length - findings.length,
    outflows: asManyAsFit(transaction?.outflows ?? [], BYTES.outflows, (outflow) => ({
      account: outflow.account,
      amount: outflow.amount,
      contract: outflow.contract,
      share: outflow.share,
    })),
    payer: transaction && payerOf(transaction.resources, signer.actor),
    prediction,
  };
}

function payerOf(resources: ResourcesView, signer: string): StoredReview['payer'] {
  if (resources.kind === 'asking') return null;
  if (resources.kind === 'declined') return { account: signer, provider: null, fee: null };
  const fee = resources.kind === 'own' ? null : resources.fee;
  return {
    account: resources.payer,
    provider: resources.kind === 'offer' ? clip(resources.provider, CHARACTERS.name) : null,
    fee: fee && clip(fee, CHARACTERS.name),
  };
}

interface PlacedAction {
  position: number[];
  action: ActionView;
}

/** In this order, one huge proposal cannot crowd out the actions that follow it. */
function outermostFirst(actions: ActionView[]): PlacedAction[] {
  const placed = actions.map((action, index) => ({ position: [index + 1], action }));
  for (const { position, action } of placed) {
    for (const [index, inner] of action.inner?.actions.entries() ?? [])
      placed.push({ position: [...position, index + 1], action: inner });
  }
  return placed;
}

function byPosition({ position: left }: StoredAction, { position: right }: StoredAction): number {
  const depth = left.findIndex((step, index) => step !== right[index]);
  return depth < 0 ? left.length - right.length : (left[depth] ?? 0) - (right[depth] ?? 0);
}

function actionOf({ position, action }: PlacedAction): StoredAction {
  const lines = [...action.details.flatMap(linesOf), ...(action.inner ? [action.inner.title] : [])];
  const details = asManyAsFit(lines, BYTES.details, (line) => clip(line, CHARACTERS.message));
  const levels = action.authorization.slice(0, MAX_AUTHORIZATIONS).map(formatLevel);
  return {
    position,
    account: action.account,
    name: action.name,
    authorization: levels.length < action.authorization.length ? [...levels, '…'] : levels,
    sentence: sentenceOf(action.sentence),
    details: details.length < lines.length ? [...details, '…'] : details,
    addedByProvider: action.addedByProvider,
  };
}

function linesOf(detail: ActionDetail): string[] {
  const list = (items: string[]): string => items.join('; ') || 'nothing';
  if (detail.kind === 'list') return [`${detail.title}: ${list(detail.items)}`];
  return [
    `${detail.title}, before: ${detail.before ? list(detail.before) : 'not known'}`,
    `${detail.title}, after: ${list(detail.after)}`,
  ];
}

function sentenceOf(parts: SentencePart[]): StoredAction['sentence'] {
  const kept: StoredAction['sentence'] = [];
  let room = CHARACTERS.sentence;
  for (const { kind, text } of parts) {
    if (room <= 0 || kept.length === MAX_SENTENCE_PARTS)
      return [...kept, { kind: 'text', text: '…' }];
    const clipped = clip(text, Math.min(room, CHARACTERS.message));
    kept.push({ kind, text: clipped });
    room -= clipped.length;
  }
  return kept;
}

/** Not the outcome's own: that one is cut before a secret in it could be recognised. */
function summaryOf({ kind, signer, chain, actions, actionsOmitted }: StoredReview): string {
  if (kind === 'identity') return `Log in as ${signer.actor} on ${chain.name}`;
  const outermost = actions.filter(({ position }) => position.length === 1);
  const asked = outermost.filter(
    ({ account, addedByProvider }) => !addedByProvider && account !== 'greymassnoop',
  );
  const first = clip(sentenceText((asked[0] ?? actions[0])?.sentence ?? []), CHARACTERS.summary);
  if (actionsOmitted > 0) return `${first}, and many more`;
  return asked.length > 1 ? `${first}, and ${asked.length - 1} more` : first;
}

function asManyAsFit<Item, Kept>(items: Item[], bytes: number, keep: (item: Item) => Kept): Kept[] {
  const kept: Kept[] = [];
  let room = bytes;
  for (const item of items) {
    const candidate = keep(item);
    room -= Buffer.byteLength(JSON.stringify(candidate)) + 1;
    if (room < 0) break;
    kept.push(candidate);
  }
  return kept;
}

function clip(text: string, length: number): string {
  return shortened(redact(text), length);
}
