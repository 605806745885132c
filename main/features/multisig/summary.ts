import type {
  Approver,
  PermissionLevel,
  PermissionProgress,
  ProposalSummary,
} from '../../../preload/contract/index.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';
import { mapFewAtOnce } from '../../common/few-at-once.ts';
import { progressOf } from '../../protocol/authorities/progress.ts';
import { authorityLookup } from '../../protocol/node/account-info.ts';
import type { Approvals, Proposed } from '../../protocol/node/proposals.ts';
import {
  formatLevel,
  levelsOf,
  type Transaction,
} from '../../protocol/transactions/transaction.ts';
import type { Viewer } from './viewer.ts';

/** A proposal to a chain's producers asks about thirty. */
export const MOST_APPROVERS = 200;
const CALLS_SHOWN = 3;

export async function summaryOf(
  viewer: Viewer,
  approvals: Approvals,
  { transaction }: Proposed,
): Promise<ProposalSummary> {
  const approvers = await approversOf(viewer, approvals);
  const approved = approvers.filter(({ status }) => status === 'approved');
  const progress = transaction && (await weigh(viewer, transaction, approved));
  const actions = transaction?.actions ?? [];
  const calls = new Set(actions.map(({ account, name }) => `${account}::${name}`));
  return {
    chainId: viewer.multisig.chain.id,
    proposer: approvals.proposer,
    name: approvals.name,
    state: stateOf(viewer, transaction, progress),
    expiresAt: transaction && transaction.expiration * 1000,
    calls: [...calls].slice(0, CALLS_SHOWN),
    actionCount: actions.length,
    progress,
    approvers,
    isOurs: viewer.signingActors.has(approvals.proposer),
  };
}

function stateOf(
  { now }: Viewer,
  transaction: Transaction | null,
  progress: PermissionProgress[] | null,
): ProposalSummary['state'] {
  if (!transaction) return 'unreadable';
  if (transaction.expiration < Math.floor(now / 1000)) return 'expired';
  return progress?.every(({ met }) => met) ? 'ready' : 'open';
}

/** Each permission once, although the contract lets a proposer repeat them. */
async function approversOf(
  { ownActors, invalidatedAt }: Viewer,
  { requested, provided }: Approvals,
): Promise<Approver[]> {
  const entries = [...requested.map((level) => ({ level, time: null })), ...provided];
  const latest = [...new Map(entries.map((it) => [formatLevel(it.level), it]))];
  if (latest.length > MOST_APPROVERS) {
    throw new CapstanError(
      'request-too-large',
      `The proposal asks ${latest.length} permissions to approve; Capstan reads at most ${MOST_APPROVERS}.`,
    );
  }
  latest.sort(([left], [right]) => (left < right ? -1 : 1));
  return mapFewAtOnce(latest, async ([, { level, time }]): Promise<Approver> => {
    const approver = { ...level, isOurs: ownActors.has(level.actor) };
    if (time === null) return { ...approver, status: 'asked' };
    const since = await invalidatedAt(level.actor);
    return { ...approver, status: since === null || since < time ? 'approved' : 'void' };
  });
}

async function weigh(
  { accounts }: Viewer,
  { actions }: Transaction,
  approved: PermissionLevel[],
): Promise<PermissionProgress[] | null> {
  try {
    return await progressOf(levelsOf(actions), new Set(), authorityLookup(accounts), approved);
  } catch (error) {
    if (hasCode(error, 'request-too-large', 'authority-too-complex')) return null;
    throw error;
  }
}
