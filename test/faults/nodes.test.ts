import { IdentityProof } from '@wharfkit/signing-request';
import { describe, expect, test } from 'vitest';
import { anchorLinkDapp, protonDapp, wharfKitDapp } from '../network/clients/index.ts';
import type { ChainNode } from '../network/index.ts';
import { chainConfig } from '../support/profile.ts';
import { transferAction, zlib } from '../support/requests.ts';
import { startRig, until } from '../support/wallet-rig.ts';
import { dice, LONG, sized, tally } from './support/run.ts';

const MINUTE = 60_000;

const QUICK_FAULTS = {
  lagging: (node) => (node.switches.headLagMs = 30 * MINUTE),
  'wrong chain': (node) => (node.switches.chainId = 'ab'.repeat(32)),
  429: (node) => node.fail(429),
  500: (node) => node.fail(500),
  503: (node) => node.fail(503),
  HTML: (node) => node.fail('garbage'),
  'other JSON': (node) => node.fail({ rewrite: () => [] }),
  endless: (node) => node.fail('endless'),
  'cut off': (node) => node.fail('drop'),
  'broadcast answer lost': (node) => node.fail('lose-answer', { endpoint: 'send_transaction' }),
  'broadcast 502': (node) => node.fail(502, { endpoint: 'send_transaction' }),
} satisfies Record<string, (node: ChainNode) => unknown>;

/** These take real seconds. node-timing.test.ts has them on a clock of its own. */
const SLOW_FAULTS = {
  slow: (node) => node.fail({ latencyMs: 4000 }),
  silent: (node) => node.fail('hang'),
} satisfies Record<string, (node: ChainNode) => unknown>;

const FAULTS = Object.entries({ ...QUICK_FAULTS, ...sized({}, SLOW_FAULTS) });

async function rigOnThreeNodes({ skew = 0, poor = false } = {}) {
  const nodes: ChainNode[] = [];
  const rig = await startRig({
    accounts: ({ accounts }) => [poor ? accounts.poor : accounts.rich],
    async settings({ chain, fuel }) {
      chain.advance(skew);
      nodes.push(chain, await chain.addNode(), await chain.addNode());
      const config = chainConfig(chain, 'Local chain', fuel.url);
      return { customChains: [{ ...config, nodes: nodes.map(({ url }) => url) }] };
    },
  });
  await until(() => rig.state().accounts[0]?.balances.kind === 'loaded');
  const sends = () => nodes.flatMap((node) => node.callsTo('send_transaction'));
  return { rig, nodes, sends };
}

test('a payment goes through once while two of three nodes misbehave', LONG, async () => {
  const [random, figures] = [dice('nodes'), tally('Nodes')];
  const { rig, nodes, sends } = await rigOnThreeNodes();
  await rig.run('changeSettings', { idleLockMinutes: 24 * 60 });
  let inUse = nodes[0]!;

  for (let round = 0; round < sized(FAULTS.length, 10 * FAULTS.length); round++) {
    for (const node of nodes) {
      node.heal();
      node.calls.length = 0;
      Object.assign(node.switches, { headLagMs: 0, chainId: null });
    }
    // Each fault in turn for the node in use, and any for one of the others.
    const second = random.pick(nodes.filter((node) => node !== inUse));
    const faults = [FAULTS[round % FAULTS.length]!, random.pick(FAULTS)];
    for (const [index, [name, apply]] of faults.entries()) {
      apply([inUse, second][index]);
      figures.add(`nodes: ${name}`);
    }
    const where = `round ${round}: ${faults.map(([name]) => name).join(', ')}`;
    rig.clock.jump(3000);

    const { answer } = rig.send({ action: transferAction({ memo: `round ${round}` }) });
    const review = await rig.transactionReview();
    await rig.approve(review);
    expect(await answer(), where).toMatchObject({ tx: review.transactionId });
    expect(rig.chain.transactions(), where).toHaveLength(round + 1);
    expect(new Set(sends().map(({ body }) => String(body))).size, where).toBe(1);
    for (const node of nodes.filter(({ switches }) => switches.chainId !== null))
      expect(node.callsTo('send_transaction'), where).toEqual([]);
    figures.add('payments, each on the chain once');
    figures.add('broadcasts repeated with the same bytes', sends().length - 1);
    if (sends().some(({ status }) => status === 409)) figures.add('payments ended by "duplicate"');
    inUse = nodes.findLast((node) => node.callsTo('send_transaction').some(isVerdict)) ?? inUse;
  }
  figures.print();
});

const isVerdict = ({ status }) => status === 202 || status === 409;

test('a lost answer ends in success on "duplicate", and in doubt on anything else', async () => {
  const { rig, nodes, sends } = await rigOnThreeNodes();
  for (const node of nodes) node.fail('lose-answer', { endpoint: 'send_transaction', times: 1 });
  rig.send({ action: transferAction({ memo: 'lost three times' }) });
  await rig.approve();
  expect(await rig.outcome()).toMatchObject({ result: 'broadcast' });
  expect(
    sends()
      .map(({ status }) => status)
      .sort(),
  ).toEqual([409, null, null, null]);
  expect(new Set(sends().map(({ body }) => String(body))).size).toBe(1);

  rig.send();
  const review = await rig.review();
  for (const node of nodes) {
    node.fail('lose-answer', { endpoint: 'send_transaction', times: 1 });
    for (const endpoint of ['send_transaction', 'push_transaction']) node.fail(403, { endpoint });
  }
  await rig.approve(review);
  expect((await rig.outcome()).problem).toMatchObject({ code: 'broadcast-unconfirmed' });
  expect(rig.chain.transactions()).toHaveLength(2);
});

describe.each([-15 * MINUTE, 15 * MINUTE])('with the chain %i ms from our clock', (skew) => {
  test('dapps log in and pay through Fuel, past a node that lags', async () => {
    const { rig, nodes } = await rigOnThreeNodes({ skew, poor: true });
    // On a clock that is fast, WharfKit gives up on its own request before any wallet can answer.
    for (const create of [anchorLinkDapp, skew > 0 ? wharfKitDapp : protonDapp]) {
      const dapp = rig.dapp(create);
      await rig.logIn(dapp);
      await Promise.all([
        dapp.transfer({ to: 'bob', quantity: 1, memo: create.name }),
        rig.approve(),
      ]);
    }

    nodes[0]!.switches.headLagMs = 12 * MINUTE;
    rig.clock.jump(3000);
    rig.send();
    await rig.approve();
    expect(rig.chain.balance('bob')).toBe('3.0000 EOS');

    const { answer } = rig.send({ identity: { scope: 'game' } });
    await rig.approve();
    const proof = IdentityProof.fromPayload(await answer(), { zlib });
    const keys = [{ key: rig.network.accounts.poor.publicKey, weight: 1 }];
    const isValidIn = (milliseconds: number) =>
      proof.verify({ threshold: 1, keys }, new Date(rig.clock.now() + skew + milliseconds));
    expect([isValidIn(MINUTE), isValidIn(6 * MINUTE)]).toEqual([true, false]);
  });

  test('a request with a header of its own ends when the chain would refuse it', async () => {
    const { rig } = await rigOnThreeNodes({ skew });
    const { answer } = rig.send({ transaction: rig.chain.transaction([transferAction()]) });
    await rig.review();
    const left = rig.state().requests[0]!.expiresAt! - rig.clock.now();
    expect(left).toBeGreaterThan(MINUTE);
    rig.wallet.lock();
    rig.clock.jump(2 * MINUTE + 1000);
    expect(await answer()).toEqual({ rejected: expect.stringContaining('expired') });
  });
});
