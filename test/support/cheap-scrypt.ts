// Stands in for main/keys/scrypt.ts, in tests alone. No write depends on the cost, and at the real
// one a thousand kills would spend most of an hour deriving keys.
import { scryptSync } from 'node:crypto';

export async function scryptInWorker(secret: Uint8Array, salt: Uint8Array, length: number) {
  return scryptSync(secret, salt, length, { N: 2 ** 4, r: 8, p: 1 });
}
