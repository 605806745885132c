// The figures are those of docs/limits.md, written out so that a change to one is a decision.
import { createCipheriv } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { sha256, toHex } from '../../main/common/bytes.ts';
import { abiWith, struct } from '../main/abi/helpers.ts';
import { fixture } from '../main/accounts/importers/support.ts';
import { packAbi } from '../network/chain/codec.ts';
import { wharfKitDapp } from '../network/clients/index.ts';
import { wasmOfSize } from '../support/guest-book.ts';
import { linkOfBytes, makeLink, transferAction } from '../support/requests.ts';
import { startSmallWallet } from './support/small-wallet.ts';

const MIB = 2 ** 20;
const ALICE = { actor: 'alice', permission: 'active' };

/** Noise, which no compression makes smaller. */
function contractOf(size, seed) {
  const wasm = wasmOfSize(size);
  const noise = createCipheriv('aes-128-ctr', Buffer.alloc(16, seed), Buffer.alloc(16));
  noise.update(wasm.subarray(16)).copy(wasm, 16);
  return wasm;
}

function listOf(count, item = '') {
  const length = [0, 7, 14].map((shift) => ((count >> shift) & 0x7f) | (shift < 14 ? 0x80 : 0));
  return toHex(Uint8Array.from(length)) + item.repeat(count);
}

const act = (account, data = '') => ({ account, name: 'act', authorization: [ALICE], data });

test('a deployment of 1 MiB passes as a link, over a login and from the console', async () => {
  const { network, chain, account, call, run, when, approve } = await startSmallWallet();
  chain.setResources('alice', { ram: 20_000_000, net: 20_000_000 });
  const [byLink, byLogin, byConsole] = [1, 2, 3].map((seed) => contractOf(MIB, seed));
  const setcode = (wasm) => ({
    ...{ account: 'eosio', name: 'setcode', authorization: [ALICE] },
    data: { account: 'alice', vmtype: 0, vmversion: 0, code: toHex(wasm) },
  });
  async function expectOnChain(wasm) {
    const body = '{"account_name":"alice"}';
    const answer = await fetch(`${chain.url}/v1/chain/get_raw_abi`, { method: 'POST', body });
    expect((await answer.json()).code_hash).toBe(toHex(sha256(wasm)));
  }

  const link = makeLink({ chainId: chain.chainId, action: chain.encode(setcode(byLink)) });
  expect(link.length).toBeGreaterThan(1.3 * MIB);
  await call('receiveLink', link);
  await approve();
  await expectOnChain(byLink);

  const dapp = wharfKitDapp(network, { onLink: (text) => call('receiveLink', text) });
  onTestFinished(() => dapp.close());
  await Promise.all([dapp.login(), approve()]);
  await when(({ relay }) => relay === 'connected');
  // The library would broadcast it compressed, and a node unpacks less than this.
  const signing = dapp.transact([setcode(byLogin)], { broadcast: false });
  const [{ transaction, signatures }] = await Promise.all([signing, approve()]);
  chain.push(transaction, signatures);
  expect(dapp.links).toHaveLength(1);
  await expectOnChain(byLogin);

  await run('deployContract', { account, wasm: byConsole, abi: null });
  await approve();
  await expectOnChain(byConsole);
}, 180_000);

test('what is past a limit is refused by name, and the wallet goes on', async () => {
  const { chain, state, call, run, approve, judge } = await startSmallWallet();
  const linkOf = (...actions) => makeLink({ chainId: chain.chainId, actions });
  async function refused(link, code, cause) {
    expect
      .soft((await judge(link)).problem, cause)
      .toMatchObject({ code, message: expect.stringContaining(cause) });
  }

  await refused(`esr:${'A'.repeat(3 * MIB)}`, 'request-too-large', '3 MiB');
  const bomb = Buffer.concat(
    Array(1000).fill(deflateRawSync(Buffer.alloc(MIB), { finishFlush: 2 })),
  );
  await refused(linkOfBytes([0x82], bomb), 'request-too-large', '2 MiB');
  await refused(linkOf(...Array(1001).fill(act('game'))), 'request-too-large', 'at most 1000');
  const contracts = Array.from({ length: 65 }, (_, at) =>
    act(`game${at.toString(4).replaceAll('0', 'a')}`),
  );
  await refused(linkOf(...contracts), 'request-too-large', 'at most 64');

  const deploy = (account, abi) => chain.deploy(account, { abi });
  deploy('nest', abiWith('next:act?'));
  deploy('voids', abiWith('items:void[]', { structs: [struct('void', '')] }));
  deploy('lists', abiWith('items:uint8[]'));
  await refused(linkOf(act('nest', `${'01'.repeat(100_000)}00`)), 'undecodable-data', '64 levels');
  await refused(linkOf(act('voids', 'ffffffff0f')), 'undecodable-data', 'too many values');
  await refused(linkOf(act('lists', listOf(300_001, '00'))), 'undecodable-data', 'too many values');
  const third = act('lists', listOf(100_000, '00'));
  await refused(linkOf(...Array(20).fill(third)), 'request-too-large', '300,000 values');
  const payments = Array(1000).fill(transferAction({ quantity: '0.0001 EOS' }));
  expect((await judge(linkOf(...payments))).review.actions).toHaveLength(1000);

  const loops = '{{#each items}}'.repeat(8).replaceAll('items', '@root.items');
  deploy('loops', {
    ...abiWith('items:uint8[]'),
    actions: [
      { name: 'act', type: 'act', ricardian_contract: `${loops}x${'{{/each}}'.repeat(8)}` },
    ],
  });
  const { review } = await judge(linkOf(act('loops', `64${'00'.repeat(100)}`)));
  expect(review.actions[0].ricardian.status).toBe('partial');

  // Two bytes of each field unfold into an object.
  const dense = Buffer.from(
    packAbi(abiWith('', { structs: [struct('dense', ': '.repeat(99_000))] })),
    'hex',
  );
  const heavy = contracts.slice(1);
  for (const { account } of heavy) deploy(account, dense);
  await refused(linkOf(...heavy), 'request-too-large', 'ABIs');

  const replies = [
    ['endless', 'too large'],
    [{ rewrite: () => Array(5_000_000).fill({}) }, 'too large'],
    [{ rewrite: () => JSON.parse(`${'['.repeat(300)}${']'.repeat(300)}`) }, 'too large'],
    [{ rewrite: (json) => ({ ...json, permissions: Array(490_000).fill({}) }) }, 'makes no sense'],
  ];
  for (const [index, [fault, cause]] of replies.entries()) {
    chain.fail(fault, { endpoint: 'get_account' });
    await refused(linkOf(transferAction({ memo: String(index) })), 'no-node', cause);
    chain.heal();
  }

  const costly = Buffer.from(fixture('../backup-v1/wallet.backup').subarray(0, -32));
  costly[10] = 21;
  const files = [
    [Buffer.alloc(8 * MIB + 1, 'a'), 'file-too-large'],
    [`[${'{},'.repeat(2_700_000)}{}]`, 'file-too-large'],
    [
      JSON.stringify({ wallets: Array(10_001).fill({ schema: 'anchor.v2.wallet' }) }),
      'too-many-items',
    ],
    [Buffer.concat([costly, sha256(costly)]), 'backup-damaged'],
  ];
  for (const [contents, code] of files) {
    const opening = run('openImport', { contents: Buffer.from(contents) });
    await expect.soft(opening).rejects.toMatchObject({ code });
  }
  const contents = Buffer.from(`{"actions":[${'{},'.repeat(2_000_000)}{}]}`);
  await expect.soft(run('openRequestFile', { contents })).rejects.toThrow('too many values');

  await call('receiveLink', linkOf(transferAction()));
  await approve();
  expect(chain.balance('bob')).toBe('1.0000 EOS');
  expect(state.requests).toEqual([]);
}, 180_000);
