// Bytes sealed under a password. docs/formats.md describes the layout.
import { randomBytes } from 'node:crypto';
import { appendEncrypted, decryptFrom, NONCE_LENGTH, TAG_LENGTH } from '../common/aes-gcm.ts';
import { sameBytes, sha256 } from '../common/bytes.ts';
import { CapstanError } from '../common/errors.ts';
import { scryptInWorker } from './scrypt.ts';

export interface ContainerKind {
  /** The eight ASCII characters that the file starts with. */
  magic: string;
  /** Starts the error codes, as in `vault-damaged` and `vault-too-new`. */
  code: string;
  /** What a person calls it, as in `wallet file`. */
  noun: string;
}

/** A container whose checksum, version and cost have been checked. */
export interface Container {
  kind: ContainerKind;
  bytes: Buffer;
  /** Not authenticated until the payload is opened. */
  savedAt: number;
}

/** What it takes to seal again without the password. The holder wipes `dataKey`. */
export interface ContainerKey {
  dataKey: Buffer;
  /** The start of the file, up to and with the wrapped data key. */
  keyHeader: Buffer;
}

export const LARGEST_CONTAINER = 64 * 1024 * 1024;

const VERSION = 1;
const COST = { logN: 17, r: 8, p: 1 };
/** N × r × p: eight times the cost that is written, and at most 1 GiB of memory. */
const GREATEST_WORK = 2 ** 23;

const KEY_LENGTH = 32;
const CHECKSUM_LENGTH = 32;

const AT = {
  version: 8,
  logN: 10,
  r: 11,
  p: 12,
  salt: 13,
  wrappedKey: 45,
  savedAt: 105,
  payload: 113,
};
const SMALLEST_CONTAINER = AT.payload + NONCE_LENGTH + TAG_LENGTH + CHECKSUM_LENGTH;

export async function createContainerKey(
  kind: ContainerKind,
  password: string,
): Promise<ContainerKey> {
  const header = Buffer.alloc(AT.wrappedKey);
  header.write(kind.magic, 'ascii');
  header.writeUInt16BE(VERSION, AT.version);
  header.set([COST.logN, COST.r, COST.p], AT.logN);
  header.set(randomBytes(AT.wrappedKey - AT.salt), AT.salt);
  const passwordKey = await stretchPassword(password, header);
  const dataKey = randomBytes(KEY_LENGTH);
  const keyHeader = appendEncrypted(header, passwordKey, dataKey);
  passwordKey.fill(0);
  return { dataKey, keyHeader };
}

export function sealContainer(key: ContainerKey, payload: Uint8Array, savedAt: number): Buffer {
  if (SMALLEST_CONTAINER + payload.length > LARGEST_CONTAINER) {
    throw new CapstanError('too-much-to-store', 'Capstan cannot store more than 64 MiB in a file.');
  }
  const header = Buffer.concat([key.keyHeader], AT.payload);
  header.writeBigUInt64BE(BigInt(Math.max(0, Math.floor(savedAt))), AT.savedAt);
  const sealed = appendEncrypted(header, key.dataKey, payload);
  return Buffer.concat([sealed, sha256(sealed)]);
}

/**
 * Every check that needs no password. The checksum is what tells damage to the salt or the wrapped
 * key from a wrong password, and damage to the version from a newer file, so it comes first.
 */
export function parseContainer(kind: ContainerKind, file: Uint8Array): Container {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  if (bytes.length < AT.logN + CHECKSUM_LENGTH) throw damaged(kind, 'it is cut short');
  if (bytes.toString('latin1', 0, AT.version) !== kind.magic) {
    throw damaged(kind, 'it does not start as such a file does');
  }
  const checksum = sha256(bytes.subarray(0, -CHECKSUM_LENGTH));
  if (!sameBytes(checksum, bytes.subarray(-CHECKSUM_LENGTH))) {
    throw damaged(kind, 'it was changed or cut short after it was saved');
  }
  const version = bytes.readUInt16BE(AT.version);
  if (version > VERSION) {
    throw new CapstanError(
      `${kind.code}-too-new`,
      `The ${kind.noun} was saved by a newer version of Capstan.`,
      'Update Capstan. The file has not been changed.',
    );
  }
  if (version < VERSION || bytes.length < SMALLEST_CONTAINER) {
    throw damaged(kind, 'its header is not valid');
  }
  const { N, r, p } = costOf(bytes);
  if (N < 2 ** COST.logN || r < COST.r || p < COST.p || N * r * p > GREATEST_WORK) {
    throw damaged(kind, 'its password settings are out of range');
  }
  return { kind, bytes, savedAt: Number(bytes.readBigUInt64BE(AT.savedAt)) };
}

export async function unlockContainer(
  { bytes }: Container,
  password: string,
): Promise<ContainerKey> {
  const keyHeader = Buffer.from(bytes.subarray(0, AT.savedAt));
  const passwordKey = await stretchPassword(password, keyHeader);
  const dataKey = decryptFrom(keyHeader, AT.wrappedKey, passwordKey);
  passwordKey.fill(0);
  if (!dataKey) {
    throw new CapstanError(
      'wrong-password',
      'That password is not right.',
      'Check Caps Lock and the keyboard layout.',
    );
  }
  return { dataKey, keyHeader };
}

export function openPayload({ kind, bytes }: Container, key: ContainerKey): Buffer {
  const payload = decryptFrom(bytes.subarray(0, -CHECKSUM_LENGTH), AT.payload, key.dataKey);
  if (!payload) throw damaged(kind, 'its contents were changed after it was saved');
  return payload;
}

export function damaged(kind: ContainerKind, reason: string): CapstanError {
  return new CapstanError(
    `${kind.code}-damaged`,
    `The ${kind.noun} is damaged: ${reason}.`,
    'Your password is not the problem. Use an earlier copy or a backup.',
  );
}

function costOf(header: Buffer): { N: number; r: number; p: number } {
  return {
    N: 2 ** header.readUInt8(AT.logN),
    r: header.readUInt8(AT.r),
    p: header.readUInt8(AT.p),
  };
}

async function stretchPassword(password: string, header: Buffer): Promise<Buffer> {
  // Keyboards differ in whether "é" is one code point or two; NFC makes them the same password.
  const secret = Buffer.from(password.normalize('NFC'), 'utf8');
  const salt = header.subarray(AT.salt, AT.wrappedKey);
  const cost = costOf(header);
  const maxmem = 128 * cost.N * cost.r + 2 ** 20;
  try {
    return await scryptInWorker(secret, salt, KEY_LENGTH, { ...cost, maxmem });
  } catch {
    throw new CapstanError(
      'out-of-memory',
      'There is not enough free memory to work with the password.',
      'Close other programs, then try again.',
    );
  } finally {
    secret.fill(0);
  }
}
