import type { AutoSignRuleView } from './auto-sign.ts';
import type { DesktopView } from './desktop.ts';
import type { InboxView } from './cosigning.ts';
import type { Prediction } from './prediction.ts';
import type { Asker, Review } from './review.ts';

export interface Problem {
  code: string;
  message: string;
  /** What to do next. */
  advice: string | null;
  /** The part of the command's input that is at fault, such as `chain.nodes.1`. */
  field?: string;
  /** What that part lacks, as in `must be a number`, for a form to say with its own label. */
  rule?: string;
}

export type VaultStatus =
  | { kind: 'missing' | 'locked' | 'unlocked' }
  /** The file cannot be opened with any password. */
  | { kind: 'unreadable'; problem: Problem; previousSavedAt: number | null };

/** Kept in the profile, but not in use. */
export interface SetAside {
  id: string;
  /** The folder of a wallet that was replaced, or another copy of the wallet file. */
  kind: 'wallet' | 'copy';
  path: string;
  at: number;
}

export interface Token {
  contract: string;
  /** Precision and code, as in `4,EOS`. */
  symbol: string;
}

export interface ChainConfig {
  id: string;
  name: string;
  enabled: boolean;
  testnet: boolean;
  systemAccount: string;
  token: Token;
  keyPrefix: string;
  nodes: string[];
  /** Base URL of a resource provider. */
  fuel: string | null;
  /** A URL that a transaction id is appended to. */
  explorer: string | null;
}

export interface ChainView extends ChainConfig {
  /** Only `enabled`, `nodes` and `fuel` of a built-in chain can be changed. */
  builtIn: boolean;
  /** The most that a provider may charge, as in `0.5000 EOS`; null while locked. */
  feeCap: string | null;
}

export interface SettingsView {
  chains: ChainView[];
  /** Origin of the buoy relay that new logins listen on. */
  relay: string;
  /** Whether dapps are asked to open `anchor://link` with each request, which starts the wallet. */
  wakeUpLink: boolean;
  /** No network call is made at all. */
  offline: boolean;
  theme: 'system' | 'light' | 'dark';
  /** Null while locked. */
  idleLockMinutes: number | null;
  /** Whether transactions are dry-run on a node before they are signed. */
  predictEffects: boolean;
  /** Set while lost settings keep the wallet offline. Any change of `offline` confirms these. */
  problem: Problem | null;
}

export interface AccountRef {
  chainId: string;
  actor: string;
  permission: string;
}

/** Amounts are as the chain writes them: `12.3400 EOS`. */
export interface Standing extends Record<'cpu' | 'net' | 'ram', ResourceUse> {
  /** The liquid balance of each system token. */
  amounts: string[];
  /** With what is delegated to others and what is in REX; null for none. */
  staked: string | null;
  /** Unstaked, and not yet liquid again; null for none. */
  refunding: string | null;
}

/** Microseconds or bytes. The limit is null where the chain sets none. */
export interface ResourceUse {
  used: number;
  limit: number | null;
}

export interface AccountView extends AccountRef {
  label: string | null;
  /** Its keys are elsewhere, so its requests are exported for signing. */
  watchOnly: boolean;
  chainName: string;
  testnet: boolean;
  balances:
    | { kind: 'loading' }
    /** `stale`: read before this unlock, or before the look-up that `problem` tells of. */
    | ({ kind: 'loaded'; readAt: number; stale: boolean; problem: Problem | null } & Standing)
    | { kind: 'failed'; problem: Problem };
}

export interface LoginView extends AccountRef {
  id: string;
  name: string;
  site: string | null;
  chainName: string;
  createdAt: number;
  lastUsedAt: number;
  connection: 'connecting' | 'connected' | 'offline';
}

export interface RequestView {
  id: string;
  kind: 'identity' | 'transaction';
  asker: Asker;
  /** When it ends unanswered, in milliseconds by this machine's clock; null until known. */
  expiresAt: number | null;
  stage: 'waiting' | 'preparing' | 'review' | 'signing';
  /** Present only on the request in front, in the stages `review` and `signing`. */
  review: Review | null;
  /** Fills in after the review of a transaction, and belongs to that review alone. */
  prediction: Prediction | null;
}

export interface OutcomeView {
  /** The id that the request had while it was open. */
  id: string;
  at: number;
  /** `collecting`: approved, and kept until the other signatures are in. */
  result: 'collecting' | 'logged-in' | 'signed' | 'broadcast' | 'rejected' | 'expired' | 'failed';
  /** The app's name, where it gave one. */
  name: string | null;
  /** Who was to sign; null when it never came to a review. */
  account: AccountRef | null;
  /** One line on what was asked; null when the request could not be read. */
  summary: string | null;
  problem: Problem | null;
  transactionId: string | null;
  hasExplorerLink: boolean;
  /** How the answer to the app went. `copy`: it is a link that the person has to pass on. */
  answer: 'none' | 'sending' | 'delivered' | 'undelivered' | 'opened' | 'copy';
  /** Whether `copyOutcome` has something: that link, or a signed transaction with no other way out. */
  copyable: boolean;
}

/** While locked, `accounts`, `logins`, `requests` and `outcomes` are empty. */
export interface WalletState {
  vault: VaultStatus;
  settings: SettingsView;
  desktop: DesktopView;
  accounts: AccountView[];
  /** The account that forms act for; null only when there is none. */
  selected: AccountView | null;
  /** Ids of the transactions that wait for more signatures, each with its count so far. */
  collecting: { id: string; signatures: number }[];
  inbox: InboxView;
  /** Until each is merged or dismissed. */
  setAside: SetAside[];
  keyCount: number;
  keysWithoutBackup: number;
  logins: LoginView[];
  autoSignRules: AutoSignRuleView[];
  /** Open requests; the one in front comes first. Empty until the wallet has an account. */
  requests: RequestView[];
  /** Ended requests, newest first, until dismissed. */
  outcomes: OutcomeView[];
  /** Open requests, also those that are still sealed or held back. */
  waiting: number;
  waitingForLedger: boolean;
  /** The worst state among the logins' channels; `idle` without logins. */
  relay: 'idle' | 'connecting' | 'connected' | 'offline';
}
