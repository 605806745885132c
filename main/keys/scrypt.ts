import type { ScryptOptions } from 'node:crypto';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const SCRIPT = `
  const { parentPort, workerData: { secret, salt, length, options } } = require('node:worker_threads');
  const key = new Uint8Array(require('node:crypto').scryptSync(secret, salt, length, options));
  secret.fill(0);
  parentPort.postMessage(key, [key.buffer]);
`;

/** On Electron even the asynchronous `crypto.scrypt` holds the calling thread for a whole derivation. */
export async function scryptInWorker(
  secret: Uint8Array,
  salt: Uint8Array,
  length: number,
  options: ScryptOptions,
): Promise<Buffer> {
  // Copied first: a Buffer would take the rest of its shared pool along.
  const own = new Uint8Array(secret);
  const workerData = { secret: own, salt: new Uint8Array(salt), length, options };
  const worker = new Worker(SCRIPT, {
    eval: true,
    execArgv: [],
    workerData,
    transferList: [own.buffer],
  });
  const [key] = (await once(worker, 'message')) as [Uint8Array];
  return Buffer.from(key.buffer);
}
