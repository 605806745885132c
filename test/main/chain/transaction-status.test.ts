import * as v from 'valibot';
import { describe, expect, onTestFinished, test } from 'vitest';
import { systemClock } from '../../../main/common/clock.ts';
import { createNodeClient, type NodeClient } from '../../../main/protocol/node/node-client.ts';
import { searchForTransaction } from '../../../main/protocol/node/transaction-status.ts';
import { sha256 } from '../../network/chain/codec.ts';
import { packTransaction } from '../../network/chain/transaction.ts';
import { generateKey, startChain } from '../../network/index.ts';
import { hasChainData, readChainData } from '../../support/chain-data.ts';

const START = Date.UTC(2026, 0, 1);
const STATUS_OFF = ['get_transaction_status'];

async function signedPayment(
  disabled: string[] = [],
  { lifetimeMs = 20_000, leadMs = 0, hasReceipt = false } = {},
) {
  const chain = await startChain({ now: () => START, disabled });
  onTestFinished(() => chain.close());
  const key = generateKey();
  chain.createAccount('alice', { key, balance: 10 });
  chain.createAccount('bob', { key });
  const expiresAt = START + lifetimeMs;
  const transaction = chain.transaction(
    [chain.transferAction({ from: 'alice', to: 'bob', quantity: 1 })],
    { expiration: new Date(expiresAt).toISOString().slice(0, 19) },
  );
  const client = createNodeClient({ clock: systemClock, fetch }, {
    id: chain.chainId,
    name: 'Local chain',
    nodes: [chain.url],
  } as never);
  const stopping = new AbortController();
  const id = sha256(packTransaction(transaction));
  const receiptBlock = hasReceipt ? chain.dryRun(transaction).block.number : null;
  const sought = { id, notBefore: START, likelyAfter: START + leadMs, expiresAt, receiptBlock };
  const search = searchForTransaction(sought, null, stopping.signal);
  return {
    chain,
    stopping,
    push: () => chain.push(transaction, chain.sign(transaction, key)).block.number,
    after(milliseconds: number) {
      chain.advance(milliseconds);
      return search(client);
    },
  };
}

describe.each([
  ['with the status endpoint', []],
  ['without it', STATUS_OFF],
])('%s', (_name, disabled) => {
  test('a transaction goes from unseen to irreversible', async () => {
    const { chain, push, after } = await signedPayment(disabled);
    expect(await after(2000)).toEqual({ state: 'unseen', blockNumber: null });
    const blockNumber = push();
    expect(await after(0)).toEqual({ state: 'unseen', blockNumber: null });
    expect(await after(500)).toEqual({ state: 'in-block', blockNumber });
    expect(await after(1000)).toEqual({ state: 'irreversible', blockNumber });
    expect(chain.callsTo('get_block').length > 0).toBe(disabled.length > 0);
    expect(chain.callsTo('get_transaction_status')).toHaveLength(disabled.length > 0 ? 1 : 4);
  });

  test('one that is never sent is expired only once its last chance is final', async () => {
    const { after } = await signedPayment(disabled);
    expect((await after(21_000)).state).toBe('unseen');
    expect((await after(500)).state).toBe('expired');
  });

  test('one in the last block before its expiry is found long afterwards', async () => {
    const { chain, push, after } = await signedPayment(disabled);
    chain.advance(19_500);
    const blockNumber = push();
    expect(await after(3_600_000)).toEqual({ state: 'irreversible', blockNumber });
  });
});

test('the silence of a node that began to track too late proves nothing', async () => {
  const { chain, push, after } = await signedPayment();
  const blockNumber = push();
  const rewrite = (json) => ({
    ...json,
    state: 'UNKNOWN',
    earliest_tracked_block_number: blockNumber + 1,
  });
  chain.fail({ rewrite }, { endpoint: 'get_transaction_status' });
  expect(await after(30_000)).toEqual({ state: 'irreversible', blockNumber });
});

test('one that was sent well before the broadcast ended is found', async () => {
  const { push, after } = await signedPayment(STATUS_OFF, { leadMs: 15_000 });
  const blockNumber = push();
  expect(await after(60_000)).toEqual({ state: 'irreversible', blockNumber });
});

test('a block that is forked out takes its sighting with it', async () => {
  const { chain, push, after } = await signedPayment(STATUS_OFF);
  push();
  expect((await after(500)).state).toBe('in-block');
  chain.fail(
    { rewrite: (json: object) => ({ ...json, transactions: [] }) },
    { endpoint: 'get_block' },
  );
  expect(await after(2000)).toEqual({ state: 'unseen', blockNumber: null });
});

test('blocks that were read on a lost fork are read again', async () => {
  const { chain, push, after } = await signedPayment(STATUS_OFF);
  const blockNumber = push();
  const onFork = (json) =>
    json.block_num === blockNumber ? { ...json, id: 'f'.repeat(64), transactions: [] } : json;
  chain.fail({ rewrite: onFork }, { endpoint: 'get_block' });
  expect((await after(500)).state).toBe('unseen');
  chain.heal();
  expect(await after(30_000)).toEqual({ state: 'irreversible', blockNumber });
});

test('the search for one that lives long gives up instead of guessing', async () => {
  const { chain, after } = await signedPayment(STATUS_OFF, { lifetimeMs: 600_000 });
  expect(await after(700_000)).toEqual({ state: 'unknown', blockNumber: null });
  expect(chain.callsTo('get_block')).toHaveLength(500);
});

describe('a block that the node cannot decode in time', () => {
  const NO_RAW_BLOCKS = [...STATUS_OFF, 'get_raw_block'];

  test('is read undecoded', async () => {
    const { chain, push, after } = await signedPayment(STATUS_OFF);
    const blockNumber = push();
    chain.switches.slowBlocks = [blockNumber];
    expect(await after(5000)).toEqual({ state: 'irreversible', blockNumber });
  });

  test('or else passed over', async () => {
    const { chain, push, after } = await signedPayment(NO_RAW_BLOCKS);
    chain.advance(3000);
    const blockNumber = push();
    chain.switches.slowBlocks = [blockNumber - 2];
    expect(await after(5000)).toEqual({ state: 'irreversible', blockNumber });
  });

  test('is never taken for one without the transaction, and is tried again at the end', async () => {
    const { chain, push, after } = await signedPayment(NO_RAW_BLOCKS);
    const blockNumber = push();
    chain.switches.slowBlocks = [blockNumber];
    expect((await after(5000)).state).toBe('unseen');
    expect((await after(60_000)).state).toBe('unknown');
    chain.switches.slowBlocks = [];
    expect(await after(0)).toEqual({ state: 'irreversible', blockNumber });
  });
});

test('the block of the receipt is read first', async () => {
  const { chain, push, after } = await signedPayment(STATUS_OFF, { hasReceipt: true });
  const blockNumber = push();
  expect(await after(5000)).toEqual({ state: 'irreversible', blockNumber });
  expect(chain.callsTo('get_block')).toHaveLength(1);
});

test('a wrong block is a failure, and a stopped search asks for no more', async () => {
  const { chain, stopping, after } = await signedPayment(STATUS_OFF);
  chain.fail({ rewrite: (json: object) => ({ ...json, block_num: 5 }) });
  await expect(after(60_000)).rejects.toMatchObject({ code: 'no-node' });
  const calls = chain.calls.length;
  stopping.abort();
  await expect(after(0)).rejects.toThrow();
  expect(chain.calls).toHaveLength(calls);
});

test.skipIf(!hasChainData).each([
  ['in-block', { state: 'in-block', blockNumber: 28145598 }],
  ['irreversible', { state: 'irreversible', blockNumber: 28145598 }],
  ['locally-applied', { state: 'unseen', blockNumber: null }],
  ['unknown', { state: 'unseen', blockNumber: null }],
])('the recorded answer %s is understood', async (name, sighting) => {
  const { body } = readChainData<{ body }>(`responses/get_transaction_status/${name}.json`);
  const client = { call: async (_endpoint, _body, schema) => v.parse(schema, body) } as NodeClient;
  const at = Date.parse(`${body.head_timestamp}Z`) - 5000;
  const sought = {
    id: 'a'.repeat(64),
    notBefore: at,
    likelyAfter: at,
    expiresAt: at + 120_000,
    receiptBlock: null,
  };
  const search = searchForTransaction(sought, null, new AbortController().signal);
  expect(await search(client)).toEqual(sighting);
});
