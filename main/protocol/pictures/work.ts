import { setImmediate } from 'node:timers/promises';
import { CapstanError } from '../../common/errors.ts';

/** Keeps long work from holding the event loop, reports its progress, and ends it on request. */
export interface Work {
  /** Lets other events run. Progress never goes back. */
  pause: (progress?: number) => Promise<void>;
  /** Each item with its position from 1, pausing in between. Progress ends at `until`. */
  each: <Item>(items: readonly Item[], until?: number) => AsyncGenerator<[Item, number]>;
  /** For a step that reports its own progress from 0 to 1. The whole's then ends at `until`. */
  until: (until: number) => (fraction: number) => void;
  /** For a step that cannot be stopped: nobody has to wait for a cancelled one. */
  wait: <Result>(task: Promise<Result>) => Promise<Result>;
}

export interface WorkOptions {
  /** Rises from 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** Ends the work with `cancelled`. */
  signal?: AbortSignal;
}

const ITEMS_AT_A_TIME = 8;

export function createWork({ onProgress, signal }: WorkOptions): Work {
  let reached = 0;

  function report(progress: number): void {
    if (signal?.aborted) throw cancelled();
    // Each report may become a message to the page, so they come in whole percents.
    if (Math.floor(progress * 100) > Math.floor(reached * 100)) onProgress?.(progress);
    reached = Math.max(reached, progress);
  }

  async function pause(progress = reached): Promise<void> {
    await setImmediate();
    report(progress);
  }

  function until(end: number): (fraction: number) => void {
    const from = reached;
    return (fraction) => report(from + (end - from) * fraction);
  }

  async function* each<Item>(
    items: readonly Item[],
    end = reached,
  ): AsyncGenerator<[Item, number]> {
    const step = until(end);
    for (const [index, item] of items.entries()) {
      if (index % ITEMS_AT_A_TIME === 0) await setImmediate();
      step(index / items.length);
      yield [item, index + 1];
    }
    await pause(end);
  }

  function wait<Result>(task: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const cancel = (): void => reject(cancelled());
      if (signal?.aborted) cancel();
      signal?.addEventListener('abort', cancel);
      task.finally(() => signal?.removeEventListener('abort', cancel)).then(resolve, reject);
    });
  }

  return { pause, each, until, wait };
}

function cancelled(): CapstanError {
  return new CapstanError('cancelled', 'The import was cancelled.');
}
