import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { PrivateKey } from '@wharfkit/antelope';
import { COMMAND_NAMES } from '../../preload/contract/index.ts';
import { anchorLinkDapp } from '../network/clients/index.ts';
import { startChain, toWif } from '../network/index.ts';
import { active, setUpTreasury } from '../support/multisig.ts';
import { PASSWORD, writeVault } from '../support/profile.ts';
import { pictureOf } from '../support/qr-picture.ts';
import { transferAction } from '../support/requests.ts';
import { expectAccessible } from './support/accessibility.ts';
import { call } from './support/bare-wallet.ts';
import {
  actionsShown,
  approve,
  approving,
  button,
  field,
  linkOn,
  paste,
  press,
  shoot,
  test,
  unlock,
} from './support/wallet.ts';

test('a link that starts the locked wallet, a pasted one, a dropped one and a file are all paid', async ({
  launch,
  profile,
  network,
}) => {
  await writeVault(profile, network.chain, [network.accounts.rich]);
  const link = (memo: string) => linkOn(network, { action: transferAction({ memo }) });
  const capstan = await launch({ args: [link('cold start')] });
  const { page } = capstan;
  await unlock(page);
  await approve(page);

  await paste(page, 'not a link');
  await expect(page.getByText('This is not a signing request.')).toBeVisible();
  await paste(page, link('pasted').replace('esr:', 'https://eosio.to/'));
  await approve(page);

  for (const asFile of [false, true]) {
    const dataTransfer = await page.evaluateHandle(
      ([text, isFile]) => {
        const data = new DataTransfer();
        if (isFile) data.items.add(new File([text], 'payment.esr'));
        else data.setData('text/plain', text);
        return data;
      },
      [link(asFile ? 'dropped file' : 'dropped text'), asFile] as const,
    );
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await approve(page);
  }

  const buffer = Buffer.from(`\ufeff${link('chosen file')}\r\n`, 'utf16le');
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'a.esr', mimeType: 'text/plain', buffer });
  await approve(page);

  await field(page, 'Request link').evaluate(
    (box, bytes) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(new File([Uint8Array.from(bytes)], 'image.png'));
      box.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    [...pictureOf(link('screenshot'))],
  );
  await approve(page);

  setUpTreasury(network.chain);
  network.chain.createAccount('eosio.null');
  const draft = {
    context_free_actions: [
      { account: 'eosio.null', name: 'nonce', authorization: [], data: 'a1b2' },
    ],
    actions: [transferAction({ by: active('alice'), memo: 'no header' })],
  };
  await field(page, 'Request link').fill(`// rent\n${JSON.stringify(draft, null, 2)}`);
  await shoot(capstan, 'paste-box');
  await field(page, 'Request link').press('Enter');
  await expect(actionsShown(page)).toContainText(/no header.*context-free action.*a1b2/s);
  await expect(button(page, 'Propose instead')).toBeVisible();
  await shoot(capstan, 'blank-header');
  await approve(page);

  const memos = network.chain.transactions().map(({ actions }) => actions[0]!.data.memo);
  expect(memos).toEqual([
    'cold start',
    'pasted',
    'dropped text',
    'dropped file',
    'chosen file',
    'screenshot',
    'no header',
  ]);
});

test('the account can be chosen, Enter approves nothing, and a chain error is put in plain words', async ({
  open,
  network,
}) => {
  const capstan = await open([network.accounts.rich, network.accounts.recipient]);
  const { page } = capstan;
  await paste(page, linkOn(network, { action: transferAction({ to: 'penny' }) }));
  await button(page, 'Approve').click({ trial: true });
  await page.keyboard.press('Enter');
  await field(page, 'Account').selectOption({ index: 1 });
  await expect(actionsShown(page)).toContainText('from bob');
  await page.getByRole('tab', { name: 'Fields' }).click();
  await expect(page.getByRole('tabpanel')).toContainText(/quantity.*1\.0000 EOS/s);
  await shoot(capstan, 'fields');
  await approve(page);
  await expect(
    page.getByText(/The contract refused the transaction.*overdrawn balance/),
  ).toBeVisible();
  await shoot(capstan, 'failed');
  expect(network.chain.transactions()).toEqual([]);
});

test('Approve is off when a review appears', async ({ open, network }) => {
  const { page } = await open();
  const firstSeen = page.evaluate(
    () =>
      new Promise((resolve) => {
        new MutationObserver(() => {
          const found = [...document.querySelectorAll('button')].find(
            ({ textContent }) => textContent?.trim() === 'Approve',
          );
          const hasReview = document.querySelector('[aria-label=Actions]');
          if (found && hasReview) resolve(found.disabled || found.ariaDisabled === 'true');
        }).observe(document.body, { childList: true, subtree: true });
      }),
  );
  await paste(page, linkOn(network));
  expect(await firstSeen).toBe(true);
  await expect(button(page, 'Approve')).toBeEnabled();
  await expect(button(page, 'Approve')).not.toBeFocused();
});

test('a wrong password and a damaged vault are told apart, and the previous generation or a backup opens', async ({
  open,
  launch,
  profile,
  network,
}) => {
  const first = await open();
  await call(first.page, 'changeSettings', { idleLockMinutes: 5 });
  await press(first.page, 'Lock');
  await field(first.page, 'Password').fill('not the password');
  await press(first.page, 'Unlock');
  await expect(first.page.getByText('That password is not right.')).toBeVisible();
  await first.close();

  const path = join(profile, 'vault');
  writeFileSync(path, readFileSync(path).subarray(0, -9));
  const second = await launch();
  await expect(second.page.getByText(/damaged/).first()).toBeVisible();
  await shoot(second, 'damaged');
  await expectAccessible(second, 'damaged');
  await field(second.page, 'Password').fill(PASSWORD);
  await second.page.keyboard.press('Enter');
  await paste(second.page, linkOn(network));
  await approve(second.page);
  expect(network.chain.balance('bob')).toBe('1.0000 EOS');
  await second.close();

  rmSync(join(profile, 'settings.json'));
  const third = await launch();
  const { page } = third;
  await press(page, 'Restore from a backup');
  await press(page, 'I have no backup');
  await shoot(third, 'no-backup');
  await press(page, 'Back');
  await shoot(third, 'replace');
  const buffer = readFileSync(new URL('../fixtures/backup-v1/wallet.backup', import.meta.url));
  await page.locator('input[type=file]').setInputFiles({ name: 'a.backup', mimeType: '', buffer });
  await field(page, 'Backup password').fill('frozen ballast rope 19');
  await press(page, 'Open backup');
  for (const label of ['Password', 'Repeat password'])
    await field(page, label).fill(`${PASSWORD}!`);
  await press(page, 'Restore wallet');
  await expect(page.getByText(join(profile, 'old-wallet-'))).toBeVisible();
  await press(page, 'Check the settings');
  await shoot(third, 'set-aside');
  await expectAccessible(third, 'set aside');
  await press(page, 'Confirm and stay offline');
  await expect(page.getByText('Confirm your settings')).toBeHidden();
  await press(page, 'Merge it…');
  await field(page, 'Its password').fill(PASSWORD);
  await shoot(third, 'merge');
  await press(page, 'Merge');
  await expect(page.getByRole('dialog')).toContainText(network.accounts.rich.publicKey);
  await shoot(third, 'merged');
  await expect(page.getByText('Your old wallet was set aside')).toBeHidden();
});

test('a custom chain is added in Settings, and an R1 account on it by name', async ({ open }) => {
  const other = await startChain({
    systemAccount: 'core',
    tokenContract: 'core.token',
    symbol: '2,OTH',
    keyPrefix: 'OTH',
    disabled: ['get_accounts_by_authorizers'],
  });
  try {
    const carol = other.createAccount('carol', { curve: 'R1', balance: 7 });
    const capstan = await open();
    const { page } = capstan;
    await press(page, 'Settings');
    await shoot(capstan, 'settings');
    await page.getByRole('button', { name: /custom chain/ }).click();
    const form = {
      'Chain name': 'Other',
      Nodes: other.url,
      Decimals: '4',
      'Token contract': 'core.token',
      'System account': 'core',
      'Key prefix': 'OTH',
    };
    for (const [label, value] of Object.entries(form)) await field(page, label).fill(value);
    await press(page, 'Save chain');
    await expect(field(page, 'Decimals')).toHaveAccessibleDescription('OTH has 2 decimals.');
    await expect(page.getByRole('alert')).toHaveCount(1);
    await shoot(capstan, 'new-chain');
    await expectAccessible(capstan, 'new chain');
    await press(page, 'Ask the node');
    await expect(field(page, 'Decimals')).toHaveValue('2');
    await press(page, 'Save chain');
    await expect(page.getByRole('dialog')).toBeHidden();
    await press(page, 'Home');
    await press(page, 'Add account');
    await field(page, 'Private key').fill(carol.privateKey);
    await press(page, 'Import key');
    await expect(page.getByText('Its nodes cannot search by key.')).toBeVisible();
    await field(page, 'Chain').selectOption({ label: 'Other' });
    await field(page, 'Account name').fill('carol');
    await press(page, 'Look up');
    await expect(page.getByRole('checkbox', { name: /carol\s*@active/ })).toBeChecked();
    await expectAccessible(capstan, 'choose accounts');
    await press(page, 'Add accounts');
    await expect(page.getByRole('main')).toContainText(/7\.00\sOTH/);
  } finally {
    await other.close();
  }
});

test('no call on the bridge gives the page a private key', async ({ open, network, dapp }) => {
  const { rich } = network.accounts;
  const capstan = await open();
  const { page } = capstan;
  await capstan.app.evaluate(({ dialog }) => {
    dialog.showSaveDialog = async () => ({ canceled: true, filePath: '' });
  });
  await page.evaluate(() => {
    window.heard = [];
    window.capstan.onChange((change) => window.heard.push(change));
  });
  const app = dapp(anchorLinkDapp);
  await approving(page, app.login());
  await approving(page, app.transfer({ to: 'bob', quantity: 1 }));

  const account = { chainId: network.chain.chainId, actor: rich.name, permission: 'active' };
  const input = {
    ...account,
    name: rich.name,
    text: rich.privateKey,
    publicKey: rich.publicKey,
    password: 'not the password',
  };
  const answers = [];
  // Two would spare the commands after them, and one would change this machine's link handler.
  const leftOut = ['lock', 'removeAccount', 'takeOverLinks'];
  for (const name of COMMAND_NAMES.filter((name) => !leftOut.includes(name))) {
    answers.push(await call(page, name), await call(page, name, input));
  }
  const seen = JSON.stringify([
    answers,
    await page.evaluate(() => window.heard),
    await page.content(),
  ]);
  expect(seen).toContain(rich.publicKey);
  expect(seen).not.toMatch(/PVT_(K1|R1)_\w{20}/);
  expect(seen).not.toContain(toWif(rich.privateKey));
  expect(seen).not.toContain(PrivateKey.from(rich.privateKey).data.hexString);
});
