import { expect, test } from 'vitest';
import { system } from '../antelope/recipe.ts';
import { aged, calmly, formsOf } from '../support/forms.ts';
import { unitsIn } from '../support/outcomes.ts';
import { chain, refOf } from '../support/rig.ts';
import { AGED, allow, createAccount, PRODUCERS } from './recipe.ts';

const stakeOf = async (name: string) => (await chain.rows('eosio', 'delxpr', name))[0]?.quantity;

test('what is not offered is what the chain refuses', async () => {
  const owner = await createAccount(chain);
  const { rig, read } = await formsOf(owner);
  expect(await read()).toMatchObject({ powerUp: null, stake: null, rex: null, problem: null });
  expect(await rig.run('readGovernance', refOf(owner))).toMatchObject({ bidding: false });

  const [from, one] = [owner.name, '1.0000 SYS'];
  const stake = { stake_net_quantity: one, stake_cpu_quantity: one, transfer: false };
  for (const refused of [
    system(from, 'delegatebw', { from, receiver: from, ...stake }),
    system(from, 'deposit', { owner: from, amount: one }),
    system(from, 'bidname', { bidder: from, newname: 'gem', bid: one }),
  ])
    await expect(chain.run(refused)).rejects.toThrow('not authorised');
});

test('RAM is bought by size and by price, and sold, as quoted', async () => {
  const owner = await createAccount(chain);
  const { send, read } = await formsOf(owner);
  for (const [amount, unit] of [
    ['1', 'bytes'],
    ['9', 'bytes'],
    ['1234', 'bytes'],
    ['7.7777', 'tokens'],
  ] as const) {
    const { quote, gained, gainedRam } = await send({
      kind: 'buy-ram',
      amount,
      unit,
      receiver: '',
    });
    expect(gained).toBe(-unitsIn(quote.Price));
    expect(gainedRam).toBe(Number(quote.Buys.replace(/\D/g, '')));
  }
  const sale = await send({ kind: 'sell-ram', amount: '4321' });
  expect(sale.gained).toBe(unitsIn(sale.quote['You get']));

  const { sellableBytes } = (await read()).ram!;
  const sell = (bytes: number) => system(owner.name, 'sellram', { account: owner.name, bytes });
  await expect(chain.run(sell(sellableBytes! + 1))).rejects.toThrow('insufficient');
  const all = await send({ kind: 'sell-ram', amount: String(sellableBytes) });
  expect(all.gained).toBe(unitsIn(all.quote['You get']));
});

test('the cap on RAM is where the chain has it, for the buyer and for another', async () => {
  const [owner, friend] = [await createAccount(chain, 80_000), await createAccount(chain, 80_000)];
  const { send, ask, read } = await formsOf(owner);
  const buy = (bytes: number, receiver = '') =>
    ({ kind: 'buy-ram', amount: String(bytes), unit: 'bytes', receiver }) as const;
  const most = (await read()).ram!.buyableBytes!;
  await expect(ask(buy(most + 1))).rejects.toThrow('caps the RAM');
  const tooMuch = { payer: owner.name, receiver: owner.name, bytes: most + 1 };
  await expect(chain.run(system(owner.name, 'buyrambytes', tooMuch))).rejects.toThrow('Maximum');

  const { quote, gained } = await send(buy(most));
  expect(gained).toBe(-unitsIn(quote.Price));
  await expect(ask(buy(1))).rejects.toThrow('can get 0 bytes more');
  await expect(ask(buy(1, friend.name))).resolves.toBeDefined();
  const other = await formsOf(friend);
  await expect(other.ask(buy(1, owner.name))).rejects.toThrow(`${owner.name} can get 0 bytes`);
});

test('XPR is staked, unstaked, and staked again out of the refund', async () => {
  const owner = await createAccount(chain);
  const { rig, send, ask, read } = await formsOf(owner);
  expect((await send({ kind: 'xpr-stake', amount: '100' })).gained).toBe(-100_0000);
  expect(await send({ kind: 'xpr-unstake', amount: '30' })).toMatchObject({
    quote: { 'You get': '30.0000 XPR, after 14 days' },
    gained: 0,
  });
  await rig.run('rereadAllBalances');
  expect(rig.state().accounts[0].balances).toMatchObject({
    amounts: ['900.0000 XPR'],
    staked: '70.0000 XPR',
    refunding: '30.0000 XPR',
  });

  // The contract schedules the refund itself, so the chain says when it is due.
  const { transactions } = await chain.call<{
    transactions: { delay_until: string; payer: string }[];
  }>('get_scheduled_transactions', { limit: 100 });
  const scheduled = Date.parse(
    `${transactions.find(({ payer }) => payer === owner.name)!.delay_until}Z`,
  );
  expect((await read()).xprStake!.refund!.dueAt).toBe(scheduled - (scheduled % 1000));
  await expect(ask({ kind: 'refund' })).rejects.toThrow('not due yet');

  expect(await send({ kind: 'xpr-stake', amount: '35' })).toMatchObject({
    notes: ['30.0000 XPR of it comes from the pending refund.'],
    gained: -5_0000,
  });
  expect(await stakeOf(owner.name)).toBe('105.0000 XPR');
  expect((await read()).xprStake).toMatchObject({ staked: '105.0000 XPR', refund: null });
});

test('a refund that the chain did not pay by itself is claimed', async () => {
  const { send, read } = await formsOf(aged(AGED.unstaker));
  expect((await read()).xprStake!.refund).toMatchObject({ amount: '40.0000 XPR', isDue: true });
  const { quote, gained } = await send({ kind: 'refund' });
  expect([unitsIn(quote['You get']), gained]).toEqual([40_0000, 40_0000]);
  expect((await read()).xprStake!.refund).toBeNull();
});

test.each([
  ['voterclaim', AGED.claimer, 25_0000, '100.0000 XPR'],
  ['voterclaimst', AGED.restaker, 0, '125.0000 XPR'],
] as const)('rewards are claimed by %s', async (claim, name, gained, staked) => {
  const { send, read } = await formsOf(aged(name));
  expect((await read()).rewards).toMatchObject({ estimate: '25.0000 XPR', isEarning: true });
  expect((await send({ kind: 'claim', claim })).gained).toBe(gained);
  expect(await stakeOf(name)).toBe(staked);
  expect((await read()).rewards).toMatchObject({ claims: [], nextClaimAt: expect.any(Number) });
});

test('a vote names up to four producers, and with four the stake earns', async () => {
  const owner = await createAccount(chain);
  const { rig, send, read } = await formsOf(owner);
  const account = refOf(owner);
  const vote = (count: number) =>
    rig.run('submitVote', { account, choice: { producers: PRODUCERS.slice(0, count) } });
  await send({ kind: 'xpr-stake', amount: '10' });
  await expect(vote(5)).rejects.toThrow('at most 4');
  for (const count of [3, 4, 0]) {
    await calmly(rig, vote(count));
    expect((await chain.account(owner.name)).voter_info!.producers).toHaveLength(count);
    expect((await read()).rewards!.isEarning).toBe(count === 4);
  }
});

test('a vote is handed to a proxy', async () => {
  const [owner, { name: proxy }] = [await createAccount(chain), await createAccount(chain)];
  await allow(chain, proxy, 'regproxy');
  await chain.run(system(proxy, 'regproxy', { proxy, isproxy: true }));
  const { rig, send } = await formsOf(owner);
  await send({ kind: 'xpr-stake', amount: '10' });
  await calmly(rig, rig.run('submitVote', { account: refOf(owner), choice: { proxy } }));
  expect((await chain.account(owner.name)).voter_info).toMatchObject({ proxy });
});
