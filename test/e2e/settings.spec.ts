import { expect } from '@playwright/test';
import { wharfKitDapp } from '../network/clients/index.ts';
import { startRelay } from '../network/index.ts';
import { chainConfig, writeSettings } from '../support/profile.ts';
import { expectAccessible } from './support/accessibility.ts';
import { approving, field, press, shoot, test, unlock } from './support/wallet.ts';

test('nodes, Fuel, its fee cap and the relay are changed, and a payment goes by them', async ({
  open,
  network,
  profile,
  dapp,
}) => {
  const { chain, fuel, accounts } = network;
  const [fresh, behind, stray] = [
    await chain.addNode(),
    await chain.addNode({ headLagMs: 3_600_000 }),
    await chain.addNode(),
  ];
  const relay = await startRelay();
  try {
    writeSettings(profile, network, { customChains: [chainConfig(chain, 'Local chain')] });
    fuel.switches.mode = 'paid';
    const capstan = await open([accounts.poor]);
    const { app, page } = capstan;
    const health = page.getByRole('list', { name: 'Node health' }).getByRole('listitem');

    await press(page, 'Settings');
    await press(page, 'Edit Local chain');
    await field(page, 'Nodes').fill(`${fresh.url}\nnowhere`);
    await press(page, 'Save chain');
    await expect(field(page, 'Nodes')).toHaveAccessibleDescription(/^Entry 2 must be an https/);
    await expect(field(page, 'Nodes')).toBeFocused();
    await field(page, 'Nodes').fill([fresh.url, behind.url, stray.url].join('\n'));
    await field(page, 'Fuel provider').fill(fuel.url);
    await field(page, 'Fee cap').fill('1,500');
    await press(page, 'Save chain');
    await expect(field(page, 'Fee cap')).toHaveAccessibleDescription(/could be 1500 or 1.500/);
    await expectAccessible(capstan, 'edit a chain');
    await field(page, 'Fee cap').fill('0,005');
    await press(page, 'Save chain');
    await expect(page.getByRole('dialog')).toBeHidden();

    stray.switches.chainId = 'ab'.repeat(32);
    await press(page, 'Check the nodes of Local chain');
    await expect(health).toContainText([
      /\d+ ms/,
      /\d+ ms · 1 hour behind/,
      /Serves another chain \(abababababab…\)/,
    ]);
    await health.last().scrollIntoViewIfNeeded();
    await shoot(capstan, 'nodes');
    await expectAccessible(capstan, 'nodes');

    await field(page, 'Relay').fill(relay.url);
    await press(page, 'Save relay');
    await expect(page.getByText('New logins will use this relay.')).toBeVisible();
    await field(page, 'Look').selectOption('Dark');
    await expect
      .poll(() => app.evaluate(({ nativeTheme }) => nativeTheme.themeSource))
      .toBe('dark');
    await field(page, 'Lock when idle').selectOption('4 hours');

    const shop = dapp(wharfKitDapp);
    await approving(page, shop.login());
    await expect.poll(() => relay.listening()).toHaveLength(1);
    const tooDear = expect(shop.transfer({ to: 'bob', quantity: 1 })).rejects.toThrow();
    await expect(page.getByText('above the limit of 0.0050 EOS')).toBeVisible();
    await Promise.all([tooDear, press(page, 'Reject')]);

    await press(page, 'Edit Local chain');
    await field(page, 'Fee cap').fill('0.01');
    await press(page, 'Save chain');
    await expect(page.getByRole('dialog')).toBeHidden();
    await press(page, 'Lock');
    await unlock(page);
    await press(page, 'Settings');
    await expect(field(page, 'Lock when idle').locator(':checked')).toHaveText('4 hours');
    const paid = shop.transfer({ to: 'bob', quantity: 2 });
    await expect(page.getByText(/for a fee of 0\.0100\sEOS/)).toBeVisible();
    await approving(page, paid);

    expect(['penny', 'bob', 'fuel.gm'].map((name) => chain.balance(name))).toEqual([
      '97.9900 EOS',
      '2.0000 EOS',
      '0.0100 EOS',
    ]);
    expect(fresh.callsTo('compute_transaction')).not.toEqual([]);
    expect(chain.callsTo('compute_transaction')).toEqual([]);
  } finally {
    await relay.close();
  }
});
