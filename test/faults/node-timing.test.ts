// Slow nodes and slow lines, on a clock that the test moves.
import { randomBytes } from 'node:crypto';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { pause } from '../../main/common/clock.ts';
import { postJson } from '../../main/common/http.ts';
import { broadcast } from '../../main/protocol/node/broadcast.ts';
import { createNodeClient } from '../../main/protocol/node/node-client.ts';
import { fakeClock } from '../support/fake-clock.ts';

const CHAIN_ID = 'cd'.repeat(32);
const MINUTE = 60_000;
const NEVER = 1000 * MINUTE;

interface Behaviour {
  latencyMs?: number;
  /** Its clock minus ours. */
  offsetMs?: number;
  uploadBytesPerSecond?: number;
}

function world(behaviours: Record<string, Behaviour>) {
  const clock = fakeClock();
  const calls: { node: string; endpoint: string; body: string }[] = [];
  const unlessAborted = (work: Promise<unknown>, signal: AbortSignal) =>
    new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      void work.then(resolve);
    });

  async function fetch(url: string, { body, signal }) {
    const [node, endpoint] = [new URL(url).host, url.split('/').at(-1)!];
    const { latencyMs = 0, offsetMs = 0, uploadBytesPerSecond = Infinity } = behaviours[node]!;
    calls.push({ node, endpoint, body });
    const delay = latencyMs + (1000 * body.length) / uploadBytesPerSecond;
    if (delay > 0) await unlessAborted(pause(clock, delay), signal);
    return Response.json({
      node,
      chain_id: CHAIN_ID,
      head_block_time: new Date(clock.now() + offsetMs).toISOString(),
      last_irreversible_block_id: CHAIN_ID,
      transaction_id: CHAIN_ID,
      processed: { block_num: 7 },
    });
  }

  /** Moves the clock from timer to timer until the work has ended. */
  async function timed<Value>(work: Promise<Value>) {
    const start = clock.now();
    let ended: { value: Value; tookMs: number } | undefined;
    void work
      .catch((error) => error)
      .then((value) => (ended = { value, tookMs: clock.now() - start }));
    for (;;) {
      await new Promise(setImmediate);
      if (ended) return ended;
      clock.advance(clock.pending()[0] ?? 0);
    }
  }

  const nodes = Object.keys(behaviours).map((name) => `https://${name}`);
  const client = createNodeClient({ clock, fetch }, { id: CHAIN_ID, name: 'Test', nodes });
  const read = async () => (await client.call('get_account', {}, v.any())).node;
  const head = async () => (await client.head()).clockOffset;
  return { clock, calls, client, read, head, timed, unlessAborted };
}

describe('a slow node', () => {
  test.each([5000, NEVER])('that takes %i ms holds up one read for 2 s', async (latencyMs) => {
    const { read, timed } = world({ a: { latencyMs }, b: { latencyMs: 100 } });
    expect(await timed(read())).toEqual({ value: 'b', tookMs: 2100 });
    expect(await timed(read())).toEqual({ value: 'b', tookMs: 100 });
  });

  test('still counts when the others are worse', async () => {
    const { read, timed } = world({ a: { latencyMs: 5000 }, b: { latencyMs: NEVER } });
    expect(await timed(read())).toEqual({ value: 'a', tookMs: 5000 });
  });

  test('is named when none answers', async () => {
    const { read, timed } = world({ a: { latencyMs: NEVER }, b: { latencyMs: NEVER } });
    const message = expect.stringMatching(/a did not answer within 6 s. b did not/);
    expect(await timed(read())).toMatchObject({
      value: { code: 'no-node', message },
      tookMs: 8000,
    });
  });

  test('that sits on a broadcast is followed by the next, with the same bytes', async () => {
    const behaviours = { a: {}, b: {} };
    const { client, clock, calls, head, timed } = world(behaviours);
    await timed(head());
    behaviours.a = { latencyMs: NEVER };
    const sent = await timed(broadcast(client, clock, randomBytes(100), ['SIG_K1_x']));
    expect(sent).toMatchObject({ value: { blockNumber: 7 }, tookMs: 6000 });
    const [first, ...later] = calls.filter(({ endpoint }) => endpoint === 'send_transaction');
    expect(later).toEqual([{ ...first, node: 'b' }]);
  });
});

describe('a node out of step', () => {
  test.each([
    ['lags', -5 * MINUTE, 0],
    ['runs ahead', 5 * MINUTE, 0],
    ['lags while our clock is fast', -15 * MINUTE, -10 * MINUTE],
    ['lags while our clock is slow', 5 * MINUTE, 10 * MINUTE],
  ])('that %s gives a review neither its header nor its reads', async (_name, wrong, right) => {
    const behaviours = { a: { offsetMs: right }, b: { offsetMs: right, latencyMs: 100 } };
    const { clock, read, head, timed } = world(behaviours);
    expect((await timed(read())).value).toBe('a');
    behaviours.a.offsetMs = wrong;
    clock.advance(3000);
    expect((await timed(Promise.all([head(), read()]))).value).toEqual([right, 'b']);
  });

  test('is used when it is the last one left', async () => {
    const behaviours = { a: { offsetMs: -5 * MINUTE }, b: {} };
    const { clock, read, head, timed } = world(behaviours);
    expect((await timed(read())).value).toBe('b');
    behaviours.b = { latencyMs: NEVER };
    clock.advance(3000);
    expect((await timed(head())).value).toBe(-5 * MINUTE);
  });

  test('a wrong clock and a dead node cost one wait, not one for each request', async () => {
    const { clock, head, timed } = world({
      a: { offsetMs: -10 * MINUTE },
      b: { latencyMs: NEVER },
    });
    expect(await timed(head())).toEqual({ value: -10 * MINUTE, tookMs: 3000 });
    clock.advance(10_000);
    expect(await timed(head())).toEqual({ value: -10 * MINUTE, tookMs: 0 });
  });
});

describe('a slow line', () => {
  test('of 128 kbit/s carries a deployment of 1 MB that does not compress, at the first try', async () => {
    const { client, clock, calls, timed } = world({ a: { uploadBytesPerSecond: 16_000 } });
    const sent = await timed(broadcast(client, clock, randomBytes(2 ** 20), []));
    expect(sent.value).toMatchObject({ blockNumber: 7 });
    expect(calls.filter(({ endpoint }) => endpoint === 'send_transaction')).toHaveLength(1);
  });

  test.each([
    ['a large answer arrives', 16_000, 30, { value: { status: 200 }, tookMs: 30_000 }],
    ['a trickle is cut off', 100, Infinity, { value: { code: 'timeout' }, tookMs: 6000 }],
    ['so is an endless answer', 20_000, Infinity, { value: { code: 'timeout' }, tookMs: 66_000 }],
  ])('%s', async (_name, bytesPerSecond, seconds, expected) => {
    const { clock, timed, unlessAborted } = world({});
    async function* body(signal: AbortSignal) {
      for (let second = 0; second < seconds; second++) {
        yield Buffer.alloc(bytesPerSecond, ' ');
        await unlessAborted(pause(clock, 1000), signal);
      }
    }
    const fetch = async (_url, { signal }) => new Response(ReadableStream.from(body(signal)));
    const limits = { timeoutMs: 6000, maxBytes: 2 ** 24 };
    expect(await timed(postJson({ clock, fetch }, 'https://a', {}, limits))).toMatchObject(
      expected,
    );
  });
});
