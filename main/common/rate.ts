import type { Clock } from './clock.ts';

const MINUTE_MS = 60_000;

/**
 * Returns a function that counts one more event of a sender, and gives the count of its current
 * minute. A sender's minute starts with its first event.
 */
export function minuteCounter(clock: Clock): (sender: string) => number {
  const minutes = new Map<string, { start: number; count: number }>();
  return (sender) => {
    const time = clock.steady();
    let minute = minutes.get(sender);
    if (!minute || time >= minute.start + MINUTE_MS) {
      minute = { start: time, count: 0 };
      minutes.set(sender, minute);
    }
    return ++minute.count;
  };
}
