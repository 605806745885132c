// The one reader of what a person brings: pasted or dropped text, a file, a picture, an argument.
// Its messages never quote the text, because people paste keys and passwords into the wrong box.
import { basename } from 'node:path';
import * as v from 'valibot';
import { fromHex } from '../../../common/bytes.ts';
import { CapstanError, hasCode } from '../../../common/errors.ts';
import { parseAnyJson } from '../../../common/json.ts';
import { readQrCodes } from '../../../common/qr.ts';
import { readSmallFile } from '../../../common/read-file.ts';
import { decodeTextFile } from '../../../common/text-file.ts';
import { type ExactJson, parseExactJson } from '../../../protocol/abi/index.ts';
import { decodeImage, imageIn } from '../../../protocol/pictures/image.ts';
import { createWork } from '../../../protocol/pictures/work.ts';
import { readTransaction, unpackExactly } from '../../../protocol/transactions/unpack.ts';
import { hasPrivateKey, hasSeedPhrase } from '../../../review/secrets.ts';
import { startsLikeRequest } from '../envelope.ts';
import { findLinks, tooMuchText } from '../link-search.ts';
import { looksLikeLink, MAX_REQUEST_FILE_BYTES } from '../link-text.ts';
import { damagedCodes, looksLikeCode } from './codes.ts';
import { withoutKeys } from './fields.ts';
import { siftJson, type Span } from './json-text.ts';
import { locateTransactions, PACKED_FIELDS } from './locate.ts';
import { oneFileOf, type ParsedFile, severalRequests, signaturesSchema } from './read.ts';
import { holdsKey, isWalletFile, whyNoRequest, whyNoText } from './unreadable.ts';

export type Brought =
  /** Not opened yet: what is wrong inside a link is for the road to say, so that its app hears. */
  | { kind: 'link'; link: string }
  | { kind: 'transaction'; file: ParsedFile }
  | { kind: 'signatures'; signatures: string[] }
  /** Parts of a series of QR codes. */
  | { kind: 'codes'; codes: string[] };

const MAX_PICTURE_BYTES = 32 * 1024 * 1024;
const MOST_SPANS = 1000;
const MOST_PARSED = 8;

const TRANSACTION_FIELD = new RegExp(
  `\\b(?:actions|authorization|expiration|processed|${PACKED_FIELDS.join('|')})["”']?\\s*:`,
);
/** Stands where JSON was taken out of a text. */
const TAKEN = '\ufffc';
/** A transaction's field, or a neighbour in a list, that is left over. */
const CUT_OFF = new RegExp(
  `"(?:actions|context_free_actions|expiration|act)"\\s*:|\\}\\s*,\\s*${TAKEN}|${TAKEN}\\s*,\\s*\\{`,
);
/** Longer than an id or a key. A transaction with one action is longer still. */
const LONG_HEX = /(?<!\w)(?:0x)?([\da-f]{66}[\da-f]*)(?!\w)/gi;

export async function readRequestFile(path: string): Promise<Brought> {
  const contents = await readSmallFile(path, MAX_PICTURE_BYTES).catch((error: unknown) => {
    // The message repeats the file's name, and a key may have been given in its place.
    const name = basename(path);
    if (hasPrivateKey(name)) throw holdsKey();
    throw hasSeedPhrase(name) || /^(0x)?[\da-f]{64}$/i.test(name) ? whyNoRequest(name) : error;
  });
  return readContents(contents);
}

export async function readContents(contents: Uint8Array): Promise<Brought> {
  if (contents.length === 0) throw new CapstanError('not-a-request', 'The file is empty.');
  const image = imageIn(contents);
  if (image) return readCodes(await readQrCodes(await decodeImage(image, createWork({}))));
  checkSize(contents);
  if (startsLikeRequest(contents))
    return { kind: 'link', link: `esr:${Buffer.from(contents).toString('base64url')}` };
  let text: string;
  try {
    text = decodeTextFile(contents);
  } catch (error) {
    return readAsciiIn(contents, error);
  }
  return readText(text);
}

/** In an unknown encoding only ASCII is certain. The rest becomes a space that no JSON text may hold. */
function readAsciiIn(contents: Uint8Array, notText: unknown): Brought {
  try {
    const ascii = Buffer.from(contents).toString('latin1');
    return readText(ascii.replace(/[\x80-\xff]/g, '\v'));
  } catch {
    throw whyNoText(contents) ?? notText;
  }
}

/** A screenshot may show other codes beside the request's. */
function readCodes(texts: string[]): Brought {
  if (texts.length === 0) {
    throw new CapstanError(
      'no-qr-code',
      'No QR code could be read in the picture.',
      'Take it again with the code sharp, flat and whole.',
    );
  }
  const codes = texts.filter(looksLikeCode);
  const found = texts.filter((text) => !codes.includes(text)).flatMap((text) => search(text) ?? []);
  if (codes.length > 0) found.push({ kind: 'codes', codes });
  const [only, another] = found;
  if (another) throw severalRequests();
  if (only) return only;
  throw new CapstanError('not-a-request', 'The QR code in the picture holds no signing request.');
}

export function readText(text: string): Brought {
  checkSize(text);
  const found = search(text);
  if (found) return found;
  // It says that it is a link, so the cause is in the link.
  if (looksLikeLink(text.replace(/^\s*["'<`“]/, ''))) return { kind: 'link', link: text };
  throw whyNoRequest(text);
}

/** The text that a whole series of QR codes adds up to. */
export function fileOfCodes(text: string): ParsedFile {
  const brought = readText(text);
  if (brought.kind !== 'transaction') throw damagedCodes();
  return brought.file;
}

function checkSize({ length }: Uint8Array | string): void {
  if (length > MAX_REQUEST_FILE_BYTES)
    throw new CapstanError('file-too-large', 'This is larger than the 6 MiB that Capstan reads.');
}

function search(input: string): Brought | null {
  const text = tidied(input);
  if (looksLikeCode(text)) return { kind: 'codes', codes: text.trim().split(/\s+/, MOST_SPANS) };
  // A field of one line turns a comment and all that follows it into one comment.
  return (
    searchOnce(text, true) ?? (/^[ \t]*(\/[/*]|#)/m.test(text) ? searchOnce(text, false) : null)
  );
}

/** Without a terminal's colours, a mail's quote marks, or the quotes of JSON saved as a string. */
function tidied(input: string): string {
  const inner = /^\s*"\s*[{[]/.test(input) ? parseAnyJson(input.trim()) : null;
  return (
    (typeof inner === 'string' ? inner : input)
      .replace(/^\ufeff/, '')
      .replace(/\r\n?/g, '\n')
      // eslint-disable-next-line no-control-regex
      .replace(/\x1b\[[\d;]{0,20}m/g, '')
      .replace(/^[ \t]{0,8}>[> ]*/gm, '')
  );
}

function searchOnce(input: string, comments: boolean): Brought | null {
  const { text, spans } = siftJson(input, comments, MOST_SPANS);
  const { written, around } = transactionsIn(text, spans);
  const { links, rest } = findLinks(around);
  if (hasPrivateKey(rest)) throw holdsKey();
  const [link, anotherLink] = links;
  if (anotherLink)
    throw new CapstanError('not-a-request', 'This holds several links.', 'Open one at a time.');
  const file = written ?? packedIn(rest);
  if (file && link) throw severalRequests();
  if (file) return { kind: 'transaction', file };
  if (link) return { kind: 'link', link };
  return /^[\s["']*SIG_/.test(text) ? signaturesIn(text) : null;
}

/** `around` is the text without them: a link in a memo is no second request. */
function transactionsIn(
  text: string,
  spans: Span[],
): { written: ParsedFile | null; around: string } {
  const opening = text.search(/\S/);
  const meant = spans.filter(
    ({ start, end }) => start === opening || TRANSACTION_FIELD.test(text.slice(start, end)),
  );
  if (spans.length === MOST_SPANS || meant.length > MOST_PARSED) throw tooMuchText();
  let around = '';
  let from = 0;
  const located = meant.map((span) => {
    const json = parseAt(text, span);
    // A backup may hold a request that was open when it was made.
    if (isWalletFile(json)) throw holdsKey('This is a wallet’s backup');
    const found = locateTransactions(json);
    if (found.places.length > 0 || found.isRecord) {
      around += `${text.slice(from, span.start)}${TAKEN}`;
      from = span.end;
    }
    return found;
  });
  around += text.slice(from);
  // What is left could be read as actions without a header, or as a proposal's transaction.
  if (from > 0 && CUT_OFF.test(around)) {
    const message = 'The JSON cannot be read: its start is missing, or a bracket closes too early.';
    throw new CapstanError('invalid-json', message, 'Copy it again, from the first { to the last.');
  }
  return { written: oneFileOf(located), around };
}

function parseAt(text: string, { start, end }: Span): ExactJson {
  try {
    return parseExactJson(text.slice(0, start).replace(/[^\n]+/g, spaces) + text.slice(start, end));
  } catch (error) {
    if (!hasCode(error, 'invalid-json')) throw error;
    throw new CapstanError(error.code, withoutKeys(error.message));
  }
}

function spaces({ length }: string): string {
  return ' '.repeat(length);
}

/** Packed bytes in hex: alone, in which case they may be spaced and wrapped, or among other words. */
function packedIn(text: string): ParsedFile | null {
  const joined = text.replace(/\s+/g, '');
  const runs = (/^["'`]*(?:0x)?[\da-f]+["'`]*$/i.test(joined) ? joined : text).matchAll(LONG_HEX);
  const places = [];
  for (const [, hex = ''] of runs) {
    if (hex.length % 2 !== 0 || !unpackExactly(fromHex(hex), readTransaction)) continue;
    if (places.push({ fields: new Map([['packed_trx', hex]]), around: [] }) > MOST_PARSED) break;
  }
  return oneFileOf([{ places, isRecord: false }]);
}

function signaturesIn(text: string): Brought {
  const read = v.safeParse(signaturesSchema, text.match(/[^\s"',[\]]+/g), { abortEarly: true });
  if (read.success) return { kind: 'signatures', signatures: read.output };
  const advice = 'Copy it again, whole. Several go one to a line.';
  throw new CapstanError('invalid-signature', 'That is not a valid signature.', advice);
}
