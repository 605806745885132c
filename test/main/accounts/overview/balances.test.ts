import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { CapstanError } from '../../../../main/common/errors.ts';
import { createBalanceBook } from '../../../../main/features/overview/balances.ts';
import { fetchStanding } from '../../../../main/features/overview/standing.ts';
import { BUILT_IN_CHAINS } from '../../../../main/protocol/chains/known-chains.ts';
import { hasChainData, readChainData } from '../../../support/chain-data.ts';
import { fakeClock } from '../../../support/fake-clock.ts';

const chainNamed = (name: string) => BUILT_IN_CHAINS.find((chain) => chain.name === name)!;

describe.skipIf(!hasChainData)('recorded accounts', () => {
  function standingOf(name: string, file: string) {
    const { body } = readChainData(`responses/get_account/${file}.json`);
    const call = async (endpoint, _body, schema) =>
      v.parse(schema, endpoint === 'get_account' ? body : []);
    return fetchStanding({ chain: chainNamed(name), client: { call } }, 'someone');
  }

  test.each([
    ['Vaulta', 'eos-voter-linked-actions', ['9634.2269 EOS', '0.0000 A'], '10.0202 EOS'],
    ['Vaulta', 'eos-multisig-2-of-4', ['0.2966 EOS', '0.0000 A'], '64672348.7485 EOS'],
    ['Vaulta', 'eos-fuel-cosigner', ['544.7766 EOS', '0.0000 A'], null],
    ['WAX', 'wax-linked-actions', ['2786894.85649746 WAX'], '540290.93084986 WAX'],
    ['Telos', 'telos-rex', ['341790.3479 TLOS'], '668231.5286 TLOS'],
    ['FIO', 'fio-unlimited-resources', ['0.000000000 FIO'], null],
  ])('%s: %s', async (chain, file, amounts, staked) => {
    expect(await standingOf(chain, file)).toMatchObject({ amounts, staked, refunding: null });
  });

  test('use has decayed, and a missing limit is none', async () => {
    expect((await standingOf('Telos', 'telos-rex')).cpu).toEqual({ used: 1396, limit: 649136706 });
    expect((await standingOf('FIO', 'fio-unlimited-resources')).ram.limit).toBeNull();
  });
});

describe('200 accounts', () => {
  function start() {
    const chain = chainNamed('Telos');
    const clock = fakeClock();
    const limit = { used: 0, max: 1 };
    const answer = {
      core_liquid_balance: '1.0000 TLOS',
      cpu_limit: limit,
      net_limit: limit,
      ram_quota: 1,
      ram_usage: 0,
    };
    const node = { asked: [] as string[], open: 0, mostOpen: 0, down: false };
    async function call(_endpoint, body, schema) {
      node.asked.push(body.account_name);
      node.mostOpen = Math.max(node.mostOpen, ++node.open);
      await new Promise(setImmediate);
      node.open--;
      if (node.down) throw new CapstanError('no-node', 'No node.');
      return v.parse(schema, answer);
    }
    const accounts = Array.from({ length: 200 }, (_, index) => ({
      chainId: chain.id,
      actor: `a${index}`,
    }));
    const connections = { find: () => chain, to: () => ({ chain, client: { call } }) };
    const onChange = vi.fn();
    const book = createBalanceBook(connections, clock, () => accounts, onChange);
    return { book, node, accounts, clock, onChange };
  }

  test('are read two at a time, told in one batch, and then only when in view or due', async () => {
    const { book, node, accounts, clock, onChange } = start();
    await Promise.all([book.refresh(), book.follow([accounts[150]]), book.refresh()]);
    expect(node.mostOpen).toBe(2);
    expect(node.asked.indexOf('a150')).toBeLessThan(12);
    expect(node.asked.length).toBeLessThanOrEqual(202);
    expect(onChange).toHaveBeenCalledTimes(1);

    node.asked = [];
    await book.refresh();
    expect(node.asked.join(' ')).toBe('a0 a1 a2 a3 a4 a5 a6 a7 a150');
    await clock.advance(5 * 60_000);
    await book.refresh();
    await book.rereadAll();
    expect(node.asked).toHaveLength(9 + 400);
  });

  test('do not all wait for a node that is down, and are read once it is back', async () => {
    const { book, node, accounts } = start();
    node.down = true;
    await book.refresh();
    expect(node.asked.length).toBeLessThan(6);
    expect(accounts.every((account) => book.of(account).problem.code === 'no-node')).toBe(true);
    node.down = false;
    await book.refresh();
    expect(accounts.every((account) => book.of(account).standing)).toBe(true);
  });

  test('are dropped, with the queue, when the wallet locks', async () => {
    const { book, node, accounts } = start();
    const reading = book.refresh();
    const [first] = accounts.splice(0);
    await Promise.all([reading, book.refresh()]);
    expect(node.asked).toHaveLength(2);
    expect(book.of(first)).toBeNull();
  });
});
