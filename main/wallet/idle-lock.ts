import type { Cancel, Clock } from '../common/clock.ts';

/** Counts only the person's own input: an arriving request never keeps the wallet open. */
export interface IdleLock {
  /** Starts counting from now, or stops with null. */
  start(minutes: number | null): void;
  noteActivity(): void;
}

export function createIdleLock(clock: Clock, lock: () => void): IdleLock {
  let limit: number | null = null;
  let lastActivity = 0;
  let cancel: Cancel | null = null;

  function check(): void {
    cancel?.();
    if (limit === null) return;
    const left = lastActivity + limit - clock.steady();
    if (left <= 0) lock();
    else cancel = clock.after(left, check);
  }

  return {
    start(minutes) {
      limit = minutes === null ? null : minutes * 60_000;
      lastActivity = clock.steady();
      check();
    },
    noteActivity() {
      // Timers stand still during sleep, so a key press may come after the time is already up.
      if (limit !== null && clock.steady() - lastActivity >= limit) lock();
      lastActivity = clock.steady();
    },
  };
}
