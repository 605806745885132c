import type { LinkHandler } from '../../../preload/contract/index.ts';

/** Goes into the diagnostic report as it is, so none of it may be a path or a person's name. */
interface SystemFacts {
  packaging: string;
  runtime: string;
  system: string;
  session: string;
  defaultProfile: boolean;
  sandboxed: boolean;
  notifications: boolean;
  faults: number;
}

/** Capstan's place on the person's desktop. */
export interface Desktop {
  version: string;
  /** Where this build asks for the latest release; null if it was given no address. */
  releaseFeed: string | null;
  facts(): SystemFacts;
  linkHandler(): Promise<LinkHandler>;
  /** A system may ignore this and `setStartAtLogin` without a word, so callers read back. */
  takeOverLinks(): Promise<void>;
  startsAtLogin(): Promise<boolean>;
  setStartAtLogin(enabled: boolean): Promise<void>;
}
