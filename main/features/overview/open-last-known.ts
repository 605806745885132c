import { type Feature, untilLocked } from '../context.ts';
import type { BalanceBook } from './balances.ts';
import { CACHE_KEY_PURPOSE, openLastKnown } from './last-known.ts';

export type OverviewFeature = Feature & { balances: BalanceBook };

/** What was last read about each account. The first state after an unlock opens it. */
export const lastKnownOf = untilLocked(
  (context: Pick<OverviewFeature, 'store' | 'host' | 'balances'>) =>
    openLastKnown({
      directory: context.host.profileDirectory,
      key: context.store.deriveKey(CACHE_KEY_PURPOSE),
      book: context.balances,
      accounts: () => context.store.contents()?.accounts ?? [],
    }),
  (lastKnown) => {
    lastKnown.close();
  },
);
