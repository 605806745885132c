import { expect, test } from 'vitest';
import { BUILT_IN_CHAINS } from '../../../main/protocol/chains/known-chains.ts';
import type { ResourceOrder } from '../../../preload/contract/index.ts';
import { hasChainData, readChainData } from '../../support/chain-data.ts';
import { runSystem, systemRows } from '../../support/governance.ts';
import { chainConfig } from '../../support/profile.ts';
import {
  DAY,
  openPowerUp,
  openRewards,
  openRex,
  stake,
  voteInFull,
} from '../../support/resources.ts';
import { type Rig, startRig, until } from '../../support/wallet-rig.ts';

const refOf = ({ chain }: Rig, actor: string) => ({
  chainId: chain.chainId,
  actor,
  permission: 'active',
});
const outcomeOf = (rig: Rig, requestId: string) =>
  until(() => rig.state().outcomes.find(({ id }) => id === requestId));
const predictionOf = (rig: Rig) =>
  until(() => {
    const { prediction } = rig.state().requests[0];
    return prediction?.status !== 'pending' && prediction;
  });

/** Approves, having checked that neither the review nor its trial run warns of anything. */
async function calmly(rig: Rig, submitting: Promise<{ requestId: string }>) {
  const { requestId } = await submitting;
  const review = await rig.transactionReview();
  expect(review.findings.filter(({ level }) => level !== 'note')).toEqual([]);
  const prediction = await predictionOf(rig);
  expect(prediction).toMatchObject({ status: 'succeeds', unlisted: [], incomplete: false });
  expect(JSON.stringify(prediction)).not.toMatch(/"takenBy":"/);
  await rig.approve(review);
  expect(await outcomeOf(rig, requestId)).toMatchObject({ result: 'broadcast' });
  return review;
}

function formsOf(rig: Rig, actor = 'alice') {
  const subject = { account: refOf(rig, actor), token: null };
  const submit = (order: ResourceOrder) => rig.run('submitResources', { ...subject, order });
  return {
    submit,
    read: () => rig.run('readResources', subject),
    send: (order: ResourceOrder) => calmly(rig, submit(order)),
    async quote(order: ResourceOrder) {
      const { lines, notes } = await rig.run('quoteResources', { ...subject, order });
      return { notes, ...Object.fromEntries(lines.map(({ label, text }) => [label, text])) };
    },
  };
}

async function skip(rig: Rig, milliseconds: number) {
  rig.clock.jump(milliseconds);
  await until(() => rig.state().vault.kind === 'locked');
  await rig.unlock();
}

const lastAction = ({ chain }: Rig) => chain.transactions().at(-1)!.actions.at(-1)!;
const pair = (kind: 'powerup' | 'stake' | 'unstake', cpu: string, net = '', receiver = '') => ({
  kind,
  cpu,
  net,
  receiver,
});

test('a market is offered once its table has a row', async () => {
  const rig = await startRig();
  const { read, submit } = formsOf(rig);
  expect(await read()).toMatchObject({ powerUp: null, rex: null, rewards: null, problem: null });
  await expect(submit(pair('powerup', '1'))).rejects.toThrow('does not offer PowerUp');
  await expect(submit({ kind: 'rex-deposit', amount: '1' })).rejects.toThrow('does not offer REX');

  openPowerUp(rig.chain, 0.1);
  openRex(rig.chain);
  rig.chain.setResources('alice', { cpu: Infinity, net: Infinity });
  expect(await read()).toMatchObject({
    powerUp: { days: 1, leastFee: '0.1000 EOS' },
    rex: { total: null, mayNeedVote: true },
    remark: 'Local chain sets no limit on the CPU and NET of alice.',
  });
});

test('a PowerUp costs what was quoted, and reaches the least fee', async () => {
  const rig = await startRig();
  const { chain } = rig;
  const { quote, send, submit } = formsOf(rig);
  openPowerUp(chain, 0.1);

  // 100 ms are 1/9900 of the market, whose price is 19,800 at a fifth and rises by 7.5 over them.
  const order = pair('powerup', '100 ms', '', ' bob ');
  expect(await quote(order)).toEqual({
    Rents: 'About 100 ms of CPU for 1 day',
    Price: '2.0004 EOS',
    'At most': '2.1005 EOS, in case it rises by up to 5%',
    notes: [],
  });
  const before = chain.resources('bob').cpu;
  await send(order);
  expect(lastAction(rig).data).toMatchObject({ max_payment: '2.1005 EOS', net_frac: '0' });
  expect([chain.balance('alice'), chain.resources('bob').cpu - before]).toEqual([
    '997.9996 EOS',
    100_000,
  ]);

  const small = await quote(pair('powerup', '0,001', '0.001'));
  expect(small).toMatchObject({
    Price: expect.stringMatching(/^0\.105\d EOS$/),
    notes: [expect.stringContaining('no order below 0.1000 EOS')],
  });
  await send(pair('powerup', '0,001', '0.001'));

  for (const [typed, code, message] of [
    [pair('powerup', '0'), 'invalid-cpu', /more than zero/],
    [pair('powerup', '1', '1,500'), 'invalid-net', /could be 1500/],
    [pair('powerup', '900000'), 'invalid-cpu', /that much CPU left/],
    [pair('powerup', '90000'), 'insufficient-balance', /alice has 997/],
    [pair('powerup', '1', '', 'nobody'), 'invalid-name', /no account nobody/],
    [pair('powerup', '1', '', 'Bob'), 'invalid-name', /capital/],
  ] as const) {
    await expect(submit(typed)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  }
});

test('RAM is bought by price and by size, and sold, as quoted', async () => {
  const rig = await startRig();
  const { chain } = rig;
  const { quote, send, submit, read } = formsOf(rig);
  const buy = (amount: string, unit: 'bytes' | 'tokens') =>
    ({ kind: 'buy-ram', receiver: '', amount, unit }) as const;
  const start = chain.resources('alice').ram;
  const gained = () => chain.resources('alice').ram - start;

  expect(await quote(buy('900', 'tokens'))).toMatchObject({ Buys: 'About 8,946,987 bytes' });
  await send(buy('900', 'tokens'));
  expect([gained(), chain.balance('alice')]).toEqual([8_946_987, '100.0000 EOS']);

  const sale = { kind: 'sell-ram', amount: '8946987' } as const;
  expect(await quote(sale)).toMatchObject({ 'You get': 'About 891.0224 EOS' });
  await send(sale);
  expect([gained(), chain.balance('alice')]).toEqual([0, '991.0224 EOS']);

  const { Price, Buys } = await quote(buy('10000', 'bytes'));
  expect(Price).toBe('About 1.0050 EOS');
  await send(buy('10000 bytes', 'bytes'));
  expect(chain.balance('alice')).toBe('990.0174 EOS');
  expect(gained()).toBeGreaterThan(9990);
  expect(Buys).toBe(`About ${gained().toLocaleString('en-US')} bytes`);

  const most = (await read()).ram!.sellableBytes!;
  expect(most).toBe(chain.resources('alice').ram);
  expect((await quote({ kind: 'sell-ram', amount: `${most}` })).notes).toHaveLength(1);
  await expect(submit({ kind: 'sell-ram', amount: `${most + 1}` })).rejects.toThrow('at most');
  await expect(submit({ kind: 'sell-ram', amount: '1' })).rejects.toThrow('too little');
  await expect(submit(buy('1.000', 'bytes'))).rejects.toThrow('whole number of bytes');
  await expect(submit(buy('4294967296', 'bytes'))).rejects.toThrow('that much RAM');
  await expect(submit(buy('0.0001', 'tokens'))).rejects.toThrow('too little');
  await expect(submit(buy('1001', 'tokens'))).rejects.toThrow('alice has');

  await submit({ ...buy('1', 'tokens'), receiver: 'bob' });
  expect((await rig.review()).findings.map(({ id }) => id)).toContain('ram-given-away');
});

test('stake is lent, taken back, and refunded after three days', async () => {
  const rig = await startRig();
  const { chain } = rig;
  const { quote, send, submit, read } = formsOf(rig);
  const before = chain.resources('bob');

  expect(await quote(pair('stake', '600', '1'))).toMatchObject({
    Gives: 'About 600 ms of CPU and 5 KB of NET a day',
  });
  await send(pair('stake', '600', '1', 'bob'));
  await send(pair('stake', '399'));
  expect(chain.resources('bob')).toMatchObject({
    cpu: before.cpu + 600_000,
    net: before.net + 5000,
  });
  expect((await read()).stake!.delegations).toEqual([
    { receiver: 'alice', cpu: '399.0000 EOS', net: '0.0000 EOS' },
    { receiver: 'bob', cpu: '600.0000 EOS', net: '1.0000 EOS' },
  ]);

  await expect(submit(pair('unstake', '', '2', 'bob'))).rejects.toThrow(
    'Only 1.0000 EOS is staked for the NET of bob.',
  );
  await send(pair('unstake', '600', '1', 'bob'));
  expect(chain.resources('bob')).toEqual(before);
  expect((await quote(pair('unstake', '1'))).notes[0]).toMatch(/starts again for the 601.0000/);

  // With no balance left, only a stake for oneself can draw on the refund.
  await expect(submit(pair('stake', '1', '', 'bob'))).rejects.toThrow('alice has 0.0000 EOS');
  await send(pair('stake', '1'));
  expect((await read()).stake!.refund).toMatchObject({ amount: '600.0000 EOS', isDue: false });
  await expect(submit({ kind: 'refund' })).rejects.toThrow('not due yet');

  await skip(rig, 3 * DAY + 1000);
  await send({ kind: 'refund' });
  expect([chain.balance('alice'), (await read()).stake!.refund]).toEqual(['600.0000 EOS', null]);
});

test('delegations are read across pages, also for a name made of digits', async () => {
  const rig = await startRig();
  const { chain, accounts } = rig.network;
  const names = [...'abcdefghijk'].flatMap((first) => [...'abcdefghij'].map((end) => first + end));
  chain.createAccount('12345', { balance: 1000 });
  for (const name of names) {
    chain.createAccount(name, { key: accounts.rich });
    stake(chain, '12345', name, 1);
  }
  const view = (await formsOf(rig, '12345').read()).stake!;
  expect([view.complete, view.delegations.map(({ receiver }) => receiver)]).toEqual([true, names]);
});

test('REX is bought, matures, and comes back with what it earned', async () => {
  const rig = await startRig();
  const { chain } = rig;
  const { send, submit, read } = formsOf(rig);
  openRex(chain, 'alice');

  await send({ kind: 'rex-deposit', amount: '900' });
  expect((await read()).rex).toMatchObject({
    withdrawable: null,
    maturing: [{ amount: '900.0000 EOS' }],
  });
  await expect(submit({ kind: 'rex-withdraw', amount: '1' })).rejects.toThrow('Only 0.0000 EOS');

  const gift = { payer: 'lender', quantity: '77.7777 EOS', memo: '' };
  runSystem(chain, 'lender', 'donatetorex', gift);
  runSystem(chain, 'alice', 'deposit', { owner: 'alice', amount: '5.0000 EOS' });
  await skip(rig, 5 * DAY);
  expect((await read()).rex).toMatchObject({ withdrawable: '943.8888 EOS', maturing: [] });

  const fromFund = await send({ kind: 'rex-withdraw', amount: '2' });
  expect(fromFund.actions.map(({ name }) => name)).toEqual(['withdraw']);
  await send({ kind: 'rex-withdraw', amount: '333.3333' });
  await send({ kind: 'rex-withdraw', amount: (await read()).rex!.withdrawable! });
  expect(chain.balance('alice')).toBe('1038.8888 EOS');
  expect((await systemRows(chain, 'rexbal'))[0]).toMatchObject({ rex_balance: '0.0000 REX' });
});

test('where deposits go to savings, they are released and then mature', async () => {
  const rig = await startRig();
  const { chain } = rig;
  const { send, submit, read } = formsOf(rig);
  openRex(chain);
  const rules = { num_of_maturity_buckets: 21, buy_rex_to_savings: true };
  runSystem(chain, 'eosio', 'setrexmature', rules);

  await send({ kind: 'rex-deposit', amount: '10' });
  await expect(submit({ kind: 'rex-release', amount: '11' })).rejects.toThrow('Only 10.0000 EOS');
  await send({ kind: 'rex-release', amount: '4' });
  const { savings, maturing, mayNeedVote } = (await read()).rex!;
  expect([savings, maturing[0].amount, mayNeedVote]).toEqual(['6.0000 EOS', '4.0000 EOS', false]);
  expect(maturing[0].at - rig.clock.now()).toBeGreaterThan(19 * DAY);
});

test('voter rewards are estimated, and claimed once a day', async () => {
  const rig = await startRig({ network: { chain: { symbol: '8,WAX' } } });
  const { chain } = rig;
  const { send, submit, read } = formsOf(rig);
  const claim = (name: 'voterclaim' | 'claimgenesis') => ({ kind: 'claim', claim: name }) as const;
  openRewards(chain, 40);
  expect((await read()).rewards).toMatchObject({ isEarning: false, claims: [], estimate: null });

  stake(chain, 'alice', 'alice', 100);
  voteInFull(chain, 'alice');
  runSystem(chain, 'eosio', 'owegenesis', { owner: 'alice', amount: chain.asset(3) });
  await skip(rig, DAY);
  expect((await read()).rewards).toMatchObject({
    estimate: '40.00000000 WAX',
    claims: ['voterclaim', 'claimgenesis'],
  });
  await send(claim('voterclaim'));
  await expect(submit(claim('voterclaim'))).rejects.toThrow('too soon');
  await send(claim('claimgenesis'));
  expect([chain.balance('alice'), (await read()).rewards!.claims]).toEqual([
    '943.00000000 WAX',
    [],
  ]);
});

test.skipIf(!hasChainData)('orders in A raise no warning either', async () => {
  const [vaulta] = BUILT_IN_CHAINS;
  const rig = await startRig({
    network: { chain: { chainId: vaulta.id } },
    settings: ({ chain }) => ({
      customChains: [],
      builtInChains: BUILT_IN_CHAINS.map(({ id }) => ({
        id,
        enabled: id === vaulta.id,
        nodes: [chain.url],
        fuel: null,
      })),
    }),
  });
  const { chain } = rig;
  openPowerUp(chain);
  openRex(chain, 'alice');
  stake(chain, 'alice', 'bob', 5);
  chain.issue('alice', '2000.0000 A', 'core.vaulta');
  chain.setAbi('core.vaulta', readChainData<object>('abis/core.vaulta.json'));

  for (const order of [
    pair('powerup', '60000'),
    pair('stake', '2000'),
    pair('unstake', '5', '', 'bob'),
    { kind: 'buy-ram', amount: '2000', unit: 'tokens', receiver: '' },
    { kind: 'sell-ram', amount: '1000' },
    { kind: 'rex-deposit', amount: '2000' },
  ] as const) {
    await formsOf(rig).submit(order);
    const { actions, findings } = await rig.transactionReview();
    expect(actions[0].account).toBe('core.vaulta');
    expect(findings.filter(({ level }) => level !== 'note')).toEqual([]);
    await rig.reject();
  }

  const order = { kind: 'rex-deposit', amount: '900' } as const;
  const account = { chainId: vaulta.id, actor: 'alice', permission: 'active' };
  await rig.run('submitResources', { account, token: 'EOS', order });
  const { actions, findings } = await rig.transactionReview();
  expect(actions.map(({ name }) => name)).toEqual(['transfer', 'deposit', 'buyrex']);
  expect(findings.filter(({ level }) => level !== 'note')).toEqual([]);
});

/** Approves a payment that the chain refuses, as its trial run said it would. */
async function failingPayment(rig: Rig, actor: string, to = 'bob') {
  const action = rig.chain.transferAction({ from: actor, to, quantity: 1 });
  rig.send({ action: rig.chain.encode(action), broadcast: true });
  await rig.review();
  const predicted = await predictionOf(rig);
  await rig.approve();
  const { result, problem, account } = await rig.outcome();
  expect([result, predicted.status]).toEqual(['failed', 'fails']);
  return { account: account!, problem: problem! };
}

test('an account with no CPU and little RAM is powered up at the cost of Fuel', async () => {
  const rig = await startRig({
    accounts: ({ accounts }) => [accounts.poor],
    network: { fuel: { mode: 'refuse' } },
  });
  const { chain, fuel } = rig.network;
  openPowerUp(chain);
  chain.setResources('penny', { ram: 250 });
  const shortage = await failingPayment(rig, 'penny');

  const [offer] = await rig.run('findResourceFixes', shortage);
  expect(offer).toMatchObject({ payer: { actor: 'penny' }, title: 'Power up' });
  expect(offer.text).toMatch(/5 ms of CPU for 1 day, for 0.1001 EOS. Buys 2,000 bytes/);
  fuel.switches.mode = 'free';
  const review = await calmly(
    rig,
    rig.run('submitResourceFix', { ...shortage, payer: offer.payer }),
  );
  expect(review.actions.map(({ name }) => name)).toEqual(['noop', 'buyrambytes', 'powerup']);
  expect(chain.resources('penny').cpu).toBe(5000);
});

test('with no provider another account stakes, in front of the request that waits', async () => {
  const rig = await startRig({
    accounts: ({ accounts }) => [accounts.poor, accounts.recipient, accounts.rich],
    settings: ({ chain }) => ({ customChains: [chainConfig(chain, 'Local chain')] }),
  });
  const { chain } = rig;
  const action = chain.transferAction({ from: 'penny', to: 'bob', quantity: 1 });
  rig.send({ action: rig.chain.encode(action), broadcast: true });
  await rig.review();
  const prediction = await predictionOf(rig);
  if (prediction.status !== 'fails') throw new Error('The payment was expected to fail.');
  const shortage = { account: refOf(rig, 'penny'), problem: prediction.problem };

  // bob has no tokens to pay with.
  const offers = await rig.run('findResourceFixes', shortage);
  expect(offers.map(({ payer, text }) => [payer.actor, text])).toEqual([
    ['alice', 'Stakes 5.0000 EOS for penny. The tokens stay yours.'],
    ['penny', expect.stringContaining('no resource provider')],
  ]);
  await calmly(rig, rig.run('submitResourceFix', { ...shortage, payer: offers[0].payer }));
  await rig.approve();
  await until(() => chain.balance('bob') === '1.0000 EOS');
  expect(chain.balance('alice')).toBe('995.0000 EOS');
});

test('missing RAM is bought, but nothing that would not help', async () => {
  const rig = await startRig();
  const { chain } = rig;
  chain.createAccount('carol');
  chain.setResources('alice', { ram: 0 });
  const shortage = await failingPayment(rig, 'alice', 'carol');
  const find = (code: string, message = '') =>
    rig.run('findResourceFixes', { ...shortage, problem: { code, message } });

  const [{ payer, title }] = await rig.run('findResourceFixes', shortage);
  expect(title).toBe('Buy RAM');
  await calmly(rig, rig.run('submitResourceFix', { ...shortage, payer }));
  expect(chain.resources('alice').ram).toBeGreaterThan(2200);

  await expect(find('out-of-ram', shortage.problem.message)).rejects.toThrow('enough RAM');
  await expect(
    find('out-of-ram', 'account game has insufficient ram; needs 9 bytes has 1 bytes'),
  ).rejects.toThrow('It is game that lacks RAM');
  await expect(find('out-of-cpu')).rejects.toThrow('more would not help');
  await expect(find('contract-refused')).rejects.toThrow('nothing to do with resources');
});
