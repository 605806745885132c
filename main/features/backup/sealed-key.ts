// The encrypted key of an owner key certificate: curve, cost level, checksum and ciphertext.
import { createCipheriv, createDecipheriv } from 'node:crypto';
import { sameBytes, sha256 } from '../../common/bytes.ts';
import { CURVES, formatTyped } from '../../common/key-text.ts';
import { parsePrivateKey, withSecret, type KeyPair } from '../../keys/private-key.ts';
import { wordsToBytes } from './base2048.ts';
import { stretch, type OnProgress, type ScryptCost } from './stretch.ts';

const SEALED_KEY_LENGTH = 38;
export const ENCRYPTION_WORD_COUNT = 6;

const AT = { curve: 0, level: 1, checksum: 2, ciphertext: 6 };
const CURVE_NAMES = ['K1', 'R1'] as const;
/** What Anchor writes: N = 32768, r = 16, p = 1. */
const DEFAULT_LEVEL = 0x24;

export function isSealedKey(bytes: Uint8Array): boolean {
  return bytes.length === SEALED_KEY_LENGTH && (bytes[AT.curve] ?? 0) < CURVE_NAMES.length;
}

export function costOf(sealed: Uint8Array): ScryptCost {
  const level = sealed[AT.level] ?? 0;
  return { N: 2 ** (14 + (level >> 5)), r: 2 ** (3 + ((level >> 2) & 7)), p: 2 ** (level & 3) };
}

export async function sealKey(privateKey: string, encryptionWords: string[]): Promise<Uint8Array> {
  const sealed = new Uint8Array(SEALED_KEY_LENGTH);
  sealed[AT.level] = DEFAULT_LEVEL;
  sealed.set(checksumOf(parsePrivateKey(privateKey)), AT.checksum);
  const stretched = await stretchWords(sealed, encryptionWords);
  const cipher = createCipheriv('aes-256-cbc', stretched.subarray(16), stretched.subarray(0, 16));
  stretched.fill(0);
  cipher.setAutoPadding(false);
  withSecret(privateKey, ({ curve, bytes }) => {
    sealed[AT.curve] = CURVE_NAMES.indexOf(curve);
    sealed.set(Buffer.concat([cipher.update(bytes), cipher.final()]), AT.ciphertext);
  });
  return sealed;
}

/** Null if the words are wrong or the bytes were changed: the format cannot tell which. */
export async function openKey(
  sealed: Uint8Array,
  encryptionWords: string[],
  onProgress: OnProgress,
): Promise<KeyPair | null> {
  const stretched = await stretchWords(sealed, encryptionWords, onProgress);
  const cipher = createDecipheriv('aes-256-cbc', stretched.subarray(16), stretched.subarray(0, 16));
  stretched.fill(0);
  const secret = cipher.setAutoPadding(false).update(sealed.subarray(AT.ciphertext));
  try {
    const curve = CURVE_NAMES[sealed[AT.curve] ?? 0];
    if (!curve || !CURVES[curve].utils.isValidSecretKey(secret)) return null;
    const pair = parsePrivateKey(formatTyped('PVT', curve, secret));
    return sameBytes(checksumOf(pair), sealed.subarray(AT.checksum, AT.ciphertext)) ? pair : null;
  } finally {
    secret.fill(0);
  }
}

/** Gives the IV, then the key. */
function stretchWords(
  sealed: Uint8Array,
  words: string[],
  onProgress?: OnProgress,
): Promise<Uint8Array> {
  const salt = sealed.subarray(AT.checksum, AT.ciphertext);
  return stretch(wordsToBytes(words), salt, 48, costOf(sealed), onProgress);
}

function checksumOf({ publicKey }: KeyPair): Uint8Array {
  return sha256(sha256(Buffer.from(publicKey))).subarray(0, 4);
}
