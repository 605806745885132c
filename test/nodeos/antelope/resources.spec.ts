import { expect, test } from 'vitest';
import type { TestAccount } from '../../network/index.ts';
import { aged, formsOf } from '../support/forms.ts';
import { approveToEnd, carryOut, unitsIn } from '../support/outcomes.ts';
import { chain, predictionOf, refOf, walletOf } from '../support/rig.ts';
import { AGED, createAccount, system } from './recipe.ts';

const pair = (kind: 'powerup' | 'stake' | 'unstake', cpu: string, net = '', receiver = '') =>
  ({ kind, cpu, net, receiver }) as const;
const buy = (amount: string, unit: 'bytes' | 'tokens') =>
  ({ kind: 'buy-ram', receiver: '', amount, unit }) as const;
const numberIn = (text: string) => Number(/[\d,.]+/.exec(text)![0].replaceAll(',', ''));
const cpuOf = async ({ name }: TestAccount) => Number((await chain.account(name)).cpu_limit.max);

/** Limits grow by a thousandth with each idle block, so a quote of time is that much behind. */
function expectNear(actual: number, quoted: number, share = 0.1) {
  expect(Math.abs(actual / quoted - 1), `${actual} against ${quoted}`).toBeLessThan(share);
}

test('RAM is bought by size and by price, and sold, as quoted', async () => {
  const { send, read } = await formsOf(await createAccount(chain));
  for (const bytes of ['20', '100000']) {
    const { quote, gained, gainedRam } = await send(buy(bytes, 'bytes'));
    expect([-gained, gainedRam]).toEqual([unitsIn(quote.Price), numberIn(quote.Buys)]);
  }

  const byPrice = await send(buy('25', 'tokens'));
  expect([byPrice.gained, byPrice.gainedRam]).toEqual([-250_000, numberIn(byPrice.quote.Buys)]);

  const sale = await send({ kind: 'sell-ram', amount: '50000' });
  expect([sale.gained, sale.gainedRam]).toEqual([unitsIn(sale.quote['You get']), -50_000]);

  const most = (await read()).ram!.sellableBytes!;
  expect((await send({ kind: 'sell-ram', amount: String(most) })).gainedRam).toBe(-most);
});

test('a PowerUp costs and gives what was quoted', async () => {
  const receiver = await createAccount(chain, { cpu: 0, net: 0 });
  const { send } = await formsOf(await createAccount(chain));
  const { quote, gained } = await send(pair('powerup', '500', '100', receiver.name), {
    driftUnits: 2,
  });
  expect(Math.abs(-gained - unitsIn(quote.Price))).toBeLessThanOrEqual(2);
  expectNear(await cpuOf(receiver), 500_000);
  expectNear(Number((await chain.account(receiver.name)).net_limit.max), 100_000);
});

test('stake gives what was quoted, and comes back as a refund that is not due', async () => {
  const [owner, receiver] = [
    await createAccount(chain),
    await createAccount(chain, { cpu: 0, net: 0 }),
  ];
  const { send, read, submit } = await formsOf(owner);
  const lent = await send(pair('stake', '600', '1', receiver.name));
  expect(lent.gained).toBe(-6_010_000);
  expect(lent.quote.Gives).toMatch(/^About [\d.]+ ms of CPU/);
  expectNear(await cpuOf(receiver), numberIn(lent.quote.Gives) * 1000);
  await send(pair('stake', '10'));
  expect((await read()).stake!.delegations).toEqual([
    { receiver: owner.name, cpu: '10.0000 EOS', net: '0.0000 EOS' },
    { receiver: receiver.name, cpu: '600.0000 EOS', net: '1.0000 EOS' },
  ]);

  await send(pair('unstake', '600', '1', receiver.name));
  const [{ request_time }] = await chain.rows('eosio', 'refunds', owner.name);
  expect((await read()).stake!.refund).toEqual({
    amount: '601.0000 EOS',
    dueAt: Date.parse(`${request_time}Z`) + 3 * 86_400_000,
    isDue: false,
  });
  await expect(submit({ kind: 'refund' })).rejects.toThrow('not due');
  // A stake for oneself draws on the refund first.
  expect((await send(pair('stake', '500'))).gained).toBe(0);
});

test('a refund that is due is claimed', async () => {
  const { send, read } = await formsOf(aged(AGED.unstaker));
  expect((await read()).stake!.refund).toMatchObject({ amount: '40.0000 EOS', isDue: true });
  expect((await send({ kind: 'refund' })).gained).toBe(400_000);
  expect((await read()).stake!.refund).toBeNull();
});

test('a REX deposit matures when the wallet says, and can be put in savings and released', async () => {
  const owner = await createAccount(chain);
  const { send, read } = await formsOf(owner);
  expect((await send({ kind: 'rex-deposit', amount: '100' })).gained).toBe(-1_000_000);
  const row = (await chain.rows('eosio', 'rexbal')).find((it) => it.owner === owner.name)!;
  const [{ first }] = row.rex_maturities as { first: string }[];
  const { rex, rewards } = await read();
  expect(rex).toMatchObject({ withdrawable: null, maturing: [{ at: Date.parse(`${first}Z`) }] });
  expectNear(unitsIn(rex!.total), 1_000_000, 0.00001);
  // Only the contracts of WAX and XPR Network pay voters.
  expect(rewards).toBeNull();

  await chain.run(system(owner.name, 'mvtosavings', { owner: owner.name, rex: row.rex_balance }));
  await send({ kind: 'rex-release', amount: '40' });
  const released = (await read()).rex!;
  expectNear(unitsIn(released.savings), 600_000, 0.0001);
  expectNear(unitsIn(released.maturing[0].amount), 400_000, 0.0001);
});

test('matured REX is withdrawn in part and then whole', async () => {
  const { send, read } = await formsOf(aged(AGED.lender));
  expect((await send({ kind: 'rex-withdraw', amount: '33.3333' })).gained).toBe(333_333);
  const rest = (await read()).rex!.withdrawable!;
  expect((await send({ kind: 'rex-withdraw', amount: rest })).gained).toBe(unitsIn(rest));
  expect((await read()).rex!.withdrawable).toBeNull();
});

// After the other tests of REX, since the loan's rent changes what REX is worth.
test('a sale that the pool cannot pay is announced as waiting, waits, and is cancelled', async () => {
  const [loan_payment, loan_fund] = [chain.asset(60_000), chain.asset(0)];
  await chain.run(
    system('whale', 'deposit', { owner: 'whale', amount: loan_payment }),
    system('whale', 'rentcpu', { from: 'whale', receiver: 'whale', loan_payment, loan_fund }),
  );
  const { send, read } = await formsOf(aged(AGED.largeLender));
  const sale = await send({ kind: 'rex-withdraw', amount: '450000' });
  expect([sale.gained, sale.quote['You get']]).toEqual([0, undefined]);
  expect(await chain.rows('eosio', 'rexqueue')).toMatchObject([
    { rex_requested: sale.quote.Sells },
  ]);
  expectNear(unitsIn((await read()).rex!.queued), 4_500_000_000, 0.001);
  await send({ kind: 'rex-cancel' });
  expect(await chain.rows('eosio', 'rexqueue')).toEqual([]);
});

test.each([
  ['out-of-cpu', { cpu: 0 }],
  ['out-of-net', { net: 0 }],
  ['out-of-ram', { ram: 1900 }],
])('%s is foretold, and the offered remedy cures it', async (code, endowment) => {
  const [poor, rich] = [await createAccount(chain, endowment), await createAccount(chain)];
  const payees = [];
  for (const balance of [0, 0, 0]) payees.push(await createAccount(chain, { balance }));
  const rig = await walletOf([poor, rich]);
  const actions = await Promise.all(
    payees.map(({ name: to }) =>
      chain.encode(chain.transferAction({ from: poor.name, to, quantity: 1 })),
    ),
  );
  rig.send({ actions, broadcast: true });
  await rig.review();
  expect(await predictionOf(rig)).toMatchObject({ status: 'fails', problem: { code } });
  const { problem } = await approveToEnd(rig);
  expect(problem).toMatchObject({ code });

  const shortage = { account: refOf(poor), problem: problem! };
  const offers = await rig.run('findResourceFixes', shortage);
  const { payer } = offers.find((offer) => offer.payer.actor === rich.name)!;
  await carryOut(rig, rig.run('submitResourceFix', { ...shortage, payer }), { driftUnits: 2 });
  rig.send({ actions, broadcast: true });
  expect((await carryOut(rig)).gained).toBe(-30_000);
});
