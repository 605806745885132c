// QR codes in photos and screenshots.
import { systemClock } from '../../common/clock.ts';
import { CapstanError } from '../../common/errors.ts';
import { readQrCodes, type Pixels } from '../../common/qr.ts';
import { checkSize, damagedFile } from './failures.ts';
import { pngKeepsToItsHeader, startDecoder, type EncodedImage } from './image-decoder.ts';
import type { Work } from './work.ts';

const LARGEST_IMAGE = 32 * 2 ** 20;
const MOST_PIXELS = 25_000_000;
const LONGEST_SIDE = 16_384;
const DECODING_TIME = 60_000;

const PNG_START = '89504e470d0a1a0a';
const JPEG_START = 'ffd8ff';

/** Null if the contents are not a PNG or JPEG. Only the header is read. */
export function imageIn(contents: Uint8Array): EncodedImage | null {
  const bytes = Buffer.from(contents.buffer, contents.byteOffset, contents.length);
  const start = bytes.toString('hex', 0, 8);
  const type = start === PNG_START ? 'png' : start.startsWith(JPEG_START) ? 'jpeg' : null;
  if (!type) return null;
  checkSize(bytes.length, LARGEST_IMAGE, 'a picture');
  const [width = 0, height = 0] = type === 'png' ? pngSize(bytes) : jpegSize(bytes);
  checkDimensions(width, height);
  return { type, bytes, pixelCount: width * height };
}

export async function decodeImage(image: EncodedImage, work: Work): Promise<Pixels> {
  if (image.type === 'png' && !(await pngKeepsToItsHeader(image))) throw damagedPicture();
  const worker = await startDecoder(image);
  const stopTimer = systemClock.after(DECODING_TIME, () => void worker.terminate());
  try {
    return await work.wait(
      new Promise<Pixels>((resolve, reject) => {
        const fail = (): void => reject(damagedPicture());
        worker.once('message', resolve).on('error', fail).once('exit', fail);
      }),
    );
  } finally {
    stopTimer();
    void worker.terminate();
  }
}

/** A page may carry other codes beside its certificate. */
export async function qrTextIn(pixels: Pixels, work: Work): Promise<string> {
  checkDimensions(pixels.width, pixels.height);
  if (pixels.data.length !== pixels.width * pixels.height * 4) throw damagedPicture();
  const texts = await work.wait(readQrCodes(pixels));
  if (texts.length === 0) {
    throw new CapstanError(
      'no-qr-code',
      'No QR code could be read in the picture.',
      "Take it again with the code sharp, flat and whole, or type the certificate's words.",
    );
  }
  const certificates = texts.filter((text) => /^anchorcert:/i.test(text));
  return (certificates.length > 0 ? certificates : texts).join('\n');
}

function checkDimensions(width: number, height: number): void {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) throw damagedPicture();
  if (width * height > MOST_PIXELS || Math.max(width, height) > LONGEST_SIDE) {
    throw new CapstanError(
      'image-too-large',
      `The picture is ${width} by ${height} pixels, which is more than Capstan reads.`,
      'Crop it to the QR code.',
    );
  }
}

function pngSize(bytes: Buffer): number[] {
  const hasHeader = bytes.length >= 24 && bytes.toString('latin1', 12, 16) === 'IHDR';
  return hasHeader ? [bytes.readUInt32BE(16), bytes.readUInt32BE(20)] : [];
}

/** Steps from segment to segment up to the start of the frame. */
function jpegSize(bytes: Buffer): number[] {
  for (let at = 2; at + 9 <= bytes.length && bytes[at] === 0xff;) {
    const marker = bytes.readUInt8(at + 1);
    if (marker >= 0xc0 && marker <= 0xc2) {
      return [bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5)];
    }
    at += marker === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
  return [];
}

function damagedPicture(): CapstanError {
  return damagedFile('picture', 'it cannot be decoded', 'Take it or save it again.');
}
