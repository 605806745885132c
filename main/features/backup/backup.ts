// Capstan's own backup. docs/formats.md describes the layout.
import { createContainerKey, sealContainer, type ContainerKind } from '../../keys/container.ts';
import type { VaultContents } from '../../keys/contents.ts';
import type { Settings } from '../../store/settings/schema.ts';

export const BACKUP: ContainerKind = { magic: 'CAPSTANB', code: 'backup', noun: 'backup' };

/** `readImport` opens the result, and gives both parts back whole as `capstan`. */
export async function writeBackup(
  { vault, settings }: { vault: VaultContents; settings: Settings },
  password: string,
  now: number,
): Promise<Uint8Array> {
  const key = await createContainerKey(BACKUP, password);
  const payload = Buffer.from(JSON.stringify({ vault, settings }));
  try {
    return sealContainer(key, payload, now);
  } finally {
    payload.fill(0);
    key.dataKey.fill(0);
  }
}
