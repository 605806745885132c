// A file as a series of QR codes: CAPSTAN/<set>/<number>/<total>/<part>. The parts, joined, are the
// deflated file in base32, and <set> is the start of its SHA-256. Capitals make the densest code.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { base32nopad } from '@scure/base';
import { sha256, toHex } from '../../../common/bytes.ts';
import { CapstanError } from '../../../common/errors.ts';
import { MAX_REQUEST_FILE_BYTES } from '../link-text.ts';

/** A webcam reads a code of this size from a screen. */
const PART_LENGTH = 560;
const MOST_CODES = 120;
const CODE = /^CAPSTAN\/([0-9A-F]{8})\/([1-9]\d{0,2})\/([1-9]\d{0,2})\/([A-Z2-7]{1,4296})$/;

function setOf(encoded: string): string {
  return toHex(sha256(Buffer.from(encoded)).subarray(0, 4)).toUpperCase();
}

export function codesOf(text: string): string[] {
  const encoded = base32nopad.encode(deflateRawSync(text, { level: 9 }));
  const total = Math.ceil(encoded.length / PART_LENGTH);
  if (total > MOST_CODES) {
    throw new CapstanError(
      'too-long-for-qr',
      `This would take ${total} QR codes, and Capstan shows at most ${MOST_CODES}.`,
      'Save it as a file instead.',
    );
  }
  const set = setOf(encoded);
  const edge = (index: number): number => Math.floor((index * encoded.length) / total);
  return Array.from(
    { length: total },
    (_, index) =>
      `CAPSTAN/${set}/${index + 1}/${total}/${encoded.slice(edge(index), edge(index + 1))}`,
  );
}

export function looksLikeCode(text: string): boolean {
  return text.trimStart().startsWith('CAPSTAN/');
}

/** Takes codes in any order and any number of times. A code of another set starts afresh. */
export interface CodeCollector {
  /** The file's text, once these codes complete it. */
  add(...codes: string[]): string | null;
  progress(): { have: number; total: number } | null;
  clear(): void;
}

export function createCodeCollector(): CodeCollector {
  let current: { set: string; total: number; parts: Map<number, string> } | null = null;
  function add(code: string): string | null {
    const [, set, number, count, part] = CODE.exec(code.trim()) ?? [];
    const total = Number(count);
    if (!set || !part || Number(number) > total || total > MOST_CODES) throw damagedCodes();
    if (current?.set !== set || current.total !== total) current = { set, total, parts: new Map() };
    const { parts } = current;
    parts.set(Number(number), part);
    if (parts.size < total) return null;
    current = null;
    const encoded = Array.from({ length: total }, (_, index) => parts.get(index + 1)).join('');
    if (setOf(encoded) !== set) throw damagedCodes();
    return textOf(encoded);
  }
  return {
    add(...codes) {
      for (const code of codes) {
        const whole = add(code);
        if (whole !== null) return whole;
      }
      return null;
    },
    progress: () => current && { have: current.parts.size, total: current.total },
    clear() {
      current = null;
    },
  };
}

function textOf(encoded: string): string {
  try {
    const limits = { maxOutputLength: MAX_REQUEST_FILE_BYTES };
    return inflateRawSync(base32nopad.decode(encoded), limits).toString('utf8');
  } catch {
    throw damagedCodes();
  }
}

export function damagedCodes(): CapstanError {
  return new CapstanError(
    'damaged-codes',
    'The QR codes do not add up to a transaction.',
    'Scan them again, or bring a file.',
  );
}
