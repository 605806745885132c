// The .wallet files of keosd, the key store behind cleos.
import { createDecipheriv, createHash } from 'node:crypto';
import { sameBytes } from '../../../common/bytes.ts';
import { formatTyped, publicKeyFromBytes } from '../../../common/key-text.ts';
import type { KeyPair } from '../../../keys/private-key.ts';
import { damagedFile, tooMany, wrongPassword } from '../../../protocol/pictures/failures.ts';
import { pairOrNull } from './collector.ts';
import { MOST_ITEMS, textOf, type Fields } from './json.ts';
import type { Reading, Source } from './source.ts';

const NOUN = 'keosd wallet';
const BLOCK = 16;
const CHECK_LENGTH = 64;
/** A packed public key, a type byte and the secret. */
const RECORD_LENGTH = 67;
const PUBLIC_LENGTH = 34;

export function keosdSource(json: Fields): Source | null {
  if (!('cipher_keys' in json)) return null;
  const hex = textOf(json.cipher_keys).trim();
  const ciphertext = Buffer.from(hex, 'hex');
  const isWhole = ciphertext.length * 2 === hex.length && ciphertext.length % BLOCK === 0;
  if (!isWhole || ciphertext.length <= CHECK_LENGTH) {
    throw damagedFile(NOUN, 'its encrypted keys were changed or cut short');
  }
  if (ciphertext.length > (MOST_ITEMS + 2) * RECORD_LENGTH) throw tooMany('keys', MOST_ITEMS);
  return {
    format: 'keosd',
    title: NOUN,
    secret: 'password',
    needsAccount: false,
    read: (reading) => read(ciphertext, reading),
  };
}

async function read(ciphertext: Buffer, { secret, work, found }: Reading): Promise<void> {
  const plaintext = decrypt(ciphertext, secret);
  try {
    const { count, records } = splitRecords(plaintext.subarray(CHECK_LENGTH));
    let intact = 0;
    for await (const [record, position] of work.each(records, 1)) {
      const pair = pairIn(record);
      if (pair) intact++;
      if (pair) found.key(pair);
      else found.skip(`Key ${position}`, 'It is damaged.');
    }
    if (intact === 0 && count > 0) throw damagedFile(NOUN, 'none of its keys is whole');
    if (records.length < count) {
      found.skip(`Any key after key ${records.length}`, 'The file is cut short or damaged.');
    }
  } finally {
    plaintext.fill(0);
  }
}

function decrypt(ciphertext: Buffer, password: string): Buffer {
  const hash = createHash('sha512').update(password).digest();
  const cipher = createDecipheriv('aes-256-cbc', hash.subarray(0, 32), hash.subarray(32, 48));
  const plaintext = cipher.setAutoPadding(false).update(ciphertext);
  // The plaintext starts with the hash. One block of it proves the password, whatever befell the rest.
  const matches = [0, 16, 32, 48].some((at) =>
    sameBytes(plaintext.subarray(at, at + BLOCK), hash.subarray(at, at + BLOCK)),
  );
  if (!matches) throw wrongPassword('keosd made the password: 53 characters, starting with PW.');
  return plaintext;
}

/** Goes by the length rather than by the count, which could be the damaged part. */
function splitRecords(body: Buffer): { count: number; records: Buffer[] } {
  const [low = 0, high = 0] = body;
  const isLong = low >= 0x80 && body.length > 0x80 * RECORD_LENGTH;
  const records: Buffer[] = [];
  for (let at = isLong ? 2 : 1; at + RECORD_LENGTH <= body.length; at += RECORD_LENGTH) {
    records.push(body.subarray(at, at + RECORD_LENGTH));
  }
  return { count: Math.max(isLong ? low - 0x80 + high * 0x80 : low, records.length), records };
}

/** The stored public key is the only check on the secret. */
function pairIn(record: Buffer): KeyPair | null {
  const curve = record[PUBLIC_LENGTH] === 1 ? 'R1' : 'K1';
  const pair = pairOrNull(formatTyped('PVT', curve, record.subarray(PUBLIC_LENGTH + 1)));
  return pair?.publicKey === publicKeyFromBytes(record.subarray(0, PUBLIC_LENGTH)) ? pair : null;
}
