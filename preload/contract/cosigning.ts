import type { Command } from './command.ts';
import type { PermissionProgress } from './review.ts';
import type { AccountRef } from './state.ts';

/** Whose shape a transaction file has. Capstan reads both, and both carry the ABIs. */
export type FileFormat = 'anchor' | 'cleos';

/** An approved transaction or login that waits for more signatures. */
export interface PendingTransactionView {
  /** The transaction id. */
  id: string;
  account: AccountRef;
  chainName: string;
  testnet: boolean;
  /** The app or the form that asked. */
  name: string | null;
  summary: string;
  isLogin: boolean;
  signatures: number;
  /** By this machine's clock. */
  expiresAt: number;
  /** What finishing does. Null for a login that came as a file, which only its own wallet can use. */
  ending: 'broadcast' | 'answer' | 'sign-only' | null;
  /** Whether an app is told how it ends. */
  hasApp: boolean;
}

/** For a file that names no chain. */
export interface ChainQuestion {
  fileId: string;
  actors: string[];
  /** The first few, as `contract::action`. */
  actions: string[];
  /** Those where the wallet has one of the actors come first. */
  chains: { id: string; name: string; hasAccount: boolean }[];
}

/** What was brought in by hand and has not become a request. */
export interface InboxView {
  question: ChainQuestion | null;
  /** A series of QR codes that is not complete yet. */
  codes: { have: number; total: number } | null;
  /** The last signatures that joined a waiting transaction. `serial` rises with each. */
  merged: { serial: number; id: string; added: number } | null;
}

export interface CosigningCommands {
  listPendingTransactions: Command<undefined, PendingTransactionView[]>;
  pendingTransactionProgress: Command<
    { id: string },
    { progress: PermissionProgress[]; complete: boolean }
  >;
  /** Gives the path, or null if the person cancelled. */
  savePendingTransaction: Command<{ id: string; format: FileFormat }, { path: string | null }>;
  copyPendingTransaction: Command<{ id: string; what: FileFormat | 'signatures' }>;
  /** One QR code or several to show in turn, each as its rows of modules. */
  pendingTransactionCodes: Command<
    { id: string; what: 'transaction' | 'signatures' },
    boolean[][][]
  >;
  finishPendingTransaction: Command<{ id: string }>;
  discardPendingTransaction: Command<{ id: string }>;
  /** The text of a QR code. It is not complete while others of its series are missing. */
  openCode: Command<{ text: string }, { complete: boolean }>;
  /** A null chain drops the file. */
  chooseFileChain: Command<{ fileId: string; chainId: string | null }>;
  forgetCodes: Command;
  /** The page gets a camera only while this is on. Locking turns it off. */
  allowCamera: Command<{ allowed: boolean }>;
}

export const COSIGNING_COMMANDS: Record<keyof CosigningCommands, true> = {
  listPendingTransactions: true,
  pendingTransactionProgress: true,
  savePendingTransaction: true,
  copyPendingTransaction: true,
  pendingTransactionCodes: true,
  finishPendingTransaction: true,
  discardPendingTransaction: true,
  openCode: true,
  chooseFileChain: true,
  forgetCodes: true,
  allowCamera: true,
};
