import type { LinkHandler, Problem } from '../../../preload/contract/index.ts';
import { call } from '../../state/bridge.ts';
import { createTask, type Task } from '../../state/task.svelte.ts';

export interface Links {
  /** Null until the system has answered, and when it could not. */
  readonly handler: LinkHandler | null;
  readonly readProblem: Problem | null;
  readonly taking: Task;
  read: () => Promise<void>;
  /** Another wallet may take the links back while Capstan runs. */
  readIfStale: () => void;
  takeOver: () => Promise<boolean>;
}

const FRESH_MS = 10 * 60_000;

// Asking starts a process on Linux, so the last answer outlives the screen that asked.
let handler = $state.raw<LinkHandler | null>(null);
let readProblem = $state.raw<Problem | null>(null);
let readAt = -Infinity;

async function read(): Promise<void> {
  readAt = performance.now();
  const result = await call('readLinkHandler');
  handler = result.ok ? result.value : null;
  readProblem = result.ok ? null : result.problem;
}

export function createLinks(): Links {
  const taking = createTask();
  return {
    get handler(): LinkHandler | null {
      return handler;
    },
    get readProblem(): Problem | null {
      return readProblem;
    },
    taking,
    read,
    readIfStale(): void {
      if (performance.now() - readAt > FRESH_MS) void read();
    },
    async takeOver(): Promise<boolean> {
      const taken = (await taking.run(() => call('takeOverLinks'))) !== null;
      if (taken) handler = { kind: 'capstan' };
      return taken;
    },
  };
}
