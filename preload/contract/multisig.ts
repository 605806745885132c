import type { Command, Submitted } from './command.ts';
import type {
  ActionView,
  FieldNode,
  Finding,
  PermissionLevel,
  PermissionProgress,
} from './review.ts';

/** What "Propose instead" offers for one review. */
export interface ProposalOptions {
  /** The wallet's accounts on the chain. Those that it can sign for alone come first. */
  proposers: (PermissionLevel & { canSign: boolean | null })[];
  /** The permissions whose approvals add up to what the actions need. */
  approvers: PermissionLevel[];
  suggestedName: string;
  cautions: string[];
}

export interface ProposalDraft {
  reviewId: string;
  proposer: PermissionLevel;
  name: string;
  approvers: PermissionLevel[];
  openForHours: number;
  /** Adds the proposer's own approval, if it is asked for. */
  alsoApprove: boolean;
}

export interface ProposalRef {
  chainId: string;
  proposer: string;
  name: string;
}

export interface Approver extends PermissionLevel {
  /** `void`: given, but the account has since withdrawn all its approvals with `invalidate`. */
  status: 'asked' | 'approved' | 'void';
  isOurs: boolean;
}

export interface ProposalSummary extends ProposalRef {
  /** `ready`: the approvals are enough. `unreadable`: its bytes are no transaction. */
  state: 'open' | 'ready' | 'expired' | 'unreadable';
  /** Milliseconds since 1970. Null when unreadable. */
  expiresAt: number | null;
  /** The first few different `contract::action`s. */
  calls: string[];
  actionCount: number;
  /** Null when the permissions could not be weighed. */
  progress: PermissionProgress[] | null;
  approvers: Approver[];
  isOurs: boolean;
}

export interface ProposalView extends ProposalSummary {
  /** SHA-256 of the bytes that all of this was read from. */
  hash: string;
  actions: ActionView[];
  findings: Finding[];
  header: FieldNode[];
  /** The end of its delay, while that lies ahead. */
  notBefore: number | null;
  /** The wallet's account that would execute or cancel it now; null where that cannot work. */
  executer: PermissionLevel | null;
  canceler: PermissionLevel | null;
}

export interface ProposalsFound {
  proposals: ProposalSummary[];
  /** Why there may be others, apart from proposers that are still to be searched. */
  gaps: string[];
}

export interface ProposalPage extends ProposalsFound {
  /** How many proposers this page went through, and where to go on. Null after the last. */
  searched: number;
  next: string | null;
  /** The host whose index of proposals was asked too. */
  index: string | null;
}

export type ProposalAct = 'approve' | 'unapprove' | 'exec' | 'cancel';

export interface MultisigCommands {
  /** Null on a chain without the multisig contract. */
  proposalOptions: Command<{ reviewId: string }, ProposalOptions | null>;
  /** The request under review stays open until the proposal has been signed. */
  proposeInstead: Command<ProposalDraft, Submitted>;
  /** Those that the wallet's accounts made or are named in. Null on a chain without the contract. */
  listProposals: Command<{ chainId: string; from: string | null }, ProposalPage | null>;
  /** An empty name gives all of the proposer's. */
  lookUpProposals: Command<ProposalRef, ProposalsFound>;
  /** Null when there is no such proposal. */
  readProposal: Command<ProposalRef, ProposalView | null>;
  /** Refused unless the proposal still has the `hash` that was shown. */
  actOnProposal: Command<
    ProposalRef & { hash: string; act: ProposalAct; by: PermissionLevel },
    Submitted
  >;
}

export const MULTISIG_COMMANDS: Record<keyof MultisigCommands, true> = {
  proposalOptions: true,
  proposeInstead: true,
  listProposals: true,
  lookUpProposals: true,
  readProposal: true,
  actOnProposal: true,
};
