import { CapstanError } from '../../../common/errors.ts';
import { decodeTextFile } from '../../../common/text-file.ts';
import { checkSize } from '../../../protocol/pictures/failures.ts';

export interface DecodedText {
  /** With `\n` for every line end. */
  text: string;
  /** Neither UTF-8 nor UTF-16, so only its ASCII is certain. */
  guessed: boolean;
}

const LARGEST_TEXT = 8 * 2 ** 20;
const SAMPLE_LENGTH = 4096;
const CONTROL = /[^\t\n\r\f\x20-\uffff]/g;

// eslint-disable-next-line no-control-regex
const COLOUR_CODE = /\x1b\[[\d;]{0,20}m/g;

const OTHER_FILES: [RegExp, string, string][] = [
  [
    // eslint-disable-next-line no-control-regex
    /^(PK\x03\x04|\xd0\xcf\x11\xe0|\x1f\x8b|7z\xbc\xaf|Rar!\x1a)/,
    'a spreadsheet, a document or an archive',
    'Open it and paste the keys here, or save it as CSV or plain text.',
  ],
  [
    /^(GIF8[79]a|RIFF.{4}WEBP|.{4}ftyp(hei|mif|avif)|II\*\0|MM\0\*)/s,
    'a picture of a kind that Capstan does not read',
    'Save it as PNG or JPEG.',
  ],
];

export function decodeText(contents: Uint8Array): DecodedText {
  const start = Buffer.from(contents.subarray(0, 16)).toString('latin1');
  const [, noun, advice] = OTHER_FILES.find(([magic]) => magic.test(start)) ?? [];
  if (noun) throw new CapstanError('not-importable', `This is ${noun}.`, advice);
  checkSize(contents.length, LARGEST_TEXT, 'text');

  const { text: raw, guessed } = decode(contents);
  // Zero bytes are padding, or what is left of UTF-16 that was appended to a file of another kind.
  const text = raw.replaceAll('\0', '').replace(/\r\n?/g, '\n').replace(COLOUR_CODE, '');
  const sample = text.slice(0, SAMPLE_LENGTH);
  const isBinary = (sample.match(CONTROL)?.length ?? 0) > Math.max(1, sample.length / 50);
  if (isBinary || (text === '' && raw !== '')) {
    throw new CapstanError(
      'not-importable',
      'This is not text, nor any wallet file that Capstan knows.',
    );
  }
  if (text.trim() === '') throw new CapstanError('empty-file', 'This is empty.');
  return { text: text.replace(CONTROL, ' '), guessed };
}

function decode(contents: Uint8Array): DecodedText {
  try {
    return { text: decodeTextFile(contents), guessed: false };
  } catch {
    // One stray byte does not make the rest of a UTF-8 file something else.
    const lossy = new TextDecoder().decode(contents);
    const count = (pattern: RegExp): number => lossy.length - lossy.replace(pattern, '').length;
    const isUtf8 = count(/[\x80-\ufffc]+/g) > 2 * count(/\ufffd+/g);
    return {
      text: isUtf8 ? lossy : new TextDecoder('windows-1252').decode(contents),
      guessed: true,
    };
  }
}
