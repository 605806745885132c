import { getContext, setContext, untrack } from 'svelte';

/** What is under way beside a Cancel button, which must be off meanwhile: it would only hide it. */
export interface Work {
  readonly underWay: boolean;
  /** Until the function that it returns is called. */
  begin: () => () => void;
  /** Until what a handler returned has settled. */
  follow: (returned: unknown) => Promise<void>;
}

const KEY = Symbol('work');

/** Each button inside the calling component reports to it. Call it while that component starts. */
export function watchWork(): Work {
  let count = $state(0);

  function begin(): () => void {
    untrack(() => count++);
    return (): void => void untrack(() => count--);
  }

  return setContext<Work>(KEY, {
    get underWay(): boolean {
      return count > 0;
    },
    begin,
    async follow(returned) {
      if (returned instanceof Promise) await returned.finally(begin());
    },
  });
}

export function surroundingWork(): Work | undefined {
  return getContext<Work | undefined>(KEY);
}
