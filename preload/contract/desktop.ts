import type { Command } from './command.ts';
import type { Problem } from './state.ts';

/** What the system starts for an `esr:` link. */
export type LinkHandler =
  /** `other-copy`: Capstan, but at another path or on another profile. */
  { kind: 'capstan' | 'other-copy' | 'none' } | { kind: 'other'; name: string };

export type ReleaseStatus =
  /** `no-feed`: this build was given no address to ask. */
  | { kind: 'no-feed' | 'unchecked' | 'checking' }
  | { kind: 'current'; checkedAt: number }
  | { kind: 'newer'; version: string; site: string }
  | { kind: 'failed'; problem: Problem };

export interface DesktopView {
  version: string;
  /** Whether Home still offers to take over links. */
  offerLinks: boolean;
  checkReleases: boolean;
  release: ReleaseStatus;
}

export interface Diagnostics {
  sections: { title: string; facts: { label: string; value: string }[] }[];
  /** The same facts and no others, for the clipboard. */
  text: string;
}

/** What a native menu asks of the page. */
export type MenuEvent =
  | { kind: 'go'; place: string; topic: string | null }
  /** How opening a pasted request went; null clears an earlier failure. */
  | { kind: 'pasted'; problem: Problem | null };

export interface DesktopCommands {
  readLinkHandler: Command<undefined, LinkHandler>;
  /** Fails unless the system names this Capstan afterwards. */
  takeOverLinks: Command;
  readStartAtLogin: Command<undefined, boolean>;
  setStartAtLogin: Command<{ enabled: boolean }>;
  /** False if the system has no notifications, or refused the last one. */
  readCanNotify: Command<undefined, boolean>;
  changeDesktopSettings: Command<{ offerLinks?: boolean; checkReleases?: boolean }>;
  /** The answer arrives in the state. */
  checkForRelease: Command;
  openReleasePage: Command;
  /** With `askNodes` it contacts the nodes of every chain that is on. */
  readDiagnostics: Command<{ askNodes: boolean }, Diagnostics>;
}

export const DESKTOP_COMMANDS: Record<keyof DesktopCommands, true> = {
  readLinkHandler: true,
  takeOverLinks: true,
  readStartAtLogin: true,
  setStartAtLogin: true,
  readCanNotify: true,
  changeDesktopSettings: true,
  checkForRelease: true,
  openReleasePage: true,
  readDiagnostics: true,
};
