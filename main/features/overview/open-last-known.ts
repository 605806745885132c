import { CACHE_KEY_PURPOSE, openLastKnown } from './last-known.ts';
import { untilLocked } from '../../wallet/parts.ts';

/** What was last read about each account. The first state after an unlock opens it. */
export const lastKnownOf = untilLocked(
  (parts) =>
    openLastKnown({
      directory: parts.host.profileDirectory,
      key: parts.vault.deriveKey(CACHE_KEY_PURPOSE),
      book: parts.balances,
      accounts: () => parts.contents()?.accounts ?? [],
    }),
  (lastKnown) => {
    lastKnown.close();
  },
);
