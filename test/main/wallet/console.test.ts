import { readFileSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { SigningRequest } from '@wharfkit/signing-request';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { sha256, toHex } from '../../../main/common/bytes.ts';
import { systemClock } from '../../../main/common/clock.ts';
import { planDeployment } from '../../../main/features/console/deploy.ts';
import { broadcast } from '../../../main/protocol/node/broadcast.ts';
import { connect } from '../../../main/protocol/node/connections.ts';
import type { NodeClient } from '../../../main/protocol/node/node-client.ts';
import type { ConsoleAction, ConsoleTransaction } from '../../../preload/contract/index.ts';
import { packAbi } from '../../network/chain/codec.ts';
import { hasChainData, readChainData } from '../../support/chain-data.ts';
import { guestBook, wasmOfSize } from '../../support/guest-book.ts';
import { type Rig, type RigOptions, startRig, until } from '../../support/wallet-rig.ts';

const zlib = { deflateRaw: deflateRawSync, inflateRaw: inflateRawSync };

const write = (id: string, author = 'alice', authorization = ''): ConsoleAction => ({
  contract: 'guestbook',
  action: 'write',
  authorization,
  json: `["main", ${id}, "${author}", "hi", [], null]`,
});

async function startConsole(options?: RigOptions) {
  const rig = await startRig(options);
  rig.chain.deploy('guestbook', guestBook);
  const { chainId, actor, permission } = rig.state().selected!;
  const account = { chainId, actor, permission };
  const order = (actions: ConsoleAction[], more: Partial<ConsoleTransaction> = {}) => ({
    account,
    actions,
    expiresInSeconds: null,
    maxCpuMs: 0,
    maxNetWords: 0,
    signOnly: false,
    ...more,
  });
  return { rig, account, order };
}

async function finish(rig: Rig, { requestId }: { requestId: string }) {
  await rig.approve();
  return until(() => rig.state().outcomes.find(({ id }) => id === requestId));
}

const nodeAnswering = (answer: unknown) =>
  ({ call: async (_endpoint, _body, schema) => v.parse(schema, answer) }) as NodeClient;

test.each([
  ['send_transaction', {}],
  ['push_transaction', { disabled: ['send_transaction'] }],
  ['a node that leaves its traces undecoded', { decodesTraces: false }],
])('actions, header and return values, by %s', async (_way, switches) => {
  const { rig, order } = await startConsole();
  Object.assign(rig.chain.switches, switches);
  const pay = {
    contract: 'eosio.token',
    action: 'transfer',
    authorization: 'alice',
    json: '["alice", "bob", "1.0000 EOS", ""]',
  };
  const before = rig.clock.now();
  const submitted = await rig.run(
    'submitConsoleTransaction',
    order([write('18446744073709551615'), pay, write('2')], {
      expiresInSeconds: 3600,
      maxCpuMs: 5,
      maxNetWords: 128,
    }),
  );
  const header = Object.fromEntries(
    (await rig.transactionReview()).header.map(({ name, value }) => [name, value]),
  );
  expect(header).toMatchObject({ max_cpu_usage_ms: '5', max_net_usage_words: '128' });
  const expiresAt = Date.parse(`${header.expiration!.replace(/Z$/, '')}Z`);
  expect(expiresAt).toBeGreaterThan(before + 3_590_000);
  expect(await finish(rig, submitted)).toMatchObject({ result: 'broadcast' });

  expect(rig.chain.balance('bob')).toBe('1.0000 EOS');
  expect(rig.chain.transactions()[0]!.actions.map(({ data }) => data.id)).toEqual([
    '18446744073709551615',
    undefined,
    '2',
  ]);
  expect(await rig.run('readActionReturns', submitted)).toMatchObject([
    { action: 'write', value: { fields: [{ value: '18446744073709551615' }, { value: '2' }] } },
    { action: 'write', value: { fields: [{ value: '2' }, { value: '2' }] } },
  ]);
});

test('refusals name the action and field, and sign only sends nothing', async () => {
  const { rig, order } = await startConsole();
  const submit = (...args: Parameters<typeof order>) =>
    rig.run('submitConsoleTransaction', order(...args));
  await expect(submit([write('1'), write('1.9')])).rejects.toThrow(
    'Action 2: "id" must be a whole number.',
  );
  await expect(submit([write('1', 'alice', 'Alice@active')])).rejects.toThrow(
    'Action 1: The authorization',
  );
  await expect(submit([write('1', 'bob', 'bob')])).rejects.toMatchObject({ code: 'no-account' });
  await expect(submit([write('1')], { maxCpuMs: 256 })).rejects.toThrow('from 0 to 255');
  expect(rig.state().requests).toEqual([]);

  expect(await finish(rig, await submit([write('1')], { signOnly: true }))).toMatchObject({
    result: 'signed',
    copyable: true,
  });
  expect(rig.chain.transactions()).toEqual([]);

  await rig.run('openContract', { chainId: rig.chain.chainId, contract: 'guestbook' });
  rig.chain.setAbi('guestbook', { ...guestBook.abi, actions: [] });
  await expect(submit([write('1')])).rejects.toThrow('guestbook has no action write.');
});

test('another account of the wallet can authorize, and Fuel covers it without entering a shared link', async () => {
  const { rig, order } = await startConsole({
    accounts: ({ accounts }) => [accounts.rich, accounts.poor],
  });
  const submitted = await rig.run(
    'submitConsoleTransaction',
    order([write('1', 'penny', 'penny@active')]),
  );
  const review = await rig.transactionReview();
  expect(review).toMatchObject({ signer: { actor: 'penny' }, resources: { kind: 'offer' } });

  const { link, qr } = await rig.run('shareRequest', { reviewId: review.id });
  const request = SigningRequest.from(link, { zlib });
  expect(request.getRawActions().map(({ name }) => String(name))).toEqual(['write']);
  expect(request.getRawTransaction().expiration.value.toNumber()).toBe(0);
  expect(request.shouldBroadcast()).toBe(true);
  expect(qr!.length).toBeGreaterThan(20);

  await finish(rig, submitted);
  expect(await rig.run('readActionReturns', submitted)).toHaveLength(1);
  await expect(rig.run('shareRequest', { reviewId: review.id })).rejects.toMatchObject({
    code: 'stale-review',
  });
});

test('a transaction for someone else is shared, saved, and paid once they open it', async () => {
  const { rig, order } = await startConsole();
  const forBob = [write('1', 'bob', 'bob')];
  const signOnly = await rig.run('shareConsoleTransaction', order(forBob, { signOnly: true }));
  expect(SigningRequest.from(signOnly.link, { zlib }).shouldBroadcast()).toBe(false);
  const noise = Array.from({ length: 100 }, (_, n) => toHex(sha256(Uint8Array.of(n)))).join('');
  const long = { ...forBob[0]!, json: forBob[0]!.json.replace('hi', noise) };
  expect((await rig.run('shareConsoleTransaction', order([long]))).qr).toBeNull();

  const { link } = await rig.run('shareConsoleTransaction', order(forBob));
  const { path } = await rig.run('saveSharedTransaction', { link });
  await rig.run('importKey', { text: rig.network.accounts.recipient.privateKey });
  await rig.run('addAccounts', {
    accounts: [{ chainId: rig.chain.chainId, actor: 'bob', permission: 'active' }],
  });
  await rig.run('openRequestFile', { contents: readFileSync(path!) });
  await expect(
    rig.run('shareRequest', { reviewId: (await rig.review()).id }),
  ).rejects.toMatchObject({ code: 'not-own-request' });
  await rig.approve();
  await rig.outcome();
  expect(rig.chain.transactions()[0]!.actions[0]!.data).toMatchObject({ author: 'bob' });
});

test('deploys more than a megabyte for the RAM it named, and then only what changed', async () => {
  const { rig, account } = await startConsole();
  rig.chain.setResources('alice', { ram: 20_000_000 });
  const abi = Buffer.from(JSON.stringify(guestBook.abi));
  const files = { account, wasm: wasmOfSize(1_200_000), abi };
  const packedAbi = Buffer.from(packAbi(guestBook.abi), 'hex');
  const plan = await rig.run('planDeployment', files);
  expect(plan).toMatchObject({
    code: { hash: toHex(sha256(files.wasm)), currentHash: null },
    abi: { hash: toHex(sha256(packedAbi)), currentHash: null },
    ram: { isUpperBound: false, free: 20_000_000 },
    warnings: [],
  });
  expect(await finish(rig, await rig.run('deployContract', files))).toMatchObject({
    result: 'broadcast',
  });
  expect(rig.chain.abi('alice')).toEqual(guestBook.abi);
  expect(rig.chain.resources('alice').ram).toBe(20_000_000 - plan.ram.needed);
  await expect(rig.run('deployContract', files)).rejects.toMatchObject({ code: 'nothing-to-do' });

  const smaller = { ...files, wasm: wasmOfSize(100_000) };
  expect((await rig.run('planDeployment', smaller)).ram).toMatchObject({
    needed: 1_000_000,
    isUpperBound: true,
  });
  const node = connect({ clock: systemClock, fetch }, {
    id: account.chainId,
    nodes: [rig.chain.url],
  } as never);
  const withCode = nodeAnswering({ wasm: files.wasm.toString('base64') });
  const call: NodeClient['call'] = (endpoint, ...rest) =>
    (endpoint === 'get_raw_code_and_abi' ? withCode : node.client).call(endpoint, ...rest);
  const exact = await planDeployment({ ...node, client: { ...node.client, call } }, smaller);

  const ramBefore = rig.chain.resources('alice').ram;
  await finish(rig, await rig.run('deployContract', smaller));
  expect(rig.chain.transactions()[1]!.actions.map(({ name }) => name)).toEqual(['setcode']);
  expect(exact.ram).toMatchObject({
    needed: ramBefore - rig.chain.resources('alice').ram,
    isUpperBound: false,
  });
  expect(
    rig.chain.calls.findLast(({ endpoint }) => endpoint === 'send_transaction')!.json,
  ).toMatchObject({ compression: 1 });
}, 60_000);

test('files that are no contract are refused, and a useless ABI is pointed out', async () => {
  const { rig, account } = await startConsole();
  const plan = (wasm: Uint8Array | null, abi: string | null) =>
    rig.run('planDeployment', { account, wasm, abi: abi === null ? null : Buffer.from(abi) });
  await expect(plan(Buffer.from('(module)'), null)).rejects.toMatchObject({ code: 'invalid-wasm' });
  await expect(plan(new Uint8Array(), null)).rejects.toMatchObject({ code: 'invalid-wasm' });
  await expect(plan(wasmOfSize(5_000_000), null)).rejects.toMatchObject({ code: 'file-too-large' });
  await expect(plan(null, '{"version"')).rejects.toMatchObject({ code: 'invalid-abi' });
  await expect(plan(null, null)).rejects.toMatchObject({ code: 'no-file' });
  expect((await plan(null, JSON.stringify({ ...guestBook.abi, structs: [] }))).warnings).toEqual([
    'The type "write" cannot be used: the ABI has no type "write".',
  ]);
});

test('traces that make no sense do not turn a broadcast into a failure', async () => {
  for (const action_traces of [
    7,
    [null, { creator_action_ordinal: 0, return_value_hex_data: 'zz' }],
  ]) {
    const node = nodeAnswering({ transaction_id: '', processed: { block_num: 5, action_traces } });
    expect(await broadcast(node, systemClock, new Uint8Array(), [])).toEqual({
      blockNumber: 5,
      returnValues: [],
    });
  }
});

test.skipIf(!hasChainData)('a recorded return value reaches the receipt', async () => {
  const { body } = readChainData<{ body: unknown }>(
    'responses/send_transaction/contract-action-ram-delta.json',
  );
  const { returnValues } = await broadcast(nodeAnswering(body), systemClock, new Uint8Array(), []);
  expect(returnValues).toMatchObject([
    { account: 'todoapp12345', name: 'add', data: { 0: 7, length: 42 } },
  ]);
});
