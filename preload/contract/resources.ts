import type { Command, Submitted } from './command.ts';
import type { AccountRef, Problem } from './state.ts';

export interface ResourceMeter {
  label: 'CPU' | 'NET' | 'RAM';
  used: number;
  /** Null where the chain sets no limit. */
  limit: number | null;
  text: string;
}

export interface PowerUpView {
  days: number;
  /** Null where it is too small to matter. */
  leastFee: string | null;
}

export interface RamView {
  /** With the fee. */
  pricePerKilobyte: string;
  feePercent: number;
  /** XPR Network sets a price, and buys RAM back for what it cost. */
  fixedPrice: boolean;
  /** Null where the chain sets no cap for an account. */
  buyableBytes: number | null;
  /** Null where RAM cannot be sold. */
  sellableBytes: number | null;
}

export interface DelegationView {
  receiver: string;
  cpu: string;
  net: string;
}

export interface RefundView {
  amount: string;
  dueAt: number;
  isDue: boolean;
}

export interface StakeView {
  /** The account's stake for itself comes first. */
  delegations: DelegationView[];
  complete: boolean;
  refund: RefundView | null;
}

/** On XPR Network a stake gives a vote its weight, and no CPU or NET. */
export interface XprStakeView {
  staked: string;
  /** How long unstaking takes, as in `14 days`. */
  wait: string;
  refund: RefundView | null;
}

/** Amounts are what the REX is worth now, in tokens. Null stands for none. */
export interface RexView {
  total: string | null;
  withdrawable: string | null;
  maturing: { amount: string; at: number }[];
  savings: string | null;
  /** A sale that waits for the pool to have enough tokens. */
  queued: string | null;
  maturityDays: number;
  depositsGoToSavings: boolean;
  /** The account does not vote as some chains demand of a depositor, and holds no REX yet. */
  mayNeedVote: boolean;
}

export type RewardClaim = 'voterclaim' | 'voterclaimst' | 'claimgenesis';

export interface RewardsView {
  /** What earns them, and how often they can be claimed. */
  terms: string;
  estimate: string | null;
  isEarning: boolean;
  /** Set while the wait since the last claim is not over. */
  nextClaimAt: number | null;
  /** The claims that the chain would take now. */
  claims: RewardClaim[];
}

export interface TokenChoice {
  code: string;
  balance: string;
}

/** A part is null where the chain does not offer it, or where `problem` kept it from being read. */
export interface AccountResources {
  meters: ResourceMeter[];
  /** What to know about a chain that does not ration resources in the usual way. */
  remark: string | null;
  /** The balance of the token that all amounts are stated in. */
  balance: string;
  /** All tokens that they could be stated in. */
  tokens: TokenChoice[];
  powerUp: PowerUpView | null;
  ram: RamView | null;
  stake: StakeView | null;
  xprStake: XprStakeView | null;
  rex: RexView | null;
  rewards: RewardsView | null;
  problem: Problem | null;
}

/** Texts are as typed. An empty receiver is the account itself. */
export type ResourceOrder =
  | { kind: 'powerup' | 'stake' | 'unstake'; receiver: string; cpu: string; net: string }
  | { kind: 'buy-ram'; receiver: string; amount: string; unit: 'bytes' | 'tokens' }
  | { kind: 'sell-ram' | 'rex-deposit' | 'rex-withdraw' | 'rex-release'; amount: string }
  | { kind: 'xpr-stake' | 'xpr-unstake'; amount: string }
  | { kind: 'refund' | 'rex-cancel' }
  | { kind: 'claim'; claim: RewardClaim };

export interface ResourceQuote {
  lines: { label: string; text: string }[];
  notes: string[];
}

export interface ResourceFixOffer {
  payer: AccountRef;
  /** For the button. */
  title: string;
  text: string;
}

interface Subject {
  account: AccountRef;
  /** The code of the token to pay and be paid in. Null takes the one with the largest balance. */
  token: string | null;
}

interface Shortage {
  account: AccountRef;
  problem: Pick<Problem, 'code' | 'message'>;
}

export interface ResourceCommands {
  readResources: Command<Subject, AccountResources>;
  quoteResources: Command<Subject & { order: ResourceOrder }, ResourceQuote>;
  submitResources: Command<Subject & { order: ResourceOrder }, Submitted>;
  /** The best offer first. Fails, with the cause, where there is none. */
  findResourceFixes: Command<Shortage, ResourceFixOffer[]>;
  submitResourceFix: Command<Shortage & { payer: AccountRef }, Submitted>;
}

export const RESOURCE_COMMANDS: Record<keyof ResourceCommands, true> = {
  readResources: true,
  quoteResources: true,
  submitResources: true,
  findResourceFixes: true,
  submitResourceFix: true,
};
