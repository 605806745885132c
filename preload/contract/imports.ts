import type { Command } from './command.ts';
import type { Problem } from './state.ts';

/** What a file or text turned out to be. Its contents stay in main. */
export interface OpenedImport {
  importId: string;
  title: string;
  kind: 'phrase' | 'certificate' | 'other';
  secret: 'none' | 'password' | 'password-or-phrase' | 'encryption-words';
  /** A certificate typed as words names no account. */
  needsAccount: boolean;
}

export interface ImportAnswers {
  secret?: string;
  passphrase?: string;
  phraseKeys?: number;
  /** Also take the keys that FIO's and SEEDS' wallets derive from a phrase. On by default. */
  otherWallets?: boolean;
  account?: { chainId: string; actor: string };
}

export interface ImportItem {
  kind: 'key' | 'account' | 'network' | 'contact' | 'token' | 'unread';
  name: string;
  /** A label, or the chain that it is on. */
  detail: string | null;
  /** `changed` only ever fills a gap in what is here. */
  status: 'new' | 'changed' | 'present' | 'skipped';
  note: string | null;
  /** Something to look at before relying on it. */
  warning: string | null;
  /** A chain that is switched on only if `commitImport` names it, and who would then be contacted. */
  offer: { chainId: string; hosts: string[] } | null;
}

export interface ImportPreview {
  items: ImportItem[];
  /** Only the file's keys are encrypted, so anyone who had it could have changed the rest. */
  partlyPlain: boolean;
}

export interface ImportReport {
  items: ImportItem[];
  /** There were keys, and nothing said which accounts they belong to. */
  accountsUnknown: boolean;
  /** Why the chains were not saved. Everything else was. */
  settingsProblem: Problem | null;
}

export interface SavedBackup {
  path: string;
  keyCount: number;
  accountCount: number;
  /** The file is good, but the wallet could not note that its keys are in it. */
  markProblem: Problem | null;
}

export interface BackupSummary {
  keyCount: number;
  accountCount: number;
  contactCount: number;
  loginCount: number;
  /** A vault file has none. */
  hasSettings: boolean;
  /** Nodes, providers and relays that the restored wallet will contact, other than Capstan's defaults. */
  hosts: string[];
}

interface BackupFile {
  contents: Uint8Array;
  backupPassword: string;
  /** A wallet that is locked or damaged is to be set aside. */
  replace?: boolean;
}

export interface ImportCommands {
  /** Decides where a dropped file goes, and keeps nothing. */
  recognizeImport: Command<{ contents: Uint8Array }, 'importable' | 'request' | 'unknown'>;
  /** One import is open at a time: this ends any other. */
  openImport: Command<{ contents: Uint8Array }, OpenedImport>;
  /** May be tried again after a wrong secret. */
  previewImport: Command<{ importId: string } & ImportAnswers, ImportPreview>;
  /** From 0 to 1, while `previewImport` runs. */
  importProgress: Command<undefined, number>;
  commitImport: Command<
    { importId: string; switchOn: string[]; storeOwnerKey: boolean },
    ImportReport
  >;
  /** Stops any work on the open import, and forgets it. */
  closeImport: Command;
  /** A null `backupPassword` means the wallet's. Null if the person cancels the save dialog. */
  saveBackup: Command<
    { walletPassword: string; backupPassword: string | null },
    SavedBackup | null
  >;
  /** These two work only while there is no wallet, or one to replace. */
  describeBackup: Command<BackupFile, BackupSummary>;
  restoreBackup: Command<BackupFile & { walletPassword: string }>;
  /** `password` is the one that the file had. It stays where it is. */
  mergeSetAside: Command<{ id: string; password: string }, ImportItem[]>;
  dismissSetAside: Command<{ id: string }>;
}

export const IMPORT_COMMANDS: Record<keyof ImportCommands, true> = {
  recognizeImport: true,
  openImport: true,
  previewImport: true,
  importProgress: true,
  commitImport: true,
  closeImport: true,
  saveBackup: true,
  describeBackup: true,
  restoreBackup: true,
  mergeSetAside: true,
  dismissSetAside: true,
};
