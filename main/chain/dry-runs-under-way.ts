// A node keeps dry runs and real transactions in one queue, by id. While a dry run waits there, it
// calls the signed transaction a duplicate, and then runs neither for real.

const underWay = new Map<string, Promise<unknown>>();

export function trackDryRun<Answer>(id: string, asking: Promise<Answer>): Promise<Answer> {
  const ended = Promise.allSettled([underWay.get(id), asking]).then(() => {
    if (underWay.get(id) === ended) underWay.delete(id);
  });
  underWay.set(id, ended);
  return asking;
}

/** Settles when the dry runs of this transaction have. Undefined if none is under way. */
export function endOfDryRuns(id: string): Promise<unknown> | undefined {
  return underWay.get(id);
}
