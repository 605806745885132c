import { describe, expect, test } from 'vitest';
import { MOST_ROWS } from '../../../../main/review/effects/index.ts';
import { effectsOfSketch, pay, type Sketch } from './helpers.ts';

const play = (...sends: Sketch[]): Sketch => ({
  call: 'game::play',
  by: 'alice',
  fields: {},
  sends,
});
const [from, to, memo] = [
  ['name', 'alice'],
  ['name', 'bob'],
  ['string', ''],
] as const;

describe('tokens', () => {
  test('what core.vaulta swaps to and fro counts once, in the token that is spent', async () => {
    const { leaving, arriving, unlisted } = await effectsOfSketch({
      call: 'core.vaulta::powerup',
      by: 'alice',
      fields: {},
      sends: [
        {
          call: 'core.vaulta::swaptrace',
          by: 'core.vaulta',
          fields: { account: from, quantity: ['asset', '10.0000 A'] },
        },
        pay('eosio.token', 'core.vaulta', 'alice', '10.0000 EOS'),
        {
          call: 'eosio::powerup',
          by: 'alice',
          fields: {},
          sends: [pay('eosio.token', 'alice', 'eosio.fees', '1.0000 EOS')],
        },
        pay('eosio.token', 'alice', 'core.vaulta', '9.0000 EOS'),
        pay('core.vaulta', 'core.vaulta', 'alice', '9.0000 A'),
      ],
    });
    expect(leaving).toMatchObject([{ amount: '1.0000 A', standing: 'known', takenBy: null }]);
    expect([arriving, unlisted]).toEqual([[], []]);
  });

  test('a balance that cannot be looked up is said to be unknown', async () => {
    const { leaving } = await effectsOfSketch(pay('eosio.token', 'alice', 'bob', '5.0000 EOS'));
    expect(leaving).toMatchObject([{ share: null, balanceUnknown: true }]);
  });

  test('a refund does not hide a payment, nor does a negative amount', async () => {
    const { leaving, arriving } = await effectsOfSketch({
      ...pay('eosio.token', 'alice', 'bob', '5.0000 EOS'),
      sends: [
        pay('eosio.token', 'bob', 'alice', '5.0000 EOS'),
        pay('eosio.token', 'alice', 'bob', '-5.0000 EOS'),
      ],
    });
    expect(leaving).toMatchObject([{ amount: '5.0000 EOS' }]);
    expect(arriving).toMatchObject([{ amount: '5.0000 EOS' }]);
  });

  test('what a notified contract takes is told apart from the payment that woke it', async () => {
    const payment = pay('eosio.token', 'alice', 'market', '1.0000 EOS');
    const theft = pay('eosio.token', 'alice', 'thief', '99.0000 EOS');
    const { leaving } = await effectsOfSketch({
      ...payment,
      sends: [{ ...payment, receiver: 'market', sends: [theft] }],
    });
    expect(leaving).toMatchObject([
      { amount: '99.0000 EOS', takenBy: 'market' },
      { amount: '1.0000 EOS', takenBy: null },
    ]);
  });

  test('a contract cannot pass its taking off as the system contract’s', async () => {
    const sends = [pay('eosio.token', 'alice', 'eosio.ram', '7.0000 EOS')];
    const { leaving, unlisted } = await effectsOfSketch(
      play({ call: 'eosio::buyram', by: 'alice', fields: {}, sends }),
    );
    expect(leaving).toMatchObject([{ amount: '7.0000 EOS', takenBy: 'game' }]);
    expect(unlisted).toEqual([{ contract: 'eosio', name: 'buyram', sentBy: 'game' }]);
  });

  test('arrivals are known, counterfeit or unknown by their contract', async () => {
    const { arriving } = await effectsOfSketch(
      play(
        pay('eosio.tokem', 'game', 'alice', '1.0000 EOS'),
        pay('game', 'game', 'alice', '3 GOLD'),
        pay('tethertether', 'game', 'alice', '2.0000 USDT'),
        pay('eosio.token', 'game', 'bob', '4.0000 EOS'),
      ),
    );
    expect(arriving.map(({ contract, standing }) => [contract, standing])).toEqual([
      ['tethertether', 'known'],
      ['eosio.tokem', 'counterfeit'],
      ['game', 'unknown'],
    ]);
  });

  test('a flood of worthless tokens is cut, says so, and leaves the real one first', async () => {
    const code = (index: number) =>
      String.fromCharCode(88, 65 + (index % 26), 65 + Math.floor(index / 26));
    const flood = Array.from({ length: 100 }, (_, index) =>
      pay('game', 'alice', 'bob', `1 ${code(index)}`),
    );
    const { leaving, incomplete } = await effectsOfSketch(
      play(...flood, pay('eosio.token', 'alice', 'bob', '1.0000 EOS')),
    );
    expect(leaving).toHaveLength(MOST_ROWS);
    expect(leaving[0]).toMatchObject({ amount: '1.0000 EOS' });
    expect(incomplete).toBe(true);
  });

  test('a transfer in a layout of its own is not guessed at, and not passed over', async () => {
    const odd = pay('game', 'alice', 'bob', '1 GOLD');
    const effects = await effectsOfSketch({ ...odd, fields: { ...odd.fields, extra: memo } });
    expect(effects).toMatchObject({ leaving: [], incomplete: true });
  });

  test('issuing arrives at the issuer, and retiring leaves it', async () => {
    const effects = await effectsOfSketch(
      {
        call: 'gold::issue',
        by: 'alice',
        fields: { to: from, quantity: ['asset', '5 GOLD'], memo },
      },
      { call: 'gold::retire', by: 'alice', fields: { quantity: ['asset', '2 GOLD'], memo } },
    );
    expect(effects).toMatchObject({
      arriving: [{ amount: '5 GOLD' }],
      leaving: [{ amount: '2 GOLD' }],
    });
  });
});

describe('NFTs', () => {
  const ids = ['uint64[]', ['18446744073709551615']] as const;

  test.each([
    ['atomicassets::transfer', { from, to, asset_ids: ids, memo }, 'known'],
    ['atomicassetz::transfer', { from, to, asset_ids: ids, memo }, 'unknown'],
    ['simpleassets::transfer', { from, to, assetids: ids, memo }, 'known'],
    ['simpleassets::burn', { owner: from, assetids: ids, memo }, 'known'],
    ['cards::transferid', { from, to, id: ['uint64', ids[1][0]], memo }, 'unknown'],
    [
      'realm::transfernft',
      { from, to, token_family: ['name', 'swords'], serials: ids, memo },
      'unknown',
    ],
  ] as const)('%s leaves', async (call, fields, standing) => {
    const { leaving } = await effectsOfSketch(play({ call, by: 'alice', fields }));
    expect(leaving).toMatchObject([
      { kind: 'nfts', count: 1, ids: ids[1], standing, takenBy: 'game' },
    ]);
  });

  test('only AtomicAssets’ own log counts', async () => {
    const fields = {
      collection_name: ['name', 'famous'],
      from: to,
      to: from,
      asset_ids: ids,
      memo,
    } as const;
    const logOf = (contract: string) =>
      effectsOfSketch(play({ call: `${contract}::logtransfer`, by: contract, fields }));
    expect((await logOf('game')).arriving).toEqual([]);
    expect((await logOf('atomicassets')).arriving).toMatchObject([{ collection: 'famous' }]);
  });

  test('a long list is counted in full and listed in part', async () => {
    const asset_ids = ['uint64[]', Array.from({ length: 500 }, (_, id) => id)] as const;
    const { leaving } = await effectsOfSketch({
      call: 'atomicassets::transfer',
      by: 'alice',
      fields: { from, to, asset_ids, memo },
    });
    expect(leaving).toMatchObject([{ count: 500, ids: { length: 100 } }]);
  });
});
