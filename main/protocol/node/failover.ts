import type { Cancel, Clock } from '../../common/clock.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';

export type Round<Output> =
  | { node: string; output: Output; failures: CapstanError[]; overtook: boolean }
  | { node: null; failures: CapstanError[] };

/**
 * Asks the nodes in order until one answers, and rejects with the first verdict of the chain. A
 * node that is silent for `patienceMs` may still answer, but the next is asked beside it.
 */
export function askInTurn<Output>(
  clock: Clock,
  nodes: readonly string[],
  attempt: (node: string) => Promise<Output>,
  patienceMs: number | null,
): Promise<Round<Output>> {
  const failures: CapstanError[] = [];
  let asked = 0;
  let isOver = false;
  let cancelPatience: Cancel | null = null;

  return new Promise((resolve, reject) => {
    function stop(): void {
      isOver = true;
      cancelPatience?.();
    }

    function askNext(): void {
      cancelPatience?.();
      const position = asked;
      const node = nodes[position];
      if (node === undefined) {
        if (failures.length === asked) resolve({ node: null, failures });
        return;
      }
      asked++;
      if (patienceMs !== null && asked < nodes.length)
        cancelPatience = clock.after(patienceMs, askNext);
      attempt(node).then(
        (output) => {
          stop();
          resolve({ node, output, failures, overtook: position > failures.length });
        },
        (error: unknown) => {
          if (isOver) return;
          if (error instanceof CapstanError && !hasCode(error, 'node-refused', 'offline')) {
            failures.push(error);
            askNext();
          } else {
            stop();
            reject(error instanceof Error ? error : new Error(String(error)));
          }
        },
      );
    }

    askNext();
  });
}
