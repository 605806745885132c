import { createDecipheriv, createHash } from 'node:crypto';
import { sha256 } from '../../common/bytes.ts';
import { CURVES, publicKeyFromBytes, publicKeyToBytes } from '../../common/key-text.ts';
import { withSecret, type KeyPair } from '../../keys/private-key.ts';

/** Nothing in it is authenticated: the checksum covers the key, not the ciphertext. */
export interface SealedMessage {
  /** The dapp's key, as `PUB_K1_` text. */
  from: string;
  /** A 64-bit number in decimal. */
  nonce: string;
  ciphertext: Uint8Array;
  checksum: number;
}

const NONCE_AT = 34;
const LENGTH_AT = 42;
const CHECKSUM_LENGTH = 4;
const BLOCK_LENGTH = 16;

/** Null unless the bytes are exactly one message from a K1 key. */
export function parseSealedMessage(bytes: Uint8Array): SealedMessage | null {
  const length = readVaruint(bytes, LENGTH_AT);
  if (!length || length.value === 0 || length.value % BLOCK_LENGTH !== 0) return null;
  const checksumAt = length.end + length.value;
  if (checksumAt + CHECKSUM_LENGTH !== bytes.length) return null;
  const from = publicKeyFromBytes(bytes.subarray(0, NONCE_AT));
  if (!from?.startsWith('PUB_K1_')) return null;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return {
    from,
    nonce: view.getBigUint64(NONCE_AT, true).toString(),
    ciphertext: Uint8Array.from(bytes.subarray(length.end, checksumAt)),
    checksum: view.getUint32(checksumAt, true),
  };
}

/** Every failure is the same null: a relay that could tell them apart would have a padding oracle. */
export function unseal(message: SealedMessage, receiveKey: KeyPair): string | null {
  try {
    const key = findMessageKey(message, receiveKey);
    if (!key) return null;
    const decipher = createDecipheriv('aes-256-cbc', key.subarray(0, 32), key.subarray(32, 48));
    const plaintext = Buffer.concat([decipher.update(message.ciphertext), decipher.final()]);
    return new TextDecoder('utf-8', { fatal: true }).decode(plaintext);
  } catch {
    return null;
  }
}

function findMessageKey(message: SealedMessage, receiveKey: KeyPair): Buffer | null {
  const point = publicKeyToBytes(message.from)?.subarray(1);
  if (!point) return null;
  const padded = withSecret(receiveKey.privateKey, ({ bytes }) =>
    CURVES.K1.getSharedSecret(bytes, point, true).subarray(1),
  );
  // The dapp libraries drop the leading zeros of X, which one pair of keys in 256 has.
  const stripped = padded.subarray(padded.findIndex((byte) => byte !== 0));
  const nonce = Buffer.alloc(8);
  nonce.writeBigUInt64LE(BigInt(message.nonce));
  for (const x of [stripped, padded]) {
    const secret = createHash('sha512').update(x).digest();
    const key = createHash('sha512').update(nonce).update(secret).digest();
    if (Buffer.from(sha256(key)).readUInt32LE() === message.checksum) return key;
  }
  return null;
}

function readVaruint(bytes: Uint8Array, start: number): { value: number; end: number } | null {
  let value = 0;
  for (const [index, byte] of bytes.subarray(start, start + 5).entries()) {
    value += (byte & 0x7f) * 0x80 ** index;
    if (byte < 0x80) return { value, end: start + index + 1 };
  }
  return null;
}
