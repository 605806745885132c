import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type IncomingHttpHeaders, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect, type Page } from '@playwright/test';
import { PASSWORD, writeVault } from '../../support/profile.ts';
import { launchCapstan, type Launch, type RunningCapstan } from './electron.ts';

export { PASSWORD };

/** A loopback server that notes everything that reaches it. */
export interface Witness {
  url: string;
  host: string;
  udpHost: string;
  /** TCP connections and UDP datagrams. */
  contacts: number;
  requests: { url?: string; headers: IncomingHttpHeaders }[];
  answer: RequestListener;
}

interface Fixtures {
  profile: string;
  witness: Witness;
  launch: (options?: Partial<Launch>) => Promise<RunningCapstan>;
  /** Starts on an empty vault, and unlocks it. That costs far less than `createWallet`. */
  launchUnlocked: Fixtures['launch'];
}

/** For tests of the shell: a new profile with no keys, and no chain. */
export const test = base.extend<Fixtures>({
  profile: async ({}, use) => {
    const profile = mkdtempSync(join(tmpdir(), 'capstan profile '));
    await use(profile);
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  },

  witness: async ({}, use) => {
    const server = createServer().listen(0, '127.0.0.1');
    const udp = createSocket('udp4').bind(0, '127.0.0.1');
    await Promise.all([once(server, 'listening'), once(udp, 'listening')]);
    const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    const witness: Witness = {
      url: `http://${host}`,
      host,
      udpHost: `127.0.0.1:${udp.address().port}`,
      contacts: 0,
      requests: [],
      answer: (_request, response) => response.end(),
    };
    udp.on('message', () => witness.contacts++);
    server.on('connection', () => witness.contacts++);
    server.on('request', (request, response) => {
      witness.requests.push({ url: request.url, headers: request.headers });
      witness.answer(request, response);
    });
    await use(witness);
    udp.close();
    server.close().closeAllConnections();
  },

  launch: async ({ profile }, use) => {
    const running: RunningCapstan[] = [];
    await use(async (options) => {
      const capstan = await launchCapstan({ profile, ...options });
      running.push(capstan);
      return capstan;
    });
    await Promise.all(running.map(({ close }) => close()));
  },

  launchUnlocked: async ({ profile, launch }, use) => {
    await use(async (options) => {
      writeFileSync(join(profile, 'settings.json'), JSON.stringify({ version: 1 }));
      await writeVault(profile, { chainId: '' }, []);
      const capstan = await launch(options);
      const unlocked = await call(capstan.page, 'unlock', { password: PASSWORD });
      expect(unlocked).toMatchObject({ ok: true });
      return capstan;
    });
  },
});

/** Calls the bridge as the page does. */
export function call(page: Page, command: string, input?: unknown) {
  return page.evaluate(([name, value]) => window.capstan[name](value), [command, input]);
}

export async function stateOf(page: Page) {
  return (await call(page, 'getState')).value;
}

export async function createWallet(page: Page) {
  expect(await call(page, 'createWallet', { password: PASSWORD })).toMatchObject({ ok: true });
}
