import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type ElectronApplication } from '@playwright/test';
import { SigningRequest } from '@wharfkit/signing-request';
import manifest from '../../package.json' with { type: 'json' };
import { call, PASSWORD, stateOf, test } from './support/bare-wallet.ts';
import { secondLaunch } from './support/electron.ts';

const MINUTE = 60_000;

/** A request that differs from every other. Without an account the wallet only holds it. */
function newLink({ bytes = 8, callback = undefined } = {}) {
  const data = randomBytes(bytes).toString('hex');
  const action = { account: 'example', name: 'store', authorization: [], data };
  const url = callback && { url: callback, background: true };
  return SigningRequest.createSync({ action, callback: url }).encode(false);
}

const isShown = (app: ElectronApplication) =>
  app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible());

const closeWindow = (app: ElectronApplication) =>
  app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());

test('closing the window leaves Capstan running, and a second launch brings it back', async ({
  launchUnlocked,
  profile,
}) => {
  const { app, page } = await launchUnlocked();
  await closeWindow(app);
  await expect.poll(() => isShown(app)).toBe(false);

  expect(await secondLaunch({ profile })).toMatchObject({ status: 0, stdout: '' });
  await expect.poll(() => isShown(app)).toBe(true);
  expect((await stateOf(page)).vault.kind).toBe('unlocked');
});

test('a request arrives by every road the system has', async ({ launch, profile }) => {
  const { app, page } = await launch({ args: [newLink()] });
  let expected = 0;
  const arrives = (road: string, send: () => Promise<unknown>) =>
    test.step(road, async () => {
      await send();
      expected++;
      await expect.poll(async () => (await stateOf(page)).waiting).toBe(expected);
      await expect.poll(() => isShown(app)).toBe(true);
      await closeWindow(app);
    });
  const handOver = async (args: string[]) => {
    expect(await secondLaunch({ profile, args, cwd: profile })).toMatchObject({ status: 0 });
  };
  const emit = (event: string, value: string) =>
    app.evaluate(
      ({ app }, [name, value]) => app.emit(name, { preventDefault() {} }, value),
      [event, value],
    );
  const newFile = (name: string) => {
    writeFileSync(join(profile, name), newLink());
    return name;
  };

  await arrives('a cold start', async () => {});
  await arrives('a second launch', () => handOver([newLink()]));
  await arrives('a launch as Windows makes it', () => handOver(['--', newLink()]));
  await arrives('a relative path', () => handOver([newFile('pay me.esr')]));
  await arrives('open-url', () => emit('open-url', newLink()));
  await arrives('open-file', () => emit('open-file', join(profile, newFile('other.esr'))));
  // No command line on Windows is that long.
  if (process.platform === 'win32') return;
  await arrives("a link too long for Chromium's hand-over", () =>
    handOver([newLink({ bytes: 20_000 })]),
  );
  expect(readdirSync(profile, { recursive: true }).join('\n')).not.toMatch(/parked-links./);
});

test('the app answers --version, and refuses an option after a link', async ({ profile }) => {
  expect(await secondLaunch({ profile, args: ['--version'] })).toMatchObject({
    status: 0,
    stdout: `${manifest.version}\n`,
  });
  // Windows refuses this before the app runs, with a status of its own.
  const { status } = await secondLaunch({ profile, args: [newLink(), '--version'] });
  expect(status).toBeGreaterThan(0);
  expect(readdirSync(profile)).toEqual([]);
});

test('a crashed page comes back with what was waiting', async ({ launch }) => {
  const { app, page } = await launch({ args: [newLink()] });
  await expect(page.getByText('A request is waiting')).toBeVisible();
  // Playwright gives up on a page that has crashed, so the new one is read through main.
  await app.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const reloaded = new Promise((resolve) => webContents.once('did-finish-load', resolve));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await reloaded;
  });
  const text = () =>
    app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText'),
    );
  await expect.poll(text).toContain('A request is waiting');
});

test('sleep, a locked screen and the menu lock the wallet', async ({ launchUnlocked }) => {
  const { app, page } = await launchUnlocked();
  const causes = [
    ({ powerMonitor }) => powerMonitor.emit('suspend'),
    ({ powerMonitor }) => powerMonitor.emit('lock-screen'),
    ({ Menu }) => Menu.getApplicationMenu().getMenuItemById('lock').click(),
  ];
  for (const cause of causes) {
    await app.evaluate(cause);
    await expect(page.getByRole('button', { name: 'Unlock' })).toBeVisible();
    expect(await call(page, 'unlock', { password: PASSWORD })).toMatchObject({ ok: true });
  }
});

test('on Linux, which sends no event, a locked screen is noticed', async ({ launchUnlocked }) => {
  test.skip(process.platform !== 'linux');
  const { app, page } = await launchUnlocked();
  await app.evaluate(({ powerMonitor }) => {
    powerMonitor.getSystemIdleState = () => 'locked';
  });
  await expect(page.getByRole('button', { name: 'Unlock' })).toBeVisible();
});

test('keys and clicks hold off the idle lock', async ({ launchUnlocked }) => {
  const { app, page } = await launchUnlocked();
  const pass = (minutes: number) =>
    app.evaluate((_, milliseconds) => {
      const before = Date.now;
      Date.now = () => before() + milliseconds;
    }, minutes * MINUTE);

  for (const act of [() => page.keyboard.press('Shift'), () => page.mouse.click(2, 2)]) {
    await pass(9);
    await act();
  }
  await pass(9);
  await page.keyboard.press('Shift');
  expect((await stateOf(page)).vault.kind).toBe('unlocked');

  await pass(11);
  await page.keyboard.press('Shift');
  await expect(page.getByRole('button', { name: 'Unlock' })).toBeVisible();
});

test('the theme follows the setting, also after a restart', async ({ launch, launchUnlocked }) => {
  const looks = async ({ app, page }) => ({
    dark: await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches),
    background: await app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].getBackgroundColor(),
    ),
  });
  const first = await launchUnlocked();
  await call(first.page, 'changeSettings', { theme: 'light' });
  await expect.poll(() => looks(first)).toEqual({ dark: false, background: '#F6F7F8' });
  await call(first.page, 'changeSettings', { theme: 'dark' });
  await first.close();

  const second = await launch();
  await expect.poll(() => looks(second)).toEqual({ dark: true, background: '#0F1416' });
});

test('quitting first answers the apps that are waiting', async ({ launch, witness }) => {
  const { app, page, close } = await launch({
    args: [newLink({ callback: `${witness.url}/answer` })],
  });
  await expect(page.getByText('A request is waiting')).toBeVisible();
  const child = app.process();
  await close();
  expect(child.exitCode).toBe(0);
  expect(witness.requests.map(({ url }) => url)).toEqual(['/answer']);
});

test('repeated signals do not cut that short', async ({ launch, witness }) => {
  test.skip(process.platform === 'win32', 'Windows has no signals.');
  const { app, page } = await launch({ args: [newLink({ callback: witness.url })] });
  await expect(page.getByText('A request is waiting')).toBeVisible();
  const child = app.process();
  witness.answer = (_request, response) => {
    child.kill('SIGINT');
    response.end();
  };
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(witness.requests).toHaveLength(1);
});

test('an uncaught error is logged without its message, and the wallet goes on', async ({
  launch,
}) => {
  const { app, page } = await launch();
  let log = '';
  app.process().stderr.on('data', (chunk) => (log += chunk));
  await app.evaluate(() => {
    setImmediate(() => {
      void Promise.reject(new TypeError('a private key'));
      throw new RangeError('a private key');
    });
  });
  await expect.poll(() => log).toContain('Capstan: RangeError');
  await expect.poll(() => log).toContain('Capstan: TypeError');
  expect(log).not.toContain('a private key');
  expect((await stateOf(page)).vault.kind).toBe('missing');
});
