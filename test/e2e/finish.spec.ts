import { expect, type Locator, type Page } from '@playwright/test';
import { givePast } from '../../scripts/demo/past.ts';
import { wharfKitDapp } from '../network/clients/index.ts';
import { transferAction } from '../support/requests.ts';
import { openPowerUp, openRex } from '../support/resources.ts';
import { takeoverLink } from '../support/scams.ts';
import { expectAccessible, expectFits, resize } from './support/accessibility.ts';
import type { RunningCapstan } from './support/electron.ts';
import { approve, button, field, linkOn, paste, press, test } from './support/wallet.ts';

const USUAL = { width: 1040, height: 720 };
const SMALLEST = { width: 480, height: 560 };
const TIGHT = {
  'the smallest window': SMALLEST,
  '200%': { ...USUAL, zoom: 2 },
  'the smallest window at 200%': { ...SMALLEST, zoom: 2 },
};
const LONG_MEMO = `Invoice for the winter mooring ${'9f86d081884c7d65'.repeat(13)}`;

const navigation = (page: Page) => page.getByRole('navigation');
const isFocused = (target: Locator) => target.evaluate((each) => each === document.activeElement);

/** Whatever is loading shows a spinner. */
async function loaded(page: Page) {
  await page.waitForFunction(() => document.getAnimations().length === 0);
}

/** A card clips what is too wide for it, so that shows in no scrollbar. */
function cutOff(page: Page) {
  return page.evaluate(() =>
    [...document.querySelectorAll('.card :is(button, input, select, p, li, dd)')]
      .filter((part) => getComputedStyle(part).visibility === 'visible' && !part.closest('table'))
      .filter((part) => {
        const edge = part.closest('.card')!.getBoundingClientRect().right;
        return part.getBoundingClientRect().right > edge;
      })
      .map((part) => part.outerHTML.slice(0, 160)),
  );
}

async function check(capstan: RunningCapstan, what: string, inView: Locator[] = []) {
  await loaded(capstan.page);
  await expectAccessible(capstan, what);
  for (const [name, size] of Object.entries(TIGHT)) {
    await resize(capstan, size);
    await expectFits(capstan.page, `${what} in ${name}`);
    expect.soft(await cutOff(capstan.page), `cut off on ${what} in ${name}`).toEqual([]);
    for (const control of inView) await expect(control).toBeInViewport({ ratio: 0.99 });
  }
  await resize(capstan, USUAL);
}

async function checkReview(capstan: RunningCapstan, what: string, sign: string | RegExp) {
  const { page } = capstan;
  await expect(page.getByRole('dialog')).toContainText(sign);
  await check(capstan, what, [button(page, 'Approve'), button(page, 'Reject')]);
}

async function reject(page: Page) {
  await press(page, 'Reject');
  await expect(button(page, 'Reject')).toBeHidden();
}

/** Presses Tab until `target` has the focus. Every stop on the way must show that it has it. */
async function tabTo(page: Page, target: Locator, key = 'Tab') {
  for (let presses = 0; presses < 40 && !(await isFocused(target)); presses++) {
    await page.keyboard.press(key);
    await expect(page.locator(':focus')).toHaveCSS('outline-style', 'solid');
  }
  await expect(target).toBeFocused();
}

test('every place and every kind of review is accessible, fits, and works by keyboard', async ({
  open,
  network,
  dapp,
}) => {
  test.slow();
  const { chain, fuel, accounts } = network;
  openPowerUp(chain);
  openRex(chain, 'alice');
  await givePast(network);
  const longest = chain.createAccount('wwwwwwwwwwww', { balance: 123_456_789 });
  const capstan = await open([accounts.rich, accounts.poor, longest]);
  const { page } = capstan;
  const { keyboard } = page;
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await resize(capstan, USUAL);

  await test.step('a payment by keyboard alone', async () => {
    await expect(page.getByRole('heading', { name: 'Home' })).toBeFocused();
    await tabTo(page, button(page, 'Send'), 'Shift+Tab');
    await keyboard.press('Enter');
    await expect(page.getByRole('heading', { name: 'Send' })).toBeFocused();
    for (const [label, text] of Object.entries({ To: 'bob', Amount: '2.5', Memo: LONG_MEMO })) {
      await tabTo(page, field(page, label));
      await keyboard.insertText(text);
    }
    await keyboard.press('Enter');
    await expect(page.getByRole('heading', { name: 'Transaction request' })).toBeFocused();
    await expect(button(page, 'Approve')).toBeEnabled();
    await keyboard.press('Enter');
    await keyboard.press('Escape');
    await expect(page.getByRole('tabpanel')).not.toBeInViewport();
    await keyboard.press('End');
    await expect(page.getByRole('tabpanel')).toBeInViewport();
    expect(chain.balance('bob')).toBe('0.0000 EOS');
    await tabTo(page, button(page, 'Approve'));
    await keyboard.press('Enter');
    await expect(page.getByRole('status', { name: 'Results' })).toContainText('Sent to the chain');
    expect(chain.balance('bob')).toBe('2.5000 EOS');
    await expect(field(page, 'Memo')).toBeFocused();
  });

  await test.step('a dialog and the menu close on Escape and hand the focus back', async () => {
    for (const [name, size] of Object.entries({ 'Add contact': USUAL, Menu: SMALLEST })) {
      await resize(capstan, size);
      await button(page, name).press('Enter');
      await expect(page.getByRole('dialog').locator(':focus')).toBeVisible();
      await expectAccessible(capstan, name);
      await keyboard.press('Escape');
      await expect(button(page, name)).toBeFocused();
    }
    await resize(capstan, USUAL);
    await press(page, 'Home');
  });

  await test.step('reviews', async () => {
    const app = dapp(wharfKitDapp, { onLink: (link: string) => paste(page, link) });
    const login = app.login();
    await checkReview(capstan, 'a login', 'Proves to the app');
    await Promise.all([login, approve(page)]);

    const paid = app.transfer({ to: longest.name, quantity: 1, memo: LONG_MEMO });
    await checkReview(capstan, 'a payment', 'A trial run');
    for (const name of ['Fields', 'Raw']) {
      await page.getByRole('tab', { name }).click();
      await checkReview(capstan, name, 'A trial run');
    }
    await Promise.all([paid, approve(page)]);

    await paste(page, takeoverLink(chain, 'alice'));
    await checkReview(capstan, 'a scam', 'This is dangerous');
    await reject(page);

    fuel.switches.mode = 'paid';
    const by = { actor: 'penny', permission: 'active' };
    await paste(page, linkOn(network, { action: transferAction({ by }) }));
    await checkReview(capstan, 'an offer with a fee', /for a fee of/);
    await reject(page);

    const wage = transferAction({
      by: { actor: longest.name, permission: 'active' },
      quantity: '24691.3400 EOS',
    });
    await paste(page, linkOn(network, { actions: Array(50).fill(wage) }));
    await checkReview(capstan, '50 actions', 'A trial run');
    await press(page, 'See the totals');
    const total = page.getByRole('list', { name: 'Leaves' }).getByText('1234567.0000 EOS');
    await expect(total).toBeInViewport();
    await expect(total.locator('span')).toHaveText(['234', '567']);
    await reject(page);
  });

  const entries = navigation(page).getByRole('listitem');
  await expect(entries.last()).toBeInViewport({ ratio: 1 });
  const places = (await entries.allInnerTexts()).map((text) => text.trim());
  expect(places).toEqual(expect.arrayContaining(['Home', 'Send', 'Settings']));
  for (const place of places.reverse()) {
    await test.step(place, async () => {
      await navigation(page).getByRole('button', { name: place, exact: true }).click();
      await expect(page.getByRole('heading', { level: 1 })).toBeFocused();
      await check(capstan, place);
      for (const tab of (await page.getByRole('tab').all()).slice(1)) {
        await tab.click();
        await check(capstan, `${place}, ${await tab.innerText()}`);
      }
    });
  }
});
