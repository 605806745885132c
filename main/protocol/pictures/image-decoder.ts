// Decoding a photo takes seconds and cannot pause, so it runs in a worker thread. The worker gets the
// library as text: started from a file of the bundle, it would load the whole app along with it.
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { inflate } from 'node:zlib';

export interface EncodedImage {
  type: 'png' | 'jpeg';
  bytes: Buffer;
  /** As the header has it, which the caller has bounded. */
  pixelCount: number;
}

const MOST_PNG_CHUNKS = 50_000;

const DECODERS = {
  png: {
    library: () => import('pngjs/browser.js?raw'),
    call: 'module.exports.PNG.sync.read(file)',
  },
  jpeg: {
    library: () => import('jpeg-js/lib/decoder.js?raw'),
    call: 'module.exports(file, limits)',
  },
};

/** The worker posts its `Pixels`, or fails. */
export async function startDecoder({ type, bytes, pixelCount }: EncodedImage): Promise<Worker> {
  const { library, call } = DECODERS[type];
  const script = `${(await library()).default}
    {
      const { parentPort, workerData: { bytes, limits } } = require('node:worker_threads');
      const file = Buffer.from(bytes);
      const { width, height, data } = ${call};
      parentPort.postMessage({ width, height, data }, [data.buffer]);
    }`;
  const limits = {
    maxResolutionInMP: (pixelCount + 1) / 1e6,
    maxMemoryUsageInMB: 768,
    useTArray: true,
  };
  return new Worker(script, { eval: true, execArgv: [], workerData: { bytes, limits } });
}

/** pngjs would follow a second header, and inflates an interlaced picture without a limit. */
export async function pngKeepsToItsHeader({ bytes, pixelCount }: EncodedImage): Promise<boolean> {
  const compressed: Buffer[] = [];
  for (let at = 8, chunks = 0; at + 8 <= bytes.length; at += bytes.readUInt32BE(at) + 12) {
    const name = bytes.toString('latin1', at + 4, at + 8);
    if (name === 'IEND') break;
    if ((name === 'IHDR' && at > 8) || ++chunks > MOST_PNG_CHUNKS) return false;
    if (name === 'IDAT') compressed.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
  }
  // At most eight bytes a pixel and a filter byte a row.
  const maxOutputLength = 9 * pixelCount + 1024;
  return promisify(inflate)(Buffer.concat(compressed), {
    maxOutputLength,
    chunkSize: 2 ** 20,
  }).then(
    () => true,
    () => false,
  );
}
