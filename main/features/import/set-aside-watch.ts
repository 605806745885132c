import type { SetAside } from '../../../preload/contract/index.ts';
import type { Cancel } from '../../common/clock.ts';
import { findSetAside } from '../../keys/set-aside.ts';
import type { Store } from '../../store/index.ts';
import type { Host } from '../host.ts';

/** A sync tool leaves its conflict files whenever it likes. */
const LOOK_EVERY_MS = 60_000;

export interface SetAsideWatch {
  /** What the person has neither merged nor dismissed. Empty while locked. */
  unsettled(): SetAside[];
  look(): Promise<void>;
}

export function watchSetAside(
  { profileDirectory, clock }: Pick<Host, 'profileDirectory' | 'clock'>,
  store: Store,
  onChange: () => void,
): SetAsideWatch {
  const isUnlocked = (): boolean => store.status().kind === 'unlocked';
  let found: SetAside[] = [];
  let looking = Promise.resolve();
  let cancel: Cancel | undefined;

  function look(): Promise<void> {
    cancel?.();
    if (!isUnlocked()) return looking;
    cancel = clock.after(LOOK_EVERY_MS, () => void look());
    looking = looking.then(async () => {
      const before = JSON.stringify(found);
      found = await findSetAside(profileDirectory).catch(() => found);
      if (JSON.stringify(found) !== before) onChange();
    });
    return looking;
  }

  store.onStatus(() => void look());
  store.onWrite(() => void look());
  return {
    look,
    unsettled: () =>
      isUnlocked() ? found.filter(({ id }) => !store.read().settledCopies?.includes(id)) : [],
  };
}
