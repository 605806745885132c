import { randomBytes } from 'node:crypto';
import { link, mkdir, open, readdir, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pause, systemClock } from './clock.ts';
import { CapstanError, systemErrorCode } from './errors.ts';

const UNFINISHED_SUFFIX = /^\.[0-9a-f]{12}\.tmp$/;
const HELD_OPEN = ['EPERM', 'EACCES', 'EBUSY'];
const WAITS_MS = [10, 20, 50, 100, 200, 500, 1000, 1000, 2000];

/**
 * After a crash the file holds all of the old bytes or all of the new ones. Only its owner can read
 * it. A missing folder is made. Callers order their own writes to one path.
 */
export function writeFileAtomically(path: string, bytes: Uint8Array): Promise<void> {
  return writeThrough(path, bytes, renameWhenFree);
}

/** Like `writeFileAtomically`, but fails with `file-exists` sooner than replace a file. */
export function createFileAtomically(path: string, bytes: Uint8Array): Promise<void> {
  return writeThrough(path, bytes, moveWithoutReplacing);
}

/** The file is gone for good before any later write lands. A missing file is no failure. */
export async function removeFileDurably(path: string): Promise<void> {
  try {
    await whenFree(path, () => rm(path, { force: true }));
    await syncDirectory(dirname(path));
  } catch (error) {
    throw describeWriteFailure(error, path);
  }
}

/** Renames a file or folder, for good before any later write lands. A missing folder is made. */
export async function moveDurably(from: string, to: string): Promise<void> {
  try {
    await makeDirectory(dirname(to));
    await renameWhenFree(from, to);
    for (const folder of new Set([dirname(to), dirname(from)])) await syncDirectory(folder);
  } catch (error) {
    throw describeWriteFailure(error, from);
  }
}

/** `rename` that waits for a file that Windows says is in use. */
export function renameWhenFree(from: string, to: string): Promise<void> {
  return whenFree(to, () => rename(from, to));
}

/** Clears what a crash left of writes to this path. No write to it may be under way. */
export async function removeUnfinishedWrites(path: string): Promise<void> {
  const name = basename(path);
  const siblings = await readdir(dirname(path)).catch(() => []);
  for (const sibling of siblings) {
    if (sibling.startsWith(name) && UNFINISHED_SUFFIX.test(sibling.slice(name.length))) {
      await discard(join(dirname(path), sibling));
    }
  }
}

async function writeThrough(
  path: string,
  bytes: Uint8Array,
  move: (from: string, to: string) => Promise<void>,
): Promise<void> {
  const unfinished = `${path}.${randomBytes(6).toString('hex')}.tmp`;
  try {
    await makeDirectory(dirname(path));
    const file = await open(unfinished, 'wx', 0o600);
    try {
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await move(unfinished, path);
    await syncDirectory(dirname(path));
  } catch (error) {
    await discard(unfinished);
    throw describeWriteFailure(error, path);
  }
}

/** Windows neither moves nor deletes a file that an antivirus, indexer or sync tool has open. */
async function whenFree(path: string, change: () => Promise<void>): Promise<void> {
  for (const wait of [...WAITS_MS, null]) {
    try {
      await change();
      return;
    } catch (error) {
      if (process.platform !== 'win32' || !HELD_OPEN.includes(systemErrorCode(error))) throw error;
    }
    if (wait !== null) await pause(systemClock, wait);
  }
  throw new CapstanError(
    'write-failed',
    `Capstan could not change ${path}: another program has it open, or it is read-only.`,
    'Pause any antivirus scan or sync tool for that folder, then try again.',
  );
}

async function makeDirectory(directory: string): Promise<void> {
  const firstMade = await mkdir(directory, { recursive: true, mode: 0o700 });
  if (firstMade !== undefined) await syncDirectory(dirname(firstMade));
}

async function moveWithoutReplacing(from: string, to: string): Promise<void> {
  try {
    await link(from, to);
  } catch {
    // Either the name is taken or this disk has no hard links, as on FAT.
    if ((await readdir(dirname(to))).includes(basename(to))) {
      throw new CapstanError('file-exists', `There is already a file at ${to}.`);
    }
    await renameWhenFree(from, to);
  }
  await discard(from);
}

async function syncDirectory(directory: string): Promise<void> {
  try {
    const handle = await open(directory, 'r');
    try {
      await handle.sync();
    } finally {
      await handle.close();
    }
  } catch (error) {
    // Windows and some network disks have no way to flush a folder.
    const unsupported = ['EPERM', 'EACCES', 'EISDIR', 'EINVAL', 'ENOTSUP', 'EBADF'];
    if (!unsupported.includes(systemErrorCode(error))) throw error;
  }
}

async function discard(path: string): Promise<void> {
  await rm(path, { force: true }).catch(() => undefined);
}

function describeWriteFailure(error: unknown, path: string): CapstanError {
  if (error instanceof CapstanError) return error;
  const code = systemErrorCode(error);
  if (code === 'ENOSPC' || code === 'EDQUOT') {
    return new CapstanError(
      'disk-full',
      `Capstan could not save to ${dirname(path)}: the disk is full.`,
      'Free some space, then try again.',
    );
  }
  if (code === 'EROFS' || code === 'EACCES' || code === 'EPERM') {
    return new CapstanError(
      'folder-read-only',
      `Capstan could not save to ${dirname(path)}: the folder is read-only.`,
      'Give your user permission to write there, then try again.',
    );
  }
  return new CapstanError(
    'write-failed',
    `Capstan could not save ${path} (${code}).`,
    'Check that the disk is connected and working, then try again.',
  );
}
