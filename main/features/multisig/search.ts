// The contract files proposals by proposer alone, so finding those that name us is a search.
import type {
  ProposalPage,
  ProposalsFound,
  ProposalSummary,
} from '../../../preload/contract/index.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';
import { mapFewAtOnce } from '../../common/few-at-once.ts';
import type { Network } from '../../common/http.ts';
import {
  type Approvals,
  fetchApprovals,
  fetchApprovalsBy,
  fetchProposed,
  fetchProposers,
} from '../../protocol/node/proposals.ts';
import { countText, listText } from '../../review/wording.ts';
import { fetchIndexedProposers } from '../history/services/proposals.ts';
import { summaryOf } from './summary.ts';
import type { Viewer } from './viewer.ts';

/** For one page. Anyone can name us in any number of proposals. */
const MOST = { ownAccounts: 20, partners: 40, indexed: 40, proposals: 100 };

interface Leads {
  proposers: string[];
  index: string | null;
}

/** Any failure of a node costs only that part of the list. */
async function orNull<Value>(work: Promise<Value>): Promise<Value | null> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof CapstanError && !hasCode(error, 'offline')) return null;
    throw error;
  }
}

/** The likeliest proposers: our accounts, those that share their permissions, and an index's word. */
async function leadsOf(viewer: Viewer, network: Network): Promise<Leads> {
  const own = [...viewer.ownActors].slice(0, MOST.ownAccounts);
  const [accounts, indexed] = await Promise.all([
    mapFewAtOnce(own, (name) => orNull(viewer.accounts(name))),
    fetchIndexedProposers(network, viewer.multisig.client, own),
  ]);
  const partners = accounts
    .flatMap((account) => account?.permissions ?? [])
    .flatMap(({ authority }) => authority.accounts.map(({ permission }) => permission.actor));
  return {
    proposers: [
      ...own,
      ...[...new Set(partners)].slice(0, MOST.partners),
      ...(indexed?.proposers.slice(0, MOST.indexed) ?? []),
    ],
    index: indexed?.host ?? null,
  };
}

/** The first page, where `from` is null, also follows the leads. */
export async function searchProposals(
  viewer: Viewer,
  network: Network,
  from: bigint | null,
): Promise<ProposalPage> {
  const { multisig, ownActors } = viewer;
  const listing = fetchProposers(multisig, from ?? 0n);
  const [leads, page] = await Promise.all([
    from === null ? leadsOf(viewer, network) : null,
    from === null ? orNull(listing) : listing,
  ]);
  const proposers = new Set([...(leads?.proposers ?? []), ...(page?.proposers ?? [])]);
  const { proposals, gaps } = await proposalsBy(
    viewer,
    [...proposers],
    ({ proposer, requested, provided }) =>
      ownActors.has(proposer) ||
      [...requested, ...provided.map(({ level }) => level)].some(({ actor }) =>
        ownActors.has(actor),
      ),
  );
  if (!page) gaps.push('No node lists the accounts that have proposals.');
  return {
    proposals,
    gaps,
    searched: page?.proposers.length ?? 0,
    next: page?.next?.toString() ?? null,
    index: leads?.index ?? null,
  };
}

/** Whoever they name. A null name gives all of the proposer's. */
export async function lookUpProposals(
  viewer: Viewer,
  proposer: string,
  name: string | null,
): Promise<ProposalsFound> {
  if (name === null) return proposalsBy(viewer, [proposer], () => true);
  const approvals = await fetchApprovals(viewer.multisig, { proposer, name });
  return { proposals: approvals ? await summariesOf(viewer, approvals) : [], gaps: [] };
}

/** None if the proposal has just ended. */
async function summariesOf(viewer: Viewer, approvals: Approvals): Promise<ProposalSummary[]> {
  const proposed = await fetchProposed(viewer.multisig, approvals);
  return proposed ? [await summaryOf(viewer, approvals, proposed)] : [];
}

async function proposalsBy(
  viewer: Viewer,
  proposers: string[],
  isWanted: (approvals: Approvals) => boolean,
): Promise<ProposalsFound> {
  const answers = await mapFewAtOnce(proposers, (proposer) =>
    orNull(fetchApprovalsBy(viewer.multisig, proposer)),
  );
  const wanted = answers.flatMap((answer) => answer?.found.filter(isWanted) ?? []);
  const summaries = await mapFewAtOnce(wanted.slice(0, MOST.proposals), (approvals) =>
    orNull(summariesOf(viewer, approvals)),
  );

  const failed = proposers.filter((_proposer, index) => !answers[index]);
  const cut = proposers.filter((_proposer, index) => answers[index]?.isComplete === false);
  const unread = wanted.filter((_approvals, index) => !summaries[index]);
  const gaps: string[] = [];
  if (failed.length > 0) gaps.push(`The proposals of ${listText(failed)} could not be read.`);
  if (cut.length > 0) gaps.push(`Only some of the many proposals of ${listText(cut)} were read.`);
  if (unread.length > 0) {
    const names = listText(unread.map(({ name, proposer }) => `${name} by ${proposer}`));
    gaps.push(`${countText(unread.length, 'proposal')} could not be loaded: ${names}.`);
  }
  return { proposals: summaries.flatMap((found) => found ?? []), gaps };
}
