let waiting = $state.raw<Blob | null>(null);
let isExpected = false;

/** Carries a drop to the screen that opens it: Import, or a restore. */
export const handover = {
  get isWaiting(): boolean {
    return waiting !== null;
  },
  get isExpected(): boolean {
    return isExpected;
  },
  /** A locked wallet takes a backup until the returned function is called. */
  expect: (): (() => void) => {
    isExpected = true;
    return () => (isExpected = false);
  },
  give(dropped: Blob): void {
    waiting = dropped;
  },
  take(): Blob | null {
    const taken = waiting;
    waiting = null;
    return taken;
  },
};
