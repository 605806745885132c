import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { systemClock } from '../../../../main/common/clock.ts';
import { CapstanError } from '../../../../main/common/errors.ts';
import { entriesOf } from '../../../../main/features/history/entries.ts';
import { collectHistory } from '../../../../main/features/history/export.ts';
import { readHyperion } from '../../../../main/features/history/services/hyperion.ts';
import { fetchHistory } from '../../../../main/features/history/services/index.ts';
import { readV1 } from '../../../../main/features/history/services/v1.ts';
import { emptyContents } from '../../../../main/keys/contents.ts';
import { BUILT_IN_CHAINS } from '../../../../main/protocol/chains/known-chains.ts';
import { hasChainData, readChainData } from '../../../support/chain-data.ts';

function viewer(name: string, account: string) {
  const chain = BUILT_IN_CHAINS.find((known) => known.name === name)!;
  return { chain, account, contents: emptyContents() };
}

function queryOf(answer: (body) => unknown, size = 50) {
  const fetch = async (_url, init) => Response.json(answer(init.body && JSON.parse(init.body)));
  return {
    network: { clock: systemClock, fetch },
    node: 'https://node.invalid',
    account: 'alice',
    size,
  };
}

describe.skipIf(!hasChainData)('recordings', () => {
  const recorded = (file: string, size?: number) =>
    queryOf(() => readChainData(`responses/${file}.json`).body, size);

  test('v1 on Jungle: ten incoming payments of dust', async () => {
    const { actions, next } = await readV1(recorded('get_actions/jungle4-v1-latest-ten'), null);
    // The oldest row waits for the next page, where the rest of its transaction may be.
    expect(next).toMatchObject({ before: 899 });
    const entries = entriesOf(actions, viewer('Jungle 4', 'teamgreymass'));
    expect(entries.map(({ folded }) => folded)).toEqual(Array(9).fill('dust'));
    expect(entries.at(-1)).toMatchObject({
      at: Date.UTC(2023, 8, 11, 19, 56, 50, 500),
      blockNumber: 97411938,
      transfer: {
        direction: 'in',
        counterparty: 'corecorecore',
        goods: { quantity: '0.0042 EOS' },
      },
    });
  });

  test('v1 on FIO: claims and their inline payments', async () => {
    const { actions } = await readV1(recorded('get_actions/fio-v1-inline-transfers'), null);
    const entries = entriesOf(actions, viewer('FIO', 'gmdncuvoqxfn'));
    expect(entries.filter(({ folded }) => folded)).toEqual([]);
    expect(entries.slice(0, 2)).toMatchObject([
      { action: 'bpclaim', authorized: true, transfer: null },
      { transfer: { direction: 'in', goods: { quantity: '209.423408688 FIO', trust: 'listed' } } },
    ]);
  });

  test('Hyperion on WAX, with sequences as numbers and as strings', async () => {
    const page = await readHyperion(
      recorded('get_actions/wax-hyperion-v2-inline-transfers', 5),
      null,
    );
    expect(page.next).toMatchObject({ before: 82772014990, skip: 1 });
    expect(entriesOf(page.actions, viewer('WAX', 'teamgreymass'))[0]).toMatchObject({
      transfer: { counterparty: 'eosio.bpay', goods: { quantity: '5127.47736476 WAX' } },
      folded: null,
    });
    const { actions } = await readHyperion(
      recorded('get_transaction/wax-hyperion-v2-inline-actions'),
      null,
    );
    const entries = entriesOf(actions, viewer('WAX', 'greymassfuel'));
    expect(entries.map((it) => it.transfer?.direction ?? it.action).join(' ')).toBe(
      'updateauth out out buyram noop',
    );
  });
});

describe('v1 paging', () => {
  const row = (transaction: number, memo: string, receiver: string) => ({
    block_num: transaction,
    block_time: '2026-01-01T00:00:00.000',
    action_trace: {
      trx_id: transaction.toString(16).padStart(64, '0'),
      receipt: { receiver },
      act: { account: 'eosio.token', name: 'transfer', data: { memo } },
    },
  });
  const action = fc.record({
    memo: fc.constantFrom('x', 'y'),
    receivers: fc.integer({ min: 1, max: 3 }),
  });
  const rowsOf = (transactions) =>
    transactions.flatMap((actions, index) =>
      actions.flatMap(({ memo, receivers }) =>
        ['alice', 'eosio.token', 'bob'].slice(0, receivers).map((to) => row(index, memo, to)),
      ),
    );
  const labelsOf = (transactions) =>
    transactions.flatMap((actions, index) => actions.map(({ memo }) => `${index}${memo}`));

  test('gives every action once, whatever the size of a page and the habits of the service', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.array(action, { minLength: 1, maxLength: 4 }), { maxLength: 8 }),
        fc.integer({ min: 2, max: 9 }),
        fc.record({
          inclusive: fc.boolean(),
          most: fc.constantFrom(2, 100),
          pruned: fc.constantFrom(0, 500),
        }),
        async (transactions, size, { inclusive, most, pruned }) => {
          const rows = rowsOf(transactions).map((each, index) => ({
            ...each,
            account_action_seq: pruned + index,
          }));
          const query = queryOf(({ pos, offset }) => {
            const end = pos + offset + Number(inclusive);
            const found =
              pos < 0
                ? rows.slice(offset)
                : rows.filter(({ account_action_seq: at }) => at >= pos && at < end);
            return {
              actions: found.slice(0, most),
              time_limit_exceeded_error: found.length > most,
            };
          }, size);
          const seen = [];
          for (
            let page = await readV1(query, null);
            ;
            page = await readV1(query, page.next.before)
          ) {
            seen.push(
              ...page.actions.map(({ blockNumber, act }) => `${blockNumber}${act.data.memo}`),
            );
            if (!page.next) break;
          }
          expect(seen.toSorted()).toEqual(labelsOf(transactions).toSorted());
        },
      ),
      { seed: 5 },
    );
  });

  test('refuses a service that ignores the position', async () => {
    const query = queryOf(() => ({
      actions: [{ ...row(1, 'x', 'alice'), account_action_seq: 900 }],
    }));
    await expect(readV1(query, 100)).rejects.toMatchObject({ code: 'bad-answer' });
  });

  test.each([null, 100])(
    'a service whose time ran out has not said "none" (%s)',
    async (before) => {
      const query = queryOf(() => ({ actions: [], time_limit_exceeded_error: true }));
      await expect(readV1(query, before)).rejects.toMatchObject({ code: 'node-busy' });
    },
  );

  /** As its source has it: every row is number 0, and a full answer has a token for the next. */
  function roborovski(rows: object[], size: number, hasActivity = true) {
    const fetch = async (address: string) => {
      const all = rows
        .map((each, index) => ({ ...each, global_action_seq: 7 * index + 1 }))
        .reverse();
      const { pathname, searchParams } = new URL(address);
      if (pathname === '/v1/history/get_actions') {
        const actions = all.slice(0, size).map((each) => ({ ...each, account_action_seq: 0 }));
        return Response.json({ actions });
      }
      if (!hasActivity || pathname !== '/account/alice/activity')
        return new Response('', { status: 404 });
      const below = Number(searchParams.get('cursor')?.slice(2) ?? Infinity);
      const results = all.filter((each) => each.global_action_seq < below).slice(0, size);
      const isFull = results.length === size;
      return Response.json({
        results,
        ...(isFull && { next_cursor: `+/${results.at(-1).global_action_seq}` }),
      });
    };
    const node = 'https://node.invalid';
    const connection = {
      chain: { nodes: [node] },
      client: { withNode: (attempt) => attempt(node) },
    };
    return (cursor) =>
      fetchHistory({ clock: systemClock, fetch }, connection, { account: 'alice', cursor, size });
  }

  test('Roborovski gives every action once, though new ones arrive meanwhile', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.array(action, { minLength: 1, maxLength: 4 }), { maxLength: 12 }),
        fc.integer({ min: 2, max: 9 }),
        async (transactions, size) => {
          const rows = rowsOf(transactions);
          const read = roborovski(rows, size);
          const seen = [];
          for (let page = await read(null); ; page = await read(page.next)) {
            seen.push(
              ...page.actions.map(({ blockNumber, act }) => `${blockNumber}${act.data.memo}`),
            );
            if (!page.next) break;
            rows.push(row(rows.length + 100, 'new', 'alice'));
          }
          expect(seen.toSorted()).toEqual(labelsOf(transactions).toSorted());
        },
      ),
      { seed: 5, numRuns: 50 },
    );
  });

  test('rows that all have one number, and no other way to page, are no history', async () => {
    const read = roborovski([row(1, 'x', 'alice'), row(2, 'x', 'alice')], 2, false);
    await expect(read(null)).rejects.toMatchObject({ code: 'bad-answer' });
  });
});

test('a short page of Hyperion is not the end while it counts more', async () => {
  const read = (actions: object[]) =>
    readHyperion(
      queryOf(() => ({ total: { value: 10_000, relation: 'gte' }, actions })),
      null,
    );
  const row = {
    timestamp: '2026-01-01T00:00:00.000',
    block_num: 1,
    global_sequence: 7,
    trx_id: '0'.repeat(64),
    act: { account: 'eosio', name: 'refund' },
  };
  expect((await read([row])).next).toMatchObject({ before: 7, skip: 1 });
  await expect(read([])).rejects.toMatchObject({ code: 'bad-answer' });
});

describe('folding', () => {
  function entry(
    chain: string,
    contract: string,
    data: object,
    signer = 'carol',
    name = 'transfer',
  ) {
    const act = {
      account: contract,
      name,
      authorization: [{ actor: signer }],
      data: { from: 'carol', to: 'alice', ...data },
    };
    return entriesOf(
      [{ at: 0, blockNumber: 1, transactionId: '', act }],
      viewer(chain, 'alice'),
    )[0];
  }

  test.each([
    ['Vaulta', 'eosio.token', '0.0099 EOS', '', 'dust'],
    ['Vaulta', 'core.vaulta', '0.0100 A', '', null],
    ['Vaulta', 'eosio.token', '0.9999 EOS', 'see win.xyz', 'advertising'],
    ['Vaulta', 'eosio.token', '1.0000 EOS', 'https://shop.invalid/7', null],
    ['Vaulta', 'eosio.token', '0.5000 EOS', 'from eosio.token.', null],
    ['Vaulta', 'tethertethe1', '900.0000 USDT', '', 'counterfeit'],
    ['Vaulta', 'other.token', '900.0000 OTHER', '', 'unknown-token'],
    ['XPR Network', 'xtokens', '0.00500000 XBTC', 'www.shop.invalid', null],
    ['XPR Network', 'xtokens', '0.00000001 XBTC', '', 'dust'],
  ])('%s %s %s "%s": %s', (chain, contract, quantity, memo, folded) => {
    expect(entry(chain, contract, { quantity, memo }).folded).toBe(folded);
  });

  test('a payment that a counterfeit claims we made is folded; a real one never is', () => {
    const out = { from: 'alice', to: 'carol', quantity: '0.0001 EOS' };
    expect(entry('Vaulta', 'fake.token', out).folded).toBe('counterfeit');
    expect(entry('Vaulta', 'eosio.token', out).folded).toBeNull();
    expect(entry('Vaulta', 'fake.token', out, 'alice')).toMatchObject({
      folded: null,
      transfer: { goods: { trust: 'counterfeit' } },
    });
  });

  test('a real payment between two others is no receipt', () => {
    const passedOn = entry('Vaulta', 'eosio.token', { to: 'bob', quantity: '500.0000 EOS' });
    expect(passedOn).toMatchObject({ transfer: null, folded: 'unrelated' });
  });

  test('NFTs and system actions stay, and notices from other contracts go', () => {
    expect(entry('WAX', 'atomicassets', { asset_ids: ['1', '2'] })).toMatchObject({
      folded: null,
      transfer: { direction: 'in', goods: { kind: 'nfts', count: 2 } },
    });
    expect(entry('WAX', 'atomicasset5', { asset_ids: ['1'] }).folded).toBe('unrelated');
    expect(entry('WAX', 'eosio', {}, 'carol', 'delegatebw').folded).toBeNull();
  });
});

describe('collecting for an export', () => {
  const page = { entries: Array(3000).fill({}), next: {} };

  test('stops at the limit and says that there is more', async () => {
    const { entries, complete } = await collectHistory(async () => page);
    expect([entries.length, complete]).toEqual([10_000, false]);
  });

  test('keeps what came before a failure, but nothing past a lock', async () => {
    const failing = (code) => (cursor) =>
      cursor ? Promise.reject(new CapstanError(code, '')) : Promise.resolve(page);
    expect(await collectHistory(failing('no-node'))).toMatchObject({
      entries: { length: 3000 },
      complete: false,
      problem: { code: 'no-node' },
    });
    await expect(collectHistory(failing('locked'))).rejects.toMatchObject({ code: 'locked' });
  });
});
