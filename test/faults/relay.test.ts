import { describe, expect, test } from 'vitest';
import { createCallbackSender } from '../../main/road/deliver/callback-sender.ts';
import { fakeClock } from '../support/fake-clock.ts';
import { type Rig, startRig, until } from '../support/wallet-rig.ts';
import {
  channelDapp,
  endpointOf,
  postsFor,
  postUntilDelivered,
  type SealedRequest,
} from './support/channel-dapp.ts';
import { dice, LONG, sized, tally } from './support/run.ts';

const LOGINS = sized(3, 20);
const ROUNDS = sized(6, 50);
const FAULTS = ['drop', 'half-open', 'duplicate', 'replay', 'restart', 'locked'] as const;
const CALLBACK_FAULTS = [503, 429, 'drop', 'lose-answer'] as const;
/** Longer than the wallet waits for a ping, and than a connection needs to count as steady. */
const SILENCE_MS = 26_000;

/** Notes each request that the wallet lists, and what its review pays for. */
function watchRequests(rig: Rig, listed: Map<string, string | null>) {
  rig.wallet.onChange(({ requests = [] }) => {
    for (const { id, review } of requests) {
      const memo = review?.kind === 'transaction' ? review.actions[0]!.fields![3]!.value : null;
      listed.set(id, memo ?? listed.get(id) ?? null);
    }
  });
}

test('every request that the relay delivers is shown once and answered once', LONG, async () => {
  const [random, figures] = [dice('relay'), tally('Relay')];
  const rig = await startRig();
  const { relay } = rig.network;
  const dapps = [];
  for (let count = 0; count < LOGINS; count++) dapps.push(await channelDapp(rig, `dapp${count}`));
  await rig.run('changeSettings', { idleLockMinutes: 24 * 60 });
  const listed = new Map<string, string | null>();
  watchRequests(rig, listed);
  const sent: SealedRequest[] = [];
  const approved = new Set<string>();
  /** A relay that goes down can take an answer and lose its receipt. */
  const besideRestart = new Set<SealedRequest>();
  const connected = () =>
    until(() => rig.state().relay === 'connected' && relay.listening().length >= LOGINS);

  for (let round = 0; round < ROUNDS; round++) {
    // Each fault in turn, and by chance the others on top of it.
    const faults = new Set(
      FAULTS.filter((_name, index) => index === round % FAULTS.length || random.below(6) === 0),
    );
    for (const fault of faults) figures.add(`rounds with ${fault}`);
    const batch = await Promise.all(dapps.map((seal, index) => seal(`${round}/${index}`)));
    for (const { callback } of batch) {
      if (random.below(4) > 0) continue;
      relay.fail(random.pick(CALLBACK_FAULTS), { endpoint: endpointOf(callback), times: 1 });
      figures.add('callbacks that failed at first');
    }
    relay.switches.duplicate = faults.has('duplicate');
    if (faults.has('locked')) {
      await rig.restart();
      watchRequests(rig, listed);
    }
    await connected();
    if (faults.has('half-open')) relay.freezeSockets();

    const replays =
      faults.has('replay') && sent.length > 0 ? batch.map(() => random.pick(sent)) : [];
    figures.add('old messages replayed', replays.length);
    const callsBefore = relay.calls.length;
    const posts = [...batch, ...replays].map(postUntilDelivered);
    const arrived = 1 + random.below(posts.length);
    await until(() => relay.calls.length >= callsBefore + arrived);
    // Nothing tells the wallet of a half-open socket but the silence.
    if (faults.has('half-open')) rig.clock.jump(SILENCE_MS);
    if (faults.has('drop')) relay.dropSockets();
    if (faults.has('restart')) await relay.restart();
    for (const tries of await Promise.all(posts)) figures.add('messages posted again', tries - 1);
    if (faults.has('locked')) await rig.unlock();

    const restartAt = faults.has('restart') ? random.below(batch.length) : null;
    for (const index of batch.keys()) {
      const review = await rig.transactionReview();
      const memo = review.actions[0]!.fields![3]!.value;
      if (index === restartAt) await relay.close();
      // By the memo, since the order of arrival is the machine's.
      if (dice(memo).below(4) > 0) {
        approved.add(memo);
        await rig.approve(review);
      } else await rig.reject();
      if (index === restartAt) await relay.reopen();
    }
    sent.push(...batch);
    if (faults.has('restart')) for (const request of batch) besideRestart.add(request);
    await until(() =>
      batch.every((one) => postsFor(rig, one).some(({ status }) => status === 200)),
    );
    await until(() => rig.state().outcomes.every(({ answer }) => answer === 'delivered'));
    expect(rig.state(), `round ${round}`).toMatchObject({ requests: [], waiting: 0 });
    await connected();
    // A pause between rounds, so that the back-off does not grow from one to the next.
    rig.clock.jump(11_000);
  }

  expect([...listed.values()].sort()).toEqual(sent.map(({ memo }) => memo).sort());
  for (const request of sent) {
    const posts = postsFor(rig, request);
    expect(new Set(posts.map(({ body }) => String(body))).size, request.memo).toBe(1);
    const taken = posts.filter(({ status }) => status === 200).length;
    if (!besideRestart.has(request)) expect(taken, request.memo).toBe(1);
    figures.add('answers that the relay took twice', taken - 1);
    expect(posts[0]!.json).toHaveProperty(approved.has(request.memo) ? 'sig' : 'rejected');
  }
  expect(rig.chain.transactions()).toHaveLength(approved.size);
  figures.add('logins', LOGINS);
  figures.add('requests delivered, shown and answered', sent.length);
  figures.add('approved, and on the chain', approved.size);
  figures.add('websocket handshakes', relay.calls.filter(({ method }) => method === 'WS').length);
  figures.print();
});

describe('a callback that is down', () => {
  /** The moments, from the start, at which it is tried. */
  async function triesOf(untilMs: number, upFromMs = Infinity) {
    const clock = fakeClock(0);
    const tries: number[] = [];
    async function fetch() {
      tries.push(clock.now());
      return new Response(null, { status: clock.now() >= upFromMs ? 200 : 503 });
    }
    const callback = { template: 'http://127.0.0.1/answer', destination: '', delivery: 'post' };
    let delivered: boolean | undefined;
    void createCallbackSender({ clock, fetch })
      .post(callback, {}, untilMs)
      .then((result) => (delivered = result));
    while (delivered === undefined) {
      await new Promise(setImmediate);
      clock.advance(clock.pending()[0] ?? 0);
    }
    return { delivered, last: tries.at(-1), count: tries.length };
  }

  test('is tried to the last moment of the request, with back-off', async () => {
    expect(await triesOf(120_000, 120_000)).toEqual({ delivered: true, last: 120_000, count: 18 });
    expect(await triesOf(120_000)).toMatchObject({ delivered: false, last: 120_000 });
  });

  test('is tried for 10 s at least, and an hour at most', async () => {
    expect(await triesOf(0)).toMatchObject({ last: 10_000 });
    expect(await triesOf(2 ** 32 * 1000)).toMatchObject({ last: 3_600_000 });
  });

  test('hears of a failure when the network comes back', async () => {
    const rig = await startRig();
    const request = await (await channelDapp(rig, 'dapp'))('no network', 120_000);
    rig.chain.fail(503);
    rig.network.relay.fail(503, { endpoint: endpointOf(request.callback) });
    await postUntilDelivered(request);
    await until(() => postsFor(rig, request).length > 0);
    rig.clock.jump(60_000);
    const tries = postsFor(rig, request).length;
    await until(() => postsFor(rig, request).length > tries);
    rig.network.relay.heal();
    const answer = await rig.network.relay.receive(request.callback);
    expect(JSON.parse(String(answer))).toEqual({
      rejected: 'The wallet could not reach the chain.',
    });
  });
});
