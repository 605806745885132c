export const DAY_MS = 86_400_000;

export type Cancel = () => void;

/** Time is passed in, so that tests of expiry and back-off never wait. */
export interface Clock {
  /** Milliseconds since 1970 by the computer's clock, which can be set. For dates. */
  now(): number;
  /** `now` plus `setBack`. It does not go back and it counts sleep: for durations and deadlines. */
  steady(): number;
  /** How far the computer's clock has been set back, in all, since Capstan started. */
  setBack(): number;
  after(milliseconds: number, run: () => void): Cancel;
}

// A longer delay overflows setTimeout, which then fires at once.
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Two clocks cannot be read at the same instant, so a smaller difference means nothing. */
const JITTER_MS = 1000;

/**
 * A monotonic clock alone stands still during sleep, so it only serves to notice that `now` went
 * back. A jump forward cannot be told from sleep, and counts as time that has passed.
 */
export function clockOf(now: () => number, monotonic: () => number, after: Clock['after']): Clock {
  let skew = now() - monotonic();
  let total = 0;

  function setBack(): number {
    const change = now() - monotonic() - skew;
    if (Math.abs(change) > JITTER_MS) {
      skew += change;
      total += Math.round(Math.max(-change, 0));
    }
    return total;
  }

  return { now, steady: () => setBack() + now(), setBack, after };
}

export const systemClock = clockOf(
  () => Date.now(),
  () => performance.now(),
  (milliseconds, run) => {
    const timer = setTimeout(run, Math.min(Math.max(milliseconds, 0), LONGEST_TIMEOUT));
    return () => {
      clearTimeout(timer);
    };
  },
);

export function pause(clock: Clock, milliseconds: number): Promise<void> {
  return new Promise((resolve) => clock.after(milliseconds, resolve));
}
