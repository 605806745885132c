import { isDeepStrictEqual } from 'node:util';
import type { VaultStatus } from '../../preload/contract/index.ts';
import { sameBytes } from '../common/bytes.ts';
import type { Cancel, Clock } from '../common/clock.ts';
import { CapstanError, hasCode, toProblem } from '../common/errors.ts';
import { createContainerKey, parseContainer, unlockContainer } from './container.ts';
import {
  ensureCurrent,
  existsError,
  keepIfOverwritten,
  readCurrent,
  readPrevious,
  removeLeftovers,
  saveFirst,
  saveNext,
  savePrevious,
  saveUnderNewPassword,
  VAULT,
  vaultPaths,
  type VaultPaths,
} from './generations.ts';
import {
  asStored,
  createSession,
  deriveSessionKey,
  openSession,
  sealSession,
  wipeSession,
  type Session,
} from './session.ts';

export interface VaultOptions<Contents> {
  directory: string;
  clock: Clock;
  empty: () => Contents;
  /** Throws on invalid contents. It checks what is read and what is about to be saved. */
  parse: (json: unknown) => Contents;
}

export interface Creation<Contents> {
  contents?: Contents;
  /** Wraps the first write. Nothing else opens or saves the vault meanwhile. */
  around?: (save: () => Promise<void>) => Promise<void>;
}

export interface Vault<Contents> {
  status(): VaultStatus;
  /** Leaves the vault unlocked. The caller has judged the password's strength. */
  create(password: string, creation?: Creation<Contents>): Promise<void>;
  /** Fails with `locked` when `lock` is called before it is done. */
  unlock(password: string): Promise<void>;
  /**
   * Replaces a damaged file, which is kept aside, by the previous generation, and unlocks. `mend`
   * is saved with it, before anything can be read.
   */
  restorePrevious(password: string, mend?: (stale: Contents) => Contents): Promise<void>;
  /** Copies all that was accepted so far to the previous generation, so no restore undoes it. */
  catchUpPrevious(): Promise<void>;
  /** Takes effect at once. Writes already accepted land, and the keys are wiped after the last. */
  lock(): void;
  /** Deeply frozen. Throws `locked`. */
  read(): Contents;
  /** Changes run one at a time, and `read` shows one only when it is on disk. */
  update(change: (current: Contents) => Contents): Promise<void>;
  /** Fails with `wrong-password`, or with `locked` unless the vault is unlocked throughout. */
  verifyPassword(password: string): Promise<void>;
  changePassword(old: string, next: string): Promise<void>;
  /** 32 bytes that stay the same for the life of the vault. The caller wipes them on lock. */
  deriveKey(purpose: string): Uint8Array;
  /** Waits for everything accepted so far, whether it succeeds or fails. */
  flush(): Promise<void>;
  onStatus(listener: (status: VaultStatus) => void): Cancel;
  /** After each attempt to write, which may have set a file aside. */
  onWrite(listener: () => void): void;
}

export async function openVault<Contents>({
  directory,
  clock,
  empty,
  parse,
}: VaultOptions<Contents>): Promise<Vault<Contents>> {
  const paths = vaultPaths(directory);
  const listeners = new Set<(status: VaultStatus) => void>();
  const writeListeners: (() => void)[] = [];
  let status = await inspect(paths);
  let session: Session<Contents> | null = null;
  /** As the session found it. Any other is one that the session saved. */
  let fileAtUnlock: Uint8Array | null = null;
  let timesLocked = 0;
  let queue: Promise<void> = Promise.resolve();
  let queued = 0;
  /** A file whose damage showed only once the password had opened it. */
  let damagedInside: Uint8Array | null = null;

  function setStatus(next: VaultStatus): void {
    if (isDeepStrictEqual(status, next)) return;
    status = next;
    for (const listener of [...listeners]) listener(status);
  }

  function enqueue(task: () => Promise<void>): Promise<void> {
    queued++;
    const done = queue.then(task).finally(() => {
      queued--;
      for (const listener of writeListeners) listener();
    });
    queue = done.catch(() => undefined);
    return done;
  }

  function requireSession(): Session<Contents> {
    if (!session) throw lockedError();
    return session;
  }

  /** Unlocks with what `open` gives, unless the vault is locked in the meantime. */
  function enter(open: () => Promise<Session<Contents> | null>): Promise<void> {
    const timesLockedBefore = timesLocked;
    return enqueue(async () => {
      const opened = await open();
      if (!opened) return;
      await removeLeftovers(paths);
      if (timesLocked === timesLockedBefore) [session, fileAtUnlock] = [opened, opened.file];
      else wipeSession(opened);
      setStatus({ kind: session ? 'unlocked' : 'locked' });
    });
  }

  async function openCurrent(password: string): Promise<Session<Contents>> {
    let bytes: Uint8Array | null = null;
    try {
      const container = await readCurrent(paths);
      if (!container) throw new CapstanError('vault-missing', 'There is no wallet here yet.');
      bytes = container.bytes;
      return await openSession(container, password, parse);
    } catch (error) {
      if (hasCode(error, 'vault-damaged')) damagedInside = bytes;
      const unreadable = hasCode(error, 'vault-damaged', 'vault-too-new');
      setStatus(unreadable ? await unreadableStatus(paths, error) : await inspect(paths));
      throw error;
    }
  }

  async function currentIsDamaged(): Promise<boolean> {
    try {
      const container = await readCurrent(paths);
      return !!container && !!damagedInside && sameBytes(container.bytes, damagedInside);
    } catch (error) {
      if (hasCode(error, 'vault-damaged')) return true;
      throw error;
    }
  }

  /** Wipes a session that never came into use because its write failed. */
  async function afterWrite(
    opened: Session<Contents>,
    write: Promise<void>,
  ): Promise<Session<Contents>> {
    try {
      await write;
      return opened;
    } catch (error) {
      wipeSession(opened);
      throw error;
    }
  }

  return {
    status: () => status,

    create: (password, { contents = empty(), around } = {}) =>
      enter(async () => {
        if (session) throw existsError();
        const created = await createSession(password, asStored(contents, parse), clock.now());
        try {
          const save = (): Promise<void> => saveFirst(paths, created.file);
          return await afterWrite(created, around ? around(save) : save());
        } catch (error) {
          if (status.kind === 'missing' || !hasCode(error, 'vault-exists'))
            setStatus(await inspect(paths));
          throw error;
        }
      }),

    async unlock(password) {
      const timesLockedBefore = timesLocked;
      await enter(async () => {
        if (!session) return openCurrent(password);
        await checkPassword(session, password);
        return null;
      });
      if (timesLocked !== timesLockedBefore) throw lockedError();
    },

    restorePrevious: (password, mend = (stale) => stale) =>
      enter(async () => {
        if (session || !(await currentIsDamaged())) {
          if (!session) setStatus(await inspect(paths));
          throw new CapstanError(
            'vault-not-damaged',
            'There is no damaged wallet file to replace.',
          );
        }
        const previous = await readPrevious(paths);
        if (!previous) {
          throw new CapstanError(
            'no-previous-vault',
            'There is no usable earlier copy of the wallet file.',
            'Use a backup, or import your keys again.',
          );
        }
        const restored = await openSession(previous, password, parse);
        const contents = asStored(mend(restored.contents), parse);
        if (!isDeepStrictEqual(contents, restored.contents)) {
          restored.contents = contents;
          restored.file = sealSession(restored, clock.now());
        }
        return afterWrite(restored, ensureCurrent(paths, restored.file));
      }),

    async catchUpPrevious() {
      const accepted = requireSession();
      await enqueue(() => savePrevious(paths, accepted.file));
    },

    lock() {
      timesLocked++;
      const ended = session;
      if (!ended) return;
      session = null;
      if (queued === 0) wipeSession(ended);
      else {
        queue = queue.then(() => {
          wipeSession(ended);
        });
      }
      const unchanged = fileAtUnlock;
      queue = queue
        .then(() => (ended.file === unchanged ? undefined : keepIfOverwritten(paths, ended.file)))
        .catch(() => undefined);
      setStatus({ kind: 'locked' });
    },

    read: () => requireSession().contents,

    async update(change) {
      const accepted = requireSession();
      await enqueue(async () => {
        const contents = asStored(change(accepted.contents), parse);
        if (isDeepStrictEqual(contents, accepted.contents)) return;
        const file = sealSession({ ...accepted, contents }, clock.now());
        await saveNext(paths, accepted.file, file);
        accepted.contents = contents;
        accepted.file = file;
      });
    },

    async verifyPassword(password) {
      const asked = requireSession();
      await checkPassword(asked, password);
      if (session !== asked) throw lockedError();
    },

    async changePassword(old, next) {
      const accepted = requireSession();
      await enqueue(async () => {
        await checkPassword(accepted, old);
        // A new data key too, or the old password and any old copy would open every later file.
        const key = await createContainerKey(VAULT, next);
        let unused = key;
        try {
          const file = sealSession({ ...accepted, key }, clock.now());
          await saveUnderNewPassword(paths, accepted.file, file);
          unused = accepted.key;
          accepted.key = key;
          accepted.file = file;
        } finally {
          unused.dataKey.fill(0);
        }
      });
    },

    deriveKey: (purpose) => deriveSessionKey(requireSession(), purpose),

    flush: () => queue,

    onWrite(listener) {
      writeListeners.push(listener);
    },

    onStatus(listener) {
      listeners.add(listener);
      return () => {
        listeners.delete(listener);
      };
    },
  };
}

async function checkPassword({ file }: Session<unknown>, password: string): Promise<void> {
  const { dataKey } = await unlockContainer(parseContainer(VAULT, file), password);
  dataKey.fill(0);
}

async function inspect(paths: VaultPaths): Promise<VaultStatus> {
  try {
    return { kind: (await readCurrent(paths)) ? 'locked' : 'missing' };
  } catch (error) {
    return unreadableStatus(paths, error);
  }
}

/** Only damage is a reason to go back: any other file may hold keys that the previous one lacks. */
async function unreadableStatus(paths: VaultPaths, error: unknown): Promise<VaultStatus> {
  const previous = hasCode(error, 'vault-damaged') ? await readPrevious(paths) : null;
  const previousSavedAt = previous?.savedAt ?? null;
  return { kind: 'unreadable', problem: toProblem(error), previousSavedAt };
}

function lockedError(): CapstanError {
  return new CapstanError('locked', 'The wallet is locked.', 'Unlock it, then try again.');
}
