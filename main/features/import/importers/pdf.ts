// The QR code in a certificate that Capstan saved as a PDF. This is no PDF reader: Chromium writes the
// code as one path with a square for each dark module, an operator to a line, and only that is read.
import { promisify } from 'node:util';
import { inflate } from 'node:zlib';
import { CapstanError } from '../../../common/errors.ts';
import type { Pixels } from '../../../common/qr.ts';
import { checkSize } from '../../../protocol/pictures/failures.ts';
import type { Work } from '../../../protocol/pictures/work.ts';

const LARGEST_PDF = 8 * 2 ** 20;
/** The page comes first and takes 250 kB. Each glyph of the fonts is a stream too. */
const MOST_STREAMS = 16;
const LARGEST_STREAM = 2 ** 20;
/** The smallest code has about 200 dark modules, and the largest is 177 wide. */
const FEWEST_MODULES = 150;
const WIDEST_CODE = 177;
const QUIET_ZONE = 4;
const MODULE_PIXELS = 4;

interface Box {
  left: number;
  top: number;
  right: number;
}

export function isPdf(contents: Uint8Array): boolean {
  return Buffer.from(contents.subarray(0, 5)).toString('latin1') === '%PDF-';
}

export async function qrPixelsInPdf(contents: Uint8Array, work: Work): Promise<Pixels> {
  checkSize(contents.length, LARGEST_PDF, 'a certificate');
  for (const stream of streamsIn(Buffer.from(contents))) {
    const inflating = promisify(inflate)(stream, { maxOutputLength: LARGEST_STREAM });
    const page = await work.wait(inflating.catch(() => null));
    const pixels = page && draw(longestPath(page.toString('latin1')));
    if (pixels) return pixels;
  }
  throw new CapstanError(
    'no-qr-code',
    'This PDF is not a certificate as Capstan saves it, or it is damaged.',
    'Open it and take a screenshot of its QR code, or type the certificate’s words.',
  );
}

function* streamsIn(file: Buffer): Generator<Buffer> {
  for (let at = 0, count = 0; count < MOST_STREAMS; count++) {
    const start = file.indexOf('stream\n', at);
    const end = start < 0 ? -1 : file.indexOf('endstream', start);
    if (end < 0) return;
    yield file.subarray(start + 'stream\n'.length, end);
    at = end + 'endstream'.length;
  }
}

/** The bounds of each piece of the path that has the most pieces. */
function longestPath(page: string): Box[] {
  let longest: Box[] = [];
  let path: Box[] = [];
  for (const line of page.split('\n')) {
    const words = line.split(' ', 6);
    const operator = words.pop();
    const [x = NaN, y = NaN, width = 0] = words.map(Number);
    const piece = path.at(-1);
    if (operator === 'm' || operator === 're') {
      path.push({ left: x, top: y, right: x + width });
    } else if (operator === 'l' && piece) {
      piece.right = Math.max(piece.right, x);
    } else if (operator !== 'h') {
      if (path.length > longest.length) longest = path;
      path = [];
    }
  }
  return longest;
}

/** Null unless the squares lie as a code's do: the first is its top left corner. */
function draw(squares: Box[]): Pixels | null {
  const [corner] = squares;
  if (!corner || squares.length < FEWEST_MODULES) return null;
  const unit = corner.right - corner.left;
  const modules = squares.map(({ left, top }) => ({
    column: Math.round((left - corner.left) / unit),
    row: Math.round((top - corner.top) / unit),
  }));
  const fits = (place: number): boolean => place >= 0 && place < WIDEST_CODE;
  if (!modules.every(({ column, row }) => fits(column) && fits(row))) return null;

  const last = modules.reduce((most, { column, row }) => Math.max(most, column, row), 0);
  const side = (last + 1 + 2 * QUIET_ZONE) * MODULE_PIXELS;
  const image = new Uint32Array(side * side).fill(0xffffffff);
  const [black = 0] = new Uint32Array(Uint8Array.of(0, 0, 0, 0xff).buffer);
  for (const { column, row } of modules) {
    for (let line = 0; line < MODULE_PIXELS; line++) {
      const y = (row + QUIET_ZONE) * MODULE_PIXELS + line;
      const start = y * side + (column + QUIET_ZONE) * MODULE_PIXELS;
      image.fill(black, start, start + MODULE_PIXELS);
    }
  }
  return { width: side, height: side, data: new Uint8Array(image.buffer) };
}
