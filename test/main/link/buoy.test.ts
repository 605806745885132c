import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { toHex } from '../../../main/common/bytes.ts';
import { listenOnChannel } from '../../../main/protocol/link/buoy.ts';
import { fakeClock } from '../../support/fake-clock.ts';

const MIB = 1024 * 1024;
const until = (read) => expect.poll(read, { interval: 2, timeout: 30_000 });
const hex = (text) => Buffer.from(text, 'hex');

/** `answer` is `accept`, `silence` or the start of an HTTP response. */
async function startRelay(answer = 'accept') {
  const relay = { answer, url: '', requests: [], sockets: [] };
  const server = createServer();
  const websockets = new WebSocketServer({ noServer: true });
  const connections = [];
  server.on('upgrade', (request, connection, head) => {
    connections.push(connection.on('error', () => {}));
    relay.requests.push(request.url);
    if (relay.answer === 'accept') {
      websockets.handleUpgrade(request, connection, head, (socket) => relay.sockets.push(socket));
    } else if (relay.answer !== 'silence') connection.end(`HTTP/1.1 ${relay.answer}\r\n\r\n`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  relay.url = `http://127.0.0.1:${server.address().port}/0123456789`;
  onTestFinished(() => {
    for (const connection of connections) connection.destroy();
    server.close();
  });
  return relay;
}

function listen(url) {
  const [clock, states, messages] = [fakeClock(), [], []];
  const listener = listenOnChannel({
    url,
    clock,
    onMessage: (bytes) => messages.push(bytes),
    onState: (state) => states.push(state),
  });
  onTestFinished(() => listener.close());
  const reaches = (state) => until(() => states.at(-1)).toBe(state);
  return { clock, states, messages, listener, reaches };
}

async function connected() {
  const relay = await startRelay();
  const client = listen(relay.url);
  await client.reaches('connected');
  return { relay, socket: relay.sockets[0], ...client };
}

test('asks for version 2 and reports nothing before it has returned', async () => {
  const relay = await startRelay();
  const { states, reaches } = listen(`${relay.url}?v=1#x`);
  expect(states).toEqual([]);
  await reaches('connected');
  expect(states).toEqual(['connecting', 'connected']);
  expect(relay.requests).toEqual(['/0123456789?v=2']);
});

test('acknowledges framed messages, takes plain ones and skips the rest', async () => {
  const { socket, messages } = await connected();
  const acknowledgements = [];
  socket.on('message', (frame) => acknowledgements.push(toHex(frame)));
  for (const frame of [
    '424201ffaa',
    '00bb',
    '',
    '424201',
    '42420901cc',
    '42420107',
    '42420100dd',
  ]) {
    socket.send(hex(frame));
  }
  await until(() => acknowledgements).toEqual(['424202ff', '42420207', '42420200']);
  expect(messages.map(toHex)).toEqual(['aa', '00bb', 'dd']);
});

test('takes 4 MiB, and drops the connection at one byte more', async () => {
  const { socket, messages, reaches } = await connected();
  socket.send(Buffer.concat([hex('42420100'), Buffer.alloc(4 * MIB)]));
  await once(socket, 'message');
  socket.send(Buffer.concat([hex('42420101'), Buffer.alloc(4 * MIB + 1)]));
  await reaches('offline');
  expect(messages.map((message) => message.length)).toEqual([4 * MIB]);
});

test('notices a socket that is silent from the start, and gets the held message', async () => {
  const { relay, clock, states, messages, reaches } = await connected();
  clock.advance(24_999);
  expect(states.at(-1)).toBe('connected');
  clock.advance(1);
  expect(states.at(-1)).toBe('offline');
  clock.advance(500);
  await reaches('connected');
  relay.sockets[1].send(hex('42420100aa'));
  await until(() => messages.map(toHex)).toEqual(['aa']);
});

test('pings keep it connected until they stop', async () => {
  const { socket, clock, states } = await connected();
  for (let count = 0; count < 5; count++) {
    clock.advance(20_000);
    socket.ping();
    await once(socket, 'pong');
  }
  expect(states).toEqual(['connecting', 'connected']);
  clock.advance(25_000);
  expect(states.at(-1)).toBe('offline');
});

test('gives up on a handshake that gets no answer', async () => {
  const relay = await startRelay('silence');
  const { clock, states, reaches } = listen(relay.url);
  await until(() => relay.requests.length).toBe(1);
  clock.advance(10_000);
  expect(states).toEqual(['connecting', 'offline']);
  relay.answer = 'accept';
  clock.advance(500);
  await reaches('connected');
});

test('follows no redirect', async () => {
  const other = await startRelay();
  const relay = await startRelay(`302 Found\r\nLocation: ${other.url.replace('http', 'ws')}`);
  await listen(relay.url).reaches('offline');
  expect(other.requests).toEqual([]);
});

test.each([
  [0, [250, 500, 1000, 2000, 4000, 8000, 15_000, 15_000]],
  [1, [500, 1000, 2000, 4000, 8000, 16_000, 30_000, 30_000]],
])('a refusing relay is one quiet state with back-off (jitter %i)', async (jitter, delays) => {
  const random = vi.spyOn(Math, 'random').mockReturnValue(jitter);
  onTestFinished(() => random.mockRestore());
  const relay = await startRelay('503 Busy');
  const { clock, states, reaches } = listen(relay.url);
  for (const delay of delays) {
    await until(() => clock.pending()).toEqual([delay]);
    if (relay.requests.length === delays.length) relay.answer = 'accept';
    clock.advance(delay);
  }
  await reaches('connected');
  expect(states).toEqual(['connecting', 'offline', 'connected']);
});

test('only a connection that lasted resets the back-off', async () => {
  const { relay, clock, reaches } = await connected();
  async function dropAfter(milliseconds) {
    clock.advance(milliseconds);
    relay.sockets.at(-1).close(1012);
    await reaches('offline');
    const [delay] = clock.pending();
    clock.advance(delay);
    await reaches('connected');
    return delay;
  }
  await dropAfter(0);
  await dropAfter(0);
  expect(await dropAfter(0)).toBeGreaterThanOrEqual(1000);
  expect(await dropAfter(10_000)).toBeLessThanOrEqual(500);
});

test('reconnect replaces a live socket and cuts a wait short', async () => {
  const { relay, socket, listener, clock, states, reaches } = await connected();
  listener.reconnect();
  await once(socket, 'close');
  await reaches('connected');
  relay.sockets[1].terminate();
  await reaches('offline');
  listener.reconnect();
  await reaches('connected');
  expect(states.join()).toBe('connecting,connected,connecting,connected,offline,connected');
  expect(clock.pending()).toHaveLength(1);
});

test('after close nothing is reported, retried or left waiting', async () => {
  const { socket, listener, clock, states, messages } = await connected();
  socket.send(hex('00aa'));
  listener.close();
  listener.reconnect();
  await once(socket, 'close');
  expect([states, messages, clock.pending()]).toEqual([['connecting', 'connected'], [], []]);
});

test('can be closed during the handshake', async () => {
  const relay = await startRelay();
  const early = listen(relay.url);
  early.listener.close();
  await listen(relay.url).reaches('connected');
  expect([early.states, early.clock.pending()]).toEqual([[], []]);
});

test('a URL that is not a channel’s stays offline and is not tried', async () => {
  const relay = await startRelay();
  for (const url of ['', relay.url.replace('http', 'ftp'), relay.url.replace('//', '//user@')]) {
    const { clock, states, reaches } = listen(url);
    await reaches('offline');
    expect([states, clock.pending()]).toEqual([['offline'], []]);
  }
  expect(relay.requests).toEqual([]);
});
