import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Action } from '../../../main/protocol/transactions/transaction.ts';
import { generateData } from '../../support/abi-data.ts';
import {
  ABIS,
  ACCEPT_OFFER,
  act,
  approve,
  buyBytes,
  level,
  linkauth,
  nftRow,
  NOOP,
  pay,
  propose,
  row,
  setcode,
  stake,
  wrap,
  YOU,
} from './support/actions.ts';
import { OFFLINE, review, sentences } from './support/world.ts';

const NFT_MOVE = { from: 'alice', to: 'bob', memo: '' };

test.each<[Action, string]>([
  [pay('bob', '12.5000 EOS', 'rent'), 'Send 12.5000 EOS from alice to bob with the memo “rent”'],
  [
    pay('bob', '1.0000 USDT', '', { contract: 'tethertether' }),
    'Send 1.0000 USDT issued by tethertether from alice to bob',
  ],
  [pay('core.vaulta'), 'Send 1.0000 EOS from alice to core.vaulta, which swaps it for as much A'],
  [
    pay('bob', '1.0000 EOS', 'x”\nSend 0.0001 EOS'),
    'Send 1.0000 EOS from alice to bob with the memo “x"⟨U+000A⟩Send 0.0001 EOS”',
  ],
  [
    pay('bob', '1.0000 EOS', '🙂'.repeat(300)),
    `Send 1.0000 EOS from alice to bob with the memo “${'🙂'.repeat(256)}…”`,
  ],
  [NOOP, 'Do nothing; this step lets greymassfuel pay for CPU and NET'],
  [stake('alice', false), 'Stake 5.0000 EOS for CPU and 0.0000 EOS for NET on alice'],
  [stake('bob', false), 'Lend 5.0000 EOS of CPU stake from alice to bob; it can be taken back'],
  [buyBytes('bob', 10_000), 'Buy 10,000 bytes of RAM for bob, paid by alice'],
  [
    act('core.vaulta::buyramself', { payer: 'alice', quant: '1.0000 A' }),
    'Buy 1.0000 A worth of RAM for alice',
  ],
  [
    act('eosio::voteproducer', { voter: 'alice', proxy: '', producers: ['a', 'b', 'c', 'd', 'e'] }),
    'Vote as alice for 5 producers: a, b, c and 2 more',
  ],
  [
    act('eosio::voteproducer', { voter: 'alice', proxy: '', producers: [] }),
    'Withdraw all votes of alice',
  ],
  [linkauth('claim', ''), 'Let the permission claim of alice run every action of eosio.token'],
  [setcode('eosio', ''), 'Remove the contract from alice'],
  [propose([NOOP]), 'Propose 1 action as deal by alice, for approval by alice@active'],
  [approve(null), 'Approve the proposal deal by bob as alice@active'],
  [
    wrap([NOOP, NOOP]),
    'Run 2 actions with the chain’s own authority, without the consent of the accounts named',
  ],
  [
    act('atomicassets::transfer', { ...NFT_MOVE, asset_ids: ['1099511627776', 2] }),
    'Send 2 NFTs (#1099511627776 and #2) from alice to bob',
  ],
  [
    act('gameassets11::transfer', { ...NFT_MOVE, asset_ids: [1] }),
    'Send 1 NFT (#1) kept by gameassets11 from alice to bob',
  ],
  [ACCEPT_OFFER, 'Accept NFT offer 7, whose content is unknown'],
  [
    act('simpleassets::transfer', { ...NFT_MOVE, assetids: [1] }),
    'Send 1 NFT (#1) from alice to bob',
  ],
  [
    act('oldnft::transferid', { ...NFT_MOVE, id: 1 }),
    'Send 1 NFT (#1) kept by oldnft from alice to bob',
  ],
  [
    act('realm::transfernft', { ...NFT_MOVE, token_family: 'dragons', serials: [1] }),
    'Send 1 NFT (#1) of the kind dragons kept by realm from alice to bob',
  ],
])('sentence %#', async (action, sentence) => {
  const result = await review([action]);
  expect([sentences(result), result.actions[0]?.recognised]).toEqual([[sentence], true]);
});

test('accounts, amounts and quotations are parts of their own', async () => {
  const { actions } = await review([pay('bob', '1.0000 EOS', 'hi', { from: YOU })], OFFLINE);
  expect(actions[0]?.sentence).toEqual([
    { kind: 'text', text: 'Send ' },
    { kind: 'amount', text: '1.0000 EOS' },
    { kind: 'text', text: ' from your account to ' },
    { kind: 'account', text: 'bob' },
    { kind: 'text', text: ' with the memo ' },
    { kind: 'quote', text: 'hi' },
  ]);
});

test('a borrowed name is not recognised', async () => {
  const result = await review([
    act('game::transfer', { from: 'alice', to: 'bob', score: 1 }),
    act('gameassets11::acceptoffer', { offer_id: 7 }),
  ]);
  expect(sentences(result)).toEqual(['Run transfer on game', 'Run acceptoffer on gameassets11']);
  expect(result.actions.map(({ recognised }) => recognised)).toEqual([false, false]);
});

test('a purchase names the NFT, the seller and the price', async () => {
  const sale = {
    sale_id: 5,
    seller: 'bob',
    asset_ids: [200, 201],
    offer_id: 1,
    listing_price: '8.0000 EOS',
    settlement_symbol: '4,EOS',
    maker_marketplace: '',
    collection_name: 'heroesofmine',
    collection_fee: 0.05,
  };
  const buy = act('atomicmarket::purchasesale', {
    buyer: 'alice',
    sale_id: 5,
    intended_delphi_median: 0,
    taker_marketplace: '',
  });
  const result = await review([buy], {
    rows: { ...row('sales', 'atomicmarket', sale), ...nftRow('bob', 200, 'heroesofmine') },
  });
  expect(sentences(result)).toEqual([
    'Buy 2 NFTs (#200 and #201) from bob for 8.0000 EOS in sale 5, paid from the market deposit of alice',
  ]);
  expect(result.actions[0]?.details).toMatchObject([
    { items: ['8.0000 EOS'] },
    {
      items: [
        '#200 of the collection heroesofmine (cards, template 12)',
        '#201, which its supposed owner does not have',
      ],
    },
  ]);
});

const ORIGINALS = [
  'eosio',
  'core.vaulta',
  'eosio.token',
  'eosio.msig',
  'eosio.wrap',
  'atomicassets',
  'atomicmarket',
  'simpleassets',
];
const EVERY_ACTION = ORIGINALS.flatMap((account) =>
  ABIS[account]!.actions.map(({ name }) => ({ account, name })),
);

function generated({ account, name }: { account: string; name: string }, seed: number): Action {
  const data = generateData(ABIS[account]!, name, seed, { placeholders: 0.3 });
  return { account, name, authorization: [level('alice')], data };
}

test.each([1, 2, 3])(
  'every built-in action has a whole sentence, whatever its data (%i)',
  async (seed) => {
    const result = await review(
      EVERY_ACTION.map((action) => generated(action, seed)),
      seed === 3 ? OFFLINE : {},
    );
    expect(result.actions.filter(({ recognised }) => !recognised)).toEqual([]);
    const texts = [...sentences(result), ...result.findings.map(({ message }) => message)];
    expect(
      texts.filter(
        (text) =>
          /undefined|NaN|\[object| {2}| $|\.{12}1/.test(text) ||
          !/^[A-Z]|^\S+ (is|takes)/.test(text),
      ),
    ).toEqual([]);
    expect(result.findings.filter(({ id }) => id === 'rule-failed')).toEqual([]);
  },
);

test('damaged data never throws, and what is not decoded is a danger', async () => {
  const damage = fc.tuple(
    fc.constantFrom(...EVERY_ACTION),
    fc.nat(),
    fc.nat(),
    fc.nat(255),
    fc.nat(2),
  );
  await fc.assert(
    fc.asyncProperty(damage, async ([target, seed, offset, byte, cut]) => {
      const action = generated(target, seed);
      action.data[offset % action.data.length] = byte;
      const result = await review([
        { ...action, data: action.data.subarray(0, action.data.length - cut) },
      ]);
      const ids = result.findings.map(({ id }) => id);
      expect(ids).not.toContain('rule-failed');
      expect(result.data[0] === null).toBe(result.actions[0]?.fields === null);
      if (result.data[0] === null) expect(ids).toContain('undecodable-data');
    }),
    { seed: 3, numRuns: 300 },
  );
});
