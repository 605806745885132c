import type { CommandName, Problem } from '../../../preload/contract/index.ts';
import type { Clock } from '../../common/clock.ts';

const MAX_KEPT = 20;

interface RecentError {
  at: number;
  source: CommandName | 'request';
  code: string;
  times: number;
}

/** In memory, and codes only: a message may name an account, a host or a file. */
export interface RecentErrors {
  note(source: RecentError['source'], problem: Problem): void;
  /** Newest first. */
  list(): RecentError[];
}

export function createRecentErrors(clock: Clock): RecentErrors {
  let errors: RecentError[] = [];
  return {
    note(source, { code }) {
      const same = errors.find((error) => error.source === source && error.code === code);
      const latest = { at: clock.now(), source, code, times: (same?.times ?? 0) + 1 };
      errors = [latest, ...errors.filter((error) => error !== same)].slice(0, MAX_KEPT);
    },
    list: () => errors,
  };
}
