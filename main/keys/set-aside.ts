// Wallet files that are kept but not in use: a wallet that was replaced, and copies of the vault.
import { lstat, open, readdir, readFile, rmdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { SetAside } from '../../preload/contract/index.ts';
import { moveDurably, removeUnfinishedWrites, writeFileAtomically } from '../common/atomic-file.ts';
import { sha256, toHex } from '../common/bytes.ts';
import { SEALED_FILES, SETTINGS_FILE, VAULT_FILE } from '../common/profile-files.ts';
import { VAULT } from './generations.ts';

const OLD_WALLET = /^old-wallet-[\d-]+$/;
const UNFINISHED = '.unfinished';
const IN_USE = [VAULT_FILE, `${VAULT_FILE}.previous`];

/**
 * Moves the wallet into a folder of its own while `install` writes a new one. The new vault file is
 * the commit: without it, `settleReplacement` puts the old wallet back, here or at the next start.
 */
export async function replaceWallet(
  profile: string,
  now: number,
  install: () => Promise<void>,
): Promise<void> {
  await settleReplacement(profile);
  const names = await readdir(profile);
  const stamp = new Date(now).toISOString().slice(0, 19).replace('T', '-').replaceAll(':', '');
  let name = `old-wallet-${stamp}`;
  for (let count = 2; names.includes(name); count++) name = `old-wallet-${stamp}-${count}`;
  const folder = join(profile, name + UNFINISHED);
  // Copies stay where they are looked for: one may hold the only copy of a key.
  const copies = (await findSetAside(profile)).map(({ path }) => basename(path));
  const leaving = names.filter((file) => SEALED_FILES.test(file) && !copies.includes(file));
  try {
    for (const file of vaultFirst(leaving))
      await moveDurably(join(profile, file), join(folder, file));
    // A copy, since the new wallet may go on with these settings.
    const settings = await readFile(join(profile, SETTINGS_FILE)).catch(() => null);
    if (settings) await writeFileAtomically(join(folder, SETTINGS_FILE), settings);
    await install();
  } finally {
    // The outcome is settled by now. If this fails, the next start does it.
    await settleReplacement(profile).catch(() => undefined);
  }
}

/** The vault leaves first and returns last, so one that is beside a filled folder is the new one. */
export async function settleReplacement(profile: string): Promise<void> {
  for (const name of await readdir(profile)) {
    const finished = name.slice(0, -UNFINISHED.length);
    if (!name.endsWith(UNFINISHED) || !OLD_WALLET.test(finished)) continue;
    const folder = join(profile, name);
    await removeUnfinishedWrites(join(folder, SETTINGS_FILE));
    const files = await readdir(folder);
    if (files.length > 0 && (await readdir(profile)).includes(VAULT_FILE)) {
      await moveDurably(folder, join(profile, finished));
      continue;
    }
    for (const file of vaultFirst(files).reverse())
      await moveDurably(join(folder, file), join(profile, file));
    await rmdir(folder);
  }
}

function vaultFirst(files: string[]): string[] {
  return [...files].sort((a, b) => Number(b === VAULT_FILE) - Number(a === VAULT_FILE));
}

/** Oldest first. Each sync tool names a conflict in its own way, so a copy is known by its start. */
export async function findSetAside(profile: string): Promise<SetAside[]> {
  const found: SetAside[] = [];
  for (const name of await readdir(profile)) {
    const isWallet = OLD_WALLET.test(name);
    if (!isWallet && (!/vault/i.test(name) || IN_USE.includes(name) || name.endsWith('.tmp')))
      continue;
    const path = join(profile, name);
    const info = await lstat(path).catch(() => null);
    if (!info || !(isWallet ? info.isDirectory() : info.isFile())) continue;
    const id = isWallet ? name : await copyId(path, name, info.size);
    if (id) found.push({ id, kind: isWallet ? 'wallet' : 'copy', path, at: info.mtimeMs });
  }
  return found.sort((a, b) => a.at - b.at);
}

/** Goes by the closing checksum, as a name may be used again. Null for a file that is no vault. */
async function copyId(path: string, name: string, size: number): Promise<string | null> {
  const idOf = (bytes: Uint8Array): string => toHex(sha256(bytes)).slice(0, 32);
  try {
    const file = await open(path, 'r');
    try {
      const [start, end] = [Buffer.alloc(VAULT.magic.length), Buffer.alloc(32)];
      await file.read(start, 0, start.length, 0);
      await file.read(end, 0, end.length, Math.max(size - end.length, 0));
      return start.toString('latin1') === VAULT.magic ? idOf(end) : null;
    } finally {
      await file.close();
    }
  } catch {
    // It may be a wallet. An attempt to merge it names the cause.
    return idOf(Buffer.from(name));
  }
}
