import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { systemClock as clock } from '../../../main/common/clock.ts';
import { customChain } from '../../../main/protocol/chains/known-chains.ts';
import { broadcast } from '../../../main/protocol/node/broadcast.ts';
import { connect } from '../../../main/protocol/node/connections.ts';
import { dryRun } from '../../../main/protocol/node/dry-run.ts';
import { explainChainError } from '../../../main/review/chain-errors.ts';
import {
  generateKey,
  packTransaction,
  type TestAccount,
  type Transaction,
} from '../../network/index.ts';
import { active } from '../../support/multisig.ts';
import { chainConfig } from '../../support/profile.ts';
import { action, keyAuthority } from '../support/chain.ts';
import { approveToEnd } from '../support/outcomes.ts';
import { chain, nodeKind, predictionOf, walletOf } from '../support/rig.ts';
import { createAccount, system } from './recipe.ts';

const pay = (from: string, quantity = 1) => chain.transferAction({ from, to: 'whale', quantity });
const inSeconds = (seconds: number) =>
  new Date(Date.now() + seconds * 1000).toISOString().slice(0, 19);

async function addChild({ name, publicKey }: TestAccount) {
  const child = { account: name, permission: 'weak', parent: 'active' };
  await chain.run(system(name, 'updateauth', { ...child, auth: keyAuthority(publicKey) }));
  return `${name}@weak`;
}

type Making = (owner: TestAccount) => Promise<Transaction>;

/** WebAssembly for `(func (export "apply") (param i64 i64 i64) (loop (br 0)))`. */
const ENDLESS =
  '0061736d0100000001070160037e7e7e0003020100070901056170706c7900000a0901070003400c000b0b';

test.each<[string, Making]>([
  ['contract-refused', ({ name }) => chain.transaction([pay(name, 1001)])],
  [
    'authority-missing',
    ({ name }) => chain.transaction([{ ...pay('producera'), authorization: [active(name)] }]),
  ],
  [
    'own-cpu-limit',
    ({ name }) => chain.transaction(Array(100).fill(pay(name)), { max_cpu_usage_ms: 1 }),
  ],
  ['own-net-limit', ({ name }) => chain.transaction([pay(name)], { max_net_usage_words: 2 })],
  ['reference-block', ({ name }) => chain.transaction([pay(name)], { ref_block_prefix: 1 })],
  [
    'others-out-of-ram',
    async ({ name }) => {
      // The contract pays for its own rows, and has room for few.
      const contract = await createAccount(chain, { ram: 160_000 });
      await chain.deploy(contract.name, 'get_table_test');
      const add = action(name, `${contract.name}::addnumobj`, { input: 1 });
      return chain.transaction(Array(20).fill(add));
    },
  ],
  [
    'unknown-permission',
    async (owner) => {
      const data = { account: owner.name, permission: 'weak' };
      return chain.transaction([system(await addChild(owner), 'deleteauth', data)]);
    },
  ],
])('%s is foretold, and is then what the chain says', async (code, make) => {
  const owner = await createAccount(chain);
  const transaction = await make(owner);
  const rig = await walletOf([owner]);
  rig.send({ transaction, broadcast: true });
  await rig.review();
  expect(await predictionOf(rig)).toMatchObject({ status: 'fails', problem: { code } });
  expect((await rig.transactionReview()).resources).toMatchObject({ shortOf: [] });
  expect(await approveToEnd(rig)).toMatchObject({ result: 'failed', problem: { code } });
  expect(await chain.balance(owner.name)).toBe('1000.0000 EOS');
});

const { client } = connect({ clock, fetch }, customChain(chainConfig(chain, 'Real chain')));
const send = (transaction: Transaction, signatures: string[]) =>
  broadcast(client, clock, Buffer.from(packTransaction(transaction), 'hex'), signatures);

// The wallet does not sign these, so they go straight to the code that sends.
test.each<[string, Making, ((owner: TestAccount) => TestAccount[])?]>([
  [
    'transaction-expired',
    ({ name }) => chain.transaction([pay(name)], { expiration: inSeconds(-60) }),
  ],
  ['expiry-too-far', ({ name }) => chain.transaction([pay(name)], { expiration: inSeconds(7200) })],
  ['authority-not-met', ({ name }) => chain.transaction([pay(name)]), () => [generateKey()]],
  [
    'unneeded-signature',
    ({ name }) => chain.transaction([pay(name)]),
    (owner) => [owner, generateKey()],
  ],
  [
    'unknown-account',
    ({ name }) =>
      chain.transaction([
        system(name, 'linkauth', {
          account: name,
          code: 'nobody',
          type: '',
          requirement: 'active',
        }),
      ]),
  ],
  ['chain-refused', ({ name }) => chain.transaction([action(name, 'nobody::act', '')])],
  [
    'took-too-long',
    async ({ name }) => {
      const stake = {
        stake_cpu_quantity: chain.asset(100_000),
        stake_net_quantity: chain.asset(0),
      };
      await chain.run(
        system('whale', 'delegatebw', { from: 'whale', receiver: name, ...stake, transfer: false }),
        system(name, 'setcode', { account: name, vmtype: 0, vmversion: 0, code: ENDLESS }),
      );
      return chain.transaction([action(name, `${name}::spin`, '')]);
    },
  ],
  ['permission-too-weak', async (owner) => chain.transaction([pay(await addChild(owner))])],
])('%s is told as that', async (code, make, signers = (owner) => [owner]) => {
  const owner = await createAccount(chain);
  const transaction = await make(owner);
  const sending = send(transaction, chain.sign(transaction, ...signers(owner)));
  expect(await sending.catch(explainChainError)).toMatchObject({ code });
});

// A node with default limits may run out of time before it has read so much.
test.runIf(nodeKind === 'generous')('transaction-too-large is told as that', async () => {
  const owner = await createAccount(chain, { net: 1_000_000 });
  const data = randomBytes(530_000).toString('hex');
  const transaction = await chain.transaction([action(owner.name, 'whale::store', data)]);
  const problem = await send(transaction, chain.sign(transaction, owner)).catch(explainChainError);
  expect(problem).toMatchObject({ code: 'transaction-too-large' });
});

test('sending the same bytes twice pays once, and is no failure', async () => {
  const owner = await createAccount(chain);
  const transaction = await chain.transaction([pay(owner.name)]);
  const signatures = chain.sign(transaction, owner);
  await send(transaction, signatures);
  expect(await send(transaction, signatures)).toEqual({ blockNumber: null, returnValues: [] });
  expect(await chain.balance(owner.name)).toBe('999.0000 EOS');
});

// Between two blocks a node queues both, and calls the second of them a duplicate.
test('a payment that races its own simulation is reported only if it ran', async () => {
  const owner = await createAccount(chain);
  const { head_block_num: start } = await chain.info();
  let reported = 0;
  while ((await chain.info()).head_block_num < start + 4) {
    const transaction = await chain.transaction([pay(owner.name)]);
    const signatures = chain.sign(transaction, owner);
    const simulation = dryRun(client, Buffer.from(packTransaction(transaction), 'hex'));
    await Promise.all([simulation.catch(() => null), send(transaction, signatures)]);
    reported++;
  }
  await chain.nextBlock();
  expect(await chain.balance(owner.name)).toBe(chain.asset(1000 - reported));
});
