import { type Clock, clockOf } from '../../main/common/clock.ts';

export interface FakeClock extends Clock {
  /** Runs the timers that fall due, in order, each at its own time. */
  advance(milliseconds: number): void;
  /** How long each waiting timer has left, soonest first. */
  pending(): number[];
}

interface Timer {
  due: number;
  run: () => void;
}

export function fakeClock(start: number = Date.UTC(2026, 0, 1)): FakeClock {
  let now = start;
  const timers = new Set<Timer>();
  const inOrder = (): Timer[] => [...timers].sort((left, right) => left.due - right.due);

  const after: Clock['after'] = (milliseconds, run) => {
    const timer = { due: now + Math.max(milliseconds, 0), run };
    timers.add(timer);
    return () => {
      timers.delete(timer);
    };
  };

  return {
    ...clockOf(
      () => now,
      () => now,
      after,
    ),
    advance(milliseconds) {
      const end = now + milliseconds;
      for (let [next] = inOrder(); next && next.due <= end; [next] = inOrder()) {
        timers.delete(next);
        now = next.due;
        next.run();
      }
      now = end;
    },
    pending: () => inOrder().map((timer) => timer.due - now),
  };
}
