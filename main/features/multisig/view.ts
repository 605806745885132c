import type { PermissionLevel, ProposalView } from '../../../preload/contract/index.ts';
import {
  fetchApprovals,
  fetchProposed,
  type ProposalName,
  type Proposed,
} from '../../protocol/node/proposals.ts';
import { transactionOf } from '../../protocol/transactions/transaction.ts';
import { proposalText } from '../../review/evidence/unfold.ts';
import {
  chainFacts,
  type Facts,
  headerFields,
  type Memory,
  reviewTransaction,
} from '../../review/index.ts';
import { actionOnProposal } from './orders.ts';
import { summaryOf } from './summary.ts';
import { handiest, type Viewer } from './viewer.ts';

export async function viewProposal(
  viewer: Viewer,
  named: ProposalName,
  memory: Memory,
): Promise<ProposalView | null> {
  const { multisig, own, now } = viewer;
  const [approvals, proposed] = await Promise.all([
    fetchApprovals(multisig, named),
    fetchProposed(multisig, named),
  ]);
  if (!approvals || !proposed) return null;
  const [summary, anyone, proposer, reviewed] = await Promise.all([
    summaryOf(viewer, approvals, proposed),
    handiest(viewer, own),
    handiest(
      viewer,
      own.filter(({ actor }) => actor === named.proposer),
    ),
    reviewInside(viewer, named, proposed, memory),
  ]);
  const { transaction, hash, earliestExecution } = proposed;
  const { state, progress } = summary;
  const hasDelay = (transaction?.delaySec ?? 0) > 0;
  // Without a delay this is the time of the last approval, which can be just ahead of `now`.
  const notBefore = hasDelay && (earliestExecution ?? 0) > now ? earliestExecution : null;
  // A delay can add the weight of a wait, which only the chain counts.
  const isUpToChain = state === 'open' && (!progress || hasDelay);
  return {
    ...summary,
    ...reviewed,
    hash,
    header: transaction ? headerFields(transaction) : [],
    notBefore,
    executer: (state === 'ready' || isUpToChain) && notBefore === null ? anyone : null,
    canceler: state === 'expired' ? anyone : proposer,
  };
}

/** What the review of executing it would show, so that the same rules apply as at approval. */
async function reviewInside(
  { multisig, signingActors, held, accounts, now }: Viewer,
  { proposer, name }: ProposalName,
  { row, hash }: Proposed,
  memory: Memory,
): Promise<Pick<ProposalView, 'actions' | 'findings'>> {
  const live = chainFacts(multisig, { accounts });
  const facts: Facts = {
    ...live,
    // A second reading could differ from the one that the hash was taken of.
    row: (key) =>
      key.code === multisig.contract && key.scope === proposer && key.key === name
        ? Promise.resolve({ known: true, value: row })
        : live.row(key),
  };
  const [actor = multisig.contract] = signingActors;
  const signer: PermissionLevel = { actor, permission: 'active' };
  const exec = actionOnProposal(multisig, 'exec', { proposer, name, hash }, signer);
  const { actions, findings } = await reviewTransaction({
    chain: multisig.chain,
    transaction: transactionOf([exec]),
    signer,
    ownAccounts: signingActors,
    heldKeys: held,
    chainTime: now / 1000,
    addedByProvider: new Set(),
    facts,
    memory,
  });
  const place = `Inside ${proposalText({ proposer, proposal_name: name })}: `;
  return {
    actions: actions[0]?.inner?.actions ?? [],
    findings: findings.map((finding) => ({
      ...finding,
      action: null,
      message: finding.message.startsWith(place)
        ? finding.message.slice(place.length)
        : finding.message,
    })),
  };
}
