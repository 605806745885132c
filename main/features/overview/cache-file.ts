// The file is small and disposable. It is read in one step, so that its values are in the first
// unlocked screen, and written in one step, so that no write outlives a lock.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { appendEncrypted, decryptFrom } from '../../common/aes-gcm.ts';

const HEADER = Buffer.from('CAPSTANO\x00\x01', 'latin1');
const LARGEST_FILE = 16 * 1024 * 1024;

/** Null for a file that is missing, damaged, of another version or sealed with another key. */
export function readCacheFile(path: string, key: Uint8Array): unknown {
  try {
    const info = statSync(path);
    if (!info.isFile() || info.size > LARGEST_FILE) return null;
    const file = readFileSync(path);
    if (!file.subarray(0, HEADER.length).equals(HEADER)) return null;
    const text = decryptFrom(file, HEADER.length, key);
    return text && JSON.parse(text.toString());
  } catch {
    return null;
  }
}

export function writeCacheFile(path: string, key: Uint8Array, contents: unknown): void {
  const sealed = appendEncrypted(HEADER, key, Buffer.from(JSON.stringify(contents)));
  try {
    writeFileSync(path, sealed, { mode: 0o600 });
  } catch {
    // All that is lost is a head start after the next unlock.
  }
}
