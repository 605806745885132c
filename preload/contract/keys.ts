import type { Command } from './command.ts';
import type { PermissionLevel } from './review.ts';
import type { AccountRef, Problem } from './state.ts';

export interface KeyView {
  publicKey: string;
  /** The older spellings, one for each key prefix in use. Only K1 keys have them. */
  legacySpellings: string[];
  curve: 'K1' | 'R1';
  label: string | null;
  /** Where the private half is. */
  held:
    { in: 'vault'; addedAt: number; backedUpAt: number | null } | { in: 'ledger'; path: string };
}

/** A permission that lists one of the wallet's keys. */
export interface KeyUse extends AccountRef {
  publicKey: string;
  weight: number;
  threshold: number;
}

export interface KeyUses {
  uses: KeyUse[];
  /** One sentence for each thing that could not be checked. */
  unchecked: string[];
}

export interface AffectedPermission extends AccountRef {
  chainName: string;
  /** The nearest permission above it that the wallet could still sign for, and so change it with. */
  rescuer: string | null;
}

export interface KeyRemoval {
  /** What the wallet signs for now and could not without the key, or what nobody could. */
  lockedOut: AffectedPermission[];
  /** What the key helps to sign for, and the other signers could meet without it. */
  shared: AffectedPermission[];
  /** The key is both stored and on a Ledger, so the wallet goes on signing with it. */
  stillHeld: boolean;
  unchecked: string[];
}

export interface PrivateKeyForms {
  modern: string;
  /** The form that starts with 5. Only K1 keys have it. */
  legacy: string | null;
}

/** Whether the wallet's keys meet a permission as it stands on the chain. */
export type AccountControl =
  /** `through` is empty when the permission's own keys suffice. */
  | { kind: 'signs'; through: PermissionLevel[] }
  | { kind: 'lacks-keys'; missingKeys: string[] }
  | { kind: 'not-on-chain' }
  | { kind: 'unchecked'; problem: Problem };

export interface CheckedAccount extends AccountRef {
  control: AccountControl;
}

export interface ControlledAccounts {
  accounts: CheckedAccount[];
  unchecked: string[];
}

/** All that goes on the paper. Without the encryption words it opens nothing. */
export interface CertificateSheet {
  actor: string;
  chainId: string;
  chainName: string;
  publicKey: string;
  madeAt: number;
  words: string[];
  qr: boolean[][];
}

/** The window is shielded from capture until `hideSecret` has the id of each secret shown. */
interface Shown {
  secretId: string;
}

interface BehindPassword {
  publicKey: string;
  password: string;
}

export interface KeyCommands {
  listKeys: Command<undefined, KeyView[]>;
  findKeyUses: Command<{ chainId: string }, KeyUses>;
  generateKey: Command<{ curve: KeyView['curve']; label: string }, { publicKey: string }>;
  /** An empty label removes it. */
  labelKey: Command<{ publicKey: string; label: string }>;
  revealPrivateKey: Command<BehindPassword, Shown & PrivateKeyForms>;
  hideSecret: Command<Shown>;
  /** The key goes from main to the clipboard, never through the page. */
  copyPrivateKey: Command<
    BehindPassword & { form: keyof PrivateKeyForms },
    { clearsInSeconds: number }
  >;
  previewKeyRemoval: Command<{ publicKey: string; from: KeyView['held']['in'] }, KeyRemoval>;
  /** `lingers`: the previous generation of the vault could not be rewritten and still has the key. */
  removeKey: Command<BehindPassword & { evenIfLastCopy: boolean }, { lingers: boolean }>;
  forgetLedgerKey: Command<{ publicKey: string }>;
  changePassword: Command<{ current: string; next: string }>;

  startCertificate: Command<
    { chainId: string; actor: string; password: string },
    Shown & { sheet: CertificateSheet; encryptionWords: string[] }
  >;
  printCertificate: Command<Shown, { printed: boolean }>;
  /** The path is null if the person cancelled. */
  saveCertificate: Command<Shown, { path: string | null }>;
  /** Comes before printing or saving, after which the key counts as backed up. */
  confirmCertificate: Command<Shown & { words: string[] }>;

  labelAccount: Command<{ account: AccountRef; label: string }>;
  /** `to` is the account's new index in the list. */
  moveAccount: Command<{ account: AccountRef; to: number }>;
  watchAccount: Command<AccountRef>;
  /** Each permission of a named account, whether or not the wallet can sign for it. */
  checkPermissions: Command<{ chainId: string; name: string }, CheckedAccount[]>;
  /** The wallet's accounts on one chain, except those that are only watched. */
  checkAccounts: Command<{ chainId: string }, CheckedAccount[]>;
  /** Permissions that are delegated to the wallet's accounts and that it can sign for. */
  findControlledAccounts: Command<{ chainId: string }, ControlledAccounts>;
}

export const KEY_COMMANDS: Record<keyof KeyCommands, true> = {
  listKeys: true,
  findKeyUses: true,
  generateKey: true,
  labelKey: true,
  revealPrivateKey: true,
  hideSecret: true,
  copyPrivateKey: true,
  previewKeyRemoval: true,
  removeKey: true,
  forgetLedgerKey: true,
  changePassword: true,
  startCertificate: true,
  printCertificate: true,
  saveCertificate: true,
  confirmCertificate: true,
  labelAccount: true,
  moveAccount: true,
  watchAccount: true,
  checkPermissions: true,
  checkAccounts: true,
  findControlledAccounts: true,
};
