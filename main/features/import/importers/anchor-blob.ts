// Anchor asks crypto-js for a key of 256 words where it meant bits, which makes AES run 70 rounds.
// No standard AES does that, so the same library has to undo it.
import { pbkdf2 } from 'node:crypto';
import { promisify } from 'node:util';
import type { Work } from '../../../protocol/pictures/work.ts';

const LAYOUT = /^([0-9a-f]{32})([0-9a-f]{32})([A-Za-z0-9+/].*)$/is;
const ITERATIONS = 4500;
const KEY_LENGTH = 256;
const BLOCK = 16;
const BYTES_AT_A_TIME = 16_384;

export interface AnchorBlob {
  salt: Buffer;
  iv: Buffer;
  ciphertext: Buffer;
}

/** Keeps the whole blocks of a blob that was cut short. */
export function parseBlob(value: unknown): AnchorBlob | null {
  const [, salt = '', iv = '', encoded = ''] =
    LAYOUT.exec(typeof value === 'string' ? value.trim() : '') ?? [];
  const bytes = Buffer.from(encoded, 'base64');
  if (bytes.length < BLOCK) return null;
  const ciphertext = bytes.subarray(0, bytes.length - (bytes.length % BLOCK));
  return { salt: Buffer.from(salt, 'hex'), iv: Buffer.from(iv, 'hex'), ciphertext };
}

/** Nothing authenticates a blob: a wrong password gives noise, and the caller must notice. */
export async function decryptBlob(blob: AnchorBlob, password: string, work: Work): Promise<string> {
  const { algo, enc, pad } = (await import('crypto-js')).default;
  const key = await promisify(pbkdf2)(password, blob.salt, ITERATIONS, KEY_LENGTH, 'sha1');
  const words = (bytes: Buffer): CryptoJS.lib.WordArray => enc.Hex.parse(bytes.toString('hex'));
  const cipher = algo.AES.createDecryptor(words(key), {
    iv: words(blob.iv),
    padding: pad.NoPadding,
  });
  key.fill(0);
  let text = '';
  for (let at = 0; at < blob.ciphertext.length; at += BYTES_AT_A_TIME) {
    await work.pause();
    const part = words(blob.ciphertext.subarray(at, at + BYTES_AT_A_TIME));
    text += cipher.process(part).toString(enc.Latin1);
  }
  text += cipher.finalize().toString(enc.Latin1);
  const padding = text.charCodeAt(text.length - 1);
  const isPadded = padding <= BLOCK && text.endsWith(text.slice(-1).repeat(padding));
  return isPadded ? text.slice(0, text.length - padding) : text;
}
