// Turns the request under review into a proposal.
import { randomInt } from 'node:crypto';
import type { ProposalDraft, ProposalOptions } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { mapFewAtOnce } from '../../common/few-at-once.ts';
import { isValidName } from '../../protocol/abi/index.ts';
import { progressOf } from '../../protocol/authorities/progress.ts';
import { NOOP_CONTRACT } from '../../protocol/built-in/contracts.ts';
import { authorityLookup } from '../../protocol/node/account-info.ts';
import { fetchProposed } from '../../protocol/node/proposals.ts';
import {
  type Action,
  EMPTY_HEADER,
  formatLevel,
  levelsOf,
  packTransaction,
  sameLevel,
  transactionId,
  transactionOf,
} from '../../protocol/transactions/transaction.ts';
import type { Plan } from '../../road/review/plan.ts';
import { canSignFor } from '../permissions/subject.ts';
import { approversFor } from './approvers.ts';
import { actionOnProposal, proposeAction } from './orders.ts';
import type { Viewer } from './viewer.ts';

const LONGEST_NAME = 12;
const NAME_LETTERS = 'abcdefghjkmnpqrstuvwxyz';
const SUFFIX_LENGTH = 4;

/** Without a provider's offer or a payer's no-op: whoever executes the proposal pays for it. */
function proposedActions({ review, draft }: Plan): Action[] {
  const actions = draft.transaction.actions.filter(
    ({ account, name }) => account !== NOOP_CONTRACT || name !== 'noop',
  );
  if (review.kind === 'transaction' && actions.length > 0) return actions;
  throw new CapstanError('not-proposable', 'This request holds nothing that could be proposed.');
}

/** The first action's name and a few letters, such as `transferkqzd`. */
function suggestName([first]: Action[]): string {
  const letter = (): string => NAME_LETTERS.charAt(randomInt(NAME_LETTERS.length));
  const stem = (first?.name ?? '').replaceAll('.', '').slice(0, LONGEST_NAME - SUFFIX_LENGTH);
  return stem + Array.from({ length: SUFFIX_LENGTH }, letter).join('');
}

export function parseProposalName(text: string): string {
  const name = text.trim();
  if (isValidName(name)) return name;
  throw new CapstanError(
    'invalid-proposal-name',
    'The name of a proposal has 1 to 12 characters from a to z, 1 to 5 and the dot, and does not end in a dot.',
  );
}

export async function proposalOptions(viewer: Viewer, plan: Plan): Promise<ProposalOptions> {
  const actions = proposedActions(plan);
  const [{ approvers, jointlyHeld }, proposers] = await Promise.all([
    approversFor(levelsOf(actions), authorityLookup(viewer.accounts)),
    mapFewAtOnce(viewer.own, async (level) => ({
      ...level,
      canSign: await canSignFor(viewer, level),
    })),
  ]);
  const cautions = jointlyHeld.map(
    (level) =>
      `A proposal counts accounts, not keys, so the one approval of ${formatLevel(level)} still needs several signatures.`,
  );
  if (plan.payment?.kind === 'cosigned' && plan.payment.fee !== null)
    cautions.push(`The app’s fee of ${plan.payment.fee} for resources stays in the proposal.`);
  if (plan.transaction.contextFreeActions.length > 0)
    cautions.push('A proposal cannot hold context-free actions, so they are left out.');
  return {
    proposers: proposers.toSorted((left, right) => Number(right.canSign) - Number(left.canSign)),
    approvers,
    suggestedName: suggestName(actions),
    cautions,
  };
}

/** The actions that make the proposal, once what the contract would refuse is ruled out. */
export async function proposalOf(
  { multisig, accounts, now }: Viewer,
  plan: Plan,
  { proposer, name, approvers, openForHours, alsoApprove }: ProposalDraft,
): Promise<Action[]> {
  const actions = proposedActions(plan);
  const { delaySec } = plan.draft.transaction;
  const requested = [...new Map(approvers.map((level) => [formatLevel(level), level])).values()];
  const named = { proposer: proposer.actor, name };
  const [existing, progress] = await Promise.all([
    fetchProposed(multisig, named),
    progressOf(levelsOf(actions), new Set(), authorityLookup(accounts), requested),
  ]);
  if (existing) {
    throw new CapstanError(
      'invalid-proposal-name',
      `${proposer.actor} already has a proposal named ${name}.`,
    );
  }
  const unmet = progress.find(({ met }) => !met);
  if (unmet) {
    throw new CapstanError(
      'too-few-approvers',
      `Even if all of them approved, it would not be enough for ${formatLevel(unmet)}.`,
      'Ask more of them.',
    );
  }
  if (delaySec >= openForHours * 3600) {
    throw new CapstanError(
      'expires-too-soon',
      'The proposal would expire before its delay has passed.',
      'Keep it open for longer.',
    );
  }

  const expiration = Math.floor(now / 1000) + openForHours * 3600;
  const transaction = transactionOf(actions, { ...EMPTY_HEADER, expiration, delaySec });
  const propose = proposeAction(multisig, proposer, name, requested, transaction);
  if (!alsoApprove || !requested.some((level) => sameLevel(level, proposer))) return [propose];
  const hash = transactionId(packTransaction(transaction));
  return [propose, actionOnProposal(multisig, 'approve', { ...named, hash }, proposer)];
}
