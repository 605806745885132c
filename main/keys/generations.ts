// The vault's files on disk, and the order of writes that makes every crash point safe.
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import {
  createFileAtomically,
  removeFileDurably,
  removeUnfinishedWrites,
  writeFileAtomically,
} from '../common/atomic-file.ts';
import { sameBytes, sha256, toHex } from '../common/bytes.ts';
import { CapstanError, hasCode, systemErrorCode } from '../common/errors.ts';
import { VAULT_FILE } from '../common/profile-files.ts';
import {
  damaged,
  LARGEST_CONTAINER,
  parseContainer,
  type Container,
  type ContainerKind,
} from './container.ts';

export const VAULT: ContainerKind = { magic: 'CAPSTANV', code: 'vault', noun: 'wallet file' };

export interface VaultPaths {
  current: string;
  previous: string;
}

export function vaultPaths(directory: string): VaultPaths {
  const current = join(directory, VAULT_FILE);
  return { current, previous: `${current}.previous` };
}

/** Null on a first run, which is only when neither generation exists. */
export async function readCurrent(paths: VaultPaths): Promise<Container | null> {
  const bytes = await readIfPresent(paths.current);
  if (bytes) return parseContainer(VAULT, bytes);
  if (await readIfPresent(paths.previous)) throw damaged(VAULT, 'only its earlier copy is left');
  return null;
}

/** Null unless there is one that a password could open. */
export async function readPrevious(paths: VaultPaths): Promise<Container | null> {
  try {
    const bytes = await readIfPresent(paths.previous);
    return bytes && parseContainer(VAULT, bytes);
  } catch {
    return null;
  }
}

export async function saveFirst(paths: VaultPaths, bytes: Uint8Array): Promise<void> {
  for (const path of [paths.current, paths.previous]) {
    if (await readIfPresent(path)) throw existsError();
  }
  try {
    await createFileAtomically(paths.current, bytes);
  } catch (error) {
    throw hasCode(error, 'file-exists') ? existsError() : error;
  }
}

export function existsError(): CapstanError {
  return new CapstanError('vault-exists', 'There is already a wallet on this computer.');
}

/** `last` comes from memory, so a file that was damaged on disk never becomes the previous one. */
export async function savePrevious(paths: VaultPaths, last: Uint8Array): Promise<void> {
  await ensureCurrent(paths, last);
  await writeFileAtomically(paths.previous, last);
}

export async function saveNext(
  paths: VaultPaths,
  last: Uint8Array,
  next: Uint8Array,
): Promise<void> {
  await savePrevious(paths, last);
  await replaceCurrent(paths, last, next);
}

/**
 * Two files cannot be replaced in one step. So that they never answer to different passwords, the
 * previous generation goes first and comes back last, under whichever password then holds.
 */
export async function saveUnderNewPassword(
  paths: VaultPaths,
  last: Uint8Array,
  next: Uint8Array,
): Promise<void> {
  await ensureCurrent(paths, last);
  let standing = last;
  try {
    await removeFileDurably(paths.previous);
    await replaceCurrent(paths, last, next);
    standing = next;
  } finally {
    // The outcome is settled by now. If this fails, the next save writes the file.
    await writeFileAtomically(paths.previous, standing).catch(() => undefined);
  }
}

/** Makes `bytes` the current file. Anything else found there is kept under another name. */
export async function ensureCurrent(paths: VaultPaths, bytes: Uint8Array): Promise<void> {
  const found = await readIfPresent(paths.current);
  if (found && sameBytes(found, bytes)) return;
  if (found) {
    refuseIfTooNew(found);
    await putAside(paths, found);
  }
  await writeFileAtomically(paths.current, bytes);
}

/** A sync tool may overwrite a save and leave no conflict file. Memory then has the only copy. */
export async function keepIfOverwritten(paths: VaultPaths, saved: Uint8Array): Promise<void> {
  const found = await readCurrent(paths);
  if (found && !sameBytes(found.bytes, saved)) await putAside(paths, saved);
}

function putAside(paths: VaultPaths, bytes: Uint8Array): Promise<void> {
  return writeFileAtomically(`${paths.current}.aside-${toHex(sha256(bytes)).slice(0, 16)}`, bytes);
}

/** What a crash left half done may be sealed under a password that no longer holds. */
export async function removeLeftovers(paths: VaultPaths): Promise<void> {
  await removeUnfinishedWrites(paths.current);
  await removeUnfinishedWrites(paths.previous);
}

async function replaceCurrent(
  paths: VaultPaths,
  last: Uint8Array,
  next: Uint8Array,
): Promise<void> {
  try {
    await writeFileAtomically(paths.current, next);
  } catch (error) {
    // Flushing the folder can fail after the rename. A save that is reported as failed is undone.
    const found = await readIfPresent(paths.current).catch(() => null);
    if (found && sameBytes(found, next)) {
      await writeFileAtomically(paths.current, last).catch(() => undefined);
    }
    throw error;
  }
}

function refuseIfTooNew(bytes: Uint8Array): void {
  try {
    parseContainer(VAULT, bytes);
  } catch (error) {
    if (hasCode(error, 'vault-too-new')) throw error;
  }
}

async function readIfPresent(path: string): Promise<Buffer | null> {
  let reason: string;
  try {
    const file = await open(path, 'r');
    try {
      if ((await file.stat()).size <= LARGEST_CONTAINER) return await file.readFile();
      reason = 'it is larger than 64 MiB';
    } finally {
      await file.close();
    }
  } catch (error) {
    reason = systemErrorCode(error);
    if (reason === 'ENOENT') return null;
  }
  throw new CapstanError(
    'vault-unreadable',
    `Capstan could not read ${path} (${reason}).`,
    'Check that it is your wallet file and that your user may read it, then start Capstan again.',
  );
}
