import { CACHE_KEY_PURPOSE, hasLastKnownBalances } from '../features/overview/last-known.ts';
import type { Store } from '../store/index.ts';
import { chainsOf } from '../store/settings/chains.ts';
import { defaultSettings } from '../store/settings/schema.ts';

/** Whether an unlocked wallet looks like one whose settings were never changed, and so never saved. */
export function usedDefaultSettings(store: Store, directory: string): boolean {
  const { accounts, logins, feeCaps } = store.read();
  const usual = chainsOf(defaultSettings()).flatMap(({ id, enabled }) => (enabled ? [id] : []));
  // Each of these comes with a write of the settings.
  if (logins.length > 0 || Object.keys(feeCaps).length > 0) return false;
  if (accounts.some(({ chainId }) => !usual.includes(chainId))) return false;
  if (accounts.length === 0) return true;
  // A wallet that has never read a balance may have been kept offline.
  const key = store.deriveKey(CACHE_KEY_PURPOSE);
  try {
    return hasLastKnownBalances(directory, key);
  } finally {
    key.fill(0);
  }
}
