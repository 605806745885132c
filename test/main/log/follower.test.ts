import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { UNSEEN } from '../../../main/protocol/node/transaction-status.ts';
import { createFollower } from '../../../main/road/log/follower.ts';
import { fakeClock } from '../../support/fake-clock.ts';
import { payment } from './helpers.ts';

/** Follows one transaction to the end, on a node that gives this status. */
async function follow(status: (look: number) => object, stopAfter = Infinity) {
  const clock = fakeClock();
  let looks = 0;
  const call = async () => status(looks++);
  const states = [];
  const connections = { to: () => ({ client: { call } }) };
  const follower = createFollower(connections as never, clock, (record) => {
    if (record.type === 'status') states.push(record.state);
  });
  const transaction = { id: 'a'.repeat(64), signedAt: 0, expiresAt: Infinity };
  const { request } = payment(0, { result: 'signed', transaction }) as { request };
  follower.follow(request, UNSEEN, 'shortly');
  follower.follow(request, UNSEEN, 'now');
  const waits = [];
  while (clock.pending().length > 0) {
    expect(follower.isFollowing(request)).toBe(true);
    waits.push(...clock.pending());
    clock.advance(waits.at(-1));
    if (waits.length === stopAfter) follower.stop();
    await turn();
  }
  expect(follower.isFollowing(request)).toBe(false);
  return { states, waits };
}

const IN_BLOCK = { state: 'IN_BLOCK', block_number: 9 };

test('it backs off, records each change once and stops when the state is final', async () => {
  const { states, waits } = await follow((look) =>
    look < 8 ? IN_BLOCK : { ...IN_BLOCK, state: 'IRREVERSIBLE' },
  );
  expect(states).toEqual(['in-block', 'irreversible']);
  expect(waits.map((wait) => wait / 1000)).toEqual([1.5, 1.5, 3, 6, 12, 24, 48, 60, 60]);
});

test('it gives up on a block that never becomes final, and keeps what it saw', async () => {
  const { states, waits } = await follow(() => IN_BLOCK);
  expect(states).toEqual(['in-block']);
  expect(Math.floor(waits.reduce((sum, wait) => sum + wait) / 60_000)).toBe(20);
});

test('it gives up on failing nodes, and claims nothing', async () => {
  const { states, waits } = await follow(() => {
    throw new Error('unreachable');
  });
  expect([states, waits.length]).toEqual([['unknown'], 4]);
});

test('an answer that arrives after the lock is dropped', async () => {
  expect(await follow(() => IN_BLOCK, 1)).toEqual({ states: [], waits: [1500] });
});
