import { expect, type Page } from '@playwright/test';
import { createCertificate } from '../../main/features/backup/certificate.ts';
import { generateKey } from '../network/index.ts';
import { expectAccessible } from './support/accessibility.ts';
import {
  actionsShown,
  approve,
  button,
  field,
  paste,
  press,
  shoot,
  test,
} from './support/wallet.ts';

const go = (page: Page, name: string) =>
  page.getByRole('navigation').getByRole('button', { name, exact: true }).click();
const card = (page: Page, name: string) =>
  page.getByRole('group', { name: `Permission ${name}`, exact: true });

/** A dangerous change asks for the account's name first. */
async function confirm(page: Page, actor: string) {
  await expect(actionsShown(page)).toBeVisible();
  const typed = page
    .getByRole('dialog')
    .filter({ has: button(page, 'Approve') })
    .getByRole('textbox');
  if (await typed.isVisible()) await typed.fill(actor);
  await approve(page);
}

test('permissions are added, linked and rotated, and accounts are bought', async ({
  open,
  network,
}) => {
  const { chain, accounts } = network;
  chain.setPermission('alice', 'treasury', {
    threshold: 2,
    keys: [{ key: accounts.rich.publicKey, weight: 1 }],
    accounts: [{ permission: { actor: 'bob', permission: 'active' }, weight: 1 }],
    waits: [{ wait_sec: 86_400, weight: 1 }],
  });
  const capstan = await open();
  const { page } = capstan;
  await go(page, 'Permissions');
  await expect(card(page, 'treasury')).toContainText('needs 2 of 3');

  await press(page, 'Edit owner');
  await field(page, 'Key 1').fill(generateKey().publicKey);
  await expect(page.getByText('This wallet would lose control of owner')).toBeVisible();
  await press(page, 'Add wait');
  await expect(field(page, 'Wait 1')).toBeFocused();
  await press(page, 'Cancel');

  await press(page, 'Add permission');
  await field(page, 'Permission name').fill('pay');
  await field(page, 'Key 1').fill(accounts.rich.publicKey);
  await press(page, 'Add eosio.code');
  await expect(page.getByText('Others could also use it without you.')).toBeVisible();
  await shoot(capstan, 'editor');
  await expectAccessible(capstan, 'editor');
  await press(page, 'Review change');
  await press(page, 'Reject');
  await press(page, 'Remove eosio.code');
  await press(page, 'Review change');
  await confirm(page, 'alice');

  await press(page, 'Link an action to pay');
  await field(page, 'Contract').fill('eosio.token');
  await field(page, 'Action').fill('transfer');
  await expect(page.getByText('could run eosio.token::transfer with pay')).toBeVisible();
  await shoot(capstan, 'linking');
  await expectAccessible(capstan, 'link an action');
  await press(page, 'Review change');
  await confirm(page, 'alice');
  await expect(card(page, 'pay')).toContainText('eosio.token::transfer');

  await press(page, 'Replace key 1 of active');
  await press(page, 'Make a new key');
  await expect(page.getByText('New key, stored in this wallet')).toBeVisible();
  await shoot(capstan, 'rotation');
  await expectAccessible(capstan, 'rotation');
  await press(page, 'Review change');
  await confirm(page, 'alice');
  await expect(page.getByText('The chain shows the new key')).toBeVisible();
  await press(page, 'Close');
  await expect(page.getByRole('heading', { name: 'alice on Local chain' })).toBeFocused();
  await expect(card(page, 'active')).toContainText('New key for alice@active');
  await shoot(capstan, 'tree');

  await press(page, 'Delete treasury');
  await confirm(page, 'alice');
  await expect(card(page, 'pay')).toBeVisible();
  await expect(card(page, 'treasury')).toBeHidden();

  await go(page, 'New account');
  await field(page, 'Account name').fill('bob');
  await expect(page.getByText('bob is already taken')).toBeVisible();
  await field(page, 'Account name').fill('newcomer1234');
  await expect(page.getByText('newcomer1234 is free.')).toBeVisible();
  await expect(page.getByText('Costs about 0.4116 EOS.')).toBeVisible();
  await shoot(capstan, 'order');
  await field(page, 'Who pays').selectOption('other');
  await press(page, 'Make a payment link');
  const link = await field(page, 'Payment link').inputValue();
  await shoot(capstan, 'link');
  await expectAccessible(capstan, 'link');

  await go(page, 'Home');
  await paste(page, link);
  await confirm(page, 'alice');
  await go(page, 'New account');
  await expect(page.getByText('Created, with your keys alone')).toBeVisible();
  expect(chain.resources('newcomer1234').ram).toBeGreaterThan(1000);

  await field(page, 'Account name').fill('shop.alice');
  await press(page, 'Review purchase');
  await confirm(page, 'alice');
  await expect(page.getByText('Created, with your keys alone')).toHaveCount(2);
  await expect(field(page, 'Account name')).toHaveValue('');
});

test('a wallet without accounts recovers one from a certificate', async ({ open, network }) => {
  const pair = generateKey();
  const { chainId } = network.chain;
  network.chain.createAccount('carol', { owner: pair.publicKey });
  const paper = await createCertificate({ chainId, actor: 'carol', permission: 'owner', pair });
  const capstan = await open([]);
  const { page } = capstan;

  await shoot(capstan, 'first-run');
  await press(page, 'Recover with an owner key certificate');
  await field(page, 'Certificate').fill(paper.keyWords.join(' '));
  await expect(field(page, 'Account name')).toBeVisible();

  await go(page, 'Import');
  const buffer = Buffer.from(paper.keyWords.join(' '));
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name: 'words.txt', mimeType: 'text/plain', buffer });
  await field(page, 'Chain').selectOption(chainId);
  await field(page, 'Account name').fill('carol');
  await field(page, 'Encryption words').fill(paper.encryptionWords.join(' '));
  await press(page, 'Recover instead');
  await expect(page.getByText('words.txt')).toBeVisible();
  await shoot(capstan, 'recovery');
  await expectAccessible(capstan, 'recovery');
  await press(page, 'Dismiss');
  await field(page, 'Certificate').fill(paper.keyWords.with(4, 'qwerty').join(' '));
  await press(page, 'Review recovery');
  await expect(field(page, 'Certificate')).toHaveAccessibleDescription(/Word 5 of the certificate/);
  await shoot(capstan, 'misspelt');
  await field(page, 'Certificate').fill(paper.keyWords.join(' '));
  await press(page, 'Review recovery');
  await confirm(page, 'carol');
  await expect(page.getByText('The chain shows the new key')).toBeVisible();
  await shoot(capstan, 'recovered');
  await press(page, 'Show its permissions');
  await expect(card(page, 'active')).toContainText('This wallet can sign');
  await expect(card(page, 'owner')).toContainText('Not in this wallet');
});
