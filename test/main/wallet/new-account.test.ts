import { SigningRequest } from '@wharfkit/signing-request';
import { expect, test } from 'vitest';
import { quoteAccount } from '../../../main/features/new-account/quote.ts';
import { formatAsset } from '../../../main/protocol/abi/index.ts';
import { customChain } from '../../../main/protocol/chains/known-chains.ts';
import { connect } from '../../../main/protocol/node/connections.ts';
import { systemContract } from '../../network/chain/contracts/system.ts';
import { printKey } from '../../network/chain/keys.ts';
import { defineContract, generateKey } from '../../network/index.ts';
import { chainConfig } from '../../support/profile.ts';
import { zlib } from '../../support/requests.ts';
import { type Rig, startRig } from '../../support/wallet-rig.ts';
import { carryOut, nodeOf, onChain, refusal } from './permissions-support.ts';

const NAME = 'newcomer1234';

const named = ({ chain }: Rig, actor = NAME) => ({ chainId: chain.chainId, actor });
const byAlice = (rig: Rig, actor = NAME) => ({
  ...named(rig, actor),
  ramBytes: 4096,
  payer: { ...named(rig, 'alice'), permission: 'active' },
});
const actors = (rig: Rig) => rig.state().accounts.map((it) => `${it.actor}@${it.permission}`);

test('an account that one of ours pays for has two keys that were stored first', async () => {
  const rig = await startRig();
  await rig.run('orderAccount', byAlice(rig));
  await rig.reject();
  await rig.restart();
  await rig.unlock();
  const [pending] = await rig.run('listPendingAccounts');
  expect(pending!.ownerKey).not.toBe(pending!.activeKey);
  expect(await rig.run('checkPendingAccount', named(rig))).toEqual({ kind: 'waiting' });

  const { price } = await rig.run('quoteNewAccount', { ...byAlice(rig), payer: 'alice' });
  await carryOut(rig, rig.run('orderAccount', byAlice(rig)));
  const paid = 1000 - parseFloat(rig.chain.balance('alice'));
  expect(Math.abs(paid - parseFloat(price!))).toBeLessThan(0.00025);
  expect(actors(rig)).toEqual(['alice@active']);

  expect(await rig.run('checkPendingAccount', named(rig))).toEqual({ kind: 'created' });
  expect(actors(rig)).toEqual(['alice@active', `${NAME}@active`]);
  expect(await rig.run('listPendingAccounts')).toEqual([]);
  expect(rig.state().keyCount).toBe(3);
  for (const [name, key] of [
    ['owner', pending!.ownerKey],
    ['active', pending!.activeKey],
  ] as const) {
    expect((await onChain(rig, NAME, name))!.required_auth.keys).toEqual([
      { key: printKey(key, 'EOS'), weight: 1 },
    ]);
    expect((await nodeOf(rig, name, NAME)).canSign).toBe(true);
  }
});

test('someone else pays the link with the signing-request library, for an empty wallet', async () => {
  const rig = await startRig({ accounts: () => [] });
  const { chain } = rig;
  expect(await rig.run('orderAccount', { ...named(rig), ramBytes: 3072, payer: null })).toBeNull();
  const { link, qr } = await rig.run('requestAccountPayment', named(rig));
  expect(qr.length).toBeGreaterThan(20);
  await rig.restart();
  await rig.unlock();

  const request = SigningRequest.from(link, { zlib });
  expect([request.shouldBroadcast(), request.data.callback, request.requiresTapos()]).toEqual([
    true,
    '',
    true,
  ]);
  expect(String(request.getChainId())).toBe(chain.chainId);
  const abis = new Map([['eosio', chain.abi('eosio') as never]]);
  const actions = request.resolveActions(abis, { actor: 'alice', permission: 'active' });
  const transaction = chain.transaction(JSON.parse(JSON.stringify(actions)));
  chain.push(transaction, chain.sign(transaction, rig.network.accounts.rich));

  expect(await rig.run('checkPendingAccount', named(rig))).toEqual({ kind: 'created' });
  expect(actors(rig)).toEqual([`${NAME}@active`]);
});

test('a link for a name with a suffix is paid from the wallet that holds the suffix', async () => {
  const rig = await startRig();
  const account = named(rig, 'shop.alice');
  await rig.run('orderAccount', { ...account, ramBytes: 4096, payer: null });
  const { link, onlyPayer } = await rig.run('requestAccountPayment', account);
  expect(onlyPayer).toBe('alice');
  rig.wallet.receiveLink(link);
  await rig.approve();
  expect(await rig.outcome()).toMatchObject({ result: 'broadcast' });
  expect(await rig.run('checkPendingAccount', account)).toEqual({ kind: 'created' });
});

test('an account that appears with anything but our two keys is not added', async () => {
  const rig = await startRig({ accounts: () => [] });
  const { chain } = rig;
  const other = generateKey().publicKey;
  const both = (key: string) => ({ keys: [key, other].map((it) => ({ key: it, weight: 1 })) });
  const bob = [{ permission: { actor: 'bob', permission: 'active' }, weight: 1 }];
  type Keys = { ownerKey: string; activeKey: string };
  const cases: [string, (name: string, keys: Keys) => void][] = [
    ['owner permission does not', (name) => chain.setPermission(name, 'owner', other)],
    ['active permission does not', (name, it) => chain.setPermission(name, 'active', it.ownerKey)],
    ['owner permission lists', (name, it) => chain.setPermission(name, 'owner', both(it.ownerKey))],
    [
      'active permission lists',
      (name, it) =>
        chain.setPermission(name, 'active', {
          keys: [{ key: it.activeKey, weight: 1 }],
          accounts: bob,
        }),
    ],
    [
      'permissions that you did not order: side',
      (name) => chain.setPermission(name, 'side', other),
    ],
    ['linked actions', (name) => chain.linkPermission(name, 'eosio.any', 'eosio.token')],
    ['a contract', (name) => chain.deploy(name, defineContract({}))],
  ];
  for (const [index, [difference, spoil]] of cases.entries()) {
    const account = named(rig, `newcomer123${'abcdefg'[index]}`);
    await rig.run('orderAccount', { ...account, ramBytes: 4096, payer: null });
    const pending = (await rig.run('listPendingAccounts'))[0]!;
    chain.createAccount(account.actor, { owner: pending.ownerKey, active: pending.activeKey });
    spoil(account.actor, pending);
    expect(await rig.run('checkPendingAccount', account)).toEqual({
      kind: 'foreign',
      differences: [expect.stringContaining(difference)],
    });
    await rig.run('forgetPendingAccount', account);
  }
  expect(await rig.run('listPendingAccounts')).toEqual([]);
  expect(rig.state()).toMatchObject({ accounts: [], keyCount: 2 * cases.length });
});

test('a node that lists no links does not vouch that there are none', async () => {
  const rig = await startRig();
  await carryOut(rig, rig.run('orderAccount', byAlice(rig)));
  const rewrite = (json: unknown) =>
    JSON.parse(
      JSON.stringify(json, (key, value) => (key.endsWith('linked_actions') ? undefined : value)),
    );
  rig.chain.fail({ rewrite }, { endpoint: 'get_account' });
  expect(await rig.run('checkPendingAccount', named(rig))).toEqual({
    kind: 'created',
    linksUnknown: true,
  });
});

test('an order that the chain would refuse says why and stores nothing', async () => {
  const rig = await startRig();
  rig.chain.createAccount('takenalready');
  for (const [change, expected] of [
    [{ actor: '' }, refusal('invalid-name', 'Enter')],
    [{ actor: 'Newcomer1234' }, refusal('invalid-name', 'small letters')],
    [{ actor: 'newcomer1239' }, refusal('invalid-name', '1 to 5')],
    [{ actor: 'newcomer1234a' }, refusal('invalid-name', 'not 13')],
    [{ actor: 'newcomer123.' }, refusal('invalid-name', 'dot')],
    [{ actor: 'eosio.alice' }, refusal('invalid-name', 'reserved')],
    [{ actor: 'takenalready' }, refusal('name-taken')],
    [{ actor: 'newcomer' }, refusal('name-reserved', '8 of 12')],
    [{ actor: 'newcomer.bob' }, refusal('name-reserved', 'Only the account bob')],
    [{ actor: 'a.nobody', payer: null }, refusal('name-reserved', 'nobody')],
    [{ ramBytes: 2000 }, refusal('invalid-ram')],
    [{ ramBytes: 4096.5 }, refusal('invalid-ram')],
    [{ ramBytes: 10_400_000 }, refusal('insufficient-balance', 'alice has 1000.0000 EOS')],
  ] as const) {
    await expect(rig.run('orderAccount', { ...byAlice(rig), ...change })).rejects.toMatchObject(
      expected,
    );
  }
  expect(rig.state()).toMatchObject({ keyCount: 1, requests: [] });
});

test('a short name can be created by the winner of its auction alone', async () => {
  const rig = await startRig();
  const fields = {
    newname: 'name',
    high_bidder: 'name',
    high_bid: 'int64',
    last_bid_time: 'int64',
  };
  const { abi } = defineContract({
    tables: { namebids: 'setbid' },
    actions: { setbid: { fields } },
  });
  const own = systemContract.abi;
  rig.chain.deploy('eosio', {
    privileged: true,
    abi: {
      structs: [...own.structs, ...abi.structs],
      actions: [...own.actions, ...abi.actions],
      tables: [...own.tables.filter(({ name }) => name !== 'namebids'), ...abi.tables],
    },
    handlers: {
      ...systemContract.handlers,
      setbid: (context, row) => context.table('namebids').set(row.newname as string, row),
    },
  });
  for (const [newname, high_bidder, high_bid] of [
    ['won', 'alice', -1],
    ['open', 'alice', 1],
    ['lost', 'bob', -1],
  ]) {
    const authorization = [{ actor: 'eosio', permission: 'active' }];
    const data = { newname, high_bidder, high_bid, last_bid_time: 0 };
    rig.chain.run({ account: 'eosio', name: 'setbid', authorization, data });
  }
  const check = (actor: string, payer: string | null) =>
    rig.run('checkNewName', { ...named(rig, actor), payer });
  await expect(check('open', 'alice')).rejects.toMatchObject(refusal('name-reserved', 'auction'));
  await expect(check('lost', 'alice')).rejects.toMatchObject(refusal('name-reserved', 'bob won'));
  expect(await check('lost', null)).toEqual({ onlyPayer: 'bob' });
  await carryOut(rig, rig.run('orderAccount', byAlice(rig, 'won')));
  expect(await rig.run('checkPendingAccount', named(rig, 'won'))).toEqual({ kind: 'created' });
});

test('a payer who has only the token that stands in for the system token pays in that', async () => {
  const { chain, clock } = await startRig({ accounts: null });
  chain.issue('bob', '5.0000 A', 'core.vaulta');
  const local = customChain(chainConfig(chain, 'Local chain'));
  const tokens = [local.token, { contract: 'core.vaulta', symbol: '4,A' }];
  const connection = connect({ clock, fetch }, { ...local, tokens });
  const quote = async (payer: string) => {
    const { price, ramSeller } = await quoteAccount(connection, 4096, payer);
    return [formatAsset(price!), ramSeller];
  };
  // The contract's `buyrambytes`: 4096 units at the opening price, over 0.995, cut to a whole unit.
  expect(await quote('alice')).toEqual(['0.4116 EOS', 'eosio']);
  expect(await quote('bob')).toEqual(['0.4116 A', 'core.vaulta']);
});
