import type { KeyPair } from '../../../keys/private-key.ts';
import type { WorkOptions } from '../../../protocol/pictures/work.ts';

export type Format =
  | 'anchor-backup'
  | 'anchor-config'
  | 'scatter'
  | 'keosd'
  | 'keycert'
  | 'bip39'
  | 'keys'
  | 'capstan-backup'
  | 'capstan-vault';

export interface Identified {
  format: Format;
  title: string;
  secret: 'none' | 'password' | 'password-or-phrase' | 'encryption-words';
  /** A certificate typed as words names no account; without one, only its key is read. */
  needsAccount: boolean;
}

export interface ImportOptions extends WorkOptions {
  /** What `Identified.secret` asks for. A password is used exactly as given. */
  secret?: string;
  /** BIP39's optional passphrase. Each one gives other keys, so a wrong one cannot be noticed. */
  passphrase?: string;
  /** How many keys to derive from a phrase: 3 by default, at most 1,000. */
  phraseKeys?: number;
  /** Also derive the keys of a phrase as FIO's and SEEDS' wallets do. */
  otherWallets?: boolean;
  account?: { chainId: string; actor: string };
}

export interface ImportedKey extends KeyPair {
  label: string | null;
  /** Its path in a phrase, which has endless keys: this one may never have been used. */
  derived?: string;
}

export interface ImportedAccount {
  chainId: string;
  actor: string;
  permission: string;
  /** `key` does not promise that the file held the key. */
  mode: 'key' | 'watch' | 'ledger' | 'delegated';
  publicKey: string | null;
  /** As in `44'/194'/0'/0/0`. */
  ledgerPath: string | null;
  label: string | null;
}

/** As the file claims it to be: check the node's chain id before using it. */
export interface ImportedNetwork {
  id: string;
  name: string;
  node: string | null;
  /** The token's code without decimals, as in `EOS`. */
  symbol: string | null;
  tokenContract: string | null;
  tokenPrecision: number | null;
  keyPrefix: string;
  testnet: boolean;
}

interface ImportedContact {
  chainId: string | null;
  actor: string;
  label: string;
  memo: string;
}

interface ImportedToken {
  chainId: string;
  contract: string;
  code: string;
}

interface Skipped {
  what: string;
  why: string;
}

export interface Bundle {
  format: Format;
  keys: ImportedKey[];
  accounts: ImportedAccount[];
  networks: ImportedNetwork[];
  contacts: ImportedContact[];
  tokens: ImportedToken[];
  skipped: Skipped[];
  /** The whole payload of Capstan's own files, not validated. A vault has null for settings. */
  capstan?: { vault: unknown; settings: unknown };
}
