import { expect, onTestFinished, test, vi } from 'vitest';
import { listenOnChannel } from '../../main/protocol/link/buoy.ts';
import { startHttpProxy, startSocksProxy } from '../network/proxy.ts';
import { startRelay } from '../network/relay/index.ts';
import { fakeClock } from '../support/fake-clock.ts';

const until = (read) => expect.poll(read, { interval: 2, timeout: 30_000 });

async function closing(starting) {
  const server = await starting;
  onTestFinished(() => server.close());
  return server;
}

async function listen(resolveProxy) {
  const relay = await closing(startRelay());
  const [clock, states, messages] = [fakeClock(), [], []];
  const channel = relay.newChannel();
  // By name, to see who looks it up.
  const url = channel.replace('127.0.0.1', 'localhost');
  const listener = listenOnChannel({
    url,
    clock,
    resolveProxy,
    onMessage: (bytes) => messages.push(Buffer.from(bytes).toString()),
    onState: (state) => states.push(state),
  });
  onTestFinished(() => listener.close());
  const reaches = (state) => until(() => states.at(-1)).toBe(state);
  return { relay, channel, host: new URL(url).host, clock, messages, listener, reaches };
}

test.each([
  ['PROXY', startHttpProxy],
  ['SOCKS5', startSocksProxy],
])('a channel is heard through %s, which is given the host by name', async (kind, start) => {
  const proxy = await closing(start());
  const resolveProxy = vi.fn(async () => `${kind} ${proxy.address};DIRECT`);
  const { channel, host, messages } = await listen(resolveProxy);
  await fetch(channel, { method: 'POST', body: 'hello' });
  await until(() => messages).toEqual(['hello']);
  expect(proxy.asked).toEqual([host]);
  expect(resolveProxy).toHaveBeenCalledWith(expect.stringContaining(`ws://${host}/`));
});

test.each([
  ['is down', async (address) => `PROXY ${address}`],
  ['is of an unknown kind', async (address) => `QUIC ${address}`],
  ['cannot be looked up', () => Promise.reject(new Error('no answer'))],
])('a proxy that %s is not bypassed', async (_name, routesFor) => {
  const proxy = await startHttpProxy();
  proxy.close();
  const { relay, reaches } = await listen(() => routesFor(proxy.address));
  await reaches('offline');
  expect(relay.calls).toEqual([]);
});

test('a silent proxy is hung up on, and the system’s next route is taken', async () => {
  const [silent, working] = await Promise.all([startHttpProxy(), startHttpProxy()].map(closing));
  silent.silent = true;
  const { clock, host, reaches } = await listen(
    async () => `PROXY ${silent.address}; PROXY ${working.address}`,
  );
  await until(() => silent.asked).toEqual([host]);
  clock.advance(10_500);
  await reaches('connected');
  expect(working.asked).toEqual([host]);
  await until(() => silent.connections()).toBe(0);
});

test('the system is asked again at each connection', async () => {
  const proxy = await closing(startHttpProxy());
  let routes = 'DIRECT';
  const { host, listener, reaches } = await listen(async () => routes);
  await reaches('connected');
  routes = `PROXY ${proxy.address}`;
  listener.reconnect();
  await reaches('connected');
  expect(proxy.asked).toEqual([host]);
});
