// Scatter's encryption: a password gives a phrase, the phrase a seed, and the seed opens boxes.
import { createDecipheriv, pbkdf2 } from 'node:crypto';
import { promisify } from 'node:util';
import { entropyToMnemonic, mnemonicToSeed } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english.js';
import { toHex } from '../../../common/bytes.ts';
import { stretch, type OnProgress } from '../../backup/stretch.ts';
import { fieldsOf, parseJson, textOf } from './json.ts';

const COST = { N: 16_384, r: 8, p: 1 };
const ITERATIONS = 10_000;
const TAG_LENGTH = 8;

export interface Box {
  iv: Buffer;
  salt: Buffer;
  sealed: Buffer;
}

export function parseBox(text: unknown): Box | null {
  const { iv, salt, ct } = fieldsOf(parseJson(text));
  const bytes = (value: unknown): Buffer => Buffer.from(textOf(value), 'base64');
  const box = { iv: bytes(iv), salt: bytes(salt), sealed: bytes(ct) };
  const isWhole = box.iv.length === 16 && box.salt.length === 8 && box.sealed.length > TAG_LENGTH;
  return isWhole ? box : null;
}

export async function openBox(box: Box | null, seed: string): Promise<string | null> {
  if (!box) return null;
  const key = await promisify(pbkdf2)(seed, box.salt, ITERATIONS, 16, 'sha256');
  const cipher = createDecipheriv('aes-128-gcm', key, box.iv, { authTagLength: TAG_LENGTH });
  key.fill(0);
  cipher.setAuthTag(box.sealed.subarray(-TAG_LENGTH));
  const plaintext = cipher.update(box.sealed.subarray(0, -TAG_LENGTH));
  try {
    cipher.final();
    return plaintext.toString();
  } catch {
    return null;
  } finally {
    plaintext.fill(0);
  }
}

export async function seedOfPassword(
  password: string,
  salt: string,
  onProgress: OnProgress,
): Promise<string> {
  const entropy = await stretch(Buffer.from(password), Buffer.from(salt), 16, COST, onProgress);
  return seedOfPhrase(entropyToMnemonic(entropy, wordlist));
}

export async function seedOfPhrase(phrase: string): Promise<string> {
  return toHex(await mnemonicToSeed(phrase));
}
