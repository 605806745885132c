import { realpath, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { CapstanError } from '../common/errors.ts';
import type { Host } from '../features/host.ts';
import type { Store } from '../store/index.ts';

/**
 * A dialog that is left open over a lock must give nothing to whoever finds it, and no export may
 * take the place of one of the wallet's own files.
 */
export function withGuardedSaveDialog(host: Host, store: Pick<Store, 'status' | 'onStatus'>): Host {
  return {
    ...host,
    async chooseSavePath(suggestedName) {
      // What is to be saved may have taken a while to make.
      if (store.status().kind !== 'unlocked') throw lockedMeanwhile();
      const seen = new Set<string>();
      const stop = store.onStatus(({ kind }) => seen.add(kind));
      const path = await host.chooseSavePath(suggestedName).finally(stop);
      if (path === null) return null;
      if (seen.has('locked')) throw lockedMeanwhile();
      if (!(await isInside(host.profileDirectory, path))) return path;
      throw new CapstanError(
        'inside-profile',
        'That folder holds the wallet’s own files, so nothing was saved there.',
        'Choose another place, such as a USB stick.',
      );
    },
  };
}

function lockedMeanwhile(): CapstanError {
  return new CapstanError(
    'locked',
    'The wallet locked in the meantime, so nothing was saved.',
    'Unlock it, then save again.',
  );
}

/** Folders are compared by identity: links and letter case give one folder many names. */
async function isInside(folder: string, path: string): Promise<boolean> {
  const identity = async (of: string): Promise<string | null> => {
    const info = await stat(of, { bigint: true }).catch(() => null);
    // Some network disks give every file the number 0.
    return info && (info.ino === 0n ? await realpath(of) : `${info.dev}:${info.ino}`);
  };
  const wanted = await identity(folder);
  let at = resolve(path);
  while (at !== dirname(at)) {
    at = await realpath(dirname(at)).catch(() => dirname(at));
    if (wanted !== null && (await identity(at)) === wanted) return true;
  }
  return false;
}
