import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fetchAccount } from '../../../main/protocol/node/account-info.ts';
import type { Connection } from '../../../main/protocol/node/connections.ts';
import type { NodeClient } from '../../../main/protocol/node/node-client.ts';
import { MOST_LOOKUPS } from '../../../main/review/facts.ts';
import { chainFacts, offlineFacts, prefetchFacts } from '../../../main/review/index.ts';
import { hasChainData, readChainData } from '../../support/chain-data.ts';
import { act, level, pay, stake, YOU } from './support/actions.ts';
import { chainNamed, review } from './support/world.ts';

function node(answer: (endpoint: string) => unknown) {
  const calls: [string, unknown][] = [];
  const client = {
    call: async (endpoint, body, schema) => {
      calls.push([endpoint, body]);
      return v.parse(schema, answer(endpoint));
    },
  } as NodeClient;
  const contracts = async (account: string) => {
    calls.push(['contract', account]);
    return { abi: null, codeHash: null };
  };
  const connection: Connection = { chain: chainNamed('Vaulta'), client, contracts };
  return { calls, client, connection };
}

const EOS = { contract: 'eosio.token', symbol: '4,EOS' };

test('each question is put once, and preloaded answers not at all', async () => {
  const { calls, connection } = node(() => ['5.0000 EOS']);
  const contracts = new Map([['eosio', { abi: null, codeHash: 'ab' }]]);
  const facts = chainFacts(connection, { contracts, accounts: async () => null });
  const answers = await Promise.all([
    facts.balance('alice', EOS),
    facts.balance('alice', EOS),
    facts.contract('eosio'),
    facts.account('bob'),
  ]);
  expect(answers).toMatchObject([
    { value: { units: 50_000n } },
    { known: true },
    { value: { codeHash: 'ab' } },
    { known: true, value: null },
  ]);
  expect(calls).toHaveLength(1);
});

test('a failure is an unknown, with its cause', async () => {
  const facts = chainFacts(node(() => 'nonsense').connection);
  expect(await facts.account('alice')).toEqual({ known: false, cause: 'failed' });
  const offline = offlineFacts(() => {
    throw new Error('unreadable file');
  });
  expect(await offline.contract('game')).toEqual({ known: false, cause: 'failed' });
  expect(await offline.balance('alice', EOS)).toEqual({ known: false, cause: 'offline' });
});

test('look-ups are capped, and one table cannot starve another', async () => {
  const { calls, connection } = node(() => ({ rows: [], more: false }));
  const facts = chainFacts(connection);
  const ask = (table: string, key: number) =>
    facts.row({ code: 'atomicassets', scope: 'bob', table, key: BigInt(key) });
  const answers = await Promise.all(Array.from({ length: 100 }, (_, key) => ask('assets', key)));
  expect(calls).toHaveLength(MOST_LOOKUPS.row);
  expect(answers.at(-1)).toEqual({ known: false, cause: 'limit' });
  expect([await ask('assets', 0), await ask('offers', 0)]).toEqual(
    Array(2).fill({ known: true, value: null }),
  );
});

test('a name made of digits is asked for as a name', async () => {
  const { calls, connection } = node(() => ({ rows: ['00ff'], more: false }));
  const answer = await chainFacts(connection).row({
    code: 'eosio.msig',
    scope: '1',
    table: 'proposal',
    key: 'eosio',
  });
  expect(answer).toEqual({ known: true, value: Uint8Array.of(0, 255) });
  expect(calls[0]?.[1]).toMatchObject({
    scope: String(1n << 59n),
    lower_bound: '6138663577826885632',
    json: false,
  });
});

test('facts that reject become notes', async () => {
  const reject = () => Promise.reject(new Error('gone'));
  const result = await review([pay('bob')], {
    facts: { contract: reject, account: reject, balance: reject },
  });
  expect(result.findings.map(({ level, id }) => `${level} ${id}`)).toEqual([
    'note built-in-layout',
    'note unchecked-contract',
    'note unchecked-recipient',
    'note unchecked-balance',
  ]);
});

test.each([
  ['a payment', (from: string) => pay('carol', '1.0000 EOS', '', { from })],
  [
    'a payment in any token',
    (from: string) => pay('carol', '1.00 GEM', '', { from, contract: 'gametoken111' }),
  ],
  [
    'an NFT transfer',
    (from: string) =>
      act('atomicassets::transfer', { from, to: 'carol', asset_ids: [1], memo: '' }),
  ],
  ['a stake', () => stake('alice', false, '1.0000 A', 'core.vaulta')],
])('after prefetching, %s asks the node nothing new', async (_what, build) => {
  const { calls, connection } = node(() => []);
  const { account, balance } = chainFacts(connection);
  const facts = { ...offlineFacts(() => null), account, balance };
  prefetchFacts([build(YOU)], level('alice'), facts);
  const started = calls.length;
  await review([build('alice')], { facts: { account, balance } });
  expect(started).toBeGreaterThan(0);
  expect(calls).toHaveLength(started);
});

describe.skipIf(!hasChainData)('links in recorded accounts', () => {
  const linksOf = async (file: string) => {
    const { client } = node(
      () => readChainData<{ body: unknown }>(`responses/get_account/${file}.json`).body,
    );
    return (await fetchAccount(client, 'any'))?.links;
  };

  test('are read', async () => {
    expect(await linksOf('wax-linked-actions')).toContainEqual({
      contract: 'eosio',
      action: 'claimrewards',
      permission: 'claim',
    });
  });

  test('are unknown where the node lists none', async () => {
    expect(await linksOf('fio-unlimited-resources')).toBeNull();
  });
});
