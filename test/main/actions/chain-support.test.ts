import { describe, expect, onTestFinished, test } from 'vitest';
import * as v from 'valibot';
import { systemClock } from '../../../main/common/clock.ts';
import { offersBids } from '../../../main/features/governance/name-bid.ts';
import { fetchProducers, fetchVoter } from '../../../main/features/governance/producers.ts';
import { voteLimit } from '../../../main/features/governance/vote.ts';
import { fetchTokenBalance, tokensOf } from '../../../main/features/overview/tokens.ts';
import { checkRecipient, chooseToken } from '../../../main/features/send/transfer.ts';
import { parseAbiJson } from '../../../main/protocol/abi/index.ts';
import { abiDefinition } from '../../../main/protocol/built-in/abis.ts';
import { fixedAbi } from '../../../main/protocol/built-in/contracts.ts';
import { BUILT_IN_CHAINS, customChain } from '../../../main/protocol/chains/known-chains.ts';
import { knownExchanges } from '../../../main/protocol/chains/known-exchanges.ts';
import { knownTokens } from '../../../main/protocol/chains/known-tokens.ts';
import { connect, type Connection } from '../../../main/protocol/node/connections.ts';
import type { NodeClient } from '../../../main/protocol/node/node-client.ts';
import { NodeError, nodeFailureSchema } from '../../../main/protocol/node/node-error.ts';
import { startChain } from '../../network/index.ts';
import { hasChainData, readChainData } from '../../support/chain-data.ts';

const builtIn = (name: string) => BUILT_IN_CHAINS.find((chain) => chain.name === name)!;

/** Gives these answers in turn, then the last one again. */
function answering(...bodies: unknown[]) {
  return {
    async call(_endpoint, _body, schema) {
      const body = (bodies.length > 1 ? bodies.shift() : bodies[0]) as { error?: unknown };
      if (body.error) throw new NodeError(v.parse(nodeFailureSchema, body.error));
      return v.parse(schema, body);
    },
  } as NodeClient;
}

const on = (name: string, ...bodies: unknown[]) =>
  ({ chain: builtIn(name), client: answering(...bodies) }) as Connection;

test('tokens are listed once each: system, known, then the own ones of that chain', () => {
  const { id: chainId } = builtIn('Vaulta');
  const tokens = [
    { chainId, contract: 'tethertether', code: 'USDT' },
    { chainId, contract: 'fake', code: 'EOS' },
    { chainId, contract: 'fake', code: 'lower' },
    { chainId: builtIn('WAX').id, contract: 'other', code: 'ONE' },
  ];
  expect(
    tokensOf(builtIn('Vaulta'), { tokens }).map(({ id, origin }) => `${id} ${origin}`),
  ).toEqual([
    'eosio.token:EOS system',
    'core.vaulta:A system',
    'tethertether:USDT known',
    'eosio.wram:WRAM known',
    'fake:EOS custom',
  ]);
});

test('what is known of a chain goes by its id, whatever it is called', () => {
  const renamed = (name: string) => ({ ...builtIn(name), name: 'Renamed' });
  expect(knownExchanges(renamed('Vaulta')).get('krakenkraken')).toBe('Kraken');
  expect(fixedAbi(renamed('Libre'), 'eosio', 'voteproducer')).toBeNull();

  const namesake = customChain({ ...builtIn('Vaulta'), id: 'ab'.repeat(32) });
  expect(knownExchanges(namesake).size).toBe(0);
  expect(knownTokens(namesake)).toEqual([namesake.token]);
});

test('FIO has neither the standard transfer nor the standard vote', async () => {
  const fio = builtIn('FIO');
  expect(() => chooseToken(fio, tokensOf(fio, { tokens: [] }), null)).toThrow(
    'FIO has no standard transfer',
  );
  const voteproducer = {
    producers: 'string[]',
    fio_address: 'string',
    actor: 'name',
    max_fee: 'int64',
  };
  const abi = parseAbiJson(abiDefinition({ voteproducer }));
  expect(await voteLimit(on('FIO'), abi)).toBeNull();
  expect(offersBids(fio, abi)).toBe(false);
  expect(await voteLimit(on('Telos'), abi)).toBeNull();
});

test('an exchange is named as the recipient', async () => {
  const vaulta = builtIn('Vaulta');
  const local = await startChain({ chainId: vaulta.id });
  onTestFinished(() => local.close());
  local.createAccount('krakenkraken');
  const connection = connect({ fetch, clock: systemClock }, { ...vaulta, nodes: [local.url] });
  expect(await checkRecipient(connection, 'alice', 'krakenkraken')).toEqual({
    name: 'krakenkraken',
    confirmed: true,
    exchange: 'Kraken',
  });
});

test('a list of producers that never ends is given up, and called incomplete', async () => {
  const rows = [{ owner: 'loop', total_votes: '1.0', is_active: 1, url: '' }];
  expect(await fetchProducers(answering({ rows, more: 'loop' }))).toEqual({
    producers: [{ name: 'loop', votes: 1, url: '' }],
    complete: false,
  });
});

describe.skipIf(!hasChainData)('on recorded data', () => {
  const recorded = (path: string) =>
    readChainData<{ body: unknown }>(`responses/${path}.json`).body;

  test.each([
    ['Jungle 4', 'eosio', 30, true],
    ['WAX', 'eosio-wax', 30, true],
    ['Telos', 'eosio-telos', 30, true],
    ['XPR Network', 'eosio-xpr', 4, false],
  ])('%s offers what its system contract has', async (name, file, limit, bids) => {
    const abi = parseAbiJson(readChainData(`abis/${file}.json`));
    expect(await voteLimit(on(name, { rows: [], more: false }), abi)).toBe(limit);
    expect(offersBids(builtIn(name), abi)).toBe(bids);
  });

  test("XPR Network's limit comes from its table", async () => {
    const abi = parseAbiJson(readChainData('abis/eosio-xpr.json'));
    expect(
      await voteLimit(
        on('XPR Network', {
          rows: [
            { max_bp_per_vote: 7, min_bp_reward: 4, unstake_period: 60, voters_claim_interval: 60 },
          ],
          more: false,
        }),
        abi,
      ),
    ).toBe(7);
  });

  test('a short page of producers is not the end', async () => {
    const last = { ...(recorded('get_table_rows/eos-producers-one-json') as object), more: '' };
    const first = recorded('get_producers/eos-list');
    const { producers, complete } = await fetchProducers(answering(first, last));
    expect(complete).toBe(true);
    expect(producers[0]).toMatchObject({ name: 'eosflytomars', url: 'https://www.bitmars.one' });
    expect(producers).toContainEqual({
      name: 'teamgreymass',
      votes: Number('10034547958325608448'),
      url: 'https://greymass.com',
    });
  });

  test.each([
    ['eos-voter-linked-actions', { proxy: 'greymassvote', producers: [], hasStake: true }],
    ['wax-linked-actions', { proxy: null, producers: expect.arrayContaining(['pink.gg']) }],
    ['telos-rex', { proxy: null, producers: [], hasStake: true }],
    ['jungle4-custom-permission', { proxy: null, producers: [], hasStake: false }],
  ])('the vote in %s is read', async (file, vote) => {
    expect(await fetchVoter(answering(recorded(`get_account/${file}`)), 'any')).toMatchObject(vote);
  });

  test('balances are picked by their code, and a missing contract is named', async () => {
    const read = (file: string, code = 'EOS') =>
      fetchTokenBalance(answering(recorded(`get_currency_balance/${file}`)), 'any', {
        contract: 'some.token',
        code,
        precision: 4,
      });
    expect((await read('two-tokens', 'JUNGLE')).units).toBe(1003600680n);
    expect((await read('none')).units).toBe(0n);
    for (const file of ['unknown-contract', 'contract-without-accounts-table'])
      await expect(read(file)).rejects.toThrow('some.token has no token EOS.');
  });
});
