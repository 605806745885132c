import { type Clock, clockOf } from '../../main/common/clock.ts';

/** Runs in real time, as sockets need, but can be put forward. */
export function jumpingClock() {
  let offset = 0;
  let error = 0;
  const timers = new Set<{ arm(): void }>();
  const trueTime = () => Date.now() + offset;

  const after: Clock['after'] = (milliseconds, run) => {
    const due = trueTime() + milliseconds;
    let handle: NodeJS.Timeout | undefined;
    const timer = {
      arm() {
        clearTimeout(handle);
        handle = setTimeout(
          () => {
            timers.delete(timer);
            run();
          },
          Math.max(due - trueTime(), 0),
        );
      },
    };
    timers.add(timer);
    timer.arm();
    return () => {
      timers.delete(timer);
      clearTimeout(handle);
    };
  };

  return {
    ...clockOf(() => trueTime() + error, trueTime, after),
    trueTime,
    jump(milliseconds: number) {
      offset += milliseconds;
      for (const timer of timers) timer.arm();
    },
    /** Sets the computer's clock. No time passes, and timers run on. */
    adjust(milliseconds: number) {
      error += milliseconds;
    },
  };
}
