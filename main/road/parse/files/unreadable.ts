// What a person has brought when it is no request. None of this quotes it.
import { CapstanError } from '../../../common/errors.ts';
import type { ExactJson } from '../../../protocol/abi/index.ts';
import { hasSeedPhrase } from '../../../review/secrets.ts';

const COPY_RAW = 'Copy the transaction’s raw JSON from the explorer or from a node’s get_block.';
const WHAT_IS_READ = 'Capstan reads request links, QR pictures, and transactions in JSON or hex.';

/** By what the whole text is, without its comments. */
const TEXTS: [shape: RegExp, message: string, advice: string][] = [
  [/^$/, 'There is nothing in this but space or comments.', WHAT_IS_READ],
  [
    /^(0x)?[\da-f]{64}$/i,
    'These 64 digits are a transaction’s id or a key, not a transaction.',
    COPY_RAW,
  ],
  [
    /^(0x)?[\da-f][\da-f\s]{25}[\da-f\s]*$/i,
    'This is hexadecimal, but no packed transaction: it is cut short, or is something else.',
    'Copy all of packed_trx.',
  ],
  [
    /^https?:\S*[\da-f]{64}\S*$/i,
    'This address only names a transaction, and Capstan does not fetch it.',
    COPY_RAW,
  ],
  [
    /^https?:\S*$/i,
    'This web address has no request in it.',
    'Open the page, and copy the link behind its button or QR code.',
  ],
  [
    /^executed transaction: /m,
    'This is what cleos says of a transaction that it has sent, not the transaction.',
    'To get one without sending it, run the command with -d -j.',
  ],
  [
    /(?:&quot;|&#34;|\\"|"")(?:actions|packed_trx)(?:&|\\|"")/,
    'This holds a transaction whose quotes are escaped, as in a web page’s source, a log or a table.',
    'Copy its JSON as it is displayed, with plain quotes.',
  ],
  [/^(\{\s*["}]|\[\s*[{"\]])/, 'This is JSON, but it holds no transaction.', WHAT_IS_READ],
];

const FILES: [magic: RegExp, message: string, advice: string][] = [
  [/^%PDF-/, 'This is a PDF.', 'Copy the link out of it, or take a screenshot of its QR code.'],
  [
    /^(GIF8|RIFF.{4}WEBP|.{4}ftyp|BM|II\*|MM.\*)/s,
    'This is a picture of a kind that Capstan does not read.',
    'Save it as PNG or JPEG.',
  ],
  [
    // eslint-disable-next-line no-control-regex
    /^(PK\x03\x04|\xd0\xcf\x11\xe0|\x1f\x8b)/,
    'This is a document or an archive.',
    'Open it, and copy the link or the transaction out of it.',
  ],
];

export function whyNoRequest(text: string): CapstanError {
  const bare = text.replace(/^[ \t]*(\/\/|#).*/gm, '').trim();
  const [, message, advice] = TEXTS.find(([shape]) => shape.test(bare)) ?? [];
  if (message) return new CapstanError('not-a-request', message, advice);
  if (hasSeedPhrase(text)) return holdsKey('This looks like a recovery phrase');
  return new CapstanError('not-a-request', 'This is not a signing request.', WHAT_IS_READ);
}

export function whyNoText(contents: Uint8Array): CapstanError | null {
  const start = Buffer.from(contents.subarray(0, 16)).toString('latin1');
  const [, message, advice] = FILES.find(([magic]) => magic.test(start)) ?? [];
  return message ? new CapstanError('not-text', message, advice) : null;
}

export function isWalletFile(json: ExactJson): boolean {
  if (!(json instanceof Map)) return false;
  return ['wallets', 'persist:anchor-config', 'cipher_keys'].some((name) => json.has(name));
}

export function holdsKey(what = 'This holds a private key'): CapstanError {
  return new CapstanError(
    'not-a-request',
    `${what}, so Capstan has not opened it as a request.`,
    'Keys go in under Import. No request ever needs one.',
  );
}
