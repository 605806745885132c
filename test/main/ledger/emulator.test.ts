import { once } from 'node:events';
import { createRequire } from 'node:module';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { openEmulator } from '../../../main/protocol/ledger/emulator.ts';
import { createDevice, startEmulator } from '../../network/ledger/index.ts';

const Speculos = createRequire(import.meta.url)('@ledgerhq/hw-transport-node-speculos').default;

/** Asks for the app's configuration. */
const APDU = Buffer.from('d406000000', 'hex');

async function linkTo(answer: (socket) => void) {
  const server = createServer((socket) => socket.once('data', () => answer(socket)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const link = await openEmulator(server.address().port);
  onTestFinished(() => link.close().then(() => void server.close()));
  return link;
}

test('gets the replies that Ledger’s own client gets', async () => {
  const emulator = await startEmulator(createDevice());
  onTestFinished(emulator.close);
  const theirs = await Speculos.open({ apduPort: emulator.port, host: '127.0.0.1' });
  const ours = await openEmulator(emulator.port);
  for (const apdu of [APDU, Buffer.from('d47f000000', 'hex')])
    expect(await ours.exchange(apdu)).toEqual(await theirs.exchange(apdu));
  await Promise.all([ours.close(), theirs.close()]);
});

test('reads a reply that comes in pieces', async () => {
  const link = await linkTo((socket) => {
    socket.write(Buffer.from('000000', 'hex'));
    setImmediate(() => socket.write(Buffer.from('01ab9000', 'hex')));
  });
  expect(Buffer.from(await link.exchange(APDU)).toString('hex')).toBe('ab9000');
});

test.each([
  ['is cut short', (socket) => socket.end(Buffer.from('00000005ab', 'hex'))],
  ['claims to be endless', (socket) => socket.write(Buffer.from('ffffffff', 'hex'))],
])('refuses a reply that %s', async (_what, answer) => {
  const link = await linkTo(answer);
  await expect(link.exchange(APDU)).rejects.toMatchObject({ code: 'ledger-disconnected' });
});
