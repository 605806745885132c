import { CapstanError } from '../../common/errors.ts';

export interface ScryptCost {
  N: number;
  r: number;
  p: number;
}

/** Takes a fraction from 0 to 1, and may throw a `CapstanError` to stop the work. */
export type OnProgress = (fraction: number) => void;

/**
 * scrypt in small steps. The caller has capped the cost. Not `node:crypto`'s: on Electron 25 even its
 * asynchronous form holds the calling thread for a whole derivation.
 */
export async function stretch(
  password: Uint8Array,
  salt: Uint8Array,
  dkLen: number,
  cost: ScryptCost,
  onProgress?: OnProgress,
): Promise<Uint8Array> {
  const { scryptAsync } = await import('@noble/hashes/scrypt.js');
  const maxmem = 128 * cost.r * (cost.N + cost.p) + 2 ** 20;
  try {
    return await scryptAsync(password, salt, { ...cost, dkLen, maxmem, onProgress });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new CapstanError(
      'out-of-memory',
      'There is not enough free memory to work with the password.',
      'Close other programs, then try again.',
    );
  }
}
