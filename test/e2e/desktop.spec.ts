import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type ElectronApplication, expect } from '@playwright/test';
import manifest from '../../package.json' with { type: 'json' };
import { ROOT } from '../../scripts/lib/paths.ts';
import { writeSettings, writeVault } from '../support/profile.ts';
import { transferAction } from '../support/requests.ts';
import { expectAccessible } from './support/accessibility.ts';
import { button, linkOn, press, shoot, test as base, unlock } from './support/wallet.ts';

const test = base.extend<{ home: string; env: Record<string, string> }>({
  home: async ({}, use) => {
    const home = mkdtempSync(join(tmpdir(), 'capstan-home-'));
    await use(home);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  },
  env: ({ home }, use) =>
    use({
      HOME: home,
      XDG_CONFIG_HOME: join(home, 'config'),
      XDG_DATA_HOME: join(home, 'data'),
      XDG_CONFIG_DIRS: join(home, 'system'),
      XDG_CURRENT_DESKTOP: 'X-Generic',
    }),
});

test.skip(process.platform !== 'linux', 'Elsewhere the real link handler would be changed.');

const menu = (app: ElectronApplication, id: string) =>
  app.evaluate(({ Menu }, name) => Menu.getApplicationMenu().getMenuItemById(name).click(), id);

const windowOf = (app: ElectronApplication) =>
  app.evaluate(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    const zoom = Math.round(window.webContents.getZoomFactor() * 100);
    return { size: window.getSize(), zoom, shown: window.isVisible() };
  });

const resize = (app: ElectronApplication, ...size: number[]) =>
  app.evaluate(async ({ BrowserWindow }, [width, height]) => {
    const [window] = BrowserWindow.getAllWindows();
    await new Promise((resolve) => window.once('resize', resolve).setSize(width, height));
  }, size);

/** The build as a release would ship it, in a folder with a space. */
function releasedApp(home: string, releaseFeed: string) {
  const folder = join(home, 'My Apps');
  mkdirSync(folder);
  symlinkSync(join(ROOT, 'dist'), join(folder, 'dist'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, releaseFeed }));
  return folder;
}

test('Capstan settles in on a desktop', async ({
  launch,
  profile,
  network,
  witness,
  home,
  env,
}) => {
  test.slow();
  const applications = join(env.XDG_DATA_HOME, 'applications');
  const run = (tool: string, ...args: string[]) =>
    promisify(execFile)(tool, args, { env: { ...process.env, ...env } });
  mkdirSync(applications, { recursive: true });
  writeFileSync(
    join(applications, 'anchor.desktop'),
    '[Desktop Entry]\nName=Anchor\nExec=true %U\n',
  );
  await run('xdg-mime', 'default', 'anchor.desktop', 'x-scheme-handler/esr');
  writeSettings(profile, network, { offerLinks: true });
  await writeVault(profile, network.chain, [network.accounts.rich]);
  const capstan = await launch({ env, app: releasedApp(home, `${witness.url}/latest`) });
  const { app, page } = capstan;
  const heading = (name: string) => page.getByRole('heading', { name, level: 1 });
  const payment = (memo: string) => linkOn(network, { action: transferAction({ memo }) });
  const reject = async () => {
    await press(page, 'Reject');
    await expect(button(page, 'Reject')).toBeHidden();
  };
  const told = await app.evaluateHandle(({ BrowserWindow, Tray, Notification, shell }) => {
    const told = { tray: '', notifications: [], opened: [], isFlashing: false };
    BrowserWindow.getAllWindows()[0].flashFrame = (on) => (told.isFlashing = on);
    Tray.prototype.setToolTip = (text) => (told.tray = text);
    Notification.isSupported = () => true;
    Notification.prototype.show = function () {
      told.notifications.push(this.body);
      told.last = this;
    };
    shell.openExternal = async (url) => void told.opened.push(url);
    return told;
  });
  await unlock(page);

  await test.step('Home offers to take over links, and xdg-open then reaches the wallet', async () => {
    await expect(page.getByText('Anchor opens esr: links on this computer.')).toBeVisible();
    await shoot(capstan, 'offer');
    await expectAccessible(capstan, 'offer');
    await press(page, 'Open links in Capstan');
    await expect(page.getByText('Links from apps now open in Capstan.')).toBeVisible();
    await run('xdg-open', payment('by xdg-open'));
    await reject();
  });

  await test.step('the menu opens a pasted request and a file', async () => {
    const paste = async (text: string) => {
      await app.evaluate(({ clipboard }, copied) => clipboard.writeText(copied), text);
      await menu(app, 'paste');
    };
    await paste('a password');
    await expect(page.getByText('This is not a signing request.')).toBeVisible();
    await paste(payment('pasted'));
    await reject();
    await expect(page.getByText('This is not a signing request.')).toBeHidden();

    writeFileSync(join(home, 'pay.esr'), payment('in a file'));
    await app.evaluate(
      ({ dialog }, path) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
      },
      join(home, 'pay.esr'),
    );
    await menu(app, 'open');
    await reject();
  });

  await test.step('each place in the menu exists, and a shortcut opens Settings', async () => {
    const places = await app.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()
        .getMenuItemById('Home')
        .menu.items.map(({ id }) => id),
    );
    for (const place of places) {
      await menu(app, place);
      await expect(page.locator('nav [aria-current]')).toHaveText(place);
    }
    await app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.sendInputEvent({
        type: 'keyDown',
        keyCode: ',',
        modifiers: ['control'],
      }),
    );
    await expect(heading('Settings')).toBeVisible();
    await expect(page.getByText('Capstan opens esr: links on this computer.')).toBeVisible();
  });

  await test.step('start at login', async () => {
    const entry = join(env.XDG_CONFIG_HOME, 'autostart', 'capstan.desktop');
    const toggle = page.getByRole('switch', { name: 'Start at login' });
    await toggle.click();
    await expect(toggle).toBeChecked();
    expect(readFileSync(entry, 'utf8')).toContain(
      `"${home}/My Apps" "--profile=${profile}" --hidden\n`,
    );
    await shoot(capstan, 'computer');
    await toggle.click();
    await expect(toggle).not.toBeChecked();
    expect(existsSync(entry)).toBe(false);
  });

  await test.step('a new release is looked for only when asked, and only linked to', async () => {
    const release = { tag_name: 'v99.0.0', html_url: `${witness.url}/v99` };
    witness.answer = (_request, response) => response.end(JSON.stringify(release));
    expect(witness.contacts).toBe(0);
    await page.getByRole('switch', { name: 'Check for new releases' }).click();
    await menu(app, 'Home');
    await press(page, 'See the release');
    await expect(button(page, 'Open the release page')).toBeFocused();
    await page.keyboard.press('Enter');
    await expect.poll(() => told.evaluate(({ opened }) => opened)).toEqual([release.html_url]);
    expect(witness.requests.map(({ url }) => url)).toEqual(['/latest']);
    await shoot(capstan, 'about');
  });

  await test.step('the copied report names no folder or account', async () => {
    await menu(app, 'diagnostics');
    await expect(page.getByText(/^answers in/)).toBeVisible();
    await press(page, 'Copy report');
    const copied = () => app.evaluate(({ clipboard }) => clipboard.readText());
    await expect.poll(copied).toContain('Links open in: this Capstan');
    expect(await copied()).toMatch(/Electron \d+.*not-a-request: in pasteRequest/s);
    expect(await copied()).not.toMatch(new RegExp(`/|${network.accounts.rich.name}`));
    await resize(app, 480, 560);
    await page.getByText('Recent errors').scrollIntoViewIfNeeded();
    await shoot(capstan, 'diagnostics-smallest');
    await expectAccessible(capstan, 'diagnostics-smallest');
  });

  await test.step('the tray and a notification tell of a request behind the lock', async () => {
    await menu(app, 'lock');
    await app.evaluate(({ app, BrowserWindow }, link) => {
      BrowserWindow.getAllWindows()[0].isFocused = () => false;
      app.emit('open-url', { preventDefault() {} }, link);
    }, payment('behind the lock'));
    await expect
      .poll(() => told.evaluate(({ tray, notifications }) => [tray, notifications.at(-1)]))
      .toEqual([
        'Capstan\nLocked\nA request is waiting\nNo apps logged in',
        'A request is waiting. Unlock Capstan to review it.',
      ]);
  });

  await test.step('a notification that the system refuses is made up for, and told of', async () => {
    await told.evaluate(({ last }) => last.emit('failed', {}, 'The app is not signed.'));
    expect(await told.evaluate(({ isFlashing }) => isFlashing)).toBe(true);
    await unlock(page);
    await reject();
    await expect.poll(() => told.evaluate(({ isFlashing }) => isFlashing)).toBe(false);
    await menu(app, 'Home');
    await menu(app, 'Settings');
    await page.getByText('does not show Capstan’s notifications').scrollIntoViewIfNeeded();
    await shoot(capstan, 'no-notifications');
  });

  await test.step('size and zoom outlive a restart, which can be hidden', async () => {
    await resize(app, 960, 700);
    for (let presses = 0; presses < 7; presses++) await menu(app, 'zoom-in');
    expect(await windowOf(app)).toEqual({ size: [960, 700], zoom: 200, shown: true });
    await capstan.close();

    await run('xdg-mime', 'default', 'anchor.desktop', 'x-scheme-handler/esr');
    const again = await launch({ env, args: ['--hidden'] });
    await unlock(again.page);
    expect(await windowOf(again.app)).toEqual({ size: [960, 700], zoom: 200, shown: false });
    await again.app.evaluate(({ app }) => app.emit('activate'));
    await expect.poll(async () => (await windowOf(again.app)).shown).toBe(true);

    await press(again.page, 'Dismiss');
    await expect(button(again.page, 'Open links in Capstan')).toBeHidden();
    await menu(again.app, 'Settings');
    await expect(button(again.page, 'Open links in Capstan')).toBeVisible();
    await expect(again.page.getByText('This build has no address to ask')).toBeVisible();
  });
});
