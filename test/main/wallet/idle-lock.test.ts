import { expect, it, vi } from 'vitest';
import { clockOf } from '../../../main/common/clock.ts';
import { createIdleLock } from '../../../main/wallet/idle-lock.ts';
import { fakeClock } from '../../support/fake-clock.ts';

it('locks when the time since the last input is up, and not before', () => {
  const clock = fakeClock();
  const lock = vi.fn();
  const idle = createIdleLock(clock, lock);
  idle.start(10);
  clock.advance(9 * 60_000);
  idle.noteActivity();
  clock.advance(10 * 60_000 - 1);
  expect(lock).not.toHaveBeenCalled();
  clock.advance(1);
  expect(lock).toHaveBeenCalledOnce();
});

it('is not held off by input that comes after timers stood still', () => {
  let now = 0;
  const lock = vi.fn();
  const idle = createIdleLock(
    clockOf(
      () => now,
      () => 0,
      () => () => undefined,
    ),
    lock,
  );
  idle.start(1);
  now = 61_000;
  idle.noteActivity();
  expect(lock).toHaveBeenCalledOnce();
});

it('keeps no timer while locked', () => {
  const clock = fakeClock();
  const idle = createIdleLock(clock, vi.fn());
  idle.start(1);
  idle.start(null);
  expect(clock.pending()).toEqual([]);
});
