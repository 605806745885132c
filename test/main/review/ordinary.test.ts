// False alarms teach people to click through.
import { describe, expect, test } from 'vitest';
import type { Action } from '../../../main/protocol/transactions/transaction.ts';
import {
  act,
  buyBytes,
  newAccount,
  NOOP,
  OWN_KEY,
  pay,
  stake,
  THIEF_KEY,
  YOU,
} from './support/actions.ts';
import { alarms, memoryOf, OFFLINE, review } from './support/world.ts';

const MEMOS = [
  'شكرًا على العشاء، نلتقي غدًا',
  'می\u200Cخواهم',
  'תודה על הארוחה!',
  '👨\u200D👩\u200D👧 ❤\uFE0F 🇳🇱 1\uFE0F\u20E3',
  'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855',
  '0x52908400098527886E0F7030069857D2E4169EE7',
  'QmYwAPJzv5CZsnA625s3Xf2nemtYgPpHdWEz79ojWnPbdG',
  'SIG_K1_K5xZWbYuGYBb1qHDagUt8oVBCfstCUkD7GG9yhSf7hUnfYwFEBRhufQM5yzZQVMdJbzcR3ojCdoZyMVfiLotc1WDbY8GRU',
  'Thank you very much for the good work this year, hope you enjoy the gift and have a happy holiday',
  'love '.repeat(24),
  'first line\nsecond line',
];

function everyday(me: string): [string, Action[]][] {
  const from = { from: me };
  const zero = '0.0000 EOS';
  return [
    ['a payment', [pay('carol', '12.5000 EOS', 'rent', from)]],
    ['a payment in A', [pay('carol', '12.5000 A', '', { from: me, contract: 'core.vaulta' })]],
    [
      'a payment in a game token',
      [pay('game', '3.00 GEM', 'deposit', { from: me, contract: 'gametoken111' })],
    ],
    ['an exchange deposit', [pay('eosbndeposit', '20.0000 EOS', '102464986', from)]],
    [
      'a vote',
      [act('eosio::voteproducer', { voter: me, proxy: '', producers: ['one', 'two'] }, me)],
    ],
    [
      'a vote by proxy',
      [act('core.vaulta::voteproducer', { voter: me, proxy: 'bob', producers: [] }, me)],
    ],
    [
      'staking nearly everything',
      [
        act(
          'eosio::delegatebw',
          {
            from: me,
            receiver: me,
            stake_net_quantity: zero,
            stake_cpu_quantity: '99.0000 EOS',
            transfer: false,
          },
          me,
        ),
      ],
    ],
    [
      'a PowerUp with a generous ceiling',
      [
        act(
          'eosio::powerup',
          {
            payer: me,
            receiver: me,
            days: 1,
            net_frac: 1,
            cpu_frac: 1,
            max_payment: '1000.0000 EOS',
          },
          me,
        ),
      ],
    ],
    [
      'RAM for nearly everything',
      [act('eosio::buyram', { payer: me, receiver: me, quant: '99.0000 EOS' }, me)],
    ],
    ['RAM by the byte', [buyBytes(me, 1_000_000, me)]],
    [
      'REX',
      [
        act('eosio::deposit', { owner: me, amount: '99.0000 EOS' }, me),
        act('eosio::buyrex', { from: me, amount: '99.0000 EOS' }, me),
      ],
    ],
    [
      'a transaction that the app had Fuel cosign',
      [
        NOOP,
        pay('fuel.gm', '0.0123 EOS', 'Fuel fee', from),
        buyBytes(me, 10_000, 'greymassfuel'),
        pay('carol', '1.0000 EOS', '', from),
      ],
    ],
    [
      'staking NFTs in a game',
      [
        act(
          'atomicassets::transfer',
          { from: me, to: 'game', asset_ids: [1, 2], memo: 'stake' },
          me,
        ),
      ],
    ],
    [
      'listing an NFT',
      [
        act(
          'atomicmarket::announcesale',
          {
            seller: me,
            asset_ids: [1],
            listing_price: '5.0000 EOS',
            settlement_symbol: '4,EOS',
            maker_marketplace: '',
          },
          me,
        ),
        act(
          'atomicassets::createoffer',
          {
            sender: me,
            recipient: 'atomicmarket',
            sender_asset_ids: [1],
            recipient_asset_ids: [],
            memo: 'sale',
          },
          me,
        ),
      ],
    ],
    ['a move in a game', [act('game::play', { player: me, note: 'north' }, me)]],
    [
      'a new account for a friend',
      [newAccount('newcomer', THIEF_KEY), buyBytes('newcomer', 4096, me)],
    ],
    ...MEMOS.map((memo): [string, Action[]] => [
      `the memo ${JSON.stringify(memo.slice(0, 16))}`,
      [pay('carol', '1.0000 EOS', memo, from)],
    ]),
  ];
}

describe.each([
  ['in the wallet', 'alice', {}],
  ['offline with placeholders', YOU, OFFLINE],
  ['offline with names and no signer', 'alice', OFFLINE],
  ['offline on an open chain', YOU, { ...OFFLINE, chain: null }],
])('no warning %s', (_where, me, world) => {
  test.each(everyday(me))('for %s', async (_what, actions) => {
    const result = await review(actions, world);
    expect(alarms(result)).toEqual([]);
    expect(result.findings.map(({ id }) => id)).not.toContain('rule-failed');
  });
});

test('a payment to an earlier payee has no finding at all', async () => {
  expect((await review([pay('bob')])).findings).toEqual([]);
});

test.each([
  ['moving everything to another own account', [pay('savings', '100.0000 EOS')]],
  ['swapping all EOS for A', [pay('core.vaulta', '100.0000 EOS')]],
  ['lending stake', [stake('bob', false, '99.0000 EOS')]],
  [
    'setting up a new own account',
    [newAccount('second', OWN_KEY), buyBytes('second', 1e6), stake('second', true)],
  ],
  ['paying a name next to the own one', [pay('alicea')]],
])('no warning for %s', async (_what, actions) => {
  expect(alarms(await review(actions, { missing: ['second'] }))).toEqual([]);
});

test.each([
  ['added by the provider', new Set([0, 1])],
  ['brought by the app', new Set<number>()],
])('a fee %s may take the last of a balance, and earns no trust', async (_how, addedByProvider) => {
  const actions = [
    NOOP,
    pay('fuel.gm', '0.0150 EOS'),
    act('game::play', { player: 'alice', note: '' }),
  ];
  const result = await review(actions, {
    addedByProvider,
    balances: ['0.0200 EOS'],
    memory: memoryOf([]),
  });
  expect(result).toMatchObject({
    findings: [],
    payees: [],
    outflows: [{ amount: '0.0150 EOS', share: 0.75 }],
  });
});
