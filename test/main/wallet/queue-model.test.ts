// Drives the whole wallet from outside, in any order and without waiting for a step's effects, and
// judges it only by what apps, the chain and the signing log saw.
import * as fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { channelDapp, postsFor, postUntilDelivered } from '../../faults/support/channel-dapp.ts';
import { LONG, SEED, sized, tally } from '../../faults/support/run.ts';
import { generateKey } from '../../network/index.ts';
import { transferAction } from '../../support/requests.ts';
import { aliceOn, type Rig, startRig, until } from '../../support/wallet-rig.ts';

const MINUTE = 60_000;
const ALICE = { actor: 'alice', permission: 'active' };

/** Repeated for weight. `settle` lets the request in front reach its review. */
const STEPS = [
  ...['link', 'link', 'login', 'login', 'form', 'shared', 'lock', 'unlock', 'unlock', 'choose'],
  ...['choose', 'front', 'approve', 'approve', 'approve', 'approveStale', 'reject', 'expire'],
  ...['revoke', 'quit', 'wake'],
] as const;
const stepsOf = fc.array(
  fc.record({
    name: fc.constantFrom(...STEPS),
    pick: fc.nat(7),
    settle: fc.constantFrom(true, true, false),
  }),
  { minLength: 25, maxLength: 40 },
);

/** Runs first, so that what the test reaches is not left to the seed. A `!` step is not waited for. */
const SCRIPT = [
  'login login approve! revoke',
  'link choose approve approveStale link reject! expire',
  'link approve! quit',
]
  .flatMap((line) => line.split(' '))
  .map((step) => ({ name: step.replace('!', ''), pick: 0, settle: !step.endsWith('!') }));

/** A jump of the clock times out the answers on their way, which then arrive twice or never. */
function jumpBetweenAnswers({ clock, network }: Rig) {
  const { fetch } = globalThis;
  let onTheirWay = 0;
  const spy = vi.spyOn(globalThis, 'fetch').mockImplementation((url, init) => {
    if (!String(url).startsWith(network.relay.url)) return fetch(url, init);
    onTheirWay++;
    return fetch(url, init).finally(() => setImmediate(() => onTheirWay--));
  });
  onTestFinished(() => spy.mockRestore());
  return (milliseconds: number) =>
    until(() => {
      if (onTheirWay === 0) clock.jump(milliseconds);
      return onTheirWay === 0;
    });
}

/** An offline wallet is the one that lets the person choose a key. */
async function modelOf(rig: Rig, isOffline: boolean, met: ReturnType<typeof tally>) {
  const { chain } = rig;
  const run = (name, input?) => rig.wallet.run(name, input);
  const isUnlocked = () => rig.state().vault.kind === 'unlocked';
  let seal: Awaited<ReturnType<typeof channelDapp>> | null = null;
  const jump = jumpBetweenAnswers(rig);
  let serial = 0;
  /** By memo. A request from a form has no callback. */
  let requests = new Map<string, { callback?: string; mayBeLost?: boolean }>();
  const approved = new Map<string, string>();
  const rejected = new Set<string>();
  const earlierReviews = [];
  let underWay: Promise<unknown>[] = [];

  const memoOf = (review) => review.actions[0].fields.find(({ name }) => name === 'memo').value;
  const front = () => rig.state().requests[0];

  function link(...others) {
    const memo = `request ${serial++}`;
    const actions = [transferAction({ memo, by: isOffline ? ALICE : undefined }), ...others];
    const callback = rig.network.relay.newChannel();
    const body = isOffline ? { transaction: chain.transaction(actions) } : { actions };
    rig.send({ ...body, broadcast: true, callback: { url: callback, background: true } });
    requests.set(memo, isOffline ? {} : { callback });
  }

  async function approve(review) {
    const { id: reviewId, digest, confirmation } = review;
    const isInFront = front()?.stage === 'review' && front().review.id === reviewId;
    if (isInFront) approved.set(review.transactionId, memoOf(review));
    const result = await run('approve', { reviewId, digest, confirmation });
    if (!isInFront) expect(result.ok).toBe(false);
    met.add(isInFront ? 'approved' : 'stale approval');
  }

  const steps = {
    link: () => link(),
    shared: () => link(transferAction({ by: { actor: 'bob', permission: 'active' }, to: 'penny' })),
    async login() {
      if (!seal || rig.state().relay !== 'connected') return;
      const request = await seal(`request ${serial++}`, 5 * MINUTE);
      // A locked wallet cannot open a sealed request, and forgets it on quitting.
      requests.set(request.memo, { callback: request.callback, isSealed: !isUnlocked() });
      await postUntilDelivered(request);
    },
    async form() {
      const memo = `request ${serial++}`;
      const draft = { account: aliceOn(rig), tokenId: null, to: 'bob', amount: '0.0001', memo };
      if ((await run('submitPayment', draft)).ok) requests.set(memo, {});
    },
    lock: () => rig.wallet.lock(),
    async unlock() {
      await rig.unlock();
      for (const request of requests.values()) request.isSealed = false;
    },
    wake: () => rig.wallet.resume(),
    choose(pick: number) {
      const review = front()?.review;
      if (!review) return;
      earlierReviews.push(review);
      const [keys, { choices, id: reviewId }] = [review.signing?.keyChoice?.keys, review];
      met.add(keys ? 'chose a key' : 'chose an account');
      underWay.push(
        keys
          ? run('chooseKey', { reviewId, publicKey: keys[pick % keys.length] })
          : run('chooseSigner', { reviewId, account: choices[pick % choices.length] }),
      );
    },
    front(pick: number) {
      const open = rig.state().requests;
      if (open[0]?.review) earlierReviews.push(open[0].review);
      if (open.length > 0) return run('bringToFront', { requestId: open[pick % open.length].id });
    },
    approve() {
      const review = front()?.review;
      if (!review) return;
      earlierReviews.push(review);
      underWay.push(approve(review));
    },
    approveStale: (pick: number) =>
      earlierReviews.length > 0 && approve(earlierReviews.at(-1 - (pick % earlierReviews.length))),
    async reject() {
      const request = front();
      if (!request || !(await run('reject', { requestId: request.id })).ok) return;
      if (request.review) rejected.add(memoOf(request.review));
      met.add('rejected');
    },
    expire: (pick: number) => jump((pick + 1) * 2 * MINUTE),
    async revoke() {
      const [login] = rig.state().logins;
      if (!login || !(await run('revokeLogin', { loginId: login.id })).ok) return;
      met.add('revoked');
      const open = rig.state().requests.filter(({ stage }) => stage !== 'signing');
      expect(open.map(({ asker }) => asker.via)).not.toContain('login');
    },
    async quit() {
      for (const request of requests.values()) {
        request.mayBeLost ||= request.isSealed;
        // The log cannot be written while the wallet is locked.
        request.mayBeUnlogged ||= !isUnlocked();
      }
      await rig.restart();
      met.add('quit');
    },
  };

  async function settle() {
    await Promise.all(underWay.splice(0));
    await until(() => !front() || front().stage === 'review');
  }

  async function logged() {
    const entries = [];
    for (let page = 0; ; page++) {
      const found = await rig.run('searchLog', { filter: { text: '', result: null }, page });
      entries.push(...found.entries);
      if (entries.length >= found.matching) return entries;
    }
  }

  async function endAll() {
    await steps.unlock();
    await settle();
    await vi.waitUntil(
      async () => {
        for (const { id } of rig.state().requests) await run('reject', { requestId: id });
        for (const { id } of rig.state().collecting) await run('discardPendingTransaction', { id });
        return rig.state().waiting + rig.state().collecting.length === 0;
      },
      { timeout: 20_000, interval: 5 },
    );
    for (const { callback, mayBeLost } of requests.values())
      if (callback && !mayBeLost) await until(() => postsFor(rig, { callback }).length > 0);
    // Whatever is still to be said is said on quitting.
    await rig.restart();
    await rig.unlock();
  }

  const everyRequest = new Map();
  async function judge() {
    for (const [memo, request] of requests) everyRequest.set(memo, request);
    for (const [memo, { callback, mayBeLost }] of everyRequest) {
      if (!callback) continue;
      const answers = postsFor(rig, { callback }).map(({ json }) => json);
      expect(mayBeLost ? [0, 1] : [1], memo).toContain(answers.length);
      if (answers[0]?.sig) expect(approved.get(answers[0].tx.toLowerCase()), memo).toBe(memo);
      met.add(answers[0]?.sig ? 'signed' : `heard: ${answers[0]?.rejected}`);
    }
    const ran = chain.transactions().map(({ id }) => approved.get(id));
    expect(ran).not.toContain(undefined);
    expect(new Set(ran).size).toBe(ran.length);
    expect(ran.filter((memo) => rejected.has(memo))).toEqual([]);

    const entries = await logged();
    expect(new Set(entries.map(({ id }) => id)).size).toBe(entries.length);
    const signed = entries.flatMap(({ transaction }) => transaction?.id ?? []);
    expect(signed.filter((id) => !approved.has(id))).toEqual([]);
    return entries;
  }

  let entriesBefore = 0;
  return async (sequence) => {
    requests = new Map();
    underWay = [];
    await jump(MINUTE);
    if (!isOffline && rig.state().logins.length === 0) seal = await channelDapp(rig, 'game');
    entriesBefore = (await logged()).length;
    for (const { name, pick, settle: waits } of sequence) {
      await steps[name](pick);
      if (waits) await settle();
    }
    await endAll();
    const entries = await judge();
    // A transaction that waited for signatures has a second entry, for its end.
    const fresh = entries.slice(0, entries.length - entriesBefore);
    const ends = fresh.filter(({ result }) => result !== 'collecting').length;
    const certain = [...requests.values()].filter((it) => !it.mayBeUnlogged && !it.mayBeLost);
    expect(ends).toBeLessThanOrEqual(requests.size);
    expect(ends).toBeGreaterThanOrEqual(certain.length);
  };
}

it.each([
  { mode: 'online', runs: sized(10, 300), reaches: ['chose an account', 'revoked', 'signed'] },
  { mode: 'offline', runs: sized(4, 100), reaches: ['chose a key'] },
])('ends each request once and signs only what was approved, $mode', LONG, async (options) => {
  const rig = await startRig({
    accounts: ({ accounts, chain }) => [
      accounts.rich,
      chain.createAccount('carol', { balance: 1000 }),
    ],
  });
  const isOffline = options.mode === 'offline';
  await rig.run('importKey', { text: generateKey().privateKey });
  await rig.run('changeSettings', { idleLockMinutes: 24 * 60, offline: isOffline });
  const met = tally(`The request queue, ${options.mode}`);
  const follow = await modelOf(rig, isOffline, met);
  await fc.assert(fc.asyncProperty(fc.noBias(stepsOf), follow), {
    seed: SEED,
    numRuns: options.runs,
    examples: [[SCRIPT]],
    endOnFailure: true,
  });
  met.print();
  expect(Object.keys(met.counts)).toEqual(
    expect.arrayContaining(['approved', 'stale approval', 'rejected', 'quit', ...options.reaches]),
  );
});
