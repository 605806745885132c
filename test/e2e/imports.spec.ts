import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { anchorLinkDapp } from '../network/clients/index.ts';
import { toWif } from '../network/index.ts';
import { ANCHOR_PASSWORD, anchorBackup } from '../support/anchor-backup.ts';
import { PASSWORD, writeSettings } from '../support/profile.ts';
import { expectAccessible } from './support/accessibility.ts';
import { approving, button, field, press, shoot, test, unlock } from './support/wallet.ts';

const BACKUP_PASSWORD = 'frozen ballast rope 19';

const sample = (name: string) =>
  readFileSync(new URL(`../fixtures/imports/${name}`, import.meta.url));

async function drop(page: Page, contents: Uint8Array) {
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const data = new DataTransfer();
    data.items.add(new File([Uint8Array.from(bytes)], 'dropped.json'));
    return data;
  }, Array.from(contents));
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

test('an Anchor backup signs after a restart, and the wallet’s own backup restores whole', async ({
  launch,
  profile,
  network,
  dapp,
}) => {
  test.slow();
  const { chain, accounts } = network;
  writeSettings(profile, network, { customChains: [] });
  let capstan = await launch();
  let { page } = capstan;
  const main = () => page.getByRole('main');
  const goTo = (name: string) => page.getByRole('navigation').getByText(name).click();

  await test.step('import on first run', async () => {
    await field(page, 'Password').fill(PASSWORD);
    await field(page, 'Repeat password').fill(PASSWORD);
    await shoot(capstan, 'welcome');
    await expectAccessible(capstan, 'welcome');
    await press(page, 'Create wallet');
    await expect(field(page, 'Private key')).toBeFocused();
    await expectAccessible(capstan, 'first key');
    await press(page, 'Moving from Anchor or another wallet?');
    await shoot(capstan, 'choose');
    const pasted = field(page, 'Or paste keys, a phrase or a certificate');
    await pasted.fill('nothing of use');
    await press(page, 'Continue');
    await expect(pasted).toHaveAccessibleDescription(/found no private key/);
    await shoot(capstan, 'refused');
    const buffer = anchorBackup(chain, accounts.rich);
    await page.locator('input[type=file]').setInputFiles({ name: 'a.txt', mimeType: '', buffer });
    await field(page, 'File password').fill('wrong');
    await press(page, 'Continue');
    await expect(page.getByRole('alert')).toContainText(/password/);
    await expectAccessible(capstan, 'file password');
    await field(page, 'File password').fill(ANCHOR_PASSWORD);
    await press(page, 'Continue');
    await expect(page.getByRole('checkbox', { name: new URL(chain.url).host })).toBeChecked();
    await press(page, 'Add to wallet');
    await expect(main()).toContainText('Imported 1 key, 1 account, 1 chain and 1 contact');
    await shoot(capstan, 'report');
    await expectAccessible(capstan, 'report');
    await press(page, 'Done');
  });

  await test.step('drops lead to Import, and store nothing unasked', async () => {
    await drop(page, sample('anchor-v2.json'));
    await field(page, 'File password').fill('sample-v2-pass');
    await press(page, 'Continue');
    await expect(main()).toContainText('node.example.org');
    await shoot(capstan, 'preview');
    await expectAccessible(capstan, 'preview');
    await drop(page, sample('owner-cert.txt'));
    await field(page, 'Encryption words').fill('keen lion truck bitter wagon much');
    await press(page, 'Continue');
    await expect(button(page, 'Add to wallet')).toBeDisabled({ timeout: 30_000 });
    await shoot(capstan, 'certificate');
    await expectAccessible(capstan, 'certificate');
    await drop(page, sample('phrase.txt'));
    await expect(page.getByRole('checkbox', { name: /FIO and SEEDS/ })).toBeChecked();
    await shoot(capstan, 'phrase');
    await press(page, 'Continue');
    await expect(main()).toContainText("FIO key 1 (m/44'/235'/0'/0/0)");
    await shoot(capstan, 'phrase-keys');
    await press(page, 'Cancel');
  });

  await test.step('a pasted key leads to its accounts', async () => {
    const wif = toWif(accounts.recipient.privateKey);
    await page.getByRole('textbox').fill(`Shop: ${wif}`);
    await press(page, 'Continue');
    await expect(main()).toContainText(accounts.recipient.publicKey);
    await expect(page.getByRole('textbox')).toHaveCount(0);
    expect(await page.content()).not.toContain(wif);
    await press(page, 'Add to wallet');
    await press(page, 'Find their accounts');
    await expect(page.getByRole('checkbox', { name: /bob\s*@active/ })).toBeChecked();
    await press(page, 'Add accounts');
    await expect(button(page, 'Add accounts')).toBeHidden();
  });

  const app = dapp(anchorLinkDapp);
  await test.step('restart and sign', async () => {
    await capstan.close();
    ({ page } = capstan = await launch());
    await unlock(page);
    expect(await approving(page, app.login())).toMatchObject({ actor: 'alice' });
    await approving(page, app.transfer({ to: 'bob', quantity: 1 }));
    expect(chain.balance('bob')).toBe('1.0000 EOS');
  });

  const path = test.info().outputPath('wallet.backup');
  await test.step('back up', async () => {
    await capstan.app.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    }, path);
    await goTo('Backup');
    await expect(main()).toContainText('2 keys have no Capstan backup yet');
    await field(page, 'Wallet password').fill(PASSWORD);
    await page.getByRole('switch').click();
    await field(page, 'Backup password').fill(BACKUP_PASSWORD);
    await field(page, 'Repeat backup password').fill(BACKUP_PASSWORD);
    await shoot(capstan, 'backup');
    await expectAccessible(capstan, 'backup');
    await press(page, 'Save a backup…');
    await expect(main()).toContainText('It holds 2 keys and 2 accounts', { timeout: 30_000 });
    await capstan.close();
  });

  await test.step('restore on an empty profile', async () => {
    const empty = join(profile, 'empty');
    mkdirSync(empty);
    ({ page } = capstan = await launch({ profile: empty }));
    await expect(button(page, 'Restore from a backup')).toBeVisible();
    await drop(page, readFileSync(path));
    await expect(field(page, 'Backup password')).toBeFocused();
    await press(page, 'Back');
    await press(page, 'Restore from a backup');
    await expect(button(page, 'Choose the file…')).toBeFocused();
    await page.locator('input[type=file]').setInputFiles(path);
    await field(page, 'Backup password').fill(BACKUP_PASSWORD);
    await press(page, 'Open backup');
    await expect(main()).toContainText('2 keys, 2 accounts, 1 contact and 1 app login');
    await field(page, 'Password').fill(PASSWORD);
    await field(page, 'Repeat password').fill(PASSWORD);
    await shoot(capstan, 'restore');
    await expectAccessible(capstan, 'restore');
    await press(page, 'Restore wallet');
    await expect(main()).toContainText(/999\.0000\sEOS/, { timeout: 30_000 });
    await approving(page, app.transfer({ to: 'bob', quantity: 2 }));
    expect(chain.balance('bob')).toBe('3.0000 EOS');

    const window = await capstan.app.browserWindow(page);
    await window.evaluate((shown) => shown.setContentSize(480, 560));
    await drop(page, readFileSync(path));
    await field(page, 'File password').fill(BACKUP_PASSWORD);
    await press(page, 'Continue');
    await expect(main()).toContainText('Nothing here is new to this wallet');
    await shoot(capstan, 'narrow');
  });
});
