import type { ImportItem } from '../../../../preload/contract/index.ts';
import type { VaultContents } from '../../../keys/contents.ts';
import type { Bundle } from '../importers/types.ts';
import { item, type Merged } from './item.ts';
import { ownBackupTimes, ownLedgerKeys } from './own-file.ts';

export function mergeKeys(
  contents: VaultContents,
  bundle: Bundle,
  now: number,
): Merged<VaultContents> {
  const keys = new Map(contents.keys.map((key) => [key.publicKey, key]));
  const backupTimes = ownBackupTimes(bundle);
  const items = bundle.keys.map(({ publicKey, privateKey, label }): ImportItem => {
    const known = keys.get(publicKey);
    if (!known) {
      const backedUpAt = backupTimes.get(publicKey) ?? null;
      keys.set(publicKey, { publicKey, privateKey, label, addedAt: now, backedUpAt });
      return item('key', publicKey, 'new', { detail: label });
    }
    if (known.label !== null || label === null)
      return item('key', publicKey, 'present', { detail: known.label });
    keys.set(publicKey, { ...known, label });
    return item('key', publicKey, 'changed', { detail: label, note: 'It had no label before.' });
  });

  const ledgerKeys = new Map(contents.ledgerKeys.map((key) => [key.publicKey, key]));
  for (const [publicKey, path] of ledgerPathsIn(bundle)) {
    if (keys.has(publicKey)) continue;
    const known = ledgerKeys.get(publicKey);
    if (!known) ledgerKeys.set(publicKey, { publicKey, path });
    const detail = `On a Ledger, at ${known?.path ?? path}`;
    items.push(item('key', publicKey, known ? 'present' : 'new', { detail }));
  }
  return {
    merged: { ...contents, keys: [...keys.values()], ledgerKeys: [...ledgerKeys.values()] },
    items,
  };
}

export function ledgerPathsIn(bundle: Bundle): Map<string, string> {
  const paths = new Map(ownLedgerKeys(bundle).map(({ publicKey, path }) => [publicKey, path]));
  for (const { publicKey, ledgerPath } of bundle.accounts) {
    if (publicKey !== null && ledgerPath !== null) paths.set(publicKey, ledgerPath);
  }
  return paths;
}
