// Reads whatever a person brings from another wallet. Offline, and nothing is stored.
import { CapstanError } from '../../../common/errors.ts';
import type { Pixels } from '../../../common/qr.ts';
import { LARGEST_CONTAINER } from '../../../keys/container.ts';
import { checkSize } from '../../../protocol/pictures/failures.ts';
import { decodeImage, imageIn, qrTextIn } from '../../../protocol/pictures/image.ts';
import { createWork } from '../../../protocol/pictures/work.ts';
import { capstanSource } from './capstan.ts';
import { CERTIFICATE } from './certificate.ts';
import { createCollector } from './collector.ts';
import { textSource } from './detect.ts';
import { isPdf, qrPixelsInPdf } from './pdf.ts';
import type { Source } from './source.ts';
import { decodeText } from './text.ts';
import type { Bundle, Identified, ImportOptions } from './types.ts';

export type * from './types.ts';

/** No kind is larger, so a caller need not read further. Most kinds have a lower limit. */
export const MAX_IMPORT_BYTES = LARGEST_CONTAINER;

type Cancellable = Pick<ImportOptions, 'signal'>;

/**
 * Tells the kind by content, or throws the reason why it cannot be imported. A picture is taken for
 * a certificate unseen; pass it through `unwrapImage` first to learn what its code really holds.
 */
export function identify(contents: Uint8Array): Identified {
  const { format, title, secret, needsAccount } =
    isPdf(contents) || imageIn(contents) ? CERTIFICATE : sourceOf(contents);
  return { format, title, secret, needsAccount };
}

export async function readImport(
  contents: Uint8Array,
  options: ImportOptions = {},
): Promise<Bundle> {
  const work = createWork(options);
  options.onProgress?.(0);
  await work.pause();
  const source = sourceOf(await unwrapImage(contents, options));
  if (source.secret !== 'none' && options.secret === undefined) {
    const needed = source.secret === 'encryption-words' ? 'six encryption words' : 'password';
    throw new CapstanError('password-needed', `${source.title}: it opens only with its ${needed}.`);
  }
  const found = createCollector();
  await source.read({ ...options, secret: options.secret ?? '', work, found });
  await work.pause(1);
  return found.bundle(source.format);
}

/** The text of the QR code in a PNG, JPEG or PDF, as contents to import. Anything else is unchanged. */
export async function unwrapImage(
  contents: Uint8Array,
  { signal }: Cancellable = {},
): Promise<Uint8Array> {
  if (isPdf(contents))
    return unwrapPixels(await qrPixelsInPdf(contents, createWork({ signal })), { signal });
  const image = imageIn(contents);
  if (!image) return contents;
  return unwrapPixels(await decodeImage(image, createWork({ signal })), { signal });
}

/** The same for a picture that is already decoded, such as a camera's frame. */
export async function unwrapPixels(
  pixels: Pixels,
  { signal }: Cancellable = {},
): Promise<Uint8Array> {
  return Buffer.from(await qrTextIn(pixels, createWork({ signal })));
}

function sourceOf(contents: Uint8Array): Source {
  checkSize(contents.length, MAX_IMPORT_BYTES, 'a backup');
  return capstanSource(contents) ?? textSource(decodeText(contents));
}
