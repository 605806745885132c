import { expect, test, vi } from 'vitest';
import { anchorLinkDapp, protonDapp, wharfKitDapp } from '../../network/clients/index.ts';
import { chainConfig } from '../../support/profile.ts';
import { carryOut, whenFinal } from '../support/outcomes.ts';
import { chain, nodeKind, predictionOf, refOf, walletOf } from '../support/rig.ts';
import { createAccount } from './recipe.ts';

test.each([
  ['anchor-link', anchorLinkDapp],
  ['WharfKit', wharfKitDapp],
  ['@proton/link', protonDapp],
])('%s logs in and pays', async (_name, library) => {
  const [payer, payee] = [await createAccount(chain), await createAccount(chain, { balance: 0 })];
  const rig = await walletOf([payer]);
  const dapp = rig.dapp(library);
  expect(await rig.logIn(dapp)).toMatchObject({ actor: payer.name, chainId: chain.chainId });

  const payment = dapp.transfer({ to: payee.name, quantity: 1.5 });
  await rig.review();
  expect(await predictionOf(rig)).toMatchObject({ leaving: [{ amount: '1.5000 EOS' }] });
  await Promise.all([payment, rig.approve()]);
  expect(await chain.balance(payee.name)).toBe('1.5000 EOS');
  expect(await chain.balance(payer.name)).toBe('998.5000 EOS');
});

test('a request that came while locked is paid after the unlock', async () => {
  const [payer, payee] = [await createAccount(chain), await createAccount(chain, { balance: 0 })];
  const rig = await walletOf([payer]);
  const dapp = rig.dapp(wharfKitDapp);
  await rig.logIn(dapp);
  await rig.run('lock');
  rig.attention.mockClear();
  const payment = dapp.transfer({ to: payee.name, quantity: 2 });
  await vi.waitUntil(() => rig.attention.mock.calls.length > 0, { timeout: 20_000 });
  await rig.unlock();
  await Promise.all([payment, rig.approve()]);
  expect(await chain.balance(payee.name)).toBe('2.0000 EOS');
});

test('Send pays, and the log follows the payment into its final block', async () => {
  const [payer, payee] = [await createAccount(chain), await createAccount(chain, { balance: 0 })];
  const rig = await walletOf([payer]);
  const account = refOf(payer);
  const draft = { account, tokenId: null, to: payee.name, amount: '12.5', memo: 'rent ✓' };
  await expect(rig.run('checkRecipient', { account, to: 'nobodynobody' })).rejects.toThrow(
    'no account',
  );
  const { gained, outcome, alarms } = await carryOut(rig, rig.run('submitPayment', draft));
  expect([gained, alarms]).toEqual([-125_000, []]);
  expect(await rig.run('readSpendable', account)).toMatchObject([{ balance: '987.5000 EOS' }]);

  const { blockNumber } = await whenFinal(rig, outcome.transactionId);
  expect(await chain.call('get_block', { block_num_or_id: blockNumber })).toMatchObject({
    transactions: expect.arrayContaining([
      expect.objectContaining({ trx: expect.objectContaining({ id: outcome.transactionId }) }),
    ]),
  });
});

test('a key finds its account where the node has account queries, and a name does anywhere', async () => {
  const owner = await createAccount(chain);
  await chain.nextBlock();
  const rig = await walletOf([]);
  await rig.run('importKey', { text: owner.privateKey });
  const { chainId } = chain;
  const found = JSON.stringify(await rig.run('findAccounts', { chainId }).catch(() => null));
  expect(found.includes(owner.name)).toBe(nodeKind === 'generous');
  expect(await rig.run('lookUpAccount', { chainId, name: owner.name })).toContainEqual(
    expect.objectContaining({ actor: owner.name, permission: 'active' }),
  );
});

test('the node fills in a custom chain, and a wrong token is not saved', async () => {
  const rig = await walletOf([]);
  const hints = { systemAccount: 'eosio', tokenContract: 'eosio.token', tokenCode: '' };
  expect(await rig.run('probeNode', { url: chain.url, hints })).toEqual({
    chainId: chain.chainId,
    systemAccount: 'eosio',
    token: { contract: 'eosio.token', symbol: '4,EOS' },
  });
  const token = { contract: 'eosio.token', symbol: '8,EOS' };
  const wrong = { ...chainConfig(chain, 'Real chain'), token };
  await expect(rig.run('saveChain', { chain: wrong, feeCap: null })).rejects.toThrow('decimals');
});
