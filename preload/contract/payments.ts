import type { Command, Submitted } from './command.ts';
import type { TokenChoice } from './resources.ts';
import type { AccountRef, Problem } from './state.ts';

export interface PayableToken {
  /** `contract:CODE` */
  id: string;
  contract: string;
  code: string;
}

interface PaymentOptions {
  /** The system token first. */
  tokens: PayableToken[];
  /** Why this chain has no payments; null when it has. */
  obstacle: string | null;
}

interface SpendableBalance {
  tokenId: string;
  /** As the chain writes it. Null when the look-up failed. */
  balance: string | null;
  problem: Problem | null;
}

/** Text as it was typed. */
export interface PaymentDraft {
  /** Null for the system token. */
  tokenId: string | null;
  to: string;
  amount: string;
  memo: string;
}

export type PaymentFaults = Partial<Record<'to' | 'amount' | 'memo', string>>;

export interface RecipientCheck {
  name: string;
  /** False when no node could say whether the account exists. */
  confirmed: boolean;
  /** The exchange that takes deposits there, and needs a memo. */
  exchange: string | null;
}

export interface ContactDraft {
  /** Null for every chain. */
  chainId: string | null;
  actor: string;
  label: string;
  memo: string;
}

export interface ContactView {
  id: string;
  actor: string;
  label: string;
  memo: string;
  /** With hidden characters made visible. */
  shownMemo: string;
  everyChain: boolean;
}

export interface PaymentRequestDraft extends Omit<PaymentDraft, 'to'> {
  account: AccountRef;
}

export interface PaymentRequestView {
  link: string;
  quantity: string;
  qr: boolean[][];
}

export interface VotingView {
  /** How many producers one vote may name. */
  limit: number;
  proxy: string | null;
  producers: string[];
  /** Whether stake of its own, or other voters, give the vote any weight. */
  hasWeight: boolean;
}

export interface GovernanceView {
  /** Null where the chain has no vote that Capstan knows. */
  voting: VotingView | null;
  bidding: boolean;
}

export interface RankedProducer {
  name: string;
  rank: number;
  /** Of the votes for all listed producers, from 0 to 1. */
  share: number;
  /** The producer's own words; never a link. */
  url: string;
}

export interface ProducerList {
  producers: RankedProducer[];
  complete: boolean;
}

export interface ProxyCheck {
  name: string;
  /** Whom the proxy votes for now. */
  producers: string[];
}

/** No producers clears the vote. */
export type VoteChoice = { producers: string[] } | { proxy: string };

interface AuctionSubject {
  account: AccountRef;
  name: string;
  /** The code of the token to bid and be refunded in. By default, the one with the largest balance. */
  token?: string;
}

export interface NameAuction {
  name: string;
  /** The code of the token that the amounts are stated in. */
  token: string;
  tokens: TokenChoice[];
  highest: { bidder: string; amount: string; at: number } | null;
  next: { leastBid: string } | { obstacle: string };
  /** What this account can claim back after being outbid. */
  refund: string | null;
}

export interface PaymentCommands {
  /** Asks no node. */
  readPaymentOptions: Command<{ chainId: string }, PaymentOptions>;
  readSpendable: Command<AccountRef, SpendableBalance[]>;
  /** Fails, with the cause, for a name that cannot be paid. */
  checkRecipient: Command<{ account: AccountRef; to: string }, RecipientCheck>;
  submitPayment: Command<
    PaymentDraft & { account: AccountRef },
    Submitted | { faults: PaymentFaults }
  >;

  listContacts: Command<{ chainId: string }, ContactView[]>;
  saveContact: Command<{ contact: ContactDraft; replacing: string | null }>;
  removeContact: Command<{ contactId: string }>;
  /** Whom this wallet has paid, the latest first. */
  listPayees: Command<{ chainId: string }, string[]>;
  forgetPayee: Command<{ chainId: string; actor: string }>;

  drawAccountQr: Command<{ actor: string }, boolean[][]>;
  createPaymentRequest: Command<PaymentRequestDraft, PaymentRequestView>;
  /** A null path means that the person cancelled. */
  savePaymentRequest: Command<PaymentRequestDraft, { path: string | null }>;

  readGovernance: Command<AccountRef, GovernanceView>;
  listProducers: Command<{ chainId: string }, ProducerList>;
  /** Fails, with the cause, for a name that cannot be this account's proxy. */
  checkProxy: Command<{ account: AccountRef; proxy: string }, ProxyCheck>;
  submitVote: Command<{ account: AccountRef; choice: VoteChoice }, Submitted>;
  lookUpAuction: Command<AuctionSubject, NameAuction>;
  submitBid: Command<AuctionSubject & { amount: string }, Submitted>;
  submitBidRefund: Command<AuctionSubject, Submitted>;
}

export const PAYMENT_COMMANDS: Record<keyof PaymentCommands, true> = {
  readPaymentOptions: true,
  readSpendable: true,
  checkRecipient: true,
  submitPayment: true,
  listContacts: true,
  saveContact: true,
  removeContact: true,
  listPayees: true,
  forgetPayee: true,
  drawAccountQr: true,
  createPaymentRequest: true,
  savePaymentRequest: true,
  readGovernance: true,
  listProducers: true,
  checkProxy: true,
  submitVote: true,
  lookUpAuction: true,
  submitBid: true,
  submitBidRefund: true,
};
