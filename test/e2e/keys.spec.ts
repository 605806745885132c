import { readFileSync, writeFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import { PNG } from 'pngjs';
import {
  readImport,
  unwrapImage,
  unwrapPixels,
} from '../../main/features/import/importers/index.ts';
import { generateKey, toWif } from '../network/index.ts';
import { PASSWORD } from '../support/profile.ts';
import { expectAccessible, resize } from './support/accessibility.ts';
import { call, stateOf } from './support/bare-wallet.ts';
import type { RunningCapstan } from './support/electron.ts';
import { button, field, press, shoot, test, unlock } from './support/wallet.ts';

const go = (page: Page, name: string) =>
  page.getByRole('navigation', { name: 'Main' }).getByRole('button', { name, exact: true }).click();

async function givePassword(page: Page, confirm: string) {
  await field(page, 'Wallet password').fill(PASSWORD);
  await press(page, confirm);
}

/** The clipboard and, on Linux, what a middle click pastes. */
const copiedTexts = ({ app }: RunningCapstan) =>
  app.evaluate(async ({ clipboard }) => [
    await clipboard.readText(),
    process.platform === 'linux'
      ? await (clipboard.selection?.readText() ?? clipboard.readText('selection'))
      : '',
  ]);

/** Playwright's own screenshots crop a zoomed page. */
async function capture({ app, page }: RunningCapstan, name: string) {
  const window = await app.browserWindow(page);
  const png = await window.evaluate(async (shown) =>
    (await shown.capturePage()).toPNG().toString('base64'),
  );
  writeFileSync(test.info().outputPath(`${name}.png`), png, 'base64');
}

test('keys: show, copy, certify and remove', async ({ open, network }) => {
  const { rich, poor } = network.accounts;
  const capstan = await open([rich, poor]);
  const { app, page } = capstan;
  const aliceKey = page.getByRole('button', { name: /Used by alice@/ });
  await go(page, 'Keys');
  await aliceKey.click();

  await press(page, 'Copy private key');
  await expectAccessible(capstan, 'copy a key');
  await givePassword(page, 'Copy');
  await expect(page.getByText('Capstan clears the clipboard')).toBeVisible();
  expect(await copiedTexts(capstan)).toContain(rich.privateKey);
  expect(await page.content()).not.toContain(rich.privateKey);

  await press(page, 'Show private key');
  await page.clock.install();
  await givePassword(page, 'Show');
  await expect(page.getByText(toWif(rich.privateKey))).toBeVisible();
  await shoot(capstan, 'revealed');
  await page.clock.fastForward(60_000);
  await expect(page.getByText(rich.privateKey)).toBeHidden();

  await go(page, 'Settings');
  await press(page, 'Change password');
  await expect(field(page, 'Current password')).toBeFocused();
  await expectAccessible(capstan, 'change the password');
  await page.keyboard.press('Escape');

  await press(page, 'Lock');
  await expect.poll(() => copiedTexts(capstan)).toEqual(['', '']);
  await unlock(page);
  await go(page, 'Keys');

  await press(page, 'Make a certificate');
  await expectAccessible(capstan, 'start a certificate');
  await givePassword(page, 'Continue');
  const shownWords = page.getByRole('list', { name: 'Encryption words' }).getByRole('listitem');
  await expect(shownWords).toHaveCount(6);
  const words = await shownWords.allTextContents();
  await shoot(capstan, 'words');
  await expectAccessible(capstan, 'words');
  await press(page, 'I wrote them down');
  for (const [index, word] of words.entries()) await field(page, `Word ${index + 1}`).fill(word);
  await field(page, 'Word 2').fill('mistake');
  await press(page, 'Check words');
  await expect(field(page, 'Word 2')).toHaveAccessibleDescription(/not right/);
  await shoot(capstan, 'wrong-word');
  await field(page, 'Word 2').fill(words[1]);
  await expectAccessible(capstan, 'check the words');
  await press(page, 'Check words');
  const picture = await page.getByRole('img', { name: /QR code/ }).screenshot();
  const pdf = test.info().outputPath('certificate.pdf');
  await app.evaluate(({ app: electron, dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    electron.on('web-contents-created', (_event, contents) => {
      contents.print = (_options, done) => done!(false, 'no printers');
    });
  }, pdf);
  await press(page, 'Print');
  await expect(page.getByText('Capstan could not print (no printers).')).toBeVisible();
  await expect(button(page, 'Continue')).toBeDisabled();
  await press(page, 'Save as PDF');
  await expect(page.getByText(`Saved as ${pdf}`)).toBeVisible();
  expect(readFileSync(pdf, 'latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
  await shoot(capstan, 'certificate');
  await expectAccessible(capstan, 'certificate');
  const scanned = await unwrapPixels(PNG.sync.read(picture));
  expect(await readImport(scanned, { secret: words.join(' ') })).toMatchObject({
    keys: [{ privateKey: rich.privateKey }],
    accounts: [{ chainId: network.chain.chainId, actor: 'alice', permission: 'owner' }],
  });
  expect(await unwrapImage(readFileSync(pdf))).toEqual(scanned);
  await press(page, 'Continue');
  await press(page, 'Done');
  await expect(aliceKey).toContainText('Backed up');
  await shoot(capstan, 'keys');

  await page.getByRole('button', { name: /Used by penny@/ }).click();
  await press(page, 'Remove');
  await expect(page.getByRole('dialog')).toContainText(/locked out of.*penny@owner/s);
  await expect(button(page, 'Remove key')).toBeDisabled();
  await shoot(capstan, 'remove');
  await expectAccessible(capstan, 'remove');
  await page.getByRole('checkbox').check();
  await field(page, 'Wallet password').fill(PASSWORD);
  // In one turn of the page, so that main cannot have answered in between.
  const whileRemoving = await button(page, 'Remove key').evaluate(async (remove: HTMLElement) => {
    const dialog = remove.closest('dialog')!;
    remove.click();
    await Promise.resolve();
    const buttons = [...dialog.querySelectorAll('button')];
    return {
      cancels: !buttons.find((it) => it.textContent.trim() === 'Cancel')!.disabled,
      escapes: dialog.dispatchEvent(new Event('cancel', { cancelable: true })),
    };
  });
  expect(whileRemoving).toEqual({ cancels: false, escapes: false });
  await expect(page.getByRole('heading', { name: '1 key' })).toBeVisible();
  await expect(page.locator(':is(h1, h2):focus')).toBeVisible();
  await go(page, 'Accounts');
  await expect(page.getByText(poor.publicKey)).toBeVisible();

  const copy = { publicKey: rich.publicKey, password: PASSWORD, form: 'modern' };
  expect(await call(page, 'copyPrivateKey', copy)).toMatchObject({ ok: true });
  const leftAtQuit = await app.evaluate(
    ({ app: electron, clipboard }) =>
      new Promise((resolve) => {
        electron.once('will-quit', (event) => {
          event.preventDefault();
          resolve(clipboard.readText());
        });
        electron.quit();
      }),
  );
  expect(leftAtQuit).toBe('');
});

test('accounts: arrange 200 of them and switch, also in a small window', async ({
  open,
  network,
}) => {
  const { chain, accounts } = network;
  const { chainId } = chain;
  const letter = (index: number) => String.fromCharCode(97 + index);
  const many = Array.from({ length: 198 }, (_, index) => {
    const actor = `spare${letter(Math.floor(index / 26))}${letter(index % 26)}`;
    return { chainId, actor: chain.createAccount(actor, { key: accounts.rich }).name };
  });
  chain.createAccount('shop', { active: 'alice@active' });
  const replacement = generateKey().publicKey;
  chain.setPermission('penny', 'active', replacement);
  const capstan = await open([accounts.rich, accounts.poor]);
  const { page } = capstan;
  const order = async () => (await stateOf(page)).accounts.map(({ actor }) => actor).slice(0, 4);

  await go(page, 'Accounts');
  await expect(page.getByText(replacement)).toBeVisible();
  await press(page, 'Add by name');
  await field(page, 'Account name').fill('bob');
  await press(page, 'Look up');
  await expect(button(page, 'Watch account')).toBeVisible();
  await shoot(capstan, 'add');
  await expectAccessible(capstan, 'add');
  await press(page, 'Watch account');
  await press(page, 'Find them');
  await press(page, 'Add shop@active on Local chain');
  const list = page.getByRole('list', { name: 'Your accounts' });
  await expect(list).toContainText('Signs through alice@active');

  const handle = (actor: string) => button(page, `Move ${actor}@active on Local chain`);
  await handle('alice').press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await expect.poll(order).toEqual(['penny', 'bob', 'alice', 'shop']);
  await expect(handle('alice')).toBeFocused();
  await handle('shop').dragTo(handle('bob'));
  await expect.poll(order).toEqual(['penny', 'shop', 'bob', 'alice']);
  await press(page, 'Edit shop@active on Local chain');
  await field(page, 'Label').fill('Corner store');
  await expectAccessible(capstan, 'edit an account');
  await press(page, 'Save');
  await expect(list).toContainText('Corner store');
  await shoot(capstan, 'accounts');

  await call(page, 'addAccounts', {
    accounts: many.map((account) => ({ ...account, permission: 'active' })),
  });
  await expect(page.getByRole('heading', { name: '202 accounts' })).toBeVisible();
  await expect(list.getByRole('listitem')).toHaveCount(30);
  await handle('alice').press('End');
  await expect(list.getByRole('listitem').last()).toContainText('alice');
  await expect(handle('alice')).toBeFocused();
  await field(page, 'Filter accounts').fill('sparehp');
  await expect(list.getByRole('listitem')).toHaveCount(1);
  await page.keyboard.press('ControlOrMeta+k');
  await expect(field(page, 'Find an account')).toBeFocused();
  await shoot(capstan, 'switcher');
  await expectAccessible(capstan, 'switcher');
  await page.keyboard.type('corner');
  await page.keyboard.press('Enter');
  await expect(button(page, 'Switch account: shop, Local chain')).toBeVisible();
  await expect(field(page, 'Filter accounts')).toBeFocused();

  for (const zoom of [1, 2]) {
    await resize(capstan, { width: 480, height: 560, zoom });
    await expect(button(page, 'Home')).toBeInViewport({ ratio: 1 });
    await expect(button(page, 'Menu')).toBeInViewport({ ratio: 1 });
    await press(page, 'Menu');
    await capture(capstan, `menu-${zoom}`);
    await go(page, zoom === 1 ? 'Keys' : 'Accounts');
    await expect(page.getByRole('heading', { level: 1 })).toBeFocused();
    await capture(capstan, `small-${zoom}`);
  }
});
