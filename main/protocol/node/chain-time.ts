// A head block far from our clock means that the node lags or that our clock is off. The other
// nodes tell which. An offset is a node's clock minus ours, in milliseconds.
import type { Clock } from '../../common/clock.ts';

const TOLERANCE_MS = 20_000;
/** A dead node must not hold up every request of someone whose clock is off. */
const SURVEY_WAIT_MS = 3000;
const SURVEY_REUSE_MS = 60_000;

/** Returns a function that tells whether a node with this offset keeps the chain's time. */
export function timeKeeper(
  clock: Clock,
  offsetsBesides: (node: string) => Promise<number>[],
): (node: string, offset: number) => Promise<boolean> {
  let last: { at: number; offset: number } | null = null;

  /** The offset of a node that agrees with our clock; failing that, of the freshest. */
  function survey(node: string, known: number): Promise<number> {
    return new Promise((resolve) => {
      let freshest = known;
      const finish = (offset: number): void => {
        cancel();
        resolve(offset);
      };
      const cancel = clock.after(SURVEY_WAIT_MS, () => finish(freshest));
      const answers = offsetsBesides(node).map(async (asking) => {
        const offset = await asking;
        if (agree(offset, 0)) finish(offset);
        freshest = Math.max(freshest, offset);
      });
      void Promise.allSettled(answers).then(() => finish(freshest));
    });
  }

  return async (node, offset) => {
    if (agree(offset, 0)) return true;
    // An earlier survey can only clear a node: the one that outvoted it may be gone by now.
    if (last && clock.steady() - last.at < SURVEY_REUSE_MS && agree(offset, last.offset))
      return true;
    const surveyed = await survey(node, offset);
    last = { at: clock.steady(), offset: surveyed };
    return agree(offset, surveyed);
  };
}

function agree(left: number, right: number): boolean {
  return Math.abs(left - right) < TOLERANCE_MS;
}
