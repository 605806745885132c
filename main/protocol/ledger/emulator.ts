import { once } from 'node:events';
import { connect } from 'node:net';
import type { Link } from './link.ts';
import { ledgerProblem } from './problems.ts';

const LENGTH_BYTES = 4;
const STATUS_BYTES = 2;
/** A short APDU's reply has at most 256 bytes. */
const LONGEST_REPLY = 1024;

/**
 * Speculos, Ledger's emulator, or anything else on this computer that speaks its APDU protocol: each
 * message follows its length, which for a reply leaves out the status.
 */
export async function openEmulator(port: number): Promise<Link> {
  const socket = connect(port, '127.0.0.1');
  await once(socket, 'connect').catch(() => {
    throw ledgerProblem('ledger-no-emulator');
  });
  // The next read reports it.
  socket.on('error', () => undefined);
  const chunks: AsyncIterator<Buffer, undefined> = socket[Symbol.asyncIterator]();
  let unread = Buffer.alloc(0);

  async function read(count: number): Promise<Buffer> {
    while (unread.length < count) {
      const { value } = await chunks.next();
      if (!value) throw ledgerProblem('ledger-disconnected');
      unread = Buffer.concat([unread, value]);
    }
    const bytes = unread.subarray(0, count);
    unread = unread.subarray(count);
    return bytes;
  }

  return {
    async exchange(apdu) {
      const length = Buffer.alloc(LENGTH_BYTES);
      length.writeUInt32BE(apdu.length);
      socket.write(Buffer.concat([length, apdu]));
      const replyLength = (await read(LENGTH_BYTES)).readUInt32BE();
      if (replyLength > LONGEST_REPLY) throw ledgerProblem('ledger-disconnected');
      return read(replyLength + STATUS_BYTES);
    },
    close() {
      socket.destroy();
      return Promise.resolve();
    },
  };
}
