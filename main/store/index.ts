import { isDeepStrictEqual } from 'node:util';
import type { VaultStatus } from '../../preload/contract/index.ts';
import type { Cancel } from '../common/clock.ts';
import type { Contents } from './contents.ts';
import type { Settings } from './settings/schema.ts';
import type { SettingsStore } from './settings/store.ts';

/** The encrypted file that holds the contents. */
export interface SealedFile {
  status(): VaultStatus;
  onStatus(listener: (status: VaultStatus) => void): Cancel;
  /** After each attempt to write. */
  onWrite(listener: () => void): void;
  /** For sealing another file. The caller wipes it on lock. */
  deriveKey(purpose: string): Uint8Array;
  /** Throws `locked`. */
  read(): Contents;
  /** One at a time, and shown only once on disk. `keys` and `logins` stay as they are. */
  update(change: (current: Contents) => Contents): Promise<void>;
}

/** All that the wallet keeps, but for private keys. */
export interface Store extends SealedFile {
  settings: SettingsStore;
  /** Null while locked. */
  contents(): Contents | null;
  isOffline(): boolean;
  /** For writes that make sense only as a whole: watchers hear of them after the last. */
  together<Value>(writes: () => Promise<Value>): Promise<Value>;
  /**
   * Calls the listener when a write has changed what `select` picks, before that write's promise
   * settles. Locking and unlocking are no changes.
   */
  watch(select: (contents: Contents) => unknown, listener: () => void): void;
  watchSettings(select: (settings: Settings) => unknown, listener: () => void): void;
}

export function createStore(file: SealedFile, settings: SettingsStore): Store {
  const contents = (): Contents | null => (file.status().kind === 'unlocked' ? file.read() : null);

  let holds = 0;
  const held = new Set<() => void>();

  function tell(listener: () => void): void {
    if (holds > 0) held.add(listener);
    else listener();
  }

  return {
    ...file,
    async together(writes) {
      holds++;
      try {
        return await writes();
      } finally {
        if (--holds === 0) {
          const listeners = [...held];
          held.clear();
          for (const listener of listeners) listener();
        }
      }
    },
    settings,
    contents,
    isOffline: () => settings.read().offline,
    watch(select, listener) {
      let seen = contents();
      const ifUnlocked = (): void => {
        if (contents()) listener();
      };
      file.onStatus(() => (seen = contents()));
      file.onWrite(() => {
        const [before, after] = [seen, (seen = contents())];
        if (before && after && differs(select, before, after)) tell(ifUnlocked);
      });
    },
    watchSettings(select, listener) {
      settings.onChange((before, after) => {
        if (differs(select, before, after)) tell(listener);
      });
    },
  };
}

function differs<Value>(select: (value: Value) => unknown, before: Value, after: Value): boolean {
  return before !== after && !isDeepStrictEqual(select(before), select(after));
}
