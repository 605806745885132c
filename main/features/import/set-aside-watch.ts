import type { SetAside } from '../../../preload/contract/index.ts';
import type { Cancel } from '../../common/clock.ts';
import type { VaultContents } from '../../store/contents.ts';
import { findSetAside } from '../../keys/set-aside.ts';
import type { Vault } from '../../keys/vault.ts';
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
  vault: Vault<VaultContents>,
  onChange: () => void,
): SetAsideWatch {
  const isUnlocked = (): boolean => vault.status().kind === 'unlocked';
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

  vault.onStatus(() => void look());
  vault.onWrite(() => void look());
  return {
    look,
    unsettled: () =>
      isUnlocked() ? found.filter(({ id }) => !vault.read().settledCopies?.includes(id)) : [],
  };
}
