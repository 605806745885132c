// The bytes of the signing log. docs/signing-log.md describes the layout.
import type { FileHandle } from 'node:fs/promises';
import { appendEncrypted, decryptFrom, NONCE_LENGTH, TAG_LENGTH } from '../../common/aes-gcm.ts';

const MAGIC = 'CAPSTANL';
const VERSION = 1;
const LEAD = Buffer.from([...Buffer.from(MAGIC), 0, VERSION]);
const RECORD_MARK = 'CREC';
const COUNT_MARK = 'CEND';

const AT = { number: 4, length: 8, nonce: 12 };
const OVERHEAD = AT.nonce + NONCE_LENGTH + TAG_LENGTH;
const LONGEST_PAYLOAD = 128 * 1024;
/** Small enough that working through one leaves main free for the window. */
const CHUNK_LENGTH = 128 * 1024;

export const HEADER_LENGTH = LEAD.length + NONCE_LENGTH + TAG_LENGTH;
export const LONGEST_FRAME = OVERHEAD + LONGEST_PAYLOAD;

export interface Frame {
  /** Records are numbered from 0, without gaps. */
  number: number;
  payload: Buffer;
  /** Whether bytes that are no record lie just before it. */
  followsDamage: boolean;
}

export function sealHeader(key: Uint8Array): Buffer {
  return appendEncrypted(LEAD, key, Buffer.alloc(0));
}

/** `unproven`: sealed with another key, or damaged; only the records can tell which. */
export function judgeHeader(
  key: Uint8Array,
  header: Buffer,
): 'intact' | 'damaged' | 'newer' | 'unproven' {
  if (header.length < HEADER_LENGTH) return 'unproven';
  // Tried with the lead that it should have, so that a flipped version byte is no newer version.
  if (decryptFrom(Buffer.concat([LEAD, header.subarray(LEAD.length)]), LEAD.length, key))
    return LEAD.equals(header.subarray(0, LEAD.length)) ? 'intact' : 'damaged';
  const isLog = header.toString('latin1', 0, MAGIC.length) === MAGIC;
  return isLog && header.readUInt16BE(MAGIC.length) > VERSION ? 'newer' : 'unproven';
}

export function sealRecord(key: Uint8Array, number: number, payload: Buffer): Buffer {
  return appendEncrypted(prefixOf(RECORD_MARK, number, payload.length), key, payload);
}

export function sealCount(key: Uint8Array, count: number): Buffer {
  return appendEncrypted(prefixOf(COUNT_MARK, count, 0), key, Buffer.alloc(0));
}

export function unsealCount(key: Uint8Array, bytes: Buffer): number | null {
  const isCount =
    bytes.length === OVERHEAD && bytes.toString('latin1', 0, AT.number) === COUNT_MARK;
  return isCount && decryptFrom(bytes, AT.nonce, key) ? bytes.readUInt32BE(AT.number) : null;
}

/** Visits every authentic record between two offsets. Says whether damage follows the last. */
export async function scanFrames(
  file: FileHandle,
  key: Uint8Array,
  { start, end }: { start: number; end: number },
  visit: (frame: Frame) => void,
): Promise<{ endsInDamage: boolean }> {
  let unread = Buffer.alloc(0);
  let offset = start;
  let followsDamage = false;
  for (let isLast = false; !isLast;) {
    const chunk = Buffer.alloc(Math.min(CHUNK_LENGTH, Math.max(end - offset, 0)));
    const { bytesRead } = await file.read(chunk, 0, chunk.length, offset);
    offset += bytesRead;
    isLast = bytesRead === 0;
    unread = Buffer.concat([unread, chunk.subarray(0, bytesRead)]);
    while (unread.length >= OVERHEAD) {
      const isMarked = unread.toString('latin1', 0, AT.number) === RECORD_MARK;
      const length = OVERHEAD + unread.readUInt32BE(AT.length);
      const isPlausible = isMarked && length <= LONGEST_FRAME;
      const isWhole = length <= unread.length;
      if (isPlausible && !isWhole && !isLast) break;
      const payload =
        isPlausible && isWhole && decryptFrom(unread.subarray(0, length), AT.nonce, key);
      if (payload) {
        visit({ number: unread.readUInt32BE(AT.number), payload, followsDamage });
        payload.fill(0);
        unread = unread.subarray(length);
      } else {
        // The length may be what is damaged, so the next record is found by its mark.
        const next = unread.indexOf(RECORD_MARK, 1, 'latin1');
        unread = unread.subarray(next < 0 ? 1 - RECORD_MARK.length : next);
      }
      followsDamage = !payload;
    }
  }
  return { endsInDamage: followsDamage || unread.length > 0 };
}

function prefixOf(mark: string, number: number, length: number): Buffer {
  const prefix = Buffer.alloc(AT.nonce, mark, 'latin1');
  prefix.writeUInt32BE(number, AT.number);
  prefix.writeUInt32BE(length, AT.length);
  return prefix;
}
