import { emptyContents, parseContents } from '../../../main/keys/contents.ts';
import { openVault } from '../../../main/keys/vault.ts';
import { PASSWORD } from '../../support/profile.ts';
import type { Rig } from '../../support/wallet-rig.ts';

export async function preview(rig: Rig, contents: Uint8Array | string, answers = {}) {
  const opened = await rig.run('openImport', { contents: Buffer.from(contents) });
  const { importId } = opened;
  const { items } = await rig.run('previewImport', { importId, ...answers });
  const commit = (choices = {}) =>
    rig.run('commitImport', { importId, switchOn: [], storeOwnerKey: false, ...choices });
  return { opened, items, commit };
}

export async function vaultOnDisk({ profile: directory, clock }: Rig, password = PASSWORD) {
  const vault = await openVault({ directory, clock, empty: emptyContents, parse: parseContents });
  await vault.unlock(password);
  return vault.read();
}
