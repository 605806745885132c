import type { Command } from './command.ts';
import type { KeyUses } from './keys.ts';

export interface LedgerKeyView {
  path: string;
  publicKey: string;
  /** The `EOS…` spelling, which the device shows on every chain. */
  shownAs: string;
}

/** The app on the device, and its settings. */
export interface LedgerApp {
  /** It was renamed in version 1.6, which also reads other actions. */
  name: 'EOS' | 'Vaulta';
  version: string;
  contractData: boolean;
  /** Null where the app has no such setting. */
  verbose: boolean | null;
}

export interface LedgerReading extends LedgerApp {
  keys: LedgerKeyView[];
  /** Where to read on; null at the end of the range. */
  nextPath: string | null;
}

export interface LedgerSetup {
  keys: LedgerKeyView[];
  /** Null for USB. */
  emulatorPort: number | null;
}

export interface LedgerCommands {
  /** What the wallet has stored; no device is asked. */
  getLedgerSetup: Command<undefined, LedgerSetup>;
  /** Reads `count` public keys, counting up the last level of `path`. Stores nothing. */
  readLedgerKeys: Command<{ path: string; count: number }, LedgerReading>;
  findLedgerKeyUses: Command<{ chainId: string; publicKeys: string[] }, KeyUses>;
  /** Shows the key on the device, and stores it once the person has accepted it there. */
  confirmLedgerKey: Command<{ path: string; publicKey: string }>;
  /** Gives up waiting for the device. A review that waited for it stays open. */
  stopLedger: Command;
  setLedgerEmulator: Command<{ port: number | null }>;
}

export const LEDGER_COMMANDS: Record<keyof LedgerCommands, true> = {
  getLedgerSetup: true,
  readLedgerKeys: true,
  findLedgerKeyUses: true,
  confirmLedgerKey: true,
  stopLedger: true,
  setLedgerEmulator: true,
};
