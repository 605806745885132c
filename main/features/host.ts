import type { CommandName, Result, WalletState } from '../../preload/contract/index.ts';
import type { Clock } from '../common/clock.ts';
import type { Plug } from '../protocol/ledger/link.ts';
import type { ResolveProxy } from '../protocol/link/proxy.ts';
import type { Desktop } from './desktop/machine.ts';
import type { SecretClipboard } from './secret-clipboard.ts';

/** What the wallet needs from the machine it runs on. The shell provides it; so do tests. */
export interface Host {
  profileDirectory: string;
  clock: Clock;
  desktop: Desktop;
  fetch: (url: string, init: RequestInit) => Promise<Response>;
  /** The system's proxies, for the relay's websockets; `fetch` follows them by itself. */
  resolveProxy?: ResolveProxy;
  /** Rejects anything but https, or http on loopback. */
  openInBrowser: (url: string) => Promise<void>;
  copyText: (text: string) => Promise<void>;
  /** Whoever provides it also clears it on quitting. */
  secretClipboard: SecretClipboard;
  /** Hides the window from screen capture, where the system can. */
  shieldWindow: (shielded: boolean) => void;
  /** Whether the page may open a camera, to scan QR codes. */
  allowCamera: (allowed: boolean) => void;
  /** Offers an HTML page to the system's print dialog; false if the person cancels. */
  printDocument: (html: string) => Promise<boolean>;
  documentAsPdf: (html: string) => Promise<Uint8Array>;
  /** The Ledgers that are plugged in now. */
  usbLedgers: () => Promise<Plug[]>;
  /** Asks the person where to save a file; null if they cancel. */
  chooseSavePath: (suggestedName: string) => Promise<string | null>;
}

/** The wallet as the shell sees it. */
export interface Wallet {
  /** Validates the input and never rejects. */
  run(command: CommandName, input: unknown): Promise<Result<unknown>>;
  state(): WalletState;
  onChange(listener: (change: Partial<WalletState>) => void): void;
  /** Fires when a request arrives or fails on arrival, and for the wake-up link. */
  onAttention(listener: () => void): void;
  /** A link from the operating system, the wake-up link included. Failures become outcomes. */
  receiveLink(link: string): void;
  /** An .esr or transaction file from the operating system. Failures become outcomes. */
  receiveFile(path: string): Promise<void>;
  /** The person pressed a key or clicked in the window; holds off the idle lock. */
  noteActivity(): void;
  lock(): void;
  /** The machine woke up: reconnect, and catch up on deadlines that passed. */
  resume(): void;
  /** Answers open requests, finishes writes and closes sockets. Ends within a few seconds. */
  close(): Promise<void>;
}
