/** A queue of look-ups of which only a few run at once, and never two for the same key. */
export interface Lane {
  /** Puts the keys in front, each once. Resolves when the lane is empty. */
  add(keys: string[]): Promise<void>;
  /** Takes out those that have not started. */
  clear(): string[];
}

/** `run` must not reject. */
export function createLane(width: number, run: (key: string) => Promise<void>): Lane {
  let waiting: string[] = [];
  const running = new Map<string, Promise<void>>();

  function fill(): void {
    while (running.size < width) {
      const key = waiting.find((candidate) => !running.has(candidate));
      if (key === undefined) return;
      waiting = waiting.filter((other) => other !== key);
      running.set(
        key,
        run(key).then(() => {
          running.delete(key);
          fill();
        }),
      );
    }
  }

  return {
    async add(keys) {
      waiting = [...new Set([...keys, ...waiting])];
      fill();
      while (running.size > 0) await Promise.all(running.values());
    },
    clear: () => waiting.splice(0),
  };
}
