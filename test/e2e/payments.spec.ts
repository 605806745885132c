import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { systemClock } from '../../main/common/clock.ts';
import { readQrCodes } from '../../main/common/qr.ts';
import { emptyContents, parseContents } from '../../main/keys/contents.ts';
import { openVault } from '../../main/keys/vault.ts';
import { addProducers, addProxy, runSystem, systemRows, voteOf } from '../support/governance.ts';
import { PASSWORD, writeVault } from '../support/profile.ts';
import { call } from './support/bare-wallet.ts';
import type { RunningCapstan } from './support/electron.ts';
import { approve, button, field, paste, press, shoot, test, unlock } from './support/wallet.ts';

async function shootSmall(capstan: RunningCapstan, name: string) {
  const { app, page } = capstan;
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(480, 560));
  await expect(button(page, 'Menu')).toBeVisible();
  await page.locator('main').evaluate((main) => main.scrollTo(0, main.scrollHeight));
  await page.screenshot({ path: test.info().outputPath(`${name}-small.png`) });
}

test('a payment by the fixed names, a contact with a default memo, and a payment request', async ({
  open,
  network,
}) => {
  const { chain, accounts } = network;
  const capstan = await open([accounts.rich, accounts.recipient]);
  const { app, page } = capstan;
  // By substring, as a careless script would find them.
  const [to, amount, memo] = ['To', 'Amount', 'Memo'].map((label) => page.getByLabel(label));
  const review = page.getByRole('button', { name: 'Review' });
  const lastTransfer = () => chain.transactions().at(-1)?.actions.at(-1)?.data;

  await press(page, 'Send');
  await to.fill('Bob');
  await expect(to).toHaveAccessibleDescription('Account names have no capital letters.');
  await to.fill(' bob ');
  await memo.fill('lunch');
  for (const [typed, message] of [
    ['1,500', /could be 1500 or 1.500/],
    ['1.00001', /at most 4 decimals/],
    ['0', /more than zero/],
    ['1000.0001', /more than the balance/],
  ] as const) {
    await amount.fill(typed);
    await review.click();
    await expect(amount).toHaveAccessibleDescription(message);
    await expect(amount).toHaveValue(typed);
  }
  await expect(amount).toBeFocused();
  await amount.fill('1,5');
  await review.click();
  await press(page, 'Reject');
  await review.click();
  await approve(page);
  await expect(to).toHaveValue('');
  expect(lastTransfer()).toEqual({
    from: 'alice',
    to: 'bob',
    quantity: '1.5000 EOS',
    memo: 'lunch',
  });

  await press(page, 'Add contact');
  await field(page, 'Account name').fill('penny');
  await field(page, 'Nickname').fill('Token store');
  await field(page, 'Default memo').fill('104233');
  await press(page, 'Save contact');
  await press(page, 'Pay');
  await expect(memo).toHaveValue('104233');
  await to.fill('bob');
  await expect(memo).toHaveValue('');
  await memo.fill('my own words');
  await press(page, 'Pay');
  await expect(memo).toHaveValue('my own words');
  await expect(to).toHaveAccessibleDescription(/Your contact Token store/);
  await shoot(capstan, 'send');
  await press(page, 'Use it instead');
  await press(page, 'Max');
  await expect(amount).toHaveValue('998.5000');
  await review.click();
  await approve(page);
  await expect(to).toHaveValue('');
  expect(lastTransfer()).toMatchObject({ to: 'penny', quantity: '998.5000 EOS', memo: '104233' });

  await press(page, 'Receive');
  await field(page, 'Requested amount').fill('0,5');
  await field(page, 'Requested memo').fill('Invoice 7');
  await press(page, 'Create request');
  const link = await field(page, 'Payment link').inputValue();
  const picture = await page.getByRole('img', { name: 'payment request' }).screenshot();
  expect(await readQrCodes(PNG.sync.read(picture))).toEqual([link]);
  const filePath = test.info().outputPath('pay.esr');
  await app.evaluate(({ dialog }, path) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath: path });
  }, filePath);
  await press(page, 'Save as file');
  await expect(page.getByText('Saved as')).toBeVisible();
  expect(readFileSync(filePath, 'utf8')).toBe(link);
  await shoot(capstan, 'receive');
  await call(page, 'selectAccount', { chainId: chain.chainId, actor: 'bob', permission: 'active' });
  await expect(field(page, 'Payment link')).toBeHidden();
  await press(page, 'Home');
  await paste(page, link);
  await approve(page);
  await expect
    .poll(lastTransfer)
    .toEqual({ from: 'bob', to: 'alice', quantity: '0.5000 EOS', memo: 'Invoice 7' });

  await press(page, 'Send');
  await shootSmall(capstan, 'send');
});

test('another token is chosen with its balance, and paid in its own decimals', async ({
  launch,
  profile,
  network,
}) => {
  const { chain, accounts } = network;
  chain.issue('alice', '7.25 GOLD', 'mint');
  await writeVault(profile, chain, [accounts.rich]);
  const vault = await openVault({
    directory: profile,
    clock: systemClock,
    empty: emptyContents,
    parse: parseContents,
  });
  await vault.unlock(PASSWORD);
  const tokens = [{ chainId: chain.chainId, contract: 'mint', code: 'GOLD' }];
  await vault.update((contents) => ({ ...contents, tokens }));
  vault.lock();
  const capstan = await launch();
  const { page } = capstan;
  await unlock(page);

  await press(page, 'Send');
  await field(page, 'To').fill('bob');
  await field(page, 'Asset').selectOption('GOLD · mint · 7.25');
  await field(page, 'Amount').fill('2.001');
  await press(page, 'Review');
  await expect(field(page, 'Amount')).toHaveAccessibleDescription('GOLD has at most 2 decimals.');
  await shoot(capstan, 'token');
  await field(page, 'Amount').fill('2');
  await field(page, 'Amount').press('Enter');
  await approve(page);
  await expect(field(page, 'Amount')).toHaveAccessibleDescription('Balance: 5.25 GOLD');
  expect(chain.balance('bob', { contract: 'mint', symbol: '2,GOLD' })).toBe('2.00 GOLD');
});

test('a vote, a proxy, a bid and its refund', async ({ open, network }) => {
  const { chain } = network;
  addProducers(chain, [
    'zenithblocks',
    'harbour.bp',
    ...[...'abcdefghijklmn'].map((end) => `node${end}`),
  ]);
  addProxy(chain, 'advisor', ['harbour.bp', 'nodec']);
  const rivalBids = (bid: string) =>
    runSystem(chain, 'penny', 'bidname', { bidder: 'penny', newname: 'gem', bid });
  rivalBids('10.0000 EOS');
  const capstan = await open();
  const { page } = capstan;
  const tab = (name: string) => page.getByRole('tab', { name }).click();

  await press(page, 'Governance');
  await field(page, 'Search producers').fill('zenith');
  await expect(page.getByRole('checkbox')).toHaveCount(1);
  await field(page, 'zenithblocks').check();
  await field(page, 'Search producers').clear();
  await field(page, 'harbour.bp').check();
  await shoot(capstan, 'producers');
  await press(page, 'Review vote');
  await approve(page);
  await expect(page.getByText('You vote for 2 producers.')).toBeVisible();
  expect(await voteOf(chain, 'alice')).toMatchObject({ producers: ['harbour.bp', 'zenithblocks'] });

  await tab('Proxy');
  await field(page, 'Proxy account').fill('advisor');
  await press(page, 'Review vote');
  await approve(page);
  await expect(page.getByText('The proxy advisor votes for you.')).toBeVisible();
  expect(await voteOf(chain, 'alice')).toMatchObject({ proxy: 'advisor', producers: [] });

  await tab('Name bids');
  await field(page, 'Name').fill('gem');
  await press(page, 'Least bid');
  await press(page, 'Review bid');
  await approve(page);
  await expect(page.getByText('Yours is the highest bid.')).toBeVisible();
  expect(await systemRows(chain, 'namebids')).toMatchObject([{ high_bidder: 'alice' }]);
  expect(chain.balance('alice')).toBe('988.9999 EOS');

  rivalBids('20.0000 EOS');
  await tab('Proxy');
  await tab('Name bids');
  await button(page, 'Claim refund').scrollIntoViewIfNeeded();
  await shoot(capstan, 'bids');
  await press(page, 'Claim refund');
  await approve(page);
  await expect.poll(() => chain.balance('alice')).toBe('1000.0000 EOS');

  await tab('Producers');
  await shootSmall(capstan, 'producers');
});
