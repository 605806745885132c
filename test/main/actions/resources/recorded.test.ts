import { inflateRawSync } from 'node:zlib';
import { Asset, Int64, Serializer, UInt128 } from '@wharfkit/antelope';
import { PowerUpState, RAMState, REXState } from '@wharfkit/resources';
import { SigningRequest } from '@wharfkit/signing-request';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { type ActionOrder, encodeActions } from '../../../../main/features/encode.ts';
import { planBid } from '../../../../main/features/governance/name-bid.ts';
import { checkNewName } from '../../../../main/features/new-account/names.ts';
import { quoteAccount } from '../../../../main/features/new-account/quote.ts';
import { paymentLink } from '../../../../main/features/new-account/request.ts';
import { fetchStanding } from '../../../../main/features/overview/standing.ts';
import { openCustomer } from '../../../../main/features/resources/customer.ts';
import { planFix } from '../../../../main/features/resources/fix.ts';
import { planOrder } from '../../../../main/features/resources/plan.ts';
import {
  fetchPowerUpState,
  powerUpFee,
} from '../../../../main/features/resources/tables/powerup.ts';
import { viewResources } from '../../../../main/features/resources/view.ts';
import { parseAbiJson } from '../../../../main/protocol/abi/index.ts';
import { abiDefinition } from '../../../../main/protocol/built-in/abis.ts';
import { FIO_NATIVE, LAYOUTS, WRAPPED_SYSTEM } from '../../../../main/protocol/built-in/layouts.ts';
import { BUILT_IN_CHAINS } from '../../../../main/protocol/chains/known-chains.ts';
import type { Connection } from '../../../../main/protocol/node/connections.ts';
import { NodeError, nodeFailureSchema } from '../../../../main/protocol/node/node-error.ts';
import type { ResourceOrder } from '../../../../preload/contract/index.ts';
import { generateKey } from '../../../network/index.ts';
import { hasChainData, readChainData } from '../../../support/chain-data.ts';

type Row = Record<string, unknown>;
const recorded = (path: string) =>
  readChainData<{ body: Row & { rows: (string | Row)[] } }>(`responses/${path}.json`).body;

const TABLES = `rammarket giftedram delband refunds rexpool rexfund rexqueue namebids globalram
  usersram globalsxpr delxpr refundsxpr votersxpr`.split(/\s+/);

/** The contract's own where it was recorded. Otherwise Capstan's layouts stand in for it. */
function abiOf(file: string) {
  if (hasChainData) return readChainData<never>(`abis/${file}.json`);
  if (file === 'eosio.token') return abiDefinition(LAYOUTS.token) as never;
  if (file === 'core.vaulta')
    return abiDefinition({ ...WRAPPED_SYSTEM, ...LAYOUTS.token }) as never;
  const tables = TABLES.map((name) => ({ name, type: 'refund', index_type: 'i64' }));
  return { ...abiDefinition(LAYOUTS.system), tables } as never;
}

const BARE_ACCOUNT = {
  head_block_time: '2026-12-24T12:00:00.000',
  permissions: [],
  cpu_limit: { used: 0, available: 0, max: 0 },
  net_limit: { used: 0, available: 0, max: 0 },
  cpu_weight: 0,
  net_weight: 0,
  ram_quota: 20_850,
  ram_usage: 3000,
};

function rowsOf(file: string, type: string): Row[] {
  return recorded(`get_table_rows/${file}`).rows.map((row) =>
    typeof row === 'string'
      ? Serializer.objectify(Serializer.decode({ abi: abiOf('eosio'), type, data: row }))
      : row,
  ) as Row[];
}

const FREE_NAMES = ['abc', 'short'];

interface Setup {
  abi: string | object;
  /** A recording. Without one, it is the bare account. */
  account?: string;
  changes?: Row;
  tables?: Record<string, Row[]>;
  balances?: string[];
}

/** A built-in chain whose node answers with these rows. */
function on(name: string, { abi, account, changes, tables = {}, balances = [] }: Setup) {
  const system = parseAbiJson(typeof abi === 'string' ? abiOf(abi) : abi);
  const answers: Record<string, (body: Row) => unknown> = {
    get_account({ account_name: name }) {
      if (!FREE_NAMES.includes(name as string))
        return { ...(account ? recorded(`get_account/${account}`) : BARE_ACCOUNT), ...changes };
      throw new NodeError(v.parse(nodeFailureSchema, { code: 3060002 }));
    },
    get_currency_balance: () => balances,
    get_table_rows({ table, limit }) {
      if (!system.tables.has(table as string)) throw new Error('That table is not in the ABI.');
      return { rows: tables[table as string]?.slice(0, limit as number) ?? [], more: false };
    },
  };
  const connection = {
    chain: BUILT_IN_CHAINS.find((chain) => chain.name === name),
    client: {
      call: async (endpoint: string, body: Row, schema: v.GenericSchema) =>
        v.parse(schema, answers[endpoint](body)),
    },
    contracts: async (contract: string) => ({
      abi:
        contract === 'eosio'
          ? system
          : parseAbiJson(
              contract === 'eosio.proton'
                ? abiDefinition({ newaccres: { account: 'name' } })
                : abiOf(contract),
            ),
    }),
  } as unknown as Connection;
  const customer = (token: string | null) => openCustomer(connection, 'teamgreymass', token);
  return {
    connection,
    customer,
    view: async () => viewResources(await customer(null)),
    /** Also proves that the real ABI takes every action. */
    async plan(order: ResourceOrder, token: string | null = null) {
      const plan = await planOrder(await customer(token), order);
      await encodeActions(connection, plan.orders, { actor: 'teamgreymass', permission: 'active' });
      return { ...plan, calls: plan.orders.map((call) => `${call.account}::${call.name}`) };
    },
  };
}

describe.skipIf(!hasChainData)('on recorded chains', () => {
  const vaulta = (tables: Setup['tables'] = {}, changes: Row = {}) =>
    on('Vaulta', {
      abi: 'eosio',
      account: 'eos-fuel-cosigner',
      changes,
      balances: ['5.0000 EOS', '70.0000 A'],
      tables: {
        'powup.state': rowsOf('eos-powup.state', 'powerup_state'),
        rammarket: rowsOf('eos-rammarket', 'exchange_state'),
        rexpool: rowsOf('eos-rexpool', 'rex_pool'),
        delband: rowsOf('eos-delband', 'delegated_bandwidth'),
        ...tables,
      },
    });

  // Only WharfKit's price curve is sound. Its fee divides integers, which drops the rising part, and
  // its peak never fades, as it takes milliseconds from seconds.
  test.each([
    ['Vaulta', 'eos-powup.state'],
    ['WAX', 'wax-powup.state'],
    ['Jungle 4', 'jungle4-powup.state-json'],
  ])('a PowerUp on %s costs the area under the price curve of WharfKit', async (name, file) => {
    const rows = rowsOf(file, 'powerup_state');
    const tables = { 'powup.state': rows };
    const state = (await fetchPowerUpState(on(name, { abi: 'eosio', tables }).connection))!;
    const reference = PowerUpState.from(rows[0]);
    for (const kind of ['cpu', 'net'] as const) {
      const market = reference[kind];
      const perToken = 10 ** market.symbol.precision;
      for (const [share, age] of [
        [1_000_000n, 0],
        [1000n, 3600_000],
        [10n, 86_400_000],
      ] as const) {
        const now = state[kind].utilization_timestamp + age;
        const weight = state[kind].weight / share;
        const lead = Number(market.adjusted_utilization.subtracting(market.utilization));
        const peak = market.utilization.adding(Math.trunc(lead * Math.exp(-age / 86_400_000)));
        const steps = 200n;
        let area = 0;
        for (let step = 0n; step < steps; step++) {
          const at = Int64.from(
            String(state[kind].utilization + (weight * (2n * step + 1n)) / (2n * steps)),
          );
          area += market.price_function(at.lt(peak) ? peak : at) / Number(steps * share);
        }
        const fee = Number(powerUpFee(state[kind], weight, now));
        expect(Math.abs(fee - area * perToken)).toBeLessThan(1 + fee * 1e-5);
      }
    }
  });

  test('Vaulta is paid in the token that the account has most of, through its contract', async () => {
    const chain = vaulta({}, { voter_info: { staked: 50_100 } });
    const order = { kind: 'powerup', cpu: '100', net: '', receiver: '' } as const;
    const { calls, orders } = await chain.plan(order);
    expect(calls).toEqual(['core.vaulta::powerup']);
    const data = orders[0].data as Record<string, string>;
    const { cpu } = PowerUpState.from(rowsOf('eos-powup.state', 'powerup_state')[0]);
    const usage = { cpu: UInt128.from(Math.round((750149 * 1e8) / 8302889400)) } as never;
    expect(Number(data.cpu_frac) / Number(cpu.frac_by_ms(usage, 100))).toBeCloseTo(1, 3);
    expect(data.max_payment).toMatch(/ A$/);
    expect((await chain.plan(order, 'EOS')).calls).toEqual(['eosio::powerup']);
    await expect(chain.plan(order, 'USDT')).rejects.toThrow('buys nothing');

    for (const other of [
      { kind: 'buy-ram', amount: '1', unit: 'tokens', receiver: '' },
      { kind: 'buy-ram', amount: '1000', unit: 'bytes', receiver: '' },
      { kind: 'sell-ram', amount: '1000' },
      { kind: 'stake', cpu: '1', net: '', receiver: '' },
      { kind: 'unstake', cpu: '1', net: '', receiver: 'gm' },
      { kind: 'rex-deposit', amount: '1' },
    ] as const) {
      const plan = await chain.plan(other);
      expect(plan.calls.every((call) => call.startsWith('core.vaulta::'))).toBe(true);
      expect(JSON.stringify(plan.orders)).not.toContain('EOS');
    }
  });

  test('Vaulta shows its usage, its delegations and the RAM price of WharfKit', async () => {
    const view = await vaulta().view();
    // WharfKit rounds the price up and leaves out the fee. The contract rounds down, twice.
    const net = RAMState.from(rowsOf('eos-rammarket', 'exchange_state')[0]).price_per(1000);
    const units = Math.floor((Number(net.units) - 1) / 0.995);
    expect(view).toMatchObject({
      meters: [{ text: '171.45 ms free of 750.15 ms' }, {}, { text: '4.68 KB free of 9.23 KB' }],
      ram: { pricePerKilobyte: `${(units / 1e4).toFixed(4)} A` },
      powerUp: { days: 1, leastFee: null },
      rewards: null,
      problem: null,
    });
    expect(view.stake!.delegations[0]).toEqual({
      receiver: 'gm',
      cpu: '5.0000 A',
      net: '0.0100 A',
    });
  });

  test('one unreadable table takes only its own part away', async () => {
    const view = await vaulta({ rammarket: [{ base: 'garbage' }] }).view();
    expect(view).toMatchObject({ ram: null, powerUp: { days: 1 } });
    expect(view.problem).not.toBeNull();
  });

  test('REX is worth what WharfKit says, and a sale waits when the pool is lent out', async () => {
    const [pool] = rowsOf('eos-rexpool', 'rex_pool');
    const bucket = { key: '2025-01-01T00:00:00', value: '1000000000' };
    const held = { rex_info: { matured_rex: 0, rex_maturities: [bucket] } };
    const worth = REXState.from(pool).exchange(Asset.from('100000.0000 REX')).value;
    const { withdrawable } = (await vaulta({}, held).view()).rex!;
    expect(parseFloat(withdrawable!)).toBeCloseTo(worth, 3);

    const order = { kind: 'rex-withdraw', amount: '1' } as const;
    expect((await vaulta({}, held).plan(order)).calls).toEqual([
      'core.vaulta::sellrex',
      'core.vaulta::withdraw',
    ]);
    const drained = vaulta({ rexpool: [{ ...pool, total_unlent: '1.0000 EOS' }] }, held);
    expect((await drained.plan(order)).calls).toEqual(['core.vaulta::sellrex']);

    const sale = { rex_requested: '100000.0000 REX', proceeds: '0.0000 EOS', is_open: 1 };
    const waiting = vaulta({ rexqueue: [sale] }, held);
    expect((await waiting.view()).rex).toMatchObject({ withdrawable: null, queued: withdrawable });
    expect((await waiting.plan({ kind: 'rex-cancel' })).calls).toEqual(['eosio::cnclrexorder']);
    const filled = vaulta({ rexqueue: [{ ...sale, proceeds: '2.0000 EOS', is_open: 0 }] });
    expect((await filled.plan(order)).calls).toEqual(['core.vaulta::withdraw']);
  });

  test('Telos has REX without a vote, and no PowerUp', async () => {
    const rexpool = [
      {
        total_lent: '0.0000 TLOS',
        total_unlent: '1.0000 TLOS',
        total_lendable: '1.0000 TLOS',
        total_rex: '10000.0000 REX',
      },
    ];
    const telos = on('Telos', { abi: 'eosio-telos', account: 'telos-rex', tables: { rexpool } });
    expect(await telos.view()).toMatchObject({
      powerUp: null,
      stake: { delegations: [] },
      rex: { withdrawable: '332689.6774 TLOS', maturing: [], mayNeedVote: false },
      problem: null,
    });
  });

  test('WAX has rewards, a day after the last claim, and no REX', async () => {
    const wax = (changes: Row) =>
      on('WAX', { abi: 'eosio-wax', account: 'wax-linked-actions', changes });
    expect(await wax({}).view()).toMatchObject({
      rex: null,
      rewards: { isEarning: true, claims: [], nextClaimAt: Date.parse('2024-02-28T19:36:42Z') },
      problem: null,
    });
    const later = wax({ head_block_time: '2024-02-28T19:36:42.500' });
    expect((await later.plan({ kind: 'claim', claim: 'voterclaim' })).calls).toEqual([
      'eosio::voterclaim',
    ]);
  });

  test('a genesis reward that unstaking booked after their end can still be claimed', async () => {
    const genesis = [
      {
        balance: '0.00000000 WAX',
        unclaimed_balance: '3.00000000 WAX',
        last_claim_time: '2020-01-01T00:00:00',
        last_updated: '2023-01-01T00:00:00',
      },
    ];
    const wax = on('WAX', { abi: 'eosio-wax', account: 'wax-linked-actions', tables: { genesis } });
    expect((await wax.view()).rewards!.claims).toEqual(['claimgenesis']);
  });

  test('FIO says that it charges fees', async () => {
    const abi = abiDefinition({ updateauth: FIO_NATIVE.updateauth });
    expect(await on('FIO', { abi, account: 'fio-unlimited-resources' }).view()).toMatchObject({
      meters: [{ limit: null }, { limit: null }, { limit: null, text: 'No limit' }],
      remark: expect.stringContaining('charges a fee'),
      ...{ powerUp: null, ram: null, stake: null, rex: null, rewards: null, problem: null },
    });
  });
});

describe('Vaulta', () => {
  const POOL = {
    total_lent: '90.0000 EOS',
    total_unlent: '10.0000 EOS',
    total_lendable: '100.0000 EOS',
    total_rex: '1000000.0000 REX',
  };
  const vaulta = (tables: Setup['tables'] = {}, changes: Row = {}) =>
    on('Vaulta', {
      abi: 'eosio',
      changes,
      balances: ['5.0000 EOS', '70.0000 A'],
      tables: {
        rammarket: [{ base: { balance: '1000000 RAM' }, quote: { balance: '100.0000 EOS' } }],
        rexpool: [{ ...POOL, total_lent: '0.0000 EOS', total_unlent: '100.0000 EOS' }],
        delband: [{ to: 'gm', cpu_weight: '5.0000 EOS', net_weight: '0.0000 EOS' }],
        ...tables,
      },
    });
  const rexHolder = { rex_info: { matured_rex: '1000000000', rex_maturities: [] } };

  test('REX is dealt in A alone, so EOS is swapped on the way in and out', async () => {
    const chain = vaulta({}, rexHolder);
    const deposit = await chain.plan({ kind: 'rex-deposit', amount: '2' }, 'EOS');
    expect(deposit.calls).toEqual([
      'eosio.token::transfer',
      'core.vaulta::deposit',
      'core.vaulta::buyrex',
    ]);
    const withdrawal = await chain.plan({ kind: 'rex-withdraw', amount: '2' }, 'EOS');
    expect(withdrawal.calls).toEqual([
      'core.vaulta::sellrex',
      'core.vaulta::withdraw',
      'core.vaulta::transfer',
    ]);
    const swapped = ({ data }: ActionOrder) =>
      Serializer.objectify(
        Serializer.decode({
          abi: abiOf('eosio.token'),
          type: 'transfer',
          data: data as Uint8Array,
        }),
      );
    expect([swapped(deposit.orders[0]), deposit.orders[1].data]).toMatchObject([
      { to: 'core.vaulta', quantity: '2.0000 EOS' },
      { amount: '2.0000 A' },
    ]);
    expect([withdrawal.orders[1].data, swapped(withdrawal.orders[2])]).toMatchObject([
      { amount: '2.0000 A' },
      { to: 'core.vaulta', quantity: '2.0000 A' },
    ]);
  });

  test('REX holds back a tenth of what it has lent, and asks Vaulta for no vote', async () => {
    const calls = async (amount: string) =>
      (await vaulta({ rexpool: [POOL] }, rexHolder).plan({ kind: 'rex-withdraw', amount })).calls;
    expect(await calls('1')).toContain('core.vaulta::withdraw');
    expect(await calls('1.0001')).toEqual(['core.vaulta::sellrex']);
    expect((await vaulta().view()).rex!.mayNeedVote).toBe(false);
  });

  test('gifted RAM cannot be sold', async () => {
    const changes = { ram_quota: 11_400, ram_usage: 3000, total_resources: { ram_bytes: 10_000 } };
    const chain = vaulta({ giftedram: [{ ram_bytes: 9000 }] }, changes);
    expect((await chain.view()).ram!.sellableBytes).toBe(1000);
    await expect(chain.plan({ kind: 'sell-ram', amount: '1001' })).rejects.toThrow('at most 1,000');
  });

  test('a name is bid for in A or in EOS', async () => {
    const { connection, customer } = vaulta();
    const bid = async (token: string | null) => {
      const order = await planBid(await customer(token), { name: 'short', amount: '3' });
      await encodeActions(connection, [order], { actor: 'teamgreymass', permission: 'active' });
      return order;
    };
    expect(await bid(null)).toMatchObject({ account: 'core.vaulta', data: { bid: '3.0000 A' } });
    expect(await bid('EOS')).toMatchObject({ account: 'eosio', data: { bid: '3.0000 EOS' } });
  });

  test('a stake that the chain has miscounted is counted again before it is unstaked', async () => {
    const unstake = (cpu: string, changes: Row) =>
      vaulta({}, { voter_info: { staked: 40_000 }, ...changes }).plan(
        { kind: 'unstake', cpu, net: '', receiver: 'gm' },
        'EOS',
      );
    expect((await unstake('4', rexHolder)).calls).toEqual(['eosio::undelegatebw']);
    expect((await unstake('5', rexHolder)).calls).toEqual([
      'eosio::voteupdate',
      'eosio::undelegatebw',
    ]);
    // `voteupdate` itself fails without a REX balance.
    await expect(unstake('5', {})).rejects.toMatchObject({
      message: expect.stringContaining('only 4.0000 EOS'),
      advice: expect.stringContaining('Deposit any amount in REX'),
    });
  });
});

describe('XPR Network', () => {
  const xpr = (tables: Setup['tables'] = {}) =>
    on('XPR Network', {
      abi: 'eosio-xpr',
      changes: {
        total_resources: { cpu_weight: '10.0000 SYS', ram_bytes: 19_450 },
        voter_info: { staked: 10_000_000 },
      },
      balances: ['50.0000 XPR'],
      tables: {
        globalram: [
          { ram_price_per_byte: '0.0020 XPR', max_per_user_bytes: 20_000, ram_fee_percent: 1000 },
        ],
        usersram: [{ ram: 500, quantity: '2.0000 XPR', ramlimit: 100 }],
        delxpr: [{ quantity: '1000.0000 XPR' }],
        ...tables,
      },
    });
  const unstakedOn = (day: string) => ({
    refundsxpr: [{ quantity: '7.0000 XPR', request_time: `2026-12-${day}T00:00:00` }],
  });

  test('XPR Network sells RAM at its set price, up to its cap', async () => {
    expect(await xpr().view()).toMatchObject({
      ram: {
        pricePerKilobyte: '2.2222 XPR',
        feePercent: 10,
        sellableBytes: 500,
        buyableBytes: 650,
      },
      remark: expect.stringContaining('hands out CPU and NET'),
      ...{ powerUp: null, stake: null, rex: null, problem: null },
    });
    const { lines } = await xpr().plan({ kind: 'sell-ram', amount: '250' });
    expect(lines[0].text).toBe('About 1.0000 XPR');
    const buy = (amount: string, unit: 'bytes' | 'tokens') =>
      xpr().plan({ kind: 'buy-ram', amount, unit, receiver: '' });
    expect((await buy('650', 'bytes')).calls).toEqual(['eosio::buyrambytes']);
    await expect(buy('651', 'bytes')).rejects.toThrow('can get 650 bytes more');
    await expect(buy('2', 'tokens')).rejects.toThrow('can get 650 bytes more');
    await expect(quoteAccount(xpr({ usersram: [] }).connection, 20_001, null)).rejects.toThrow(
      'at most 20000 bytes',
    );
  });

  test('XPR is staked for votes, and comes back after 14 days', async () => {
    const waiting = xpr(unstakedOn('20'));
    expect(await fetchStanding(waiting.connection, 'xalice')).toMatchObject({
      staked: '1000.0000 XPR',
      refunding: '7.0000 XPR',
    });
    expect((await waiting.view()).xprStake).toEqual({
      staked: '1000.0000 XPR',
      wait: '14 days',
      refund: { amount: '7.0000 XPR', dueAt: Date.UTC(2027, 0, 3), isDue: false },
    });
    expect(await waiting.plan({ kind: 'xpr-stake', amount: '57' })).toMatchObject({
      calls: ['eosio::stakexpr'],
      notes: ['7.0000 XPR of it comes from the pending refund.'],
    });
    expect((await waiting.plan({ kind: 'xpr-unstake', amount: '1000' })).calls).toEqual([
      'eosio::unstakexpr',
    ]);
    await expect(waiting.plan({ kind: 'xpr-unstake', amount: '1001' })).rejects.toThrow(
      'Only 1000',
    );
    await expect(waiting.plan({ kind: 'refund' })).rejects.toThrow('not due yet');
    expect((await xpr(unstakedOn('10')).plan({ kind: 'refund' })).calls).toEqual([
      'eosio::refundxpr',
    ]);
    await expect(waiting.plan({ kind: 'stake', cpu: '1', net: '', receiver: '' })).rejects.toThrow(
      'does not offer staking',
    );
  });

  test('XPR Network pays voters what its table says', async () => {
    const voter = (lastclaim: number) =>
      xpr({ votersxpr: [{ staked: 1, isqualified: 1, claimamount: 25_000, lastclaim }] });
    expect((await voter(0).view()).rewards).toMatchObject({
      estimate: '2.5000 XPR',
      isEarning: true,
      claims: ['voterclaim', 'voterclaimst'],
    });
    await expect(
      voter(Date.UTC(2026, 11, 24) / 1000).plan({ kind: 'claim', claim: 'voterclaim' }),
    ).rejects.toThrow('too soon');
  });

  test('an account on XPR Network needs 4 letters and no auction, and is given CPU and NET', async () => {
    const { connection } = xpr();
    expect(await checkNewName(connection, 'short', 'xalice')).toBeNull();
    await expect(checkNewName(connection, 'abc', 'xalice')).rejects.toThrow('at least 4');
    const { publicKey } = generateKey();
    const pending = {
      chainId: connection.chain.id,
      actor: 'short',
      ramBytes: 4096,
      ownerKey: publicKey,
      activeKey: publicKey,
    };
    const zlib = { inflateRaw: inflateRawSync } as never;
    const request = SigningRequest.from(await paymentLink(connection, pending, null), { zlib });
    expect(request.getRawActions().map(({ account, name }) => `${account}::${name}`)).toEqual([
      'eosio::newaccount',
      'eosio::buyrambytes',
      'eosio.proton::newaccres',
    ]);
  });

  test('an account on XPR Network that never got its CPU and NET is offered them', async () => {
    const { connection } = on('XPR Network', { abi: 'eosio-xpr' });
    const failure = { code: 'out-of-cpu', message: '' };
    expect((await planFix(connection, { actor: 'bare', payer: 'friend', failure })).orders).toEqual(
      [{ account: 'eosio.proton', name: 'newaccres', data: { account: 'bare' } }],
    );
  });
});

test('Libre offers no market, whatever its ABI lists', async () => {
  const libre = on('Libre', { abi: 'eosio' });
  expect(await libre.view()).toMatchObject({ ram: null, stake: null, rex: null, problem: null });
  await expect(quoteAccount(libre.connection, 4096, null)).rejects.toThrow('a way of its own');
});
