import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pause } from '../../../main/common/clock.ts';
import { deployVaulta } from '../../network/chain/contracts/vaulta.ts';
import { asVaulta, giveNfts, stakeAndUnstake, VAULTA_ID } from '../../support/overview.ts';
import { expectPrivate } from '../../support/private-file.ts';
import { aliceOn, startRig, until } from '../../support/wallet-rig.ts';

const refused = (promise, code) => expect(promise, code).rejects.toMatchObject({ code });

test('last known values are there at once after a restart, marked, and sealed on disk', async () => {
  const rig = await startRig();
  const { chain, run } = rig;
  const account = aliceOn(rig);
  const balances = () => rig.state().accounts[0].balances;
  stakeAndUnstake(chain, 'alice');
  giveNfts(chain, 'alice');
  await run('refreshBalances');
  await run('readTokens', account);
  await run('readNfts', { account, cursor: null });
  const figures = { amounts: ['990.0000 EOS'], staked: '7.0000 EOS', refunding: '3.0000 EOS' };
  expect(balances()).toMatchObject({ ...figures, stale: false });
  const { readAt } = balances();
  const path = join(rig.profile, 'overview.cache');
  expect(readFileSync(path, 'latin1')).not.toMatch(/alice|990\.0|Tugboat/);
  expectPrivate(path);

  await chain.close();
  await rig.restart();
  await rig.unlock();
  expect(balances()).toMatchObject({ ...figures, readAt, stale: true });
  await run('refreshBalances');
  expect(balances()).toMatchObject({ ...figures, stale: true, problem: { code: 'no-node' } });
  const stale = { balance: '990.0000 EOS', staleSince: expect.any(Number) };
  expect(await run('readTokens', account)).toMatchObject([
    { ...stale, problem: { code: 'no-node' } },
  ]);
  expect(await run('recallHoldings', account)).toMatchObject({
    tokens: [stale],
    nfts: { nfts: { length: 5 } },
  });

  await run('lock');
  const damaged = readFileSync(path);
  damaged[40] ^= 1;
  writeFileSync(path, damaged);
  await rig.unlock();
  await until(() => balances().kind === 'failed');
  await chain.reopen();
  await run('refreshBalances');
  expect(balances()).toMatchObject({ ...figures, stale: false, problem: null });
});

test('an idle wallet asks its nodes nothing', async () => {
  const rig = await startRig();
  await rig.run('changeSettings', { idleLockMinutes: 240 });
  await rig.run('rereadAllBalances');
  await rig.run('readTokens', aliceOn(rig));
  rig.chain.calls.length = 0;
  for (let step = 0; step < 6; step++) {
    rig.clock.jump(30 * 60_000);
    // Timers that fell due run before this one does.
    await pause(rig.clock, 5);
  }
  expect(rig.state().vault.kind).toBe('unlocked');
  await rig.run('probeNode', { url: rig.chain.url });
  expect(rig.chain.calls.map(({ endpoint }) => endpoint)).toEqual(['get_info']);
});

test('a custom token is checked on the chain, listed, and removed', async () => {
  const rig = await startRig();
  const { chain, run } = rig;
  const account = aliceOn(rig);
  const add = (contract, code) => run('addToken', { account, contract, code });
  chain.issue('alice', '12.50 GOLD', 'gold.token');
  chain.issue('bob', '1.0000 EOS', 'fake.token');
  await refused(add('Gold.token', 'GOLD'), 'invalid-name');
  await refused(add('gold.token', '2,GOLD'), 'invalid-symbol');
  for (const contract of ['nobody', 'bob', 'fake.token'])
    await refused(add(contract, 'GOLD'), 'unknown-token');
  await refused(add('eosio.token', 'EOS'), 'token-listed');
  await add(' gold.token ', 'gold');
  await add('fake.token', 'EOS');
  expect(await run('readTokens', account)).toMatchObject([
    { balance: '1000.0000 EOS', counterfeit: false, swapsTo: null },
    { id: 'gold.token:GOLD', balance: '12.50 GOLD', origin: 'custom', staleSince: null },
    { id: 'fake.token:EOS', balance: '0.0000 EOS', counterfeit: true },
  ]);
  await run('removeToken', { chainId: chain.chainId, tokenId: 'gold.token:GOLD' });
  expect((await run('readTokens', account)).map(({ contract }) => contract)).toEqual([
    'eosio.token',
    'fake.token',
  ]);
  await refused(
    run('submitSwap', { account, tokenId: 'eosio.token:EOS', amount: '1' }),
    'unsupported-action',
  );
});

test('NFTs of both standards are paged and named, with one look-up a template', async () => {
  const rig = await startRig();
  const read = (cursor = null) => rig.run('readNfts', { account: aliceOn(rig), cursor });
  expect(await read()).toMatchObject({ nfts: [], next: null });
  giveNfts(rig.chain, 'alice', 19);
  const first = await read();
  expect(first.nfts.slice(0, 3).map(({ name }) => name)).toEqual([
    'Tugboat',
    '<b>Ketch</b>⟨U+202E⟩',
    null,
  ]);
  expect(rig.chain.calls.filter(({ json }) => json?.table === 'templates')).toHaveLength(1);
  expect(await read(first.next)).toMatchObject({
    nfts: [
      { id: String(2 ** 40 + 20), collection: 'harbourcards' },
      { id: String(2 ** 40 + 21) },
      {
        standard: 'simpleassets',
        id: '100000000000000',
        collection: 'lampmaker',
        name: 'Brass lantern',
      },
      { name: null },
    ],
    next: null,
  });
  rig.chain.fail({ rewrite: () => ({ rows: ['00'], more: true }) }, { endpoint: 'get_table_rows' });
  await refused(read(), 'bad-answer');
});

test('EOS and A are swapped both ways through the review', async () => {
  const rig = await startRig({
    network: { chain: { chainId: VAULTA_ID } },
    settings: ({ chain }) => asVaulta(chain),
  });
  const { chain, run } = rig;
  deployVaulta(chain);
  const swap = (tokenId, amount) => run('submitSwap', { account: aliceOn(rig), tokenId, amount });
  await refused(swap('core.vaulta:A', '1'), 'invalid-amount');
  await refused(swap('tethertether:USDT', '1'), 'unsupported-action');
  for (const [tokenId, amount] of [
    ['eosio.token:EOS', '10,5'],
    ['core.vaulta:A', '4'],
  ]) {
    const { requestId } = await swap(tokenId, amount);
    await rig.approve();
    await until(() => rig.state().outcomes.some(({ id }) => id === requestId));
  }
  expect(chain.balance('alice', { contract: 'core.vaulta', symbol: '4,A' })).toBe('6.5000 A');
  await run('refreshBalances');
  expect(rig.state().accounts[0].balances.amounts).toEqual(['993.5000 EOS', '6.5000 A']);
});

test('nodes are told apart: fresh, behind, on another chain, and down', async () => {
  const { chain, run } = await startRig();
  const [behind, other, down] = await Promise.all(
    [3_600_000, -7_200_000, 0].map((headLagMs) => chain.addNode({ headLagMs })),
  );
  other.switches.chainId = 'ab'.repeat(32);
  behind.fail({ latencyMs: 50 });
  await down.close();
  const check = (nodes) => run('checkNodes', { chainId: chain.chainId, nodes });
  const health = await check([chain, behind, other, down].map(({ url }) => url));
  expect(health).toMatchObject([
    { kind: 'answering', lagMs: 0 },
    { kind: 'answering' },
    { kind: 'wrong-chain', chainId: 'ab'.repeat(32) },
    { kind: 'failed', problem: { code: 'unreachable' } },
  ]);
  expect(Math.round(health[1].lagMs / 60_000)).toBe(60);
  expect(health[1].latencyMs).toBeGreaterThanOrEqual(45);
  await refused(check(['not an address']), 'invalid-input');
});
