import type { Command, Submitted } from './command.ts';
import type { AccountRef, Problem } from './state.ts';

export interface TokenHolding {
  /** `contract:CODE` */
  id: string;
  contract: string;
  code: string;
  origin: 'system' | 'known' | 'custom';
  /** It has the symbol of a known token, but another contract. */
  counterfeit: boolean;
  /** The id of the token that it can be swapped for, one to one. */
  swapsTo: string | null;
  /** The last known balance; null if it has never been read. */
  balance: string | null;
  /** When a balance that no node has just confirmed was read. */
  staleSince: number | null;
  problem: Problem | null;
}

type NftStandard = 'atomicassets' | 'simpleassets';

export interface NftHolding {
  standard: NftStandard;
  id: string;
  /** For SimpleAssets, the author. */
  collection: string;
  /** Its maker's words; null where there is none or it could not be read. */
  name: string | null;
}

export interface NftCursor {
  standard: NftStandard;
  fromId: string;
}

export interface NftPage {
  nfts: NftHolding[];
  next: NftCursor | null;
  /** When a page that no node has just confirmed was read. */
  staleSince: number | null;
}

/** Why an entry is probably of no interest. */
export type FoldReason = 'counterfeit' | 'unknown-token' | 'advertising' | 'dust' | 'unrelated';

export interface HistoryTransfer {
  direction: 'in' | 'out';
  counterparty: string;
  /** A familiar account that the counterparty could be mistaken for. */
  resembles: string | null;
  goods:
    | { kind: 'token'; quantity: string; trust: 'listed' | 'unknown' | 'counterfeit' }
    | { kind: 'nfts'; count: number };
  memo: string;
}

export interface HistoryEntry {
  at: number;
  blockNumber: number;
  transactionId: string;
  contract: string;
  action: string;
  /** Whether the account is among the action's authorizers. */
  authorized: boolean;
  /** Null unless tokens or NFTs came to the account or left it. */
  transfer: HistoryTransfer | null;
  /** The fields as the node gave them, cut to a readable length. */
  data: string;
  folded: FoldReason | null;
}

/** Nodes number an account's actions differently, so later pages come from the same node. */
export type HistoryCursor = { node: string } & (
  | { api: 'v1'; before: number }
  | { api: 'roborovski'; before: number; token: string }
  | { api: 'hyperion'; before: number; time: number; skip: number }
);

export interface HistoryPage {
  /** Newest first. */
  entries: HistoryEntry[];
  next: HistoryCursor | null;
  source: { host: string; api: HistoryCursor['api'] };
  /** The most entries that an export holds. */
  exportLimit: number;
}

export interface HistoryExport {
  path: string;
  count: number;
  /** Whether the node has no older entries than these. */
  complete: boolean;
  /** What ended it early, if not the limit. */
  problem: Problem | null;
}

export type NodeHealth = { node: string } & (
  | {
      kind: 'answering';
      latencyMs: number;
      /** Behind the freshest of the nodes that were asked. */
      lagMs: number;
      /** How old its newest block is by this machine's clock. */
      headAgeMs: number;
    }
  | { kind: 'wrong-chain'; latencyMs: number; chainId: string }
  | { kind: 'failed'; problem: Problem }
);

export interface OverviewCommands {
  /** Unlike `refreshBalances`, also reads the accounts that were read a moment ago. */
  rereadAllBalances: Command;
  /** The accounts in view, which every refresh reads however many the wallet holds. */
  followBalances: Command<{ accounts: AccountRef[] }>;
  /** The last known tokens and first page of NFTs. Asks no node. */
  recallHoldings: Command<AccountRef, { tokens: TokenHolding[]; nfts: NftPage | null }>;
  readTokens: Command<AccountRef, TokenHolding[]>;
  readNfts: Command<{ account: AccountRef; cursor: NftCursor | null }, NftPage>;
  /** Fails unless the chain has such a token. It is listed for every account of that chain. */
  addToken: Command<{ account: AccountRef; contract: string; code: string }>;
  removeToken: Command<{ chainId: string; tokenId: string }>;
  submitSwap: Command<{ account: AccountRef; tokenId: string; amount: string }, Submitted>;

  /** Fails with `no-history` where no node keeps any. */
  readHistory: Command<{ account: AccountRef; cursor: HistoryCursor | null }, HistoryPage>;
  /** Null if the person cancelled. */
  exportHistory: Command<AccountRef, HistoryExport | null>;
  openTransactionInExplorer: Command<{ chainId: string; transactionId: string }>;

  checkNodes: Command<{ chainId: string; nodes: string[] }, NodeHealth[]>;
}

export const OVERVIEW_COMMANDS: Record<keyof OverviewCommands, true> = {
  rereadAllBalances: true,
  followBalances: true,
  recallHoldings: true,
  readTokens: true,
  readNfts: true,
  addToken: true,
  removeToken: true,
  submitSwap: true,
  readHistory: true,
  exportHistory: true,
  openTransactionInExplorer: true,
  checkNodes: true,
};
