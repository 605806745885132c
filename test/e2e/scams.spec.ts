import { expect, type Page } from '@playwright/test';
import { BUILT_IN_ABIS } from '../../main/protocol/built-in/abis.ts';
import { deployNfts } from '../network/chain/contracts/nft.ts';
import { CLONED_MARKET, deployClonedMarket } from '../network/chain/contracts/nft-market.ts';
import { type ActionInput, generateKey, type Network } from '../network/index.ts';
import { transferAction } from '../support/requests.ts';
import type { RunningCapstan } from './support/electron.ts';
import {
  actionsShown,
  approve,
  button,
  linkOn,
  paste,
  press,
  shoot,
  test,
} from './support/wallet.ts';

const ENDPOINT = 'compute_transaction';
const ALICE = [{ actor: 'alice', permission: 'active' }];

const findings = (page: Page) => page.getByRole('region', { name: 'Findings' });
const effects = (page: Page) => page.getByRole('region', { name: 'What leaves and arrives' });
const leaving = (page: Page) => page.getByRole('list', { name: 'Leaves' });
const alert = (page: Page) => page.getByRole('alert').filter({ hasText: 'Prediction:' });

function ask(page: Page, network: Network, action: Omit<ActionInput, 'authorization'>) {
  return paste(
    page,
    linkOn(network, { action: network.chain.encode({ ...action, authorization: ALICE }) }),
  );
}

async function reject(page: Page) {
  await press(page, 'Reject');
  await expect(button(page, 'Reject')).toBeHidden();
}

async function resize({ app, page }: RunningCapstan, width: number, height: number) {
  await (
    await app.browserWindow(page)
  ).evaluate((window, size) => window.setContentSize(...size), [width, height] as const);
  await page.waitForFunction((wanted) => innerWidth === wanted, width);
}

test('a claim that hands the account over cannot be approved with one click, even inside a proposal', async ({
  open,
  network,
}) => {
  const capstan = await open();
  const { page } = capstan;
  const auth = {
    threshold: 1,
    keys: [{ key: generateKey().publicKey, weight: 1 }],
    accounts: [],
    waits: [],
  };
  const data = { account: 'alice', permission: 'active', parent: 'owner', auth };
  const takeover = { account: 'eosio', name: 'updateauth', authorization: ALICE, data };
  await paste(
    page,
    linkOn(network, {
      action: network.chain.encode(takeover),
      info: { req_account: 'airdropclaim' },
    }),
  );

  await expect(findings(page)).toContainText(/danger/i);
  const change = page.getByRole('group', { name: 'Permission alice@active' });
  await expect(change).toContainText(/Before.*Removed.*After.*New/s);
  await expect(effects(page)).toContainText('CPU');
  await shoot(capstan, 'claim');
  const confirmation = page.getByLabel('To go on, type');
  await confirmation.fill('alice');
  await expect(button(page, 'Approve')).toBeEnabled();
  for (const typed of ['a1ice', '']) {
    await confirmation.fill(typed);
    await expect(button(page, 'Approve')).toBeDisabled();
  }
  await reject(page);

  network.chain.deploy('eosio.msig', { abi: BUILT_IN_ABIS.msig.definition });
  const payment = network.chain.transferAction({ from: 'alice', to: 'bob', quantity: 20 });
  const trx = network.chain.transaction([payment, takeover]);
  const proposal = { proposer: 'alice', proposal_name: 'airdrop', requested: ALICE, trx };
  await ask(page, network, { account: 'eosio.msig', name: 'propose', data: proposal });
  await expect(page.getByRole('list', { name: 'Inside action 1' })).toContainText(
    /20\.0000 EOS.*Before/s,
  );
  await expect(page.getByRole('list', { name: 'At stake' })).toContainText('20.0000 EOS');
  await expect(button(page, 'Approve')).toBeDisabled();
  await page.getByRole('tab', { name: 'Fields' }).click();
  await expect(page.getByRole('tabpanel')).toContainText('1.2. eosio::updateauth');
  await change.scrollIntoViewIfNeeded();
  await shoot(capstan, 'proposal');
  await resize(capstan, 480, 560);
  await change.scrollIntoViewIfNeeded();
  await shoot(capstan, 'proposal-small');
  expect(network.chain.transactions()).toEqual([]);
});

test('a counterfeit and a cloned market are shown up, and a late prediction moves nothing', async ({
  open,
  network,
}) => {
  const { chain } = network;
  chain.issue('alice', '500.0000 EOS', 'eosiotokens');
  const mint = deployNfts(chain);
  const ids = [mint('alice', 'heroes'), mint('alice', 'heroes')];
  const capstan = await open();
  const { page } = capstan;
  await paste(page, linkOn(network, { action: transferAction({ contract: 'eosiotokens' }) }));
  await expect(findings(page)).toContainText('This is not the real EOS');
  await expect(leaving(page)).toContainText('Counterfeit');
  await shoot(capstan, 'counterfeit');
  await reject(page);

  deployClonedMarket(chain, network.accounts.rich, ids);
  chain.fail({ latencyMs: 2000 }, { endpoint: ENDPOINT });
  await ask(page, network, {
    account: CLONED_MARKET,
    name: 'buy',
    data: { buyer: 'alice', sale_id: 7 },
  });
  await expect(button(page, 'Approve')).toBeEnabled();
  const landmarks = [actionsShown(page), page.getByText('Who pays'), button(page, 'Approve')];
  const places = () => Promise.all(landmarks.map((landmark) => landmark.boundingBox()));
  const before = await places();
  await expect(alert(page)).toContainText('takes more than its actions say');
  expect(await places()).toEqual(before);
  await shoot(capstan, 'market-late');

  await press(page, 'See why');
  await expect(leaving(page)).toContainText(
    /1000\.0000 EOS\s+all of the balance.*Taken by\s+nftbazaar/s,
  );
  await expect(leaving(page).getByText('2 NFTs')).toBeInViewport({ ratio: 1 });
  await shoot(capstan, 'market');
  await resize(capstan, 480, 560);
  await press(page, 'See why');
  await shoot(capstan, 'market-small');
});

test('an ordinary payment raises no alarm, a failure is foretold, and predictions can be turned off', async ({
  open,
  network,
}) => {
  const capstan = await open();
  const { page } = capstan;
  const pay = (quantity: string) =>
    paste(page, linkOn(network, { action: transferAction({ quantity }) }));
  await pay('25.0000 EOS');
  await expect(effects(page)).toContainText('CPU');
  await expect(leaving(page)).toContainText(/25\.0000 EOS\s+2% of the balance/);
  await expect(page.locator('dialog :is([data-tone=warning], [data-tone=danger])')).toHaveCount(0);
  await shoot(capstan, 'payment');
  await approve(page);
  expect(network.chain.balance('bob')).toBe('25.0000 EOS');

  await pay('2000.0000 EOS');
  await expect(alert(page)).toContainText('likely to fail');
  await press(page, 'See why');
  await expect(effects(page)).toContainText('overdrawn balance');
  await expect(button(page, 'Approve')).toBeEnabled();
  await shoot(capstan, 'failure');
  await reject(page);

  await press(page, 'Settings');
  const setting = page.getByRole('switch', { name: 'Predict effects' });
  await setting.click();
  await expect(setting).not.toBeChecked();
  await press(page, 'Home');
  await pay('1.0000 EOS');
  await expect(effects(page)).toContainText('Predictions are off');
  await expect(leaving(page)).toContainText('1.0000 EOS');
  await shoot(capstan, 'off');
  expect(network.chain.callsTo(ENDPOINT)).toHaveLength(2);
});
