import { describe, expect, test } from 'vitest';
import { systemClock } from '../../../../main/common/clock.ts';
import { parseAbiJson } from '../../../../main/protocol/abi/index.ts';
import { dryRun } from '../../../../main/protocol/node/dry-run.ts';
import { createNodeClient } from '../../../../main/protocol/node/node-client.ts';
import { explainChainError } from '../../../../main/review/chain-errors.ts';
import { hasChainData, readChainData } from '../../../support/chain-data.ts';
import { effectsOfTraces, VAULTA } from './helpers.ts';

type Recording = { status: number; body: { processed: { action_traces: unknown[] } } };
const recording = (name: string) => readChainData<Recording>(`responses/${name}.json`);

const effectsFor = (own: string, name: string) =>
  effectsOfTraces(recording(name).body.processed.action_traces, own, (account) =>
    account === 'todoapp12345' ? parseAbiJson(readChainData(`abis/${account}.json`)) : null,
  );

describe.skipIf(!hasChainData)('recorded traces', () => {
  test.each(['compute_transaction/transfer', 'push_transaction/transfer-nested-traces'])(
    '%s counts once despite its notifications',
    async (name) => {
      const amount = [{ amount: '0.0042 EOS', takenBy: null }];
      expect(await effectsFor('corecorecore', name)).toMatchObject({
        leaving: amount,
        arriving: [],
        incomplete: false,
      });
      expect(await effectsFor('teamgreymass', name)).toMatchObject({
        leaving: [],
        arriving: amount,
      });
    },
  );

  test('RAM and stake for a new account add up, and are no surprise', async () => {
    const name = 'push_transaction/newaccount-buyram-stake-inline-actions-ram-deltas';
    expect(await effectsFor('yvngxrjzbf3w', name)).toMatchObject({
      // 4.9469 for RAM, 0.0249 as its fee, and 6 staked.
      leaving: [{ amount: '10.9718 EOS', takenBy: null }],
      unlisted: [],
      ram: [{ account: 'yvngxrjzbf3w', bytes: 160 }],
    });
  });

  test('a provider’s fee is added to the payment', async () => {
    const { leaving } = await effectsFor('wharfkit1131', 'send_transaction/fuel-noop-fee-transfer');
    expect(leaving).toMatchObject([{ amount: '0.0011 EOS' }]);
  });

  test('freed RAM is negative', async () => {
    const { ram } = await effectsFor('wharfkit1133', 'send_transaction/deleteauth-ram-refund');
    expect(ram).toEqual([{ account: 'wharfkit1133', bytes: -338 }]);
  });

  test('a return value decodes to what the node printed', async () => {
    const { returns, ram } = await effectsFor(
      'wharfkit1111',
      'send_transaction/contract-action-ram-delta',
    );
    const values = Object.fromEntries(returns[0]!.fields!.map(({ name, value }) => [name, value]));
    expect(values).toMatchObject({ id: '7', author: 'wharfkit1111', description: 'mock test' });
    expect(ram).toEqual([]);
  });

  test.each([
    // It comes from the node's queue, and so says nothing about the chain.
    ['error-duplicate-409', 'no-node'],
    ['error-expired', 'transaction-expired'],
    ['error-irrelevant-authority', 'permission-too-weak'],
  ])('the answer %s ends as %s', async (name, code) => {
    const { status, body } = recording(`compute_transaction/${name}`);
    const info = {
      chain_id: VAULTA.id,
      head_block_time: '2024-01-01T00:00:00',
      last_irreversible_block_id: VAULTA.id,
    };
    const fetch = async (url: string) =>
      url.endsWith('get_info') ? Response.json(info) : Response.json(body, { status });
    const client = createNodeClient({ clock: systemClock, fetch }, VAULTA);
    expect(await dryRun(client, new Uint8Array(1)).catch(explainChainError)).toMatchObject({
      code,
    });
  });
});
