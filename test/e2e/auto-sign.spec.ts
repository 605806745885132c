import { expect } from '@playwright/test';
import { wharfKitDapp } from '../network/clients/index.ts';
import { approving, button, field, press, shoot, test } from './support/wallet.ts';

test('a game repeats a payment up to its cap, until the rule is ended', async ({
  open,
  network,
  dapp,
}) => {
  const capstan = await open();
  const { page } = capstan;
  const game = dapp(wharfKitDapp, { name: 'Miner' });
  const bet = (quantity: number, memo: string) => game.transfer({ to: 'bob', quantity, memo });
  const isAsked = (asking: Promise<unknown>) =>
    Promise.all([expect(asking).rejects.toThrow(), press(page, 'Reject')]);
  await approving(page, game.login());

  const first = bet(1, 'round 1');
  await press(page, 'Auto-sign…');
  await page.getByRole('checkbox', { name: /^memo/ }).uncheck();
  await field(page, 'Spending cap').fill('1,500');
  await press(page, 'Allow repeats');
  await expect(page.getByText('1,500 could be 1500 or 1.500')).toBeVisible();
  await field(page, 'Spending cap').fill('2');
  await shoot(capstan, 'terms');
  await press(page, 'Allow repeats');
  await expect(page.getByText(/Signed without asking.*up to 2 EOS in all/)).toBeVisible();
  await shoot(capstan, 'planned');
  await approving(page, first);

  await expect(page.getByText('Auto-sign is on: 1 rule')).toBeVisible();
  await press(page, 'See the rules');
  const rules = page.getByRole('region', { name: 'Auto-sign' });
  await expect(rules).toContainText('Miner may repeat');
  await bet(1, 'round 2');
  const other = bet(0.5, 'another amount');
  const review = page.getByRole('dialog');
  await expect(review).toContainText('Signed without asking if it is within your rule');
  await expect(review).toContainText('Its field “quantity” has another value.');
  await button(page, 'Keep asking').scrollIntoViewIfNeeded();
  await shoot(capstan, 'not-covered');
  await isAsked(other);
  await bet(1, 'round 3');
  await expect(rules).toContainText('Miner has used up its cap');
  await isAsked(bet(1, 'over the cap'));
  await expect(rules).toContainText('2.0000 EOS of 2.0000 EOS');
  await rules.scrollIntoViewIfNeeded();
  await shoot(capstan, 'rules');
  await press(page, 'End rule');
  await expect(button(page, 'End rule')).toBeHidden();
  expect(network.chain.balance('bob')).toBe('3.0000 EOS');

  const again = bet(1, 'round 4');
  await press(page, 'Auto-sign…');
  await field(page, 'Spending cap').fill('5');
  await press(page, 'Allow repeats');
  await approving(page, again);
  const last = bet(1, 'round 5');
  await press(page, 'Keep asking');
  await expect(review).toContainText('Capstan asks you again.');
  await isAsked(last);
  await expect(button(page, 'End rule')).toBeHidden();

  await press(page, 'Send');
  await page.getByText('Paid before').click();
  await button(page, 'Forget').scrollIntoViewIfNeeded();
  await shoot(capstan, 'payees');
  await press(page, 'Forget');
  await expect(page.getByText('No payees are remembered')).toBeVisible();
});
