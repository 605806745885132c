import type { Command, Submitted } from './command.ts';
import type { AccountRef, Problem } from './state.ts';

/** An account on a chain, whichever of its permissions the wallet lists. */
export type ChainAccount = Pick<AccountRef, 'chainId' | 'actor'>;

export interface LinkedAction {
  contract: string;
  /** Empty for all actions of the contract. */
  action: string;
}

export interface PermissionNode {
  name: string;
  /** Empty for `owner`. */
  parent: string;
  /** Names this state of the permission. A change is refused once the chain shows another. */
  revision: string;
  threshold: number;
  keys: { key: string; weight: number; held: boolean; label: string | null }[];
  accounts: { actor: string; permission: string; weight: number }[];
  waits: { seconds: number; weight: number }[];
  links: LinkedAction[];
  /** Whether the wallet's keys reach the threshold. Null where it is too tangled to tell. */
  canSign: boolean | null;
  /** The weakest permission that may change this one and that the wallet can sign for. */
  changedWith: string | null;
}

export interface PermissionTree {
  /** Parents come before their children. */
  permissions: PermissionNode[];
  /** Actions that any permission may authorize. */
  openLinks: LinkedAction[];
  /** False when the node is too old to list links. */
  linksKnown: boolean;
  /** Why Capstan offers no changes on this chain. */
  readOnly: Problem | null;
}

/** As typed. `account` is `name@permission`, or a name alone for its `active`. */
export interface AuthorityDraft {
  threshold: string;
  keys: { key: string; weight: string }[];
  accounts: { account: string; weight: string }[];
  waits: { seconds: string; weight: string }[];
}

export interface PermissionDraft extends ChainAccount {
  name: string;
  parent: string;
  /** Null for a permission that must not exist yet. */
  revision: string | null;
  authority: AuthorityDraft;
}

interface Forecast {
  /** A permission that matters is too tangled to check, so what the wallet can do is not known. */
  undecided?: true;
}

export interface ControlForecast extends Forecast {
  /** The permission itself or the nearest above it that the wallet could still sign for. */
  keptWith: string | null;
  /** Whether other keys, accounts and waits would reach the threshold. Null if that cannot be told. */
  othersSuffice: boolean | null;
}

export interface LinkForecast extends Forecast {
  /** Whether the wallet can run the action now. Null where the node lists no links. */
  hasControl: boolean | null;
  /** The least permission that would run it. Null where that depends on links that are not listed. */
  requirement: string | null;
  /** That permission or the nearest above it that the wallet can sign for. */
  keptWith: string | null;
}

export interface KeyRotation extends AccountRef {
  revision: string;
  oldKey: string;
}

export interface CertificateRecovery {
  /** The QR code's text or the 28 words, or a file with either or with a picture of the code. */
  certificate: string | Uint8Array;
  encryptionWords: string;
  /** Needed with the 28 words, which hold only the key. */
  account: ChainAccount | null;
}

export interface NewKeyRef extends AccountRef {
  publicKey: string;
}

interface NewAccountOrder extends ChainAccount {
  ramBytes: number;
  /** Null when someone else is to pay. */
  payer: AccountRef | null;
}

export interface PendingAccountView extends ChainAccount {
  chainName: string;
  ownerKey: string;
  activeKey: string;
  ramBytes: number;
}

export type CreationStatus =
  | { kind: 'waiting' }
  /** Links give nobody else a way in, so it counts as created although the node lists none. */
  | { kind: 'created'; linksUnknown?: true }
  /** The name exists, but not with the wallet's keys alone. */
  | { kind: 'foreign'; differences: string[] };

export interface CreationRequest {
  link: string;
  qr: boolean[][];
  /** The one account that may create this name, if it is not free to all. */
  onlyPayer: string | null;
}

export interface PermissionCommands {
  readPermissions: Command<ChainAccount, PermissionTree>;
  /** Fails as `savePermission` would, with the reason. */
  previewPermission: Command<PermissionDraft, ControlForecast>;
  savePermission: Command<PermissionDraft, Submitted>;
  deletePermission: Command<AccountRef & { revision: string }, Submitted>;
  /** A null permission asks about unlinking. */
  previewLink: Command<ChainAccount & LinkedAction & { permission: string | null }, LinkForecast>;
  linkAction: Command<AccountRef & LinkedAction, Submitted>;
  unlinkAction: Command<ChainAccount & LinkedAction, Submitted>;

  /** Stores the key that is to replace `oldKey`. Changes nothing on the chain. */
  prepareRotation: Command<KeyRotation, { publicKey: string }>;
  rotateKey: Command<KeyRotation & { newKey: string }, Submitted>;
  /** Whether the chain shows this key of the wallet in the permission. */
  confirmRotation: Command<NewKeyRef, boolean>;
  /** Stores a fresh key and opens the review that makes it the account's `active`. */
  recoverAccount: Command<CertificateRecovery, Submitted & { key: NewKeyRef }>;
  /** Adds the account, if the chain shows the key. */
  confirmRecovery: Command<NewKeyRef, boolean>;

  /** Fails with the reason if the payer cannot create the name. */
  checkNewName: Command<ChainAccount & { payer: string | null }, { onlyPayer: string | null }>;
  /** The price is null where the chain's RAM market is not in its own token. */
  quoteNewAccount: Command<
    { chainId: string; ramBytes: number; payer: string | null },
    { price: string | null }
  >;
  /** Stores the keys, or keeps those of a pending account. With a payer, opens the review. */
  orderAccount: Command<NewAccountOrder, Submitted | null>;
  listPendingAccounts: Command<undefined, PendingAccountView[]>;
  requestAccountPayment: Command<ChainAccount, CreationRequest>;
  /** An account that turns out created moves from the pending ones into the wallet. */
  checkPendingAccount: Command<ChainAccount, CreationStatus>;
  /** Its keys stay in the wallet. */
  forgetPendingAccount: Command<ChainAccount>;
}

export const PERMISSION_COMMANDS: Record<keyof PermissionCommands, true> = {
  readPermissions: true,
  previewPermission: true,
  savePermission: true,
  deletePermission: true,
  previewLink: true,
  linkAction: true,
  unlinkAction: true,
  prepareRotation: true,
  rotateKey: true,
  confirmRotation: true,
  recoverAccount: true,
  confirmRecovery: true,
  checkNewName: true,
  quoteNewAccount: true,
  orderAccount: true,
  listPendingAccounts: true,
  requestAccountPayment: true,
  checkPendingAccount: true,
  forgetPendingAccount: true,
};
