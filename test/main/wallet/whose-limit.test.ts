import { expect, test } from 'vitest';
import { defineContract, type Transaction } from '../../network/index.ts';
import { guestBook, wasmOfSize } from '../../support/guest-book.ts';
import { aliceOn, type Rig, startRig, until } from '../../support/wallet-rig.ts';

/** The codes that the simulation and the chain's refusal end in, and what the review says is short. */
async function refusalOf(rig: Rig, transaction: Transaction) {
  rig.send({ transaction, broadcast: true });
  const { problem } = await until(() => {
    const prediction = rig.state().requests[0]?.prediction;
    return prediction?.status === 'fails' && prediction;
  });
  const { resources } = await rig.transactionReview();
  await rig.approve();
  return [problem.code, (await rig.outcome()).problem?.code, resources.shortOf];
}

test.each([
  ['own-cpu-limit', { max_cpu_usage_ms: 1 }],
  ['own-net-limit', { max_net_usage_words: 2 }],
])('%s is no shortage of the signer', async (code, header) => {
  const rig = await startRig();
  const payment = rig.chain.transferAction({ from: 'alice', to: 'bob', quantity: 1 });
  const transaction = rig.chain.transaction(Array(10).fill(payment), header);
  expect(await refusalOf(rig, transaction)).toEqual([code, code, []]);
});

test('nor is the RAM of a contract', async () => {
  const rig = await startRig();
  const play = { fields: {}, run: (context) => context.chargeRam('game', 100) };
  rig.chain.createAccount('game', { resources: { ram: 0 } });
  rig.chain.deploy('game', defineContract({ actions: { play } }));
  const authorization = [{ actor: 'alice', permission: 'active' }];
  const action = { account: 'game', name: 'play', authorization, data: {} };
  expect(await refusalOf(rig, rig.chain.transaction([action]))).toEqual([
    'others-out-of-ram',
    'others-out-of-ram',
    [],
  ]);
});

test('a first deployment replaces nothing, pays for its hash, and needs NET for its compressed size', async () => {
  const rig = await startRig();
  rig.chain.setResources('alice', { net: 20_000, ram: 2_000_000 });
  const abi = Buffer.from(JSON.stringify(guestBook.abi));
  const files = { account: aliceOn(rig), wasm: wasmOfSize(70_000), abi };
  const plan = await rig.run('planDeployment', files);
  expect(plan.abi!.currentHash).toBeNull();
  expect(plan.ram.needed).toBe(700_000 + plan.abi!.size + 152);

  await rig.run('deployContract', files);
  expect((await rig.transactionReview()).resources).toMatchObject({ kind: 'own', shortOf: [] });
  await rig.approve();
  expect((await rig.outcome()).result).toBe('broadcast');
  expect(rig.chain.resources('alice').ram).toBe(2_000_000 - plan.ram.needed);
});
