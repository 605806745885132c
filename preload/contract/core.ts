import type { Command } from './command.ts';
import type {
  AccountRef,
  ChainConfig,
  Problem,
  SettingsView,
  Token,
  WalletState,
} from './state.ts';

export interface PasswordStrength {
  /** From 0, guessed at once, to 4. */
  score: number;
  /** Whether a wallet may be created with it. */
  acceptable: boolean;
  hint: string;
}

export interface FoundAccount extends AccountRef {
  /** False when the key is listed but the wallet's keys do not reach the threshold. */
  canSign: boolean;
  added: boolean;
}

export type KeyLookup = { chainId: string; chainName: string } & (
  | { status: 'found'; accounts: FoundAccount[] }
  /** The nodes have no key look-up; the account has to be added by name. */
  | { status: 'unsupported' }
  | { status: 'failed'; problem: Problem }
);

export interface SettingsChange {
  relay?: string;
  wakeUpLink?: boolean;
  offline?: boolean;
  theme?: SettingsView['theme'];
  idleLockMinutes?: number;
  predictEffects?: boolean;
}

/** What is typed so far into the form for a custom chain. */
export interface ChainHints {
  systemAccount: string;
  tokenContract: string;
  tokenCode: string;
}

export interface CoreCommands {
  getState: Command<undefined, WalletState>;

  ratePassword: Command<{ password: string }, PasswordStrength>;
  /** With `replace`, a wallet that is locked or damaged is set aside. */
  createWallet: Command<{ password: string; replace?: boolean }>;
  unlock: Command<{ password: string }>;
  /** Opens the previous generation of a damaged vault; the damaged file is kept aside. */
  restorePrevious: Command<{ password: string }>;
  lock: Command;

  importKey: Command<{ text: string }, { publicKey: string }>;
  /** Asks one chain for the accounts of all keys in the wallet. */
  findAccounts: Command<{ chainId: string }, KeyLookup>;
  /** The permissions of a named account that the wallet's keys can sign for; fails if none. */
  lookUpAccount: Command<{ chainId: string; name: string }, FoundAccount[]>;
  addAccounts: Command<{ accounts: AccountRef[] }>;
  /** Also revokes the account's logins. The key stays in the vault. */
  removeAccount: Command<AccountRef>;
  refreshBalances: Command;
  /** The account that forms act for, and the first choice for a request that leaves it open. */
  selectAccount: Command<AccountRef>;
  /** For text that is no secret, such as an account name or a link. */
  copyText: Command<{ text: string }>;

  /** Text that cannot be a request fails here, so the paste box can show why. */
  pasteRequest: Command<{ text: string }>;
  /** The contents of a dropped or chosen .esr or transaction file. */
  openRequestFile: Command<{ contents: Uint8Array }>;
  bringToFront: Command<{ requestId: string }>;
  chooseSigner: Command<{ reviewId: string; account: AccountRef }>;
  chooseKey: Command<{ reviewId: string; publicKey: string }>;
  chooseFuel: Command<{ reviewId: string; accept: boolean }>;
  approve: Command<{ reviewId: string; digest: string; confirmation: string | null }>;
  reject: Command<{ requestId: string }>;
  dismissOutcome: Command<{ outcomeId: string }>;
  copyOutcome: Command<{ outcomeId: string }>;
  openExplorer: Command<{ outcomeId: string }>;

  revokeLogin: Command<{ loginId: string }>;

  changeSettings: Command<SettingsChange>;
  /**
   * Adds or changes a chain. Each new node must answer with the chain's id, and agree on a new token
   * and system account unless `anyway`. A null `feeCap` stays as it is; an empty one is the default.
   */
  saveChain: Command<{ chain: ChainConfig; feeCap: string | null; anyway?: boolean }>;
  removeChain: Command<{ chainId: string }>;
  /** Asks a node which chain it serves, and with `hints` what else it can fill in of a custom chain. */
  probeNode: Command<
    { url: string; hints?: ChainHints },
    { chainId: string; systemAccount?: string; token?: Token }
  >;
}

export const CORE_COMMANDS: Record<keyof CoreCommands, true> = {
  getState: true,
  ratePassword: true,
  createWallet: true,
  unlock: true,
  restorePrevious: true,
  lock: true,
  importKey: true,
  findAccounts: true,
  lookUpAccount: true,
  addAccounts: true,
  removeAccount: true,
  refreshBalances: true,
  selectAccount: true,
  copyText: true,
  pasteRequest: true,
  openRequestFile: true,
  bringToFront: true,
  chooseSigner: true,
  chooseKey: true,
  chooseFuel: true,
  approve: true,
  reject: true,
  dismissOutcome: true,
  copyOutcome: true,
  openExplorer: true,
  revokeLogin: true,
  changeSettings: true,
  saveChain: true,
  removeChain: true,
  probeNode: true,
};
