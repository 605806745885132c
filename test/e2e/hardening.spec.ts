import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { COMMAND_NAMES } from '../../preload/contract/index.ts';
import { DIST } from '../../scripts/lib/paths.ts';
import { call, createWallet, test } from './support/bare-wallet.ts';

const PAGE = 'app://capstan/';
const CHAIN_ID = 'ab'.repeat(32);
const INFO = JSON.stringify({
  chain_id: CHAIN_ID,
  head_block_time: '2026-01-01T00:00:00.000',
  last_irreversible_block_id: 'cd'.repeat(32),
});

/** Every address that Chromium was asked to fetch, and every name it was asked to look up. */
function addressesIn(netLog: string) {
  const { events } = JSON.parse(readFileSync(netLog, 'utf8'));
  return events.flatMap(({ params }) => params?.url ?? params?.host ?? []);
}

test('the page has no Node, and its bridge is exactly the contract', async ({ launch }) => {
  const { app, page } = await launch();
  const seen = await page.evaluate(() => ({
    node: ['require', 'process', 'Buffer', 'module', 'global'].filter((name) => name in window),
    bridge: Object.entries(window.capstan).map(([name, value]) => `${name}: ${typeof value}`),
    frozen: Object.isFrozen(window.capstan),
  }));
  expect(seen).toEqual({
    node: [],
    bridge: [...COMMAND_NAMES, 'onChange', 'onMenu'].map((name) => `${name}: function`),
    frozen: true,
  });

  const heard = await page.evaluateHandle(() => {
    const calls = [];
    window.capstan.onChange((...args) => calls.push(args));
    return calls;
  });
  await createWallet(page);
  await expect
    .poll(() => heard.jsonValue())
    .toContainEqual([expect.objectContaining({ vault: { kind: 'unlocked' } })]);

  const preferences = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, webviewTag: false });
});

test('the page reaches no server', async ({ launch, profile, witness }) => {
  const log = join(profile, 'net-log.json');
  const { app, page, close } = await launch({ switches: [`--log-net-log=${log}`] });
  const { url, host, udpHost } = witness;
  const results = await page.evaluate(
    async ({ url, host, udpHost }) => {
      const settled = (target) =>
        new Promise((resolve) => {
          target.onload = target.onopen = () => resolve('reached');
          target.onerror = () => resolve('blocked');
        });
      const add = (tag, properties) =>
        document.body.appendChild(Object.assign(document.createElement(tag), properties));
      const attempts = {
        fetch: () => fetch(url, { mode: 'no-cors' }).then(() => 'reached'),
        xhr: () => {
          const request = new XMLHttpRequest();
          const result = settled(request);
          request.open('GET', url);
          request.send();
          return result;
        },
        webSocket: () => settled(new WebSocket(`ws://${host}`)),
        eventSource: () => settled(new EventSource(url)),
        image: () => settled(add('img', { src: url })),
        stylesheet: () => settled(add('link', { rel: 'stylesheet', href: url })),
        module: () => import(url).then(() => 'reached'),
        popup: () => (window.open(url) ? 'reached' : 'blocked'),
        webRtc: async () => {
          const urls = [`stun:${udpHost}`, `turn:${udpHost}`, `turn:${host}?transport=tcp`];
          const peer = new RTCPeerConnection({
            iceServers: [{ urls, username: 'capstan', credential: 'capstan' }],
          });
          const first = new Promise((resolve) => {
            peer.onicecandidate = ({ candidate }) => resolve(candidate ? 'reached' : 'blocked');
          });
          peer.createDataChannel('data');
          await peer.setLocalDescription();
          return first;
        },
      };

      // These report nothing back; only the server can tell.
      navigator.sendBeacon(url, 'data');
      add('link', { rel: 'dns-prefetch', href: 'http://localhost' });
      add('link', { rel: 'preconnect', href: url });
      add('link', { rel: 'prefetch', href: url });
      add('iframe', { src: url });
      add('form', { action: url, method: 'post' }).submit();

      const results = {};
      for (const [name, attempt] of Object.entries(attempts)) {
        results[name] = await Promise.resolve()
          .then(attempt)
          .catch(() => 'blocked');
      }
      return results;
    },
    { url, host, udpHost },
  );
  expect(Object.entries(results).filter(([, result]) => result !== 'blocked')).toEqual([]);

  await test.step('nor by navigating', async () => {
    const attempt = await app.evaluateHandle(({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      return { ended: new Promise((resolve) => webContents.once('did-stop-loading', resolve)) };
    });
    await page.evaluate((url) => location.assign(url), url);
    await attempt.evaluate(({ ended }) => ended.then(() => null));
    const addresses = await app.evaluate(({ webContents }) =>
      webContents.getAllWebContents().map((contents) => contents.getURL()),
    );
    expect(addresses).toEqual([PAGE]);
  });

  await test.step('nor does its session, where no content policy applies', async () => {
    const failure = await app.evaluate(({ BrowserWindow }, url) => {
      const { session } = BrowserWindow.getAllWindows()[0].webContents;
      return session.fetch(url).catch((error) => error.message);
    }, url);
    expect(failure).toContain('ERR_BLOCKED_BY_CLIENT');
  });

  expect(witness.contacts).toBe(0);
  await app.evaluate(({ net }, url) => net.fetch(url).then(() => null), url);
  expect(witness.contacts, 'the server does notice a visitor').toBeGreaterThan(0);

  await close();
  expect(addressesIn(log).join(' '), 'no name is looked up').not.toContain('localhost');
});

test('text cannot become markup, script or style, and no permission is granted', async ({
  launch,
}) => {
  const { page } = await launch();
  const results = await page.evaluate(async () => {
    const refused = (attempt) => {
      try {
        attempt();
        return false;
      } catch {
        return true;
      }
    };
    const element = document.body.appendChild(document.createElement('div'));
    element.setAttribute('style', 'position: fixed');
    return {
      markup: refused(() => (element.innerHTML = '<b>text</b>')),
      script: refused(() => (document.createElement('script').text = 'window.ran = true')),
      policy: refused(() => window.trustedTypes.createPolicy('default', {})),
      style: getComputedStyle(element).position === 'static',
      notifications: (await Notification.requestPermission()) === 'denied',
      clipboard: (await navigator.permissions.query({ name: 'clipboard-read' })).state === 'denied',
    };
  });
  expect(Object.entries(results).filter(([, refused]) => !refused)).toEqual([]);
});

test('the scheme serves the bundle and nothing beside it', async ({ launch }) => {
  const { app } = await launch();
  const statuses = await app.evaluate(({ BrowserWindow }, page) => {
    const { session } = BrowserWindow.getAllWindows()[0].webContents;
    const paths = ['index.html', '..%2f..%2feslint.config.js', '../../eslint.config.js'];
    return Promise.all(paths.map(async (path) => (await session.fetch(page + path)).status));
  }, PAGE);
  expect(statuses).toEqual([200, 404, 404]);
});

test('another window gets no answer, even with the same page and preload', async ({ launch }) => {
  const { app } = await launch();
  const answer = await app.evaluate(
    async ({ BrowserWindow }, [page, preload]) => {
      const { session } = BrowserWindow.getAllWindows()[0].webContents;
      const other = new BrowserWindow({ show: false, webPreferences: { session, preload } });
      await other.loadURL(page);
      return other.webContents.executeJavaScript('window.capstan.getState()');
    },
    [PAGE, join(DIST, 'preload', 'index.cjs')],
  );
  expect(answer).toMatchObject({ ok: false, problem: { code: 'call-refused' } });
});

test('a wallet without keys contacts no host', async ({ launch, profile }) => {
  const log = join(profile, 'net-log.json');
  const { page, close } = await launch({ switches: [`--log-net-log=${log}`] });
  await createWallet(page);
  await close();
  expect(addressesIn(log)).toEqual([]);
});

test('requests to nodes keep no cookie and follow no redirect', async ({
  launchUnlocked,
  witness,
}) => {
  const { page } = await launchUnlocked();
  const probe = () => call(page, 'probeNode', { url: witness.url });

  witness.answer = (_request, response) => {
    response.setHeader('set-cookie', 'visitor=1').end(INFO);
  };
  expect(await probe()).toEqual({ ok: true, value: { chainId: CHAIN_ID } });
  witness.answer = (_request, response) => response.writeHead(307, { location: '/moved' }).end();
  expect(await probe()).toMatchObject({ ok: false });

  expect(witness.requests.map(({ url, headers }) => [url, headers.cookie])).toEqual([
    ['/v1/chain/get_info', undefined],
    ['/v1/chain/get_info', undefined],
  ]);
});

test('an odd or endless answer from a node ends the request at once', async ({
  launchUnlocked,
  witness,
}) => {
  const { page } = await launchUnlocked();
  const codeFor = async (answer) => {
    witness.answer = answer;
    const result = await call(page, 'probeNode', { url: witness.url });
    return result.ok ? 'ok' : result.problem.code;
  };
  const raw =
    (head: string, length = INFO.length) =>
    (request) =>
      request.socket.end(
        `HTTP/1.1 ${head}\r\nconnection: close\r\ncontent-length: ${length}\r\n\r\n${INFO}`,
      );
  const endless = (_request, response) => {
    const write = () => response.write(Buffer.alloc(1 << 20, ' '));
    response.on('drain', write);
    write();
  };

  expect(await codeFor(raw('200 Sehr schön €\r\nx-price: 5 €'))).toBe('ok');
  expect(await codeFor(raw('999 Unheard of'))).toBe('unreachable');
  expect(await codeFor(raw('200 Cut short', INFO.length + 1))).toBe('unreachable');
  expect(await codeFor(raw('204 No Content', 0))).toBe('bad-answer');
  expect(await codeFor(endless)).toBe('answer-too-large');
});

test('requests to nodes go through the proxy', async ({ launchUnlocked, witness }) => {
  const switches = [`--proxy-server=${witness.host}`, '--proxy-bypass-list=<-loopback>'];
  const { page } = await launchUnlocked({ switches });
  await call(page, 'probeNode', { url: witness.url });
  // A proxy is asked for the whole address, a server only for the path.
  expect(witness.requests.map(({ url }) => url)).toEqual([`${witness.url}/v1/chain/get_info`]);
});

test('the build holds nothing of the dev server', () => {
  const directory = join(DIST, 'main');
  const code = readdirSync(directory).map((name) => readFileSync(join(directory, name), 'utf8'));
  expect(code.some((text) => text.includes('require-trusted-types-for'))).toBe(true);
  expect(code.some((text) => /connect-src|DEV_SERVER|toggleDevTools/.test(text))).toBe(false);
});
