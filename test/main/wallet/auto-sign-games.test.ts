// What auto-sign must go on signing.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { emptyContents, parseContents } from '../../../main/keys/contents.ts';
import { openVault } from '../../../main/keys/vault.ts';
import { anchorLinkDapp, wharfKitDapp } from '../../network/clients/index.ts';
import { ALICE, gameRig, thievingContract } from '../../support/auto-sign.ts';
import { PASSWORD } from '../../support/profile.ts';
import { startRig, until } from '../../support/wallet-rig.ts';

const { contract: GAME } = thievingContract({
  mine: { miner: 'name', nonce: 'bytes' },
  repair: { owner: 'name', asset_ids: 'uint64[]', cost: 'asset', memo: 'string' },
  craft: { costs: 'asset[]', round: 'uint32' },
});
const MEMOS = ['deposit', '0.5k2j3h9x1qz', 'at 2026-01-02T03:04:05.678Z', '{"land":42}'];
const MOVES = {
  mine: (round: number) => ({ miner: 'alice', nonce: `0${round}ff` }),
  repair: (round: number) => ({
    owner: 'alice',
    asset_ids: Array.from({ length: round }, (_, index) => 1099511627776 + index),
    cost: `${round + 1}.0000 WOOD`,
    memo: MEMOS[round],
  }),
};

it.each([
  ['anchor-link', anchorLinkDapp, {}],
  ['WharfKit', wharfKitDapp, {}],
  ['WharfKit that asks Fuel itself', wharfKitDapp, { resourceProvider: true }],
])('signs the nonces, id lists and memos of a game on %s', async (_name, client, options) => {
  const rig = await startRig();
  rig.chain.deploy('game', GAME);
  const dapp = rig.dapp(client, options);
  await rig.logIn(dapp);
  for (const [name, dataOf] of Object.entries(MOVES)) {
    const play = (round: number) => dapp.transact([{ account: 'game', name, data: dataOf(round) }]);
    const first = play(0);
    const { id: reviewId } = await rig.review();
    await until(() => rig.state().requests[0]!.prediction?.status === 'succeeds');
    const terms = { fixedFields: [], cap: '100', perHour: 60, minutes: 60 };
    await rig.run('planAutoSign', { reviewId, terms });
    await Promise.all([first, rig.approve()]);
    rig.attention.mockImplementation(() => dapp.close());
    for (const round of [1, 2, 3]) await play(round);
    rig.attention.mockReset();
  }
  expect(rig.state().autoSignRules).toMatchObject([{ useCount: 3 }, { useCount: 3 }]);
  const payer = options.resourceProvider ? 'greymassfuel' : 'alice';
  expect(rig.chain.transactions()).toMatchObject(Array(8).fill({ payer }));
});

it('signs under a rule as the first release stored it, but not without a dry run', async () => {
  const { rig, allow, send } = await gameRig();
  rig.chain.deploy('game', GAME);
  const craft = (round: number) => {
    const data = { costs: ['1.0000 WOOD', '2.0000 WOOD'], round };
    const action = { account: 'game', name: 'craft', authorization: [ALICE], data };
    return { action: rig.chain.encode(action) };
  };
  await allow(craft(1), { cap: '10', fixedFields: ['costs'] });
  await rig.wallet.close();

  const { profile: directory, clock } = rig;
  const vault = await openVault({ directory, clock, empty: emptyContents, parse: parseContents });
  await vault.unlock(PASSWORD);
  await vault.update((contents) => {
    const [rule] = contents.autoSignRules;
    const codeHash = JSON.parse(rule!.shape).at(-1);
    const shape = `[["alice@active"],[["costs","asset[]",[""]],["round","uint32",[]]],"${codeHash}"]`;
    const later = ['layouts', 'endsOnChainAt', 'withoutDryRun', 'stamp'];
    const older = Object.entries(rule!).filter(([key]) => !later.includes(key));
    return { ...contents, autoSignRules: [{ ...Object.fromEntries(older), shape }] };
  });
  vault.lock();
  rmSync(join(directory, 'auto-sign.stamp'));

  await rig.restart();
  await rig.unlock();
  expect(await send(craft(2))).toBe('signed');
  expect(await send(craft(3))).toBe('signed');
  rig.chain.fail(404, { endpoint: 'compute_transaction' });
  expect(await send(craft(4))).toContain('needs a trial run');
});
