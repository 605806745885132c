import { expect, test } from 'vitest';
import { MAX_STEPS } from '../../../main/protocol/node/dry-run.ts';
import { deployNfts, NFT_CONTRACT } from '../../network/chain/contracts/nft.ts';
import { CLONED_MARKET, deployClonedMarket } from '../../network/chain/contracts/nft-market.ts';
import { type Context, defineContract, generateKey } from '../../network/index.ts';
import { transferAction } from '../../support/requests.ts';
import { type Rig, startRig, until } from '../../support/wallet-rig.ts';

const ENDPOINT = 'compute_transaction';
const level = (actor: string) => [{ actor, permission: 'active' }];

function predicted(rig: Rig) {
  return until(() => {
    const prediction = rig.state().requests[0]?.prediction;
    return prediction?.status !== 'pending' && prediction;
  });
}

/** Opens a request, and rejects it once its prediction is there. */
async function predictionFor(rig: Rig, args: Parameters<Rig['send']>[0] = {}) {
  rig.send(args);
  const prediction = await predicted(rig);
  await rig.reject();
  return prediction;
}

function call({ chain }: Rig, account: string, name: string, data: object) {
  return { action: chain.encode({ account, name, authorization: level('alice'), data }) };
}

type Trace = {
  action_ordinal: number;
  creator_action_ordinal: number;
  act: Record<string, unknown>;
};
type Processed = { id: string; receipt: unknown; action_traces: Trace[] };

function lieOnce({ chain }: Rig, change: (processed: Processed) => unknown) {
  const rewrite = (json: unknown) => (change((json as { processed: Processed }).processed), json);
  chain.fail({ rewrite }, { endpoint: ENDPOINT, times: 1 });
}

test('a payment is tried with its exact bytes, unsigned, and then does what was predicted', async () => {
  const rig = await startRig();
  rig.chain.createAccount('carol');
  rig.send({ action: transferAction({ to: 'carol', quantity: '250.0000 EOS' }) });
  const prediction = await predicted(rig);
  const { packedHex } = await rig.review();
  expect(rig.chain.callsTo(ENDPOINT)).toMatchObject([
    { json: { transaction: { signatures: [], packed_trx: packedHex } } },
  ]);
  expect(rig.chain.balance('alice')).toBe('1000.0000 EOS');

  const before = rig.chain.resources('alice');
  await rig.approve();
  await rig.outcome();
  const after = rig.chain.resources('alice');
  expect(prediction).toMatchObject({
    status: 'succeeds',
    leaving: [
      { account: 'alice', amount: '250.0000 EOS', share: 0.25, standing: 'known', takenBy: null },
    ],
    arriving: [],
    ram: [{ account: 'alice', bytes: before.ram - after.ram }],
    cpuMicroseconds: before.cpu - after.cpu,
    incomplete: false,
  });
});

test('a failure carries the contract’s message however the node reports it', async () => {
  const rig = await startRig();
  for (const manner of ['trace', 'http-error'] as const) {
    rig.chain.switches.dryRunFailure = manner;
    const prediction = await predictionFor(rig, {
      action: transferAction({ quantity: '1001.0000 EOS' }),
    });
    expect(prediction).toMatchObject({
      status: 'fails',
      problem: { code: 'contract-refused', message: expect.stringContaining('overdrawn balance') },
    });
  }
});

test('no node is asked when predictions are off, or when the data holds a private key', async () => {
  const rig = await startRig();
  const leak = { action: transferAction({ memo: generateKey().privateKey }) };
  expect(await predictionFor(rig, leak)).toMatchObject({
    status: 'unavailable',
    reason: expect.stringContaining('secret'),
  });
  await rig.run('changeSettings', { predictEffects: false });
  expect(await predictionFor(rig)).toEqual({ status: 'off' });
  expect(rig.chain.callsTo(ENDPOINT)).toEqual([]);
});

test('a node that cannot do it is said so, and one that hangs holds nothing up', async () => {
  const rig = await startRig();
  rig.chain.switches.disabled = [ENDPOINT];
  expect(await predictionFor(rig)).toEqual({
    status: 'unavailable',
    reason: 'The nodes of Local chain do not offer trial runs.',
  });
  rig.chain.switches.disabled = [];
  for (const fault of [503, 'garbage', 'drop'] as const) {
    rig.chain.fail(fault, { endpoint: ENDPOINT, times: 1 });
    expect((await predictionFor(rig)).status).toBe('unavailable');
  }

  rig.chain.fail('hang', { endpoint: ENDPOINT });
  rig.send();
  await rig.review();
  expect(rig.state().requests[0]!.prediction).toEqual({ status: 'pending' });
  await rig.approve();
  await until(() => rig.chain.balance('bob') === '1.0000 EOS');
});

test('a trace that is not of this transaction gives no prediction', async () => {
  const rig = await startRig();
  const lies: [string, (processed: Processed) => unknown][] = [
    ['another transaction', (it) => (it.id = '0'.repeat(64))],
    ['does not say', (it) => (it.receipt = null)],
    ['leaves out', (it) => (it.action_traces = [])],
    ['other actions', (it) => (it.action_traces[0]!.act.hex_data = '00')],
    ['cannot be read', (it) => (it.action_traces[1]!.act.account = '<b>')],
    ['contradicts', (it) => (it.action_traces[1]!.creator_action_ordinal = 2)],
    ['contradicts', (it) => it.action_traces.push(it.action_traces[1]!)],
    ['too long', (it) => (it.action_traces = Array(MAX_STEPS + 1).fill({}))],
  ];
  for (const [fault, lie] of lies) {
    lieOnce(rig, lie);
    expect(await predictionFor(rig)).toEqual({
      status: 'unavailable',
      reason: expect.stringContaining(fault),
    });
  }
});

test('what a cloned market takes is totalled and laid at its door, from bytes or from objects', async () => {
  const rig = await startRig();
  const mint = deployNfts(rig.chain);
  const ids = [mint('alice', 'heroes'), mint('alice', 'heroes')];
  deployClonedMarket(rig.chain, rig.network.accounts.rich, ids);
  const buy = call(rig, CLONED_MARKET, 'buy', { buyer: 'alice', sale_id: 7 });
  const prediction = await predictionFor(rig, buy);
  expect(prediction).toMatchObject({
    leaving: [
      { amount: '1000.0000 EOS', share: 1, takenBy: CLONED_MARKET },
      { count: 2, ids, collection: 'heroes', takenBy: CLONED_MARKET },
    ],
    arriving: [],
    unlisted: [],
  });
  lieOnce(rig, (it) => it.action_traces.forEach(({ act }) => delete act.hex_data));
  expect(await predictionFor(rig, buy)).toEqual(prediction);
});

test('an accepted offer shows both sides, and a game’s reward and return value show too', async () => {
  const rig = await startRig();
  const { chain } = rig;
  const mint = deployNfts(chain);
  const [real, copy] = [mint('alice', 'heroes'), mint('bob', 'heroez')];
  const offer = {
    sender: 'bob',
    recipient: 'alice',
    sender_asset_ids: [copy],
    recipient_asset_ids: [real],
    memo: '',
  };
  chain.run({
    account: NFT_CONTRACT,
    name: 'createoffer',
    authorization: level('bob'),
    data: offer,
  });
  expect(
    await predictionFor(rig, call(rig, NFT_CONTRACT, 'acceptoffer', { offer_id: 1 })),
  ).toMatchObject({
    leaving: [{ ids: [real], collection: 'heroes', takenBy: null }],
    arriving: [{ ids: [copy], collection: 'heroez' }],
  });

  function roll(context: Context) {
    const data = { collection_name: 'dice', new_asset_owner: 'alice' };
    context.send({ account: NFT_CONTRACT, name: 'mint', authorization: level(NFT_CONTRACT), data });
    return 'six\u202e';
  }
  const game = defineContract({ actions: { roll: { fields: {}, returns: 'string', run: roll } } });
  chain.deploy('game', { ...game, privileged: true });
  expect(await predictionFor(rig, call(rig, 'game', 'roll', {}))).toMatchObject({
    arriving: [{ count: 1, collection: 'dice' }],
    returns: [{ action: 0, fields: [{ value: 'six⟨U+202E⟩' }] }],
  });
});

test('each Fuel choice has a prediction of its own', async () => {
  const rig = await startRig({ accounts: ({ accounts }) => [accounts.poor] });
  rig.send();
  expect(await predicted(rig)).toMatchObject({
    leaving: [{ account: 'penny', amount: '1.0000 EOS' }],
  });
  await rig.run('chooseFuel', { reviewId: (await rig.review()).id, accept: false });
  expect(await predicted(rig)).toMatchObject({ status: 'fails', problem: { code: 'out-of-cpu' } });
});
