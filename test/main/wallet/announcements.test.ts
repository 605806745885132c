// Parts that react to a write must not undo, or run ahead of, the write that follows it.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { emptyContents, parseContents } from '../../../main/keys/contents.ts';
import { openVault } from '../../../main/keys/vault.ts';
import { ANCHOR_PASSWORD, anchorBackup } from '../../support/anchor-backup.ts';
import { gameRig } from '../../support/auto-sign.ts';
import { PASSWORD } from '../../support/profile.ts';
import { transferAction } from '../../support/requests.ts';
import { tempDirectory } from '../../support/temp.ts';
import { startRig, until } from '../../support/wallet-rig.ts';
import { watchDisk } from '../../support/watched-disk.ts';
import { preview } from './imports-support.ts';

vi.mock('node:fs/promises', async (original) =>
  (await import('../../support/watched-disk.ts')).watched(await original()),
);

test('a link that waits for the first account is reviewed once an import brings its chain', async () => {
  const rig = await startRig({ accounts: () => [], settings: () => ({ customChains: [] }) });
  rig.send();
  const backup = anchorBackup(rig.chain, rig.network.accounts.rich);
  const { commit } = await preview(rig, backup, { secret: ANCHOR_PASSWORD });
  await commit({ switchOn: [rig.chain.chainId] });
  expect(rig.state().outcomes).toEqual([]);
  expect((await rig.review()).signer.actor).toBe('alice');
});

test('a rule that a merge ended is not written back by a save that was under way', async () => {
  const { rig, allow, send } = await gameRig();
  await allow({ action: transferAction() }, { cap: '10' });
  const [rule] = rig.state().autoSignRules;

  const directory = tempDirectory();
  cpSync(join(rig.profile, 'vault'), join(directory, 'vault'));
  const copy = await openVault({
    directory,
    clock: rig.clock,
    empty: emptyContents,
    parse: parseContents,
  });
  await copy.unlock(PASSWORD);
  await copy.update((contents) => ({
    ...contents,
    contacts: [{ chainId: null, actor: 'bob', label: '', memo: '' }],
  }));
  cpSync(join(directory, 'vault'), join(rig.profile, 'vault 2'));
  rig.clock.jump(61_000);
  const { id } = await until(() => rig.state().setAside[0]);

  let merging;
  watchDisk((step, path) => {
    if (step === 'rename' && path.includes('stamp'))
      return (merging ??= rig.run('mergeSetAside', { id, password: PASSWORD }));
  });
  expect(await send({ action: transferAction({ memo: 'again' }) })).not.toBe('signed');
  expect(merging).toBeDefined();
  expect(rig.state().autoSignRules.map(({ id }) => id)).not.toContain(rule.id);
});
