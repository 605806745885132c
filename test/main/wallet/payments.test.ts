import { readFileSync } from 'node:fs';
import { Serializer } from '@wharfkit/antelope';
import { SigningRequest } from '@wharfkit/signing-request';
import { expect, test } from 'vitest';
import { qrModules } from '../../../main/common/qr.ts';
import { fetchTokenBalances, tokensOf } from '../../../main/features/overview/tokens.ts';
import { planTransfer } from '../../../main/features/send/transfer.ts';
import { customChain } from '../../../main/protocol/chains/known-chains.ts';
import { connect } from '../../../main/protocol/node/connections.ts';
import { defineContract, toWif } from '../../network/index.ts';
import { chainConfig } from '../../support/profile.ts';
import { OPEN_SIGNER, TOKEN_ABI, zlib } from '../../support/requests.ts';
import { type Rig, startRig, until } from '../../support/wallet-rig.ts';

const accountOn = ({ chain }: Rig, actor = 'alice') => ({
  chainId: chain.chainId,
  actor,
  permission: 'active',
});

const pay = (rig: Rig, typed: object) =>
  rig.run('submitPayment', {
    account: accountOn(rig),
    tokenId: null,
    to: 'bob',
    amount: '1',
    memo: '',
    ...typed,
  });

async function approveAndWait(rig: Rig) {
  const before = rig.chain.transactions().length;
  await rig.approve();
  await until(() => rig.chain.transactions().length > before && rig.state().requests.length === 0);
}

test('a payment is parsed exactly, also beyond what a double holds', async () => {
  const rig = await startRig();
  const memo = ` ${'é'.repeat(127)} `;
  await pay(rig, { to: ' bob\n', amount: '1,5', memo });
  await approveAndWait(rig);
  expect(rig.chain.transactions()[0]!.actions[0]!.data).toEqual({
    from: 'alice',
    to: 'bob',
    quantity: '1.5000 EOS',
    memo,
  });

  rig.chain.issue('alice', '123456789012345.6789 EOS');
  const [{ balance }] = await rig.run('readSpendable', accountOn(rig));
  expect(balance).toBe('123456789013344.1789 EOS');
  await pay(rig, { amount: balance });
  await approveAndWait(rig);
  expect(rig.chain.balance('alice')).toBe('0.0000 EOS');
});

test('each fault comes back at its field, and opens no review', async () => {
  const rig = await startRig();
  const key = toWif(rig.network.accounts.poor.privateKey);
  for (const [field, text, message] of [
    ['amount', '1,500', '1,500 could be 1500 or 1.500. Type the one you mean.'],
    ['amount', '1.00001', 'EOS has at most 4 decimals.'],
    ['amount', '0,0', 'The amount must be more than zero.'],
    ['amount', ' ', 'Enter an amount.'],
    ['amount', '1000.0001', 'That is more than the balance of 1000.0000 EOS.'],
    ['to', 'Bob', 'Account names have no capital letters.'],
    ['to', 'alice', 'This is the account that you are paying from.'],
    ['to', 'nobody', 'There is no account nobody on Local chain.'],
    ['memo', 'é'.repeat(129), 'A memo holds at most 256 bytes. This one has 258.'],
    ['memo', '\uD83D', 'The memo holds half of a character. Type it again.'],
    ['memo', `key ${key}`, 'This holds a private key, and anyone can read a memo.'],
  ]) {
    expect(await pay(rig, { [field]: text })).toEqual({ faults: { [field]: message } });
  }
  const all = await pay(rig, { to: key, amount: '-1', memo: 'x'.repeat(257) });
  expect(Object.keys(all.faults).sort()).toEqual(['amount', 'memo', 'to']);
  expect(JSON.stringify([all, rig.chain.calls.map(({ json }) => json)])).not.toContain(key);
  await expect(pay(rig, { tokenId: 'fake:EOS' })).rejects.toMatchObject({ code: 'unknown-token' });
  expect(rig.state().requests).toEqual([]);
});

test('a node may lack the look-ups, but may not change the decimals', async () => {
  const rig = await startRig();
  rig.chain.fail(503, { endpoint: 'get_account' });
  expect(await rig.run('checkRecipient', { account: accountOn(rig), to: 'bob' })).toMatchObject({
    confirmed: false,
  });
  rig.chain.heal();
  rig.chain.fail({ rewrite: () => ['100000.00 EOS'] }, { endpoint: 'get_currency_balance' });
  await expect(pay(rig, {})).rejects.toMatchObject({ code: 'wrong-precision' });
  rig.chain.heal();
  rig.chain.fail(404, { endpoint: 'get_currency_balance' });
  await pay(rig, {});
  await approveAndWait(rig);
  expect(rig.chain.balance('bob')).toBe('1.0000 EOS');
});

test('own tokens take their decimals from the chain, and need a standard transfer', async () => {
  const { chain, clock } = await startRig({ accounts: null });
  chain.issue('alice', '7.25 GOLD', 'mint');
  chain.issue('bob', '1.000 IRON', 'mint');
  chain.issue('alice', '5 ODD', 'odd');
  const { abi } = defineContract({
    structs: { account: { balance: 'asset' } },
    tables: { accounts: 'account' },
    actions: {
      transfer: { fields: { to: 'name', from: 'name', quantity: 'asset', memo: 'string' } },
    },
  });
  chain.setAbi('odd', abi);
  const tokens = ['mint:GOLD', 'mint:IRON', 'odd:ODD', 'mint:NONE', 'gone:GOLD'].map((id) => {
    const [contract, code] = id.split(':');
    return { chainId: chain.chainId, contract, code };
  });
  const connection = connect({ fetch, clock }, customChain(chainConfig(chain, 'Local')));
  const balances = await fetchTokenBalances(connection, 'alice', { tokens });
  expect(balances.slice(1).map(({ balance, problem }) => balance ?? problem?.message)).toEqual([
    { units: 725n, precision: 2, code: 'GOLD' },
    { units: 0n, precision: 3, code: 'IRON' },
    { units: 5n, precision: 0, code: 'ODD' },
    'mint has no token NONE.',
    'gone has no token GOLD.',
  ]);

  const [, gold, , odd] = tokensOf(connection.chain, { tokens });
  const typed = { to: 'bob', amount: '2', memo: '' };
  const expected = chain.encode(
    chain.transferAction({ from: 'alice', to: 'bob', quantity: '2.00 GOLD', contract: 'mint' }),
  );
  const { order } = await planTransfer(connection, 'alice', gold, typed);
  expect([order.account, Buffer.from(order.data).toString('hex')]).toEqual(['mint', expected.data]);
  await expect(planTransfer(connection, 'alice', odd, typed)).rejects.toThrow(
    'odd has no standard transfer.',
  );
});

test('contacts are added, changed and removed, and outlive a restart', async () => {
  const rig = await startRig();
  const { chainId } = rig.chain;
  const save = (contact: object, replacing: string | null = null) =>
    rig.run('saveContact', {
      contact: { chainId, actor: 'bob', label: '', memo: '', ...contact },
      replacing,
    });
  const list = () => rig.run('listContacts', { chainId });
  await save({ actor: ' bob ', label: 'Work', memo: '111' });
  await save({ label: 'Work', memo: '111' });
  await save({ label: 'Home\u202E', memo: '2\u200B2', chainId: null });
  await save({ label: 'Elsewhere', chainId: 'ab'.repeat(32) });
  const [home, work] = await list();
  expect(await list()).toMatchObject([
    { label: 'Home⟨U+202E⟩', memo: '2\u200B2', shownMemo: '2⟨U+200B⟩2', everyChain: true },
    { actor: 'bob', label: 'Work', memo: '111', everyChain: false },
  ]);

  await expect(save({ actor: 'Bob' }, work.id)).rejects.toMatchObject({ code: 'invalid-name' });
  await save({ label: 'Work', memo: '333' }, work.id);
  await expect(save({}, work.id)).rejects.toMatchObject({ code: 'no-contact' });
  await rig.run('removeContact', { contactId: home.id });
  await rig.restart();
  await rig.unlock();
  expect(await list()).toMatchObject([{ label: 'Work', memo: '333' }]);
});

test('a payment request is read by the library, and paid by another account', async () => {
  const rig = await startRig({ accounts: ({ accounts }) => [accounts.rich, accounts.recipient] });
  const draft = {
    account: accountOn(rig, 'bob'),
    tokenId: null,
    amount: '12,5',
    memo: 'Invoice 7',
  };
  const { link, qr, quantity } = await rig.run('createPaymentRequest', draft);
  expect([quantity, qr]).toEqual(['12.5000 EOS', qrModules(link)]);

  const request = SigningRequest.from(link, { zlib });
  expect(String(request.getChainId())).toBe(rig.chain.chainId);
  expect([request.shouldBroadcast(), request.requiresTapos()]).toEqual([true, true]);
  expect(Serializer.objectify(request.getRawActions())).toMatchObject([
    { authorization: [OPEN_SIGNER] },
  ]);
  const abis = new Map([['eosio.token', TOKEN_ABI]]);
  const actions = request.resolveActions(abis, { actor: 'carol', permission: 'pay' });
  expect(Serializer.objectify(actions)).toMatchObject([
    {
      account: 'eosio.token',
      name: 'transfer',
      authorization: [{ actor: 'carol', permission: 'pay' }],
      data: { from: 'carol', to: 'bob', quantity: '12.5000 EOS', memo: 'Invoice 7' },
    },
  ]);

  const { path } = await rig.run('savePaymentRequest', draft);
  expect(readFileSync(path!, 'utf8')).toBe(link);
  await rig.wallet.receiveFile(path!);
  await approveAndWait(rig);
  expect([rig.chain.balance('alice'), rig.chain.balance('bob')]).toEqual([
    '987.5000 EOS',
    '12.5000 EOS',
  ]);

  const phrase = 'legal winner thank year wave sausage worth useful legal winner thank yellow';
  await expect(rig.run('createPaymentRequest', { ...draft, memo: phrase })).rejects.toThrow(
    'recovery phrase',
  );
  await expect(rig.run('createPaymentRequest', { ...draft, amount: '' })).rejects.toThrow(
    'Enter an amount.',
  );
});
