import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { writeBackup } from '../../../main/features/backup/backup.ts';
import { emptyContents, parseContents, withKeys } from '../../../main/keys/contents.ts';
import { parsePrivateKey } from '../../../main/keys/private-key.ts';
import { openVault } from '../../../main/keys/vault.ts';
import { PASSWORD } from '../../support/profile.ts';
import { tempDirectory } from '../../support/temp.ts';
import { type Rig, startRig, until } from '../../support/wallet-rig.ts';
import { systemError, watchDisk } from '../../support/watched-disk.ts';
import { testKey } from '../accounts/importers/support.ts';
import { vaultOnDisk } from './imports-support.ts';

vi.mock('node:fs/promises', async (original) => {
  const { watched } = await import('../../support/watched-disk.ts');
  return watched(await original());
});

const OTHER_PASSWORD = 'another harbour lantern 5';
const frozen = new URL('../../fixtures/backup-v1/contents.json', import.meta.url);
const WHOLE = JSON.parse(readFileSync(frozen));
const BACKED_UP = WHOLE.vault;
const backupPassword = 'frozen ballast rope 19';
const BACKUP = { contents: await writeBackup(WHOLE, backupPassword, 0), backupPassword };

const restore = (rig: Rig, input = {}) =>
  rig.run('restoreBackup', { ...BACKUP, walletPassword: OTHER_PASSWORD, replace: true, ...input });
const refused = (promise, code) => expect(promise, code).rejects.toMatchObject({ code });

function filesIn(folder: string) {
  const names = readdirSync(folder).filter((name) => !/^settings\.exp|\.tmp$/.test(name));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'hex')]));
}

/** Locked, with a previous generation, a signing log and cached balances. */
async function usedWallet() {
  const rig = await startRig();
  rig.send();
  await rig.reject();
  await until(() => rig.state().accounts[0].balances.kind === 'loaded');
  await rig.restart();
  const files = filesIn(rig.profile);
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining(['vault.previous', 'signing-log', 'overview.cache']),
  );
  return { rig, files };
}

describe('a wallet that cannot be opened', () => {
  test('is set aside whole by a restore, named until dealt with, and can be merged later', async () => {
    const { rig, files } = await usedWallet();
    await refused(restore(rig, { backupPassword: 'no' }), 'wrong-password');
    await refused(restore(rig, { walletPassword: 'password1' }), 'weak-password');
    expect(filesIn(rig.profile)).toEqual(files);

    await restore(rig);
    await refused(restore(rig), 'vault-exists');
    expect(rig.state().keyCount).toBe(BACKED_UP.keys.length);
    const log = await rig.run('searchLog', { filter: { text: '', result: null }, page: 0 });
    expect(log).toMatchObject({ total: 0, notices: [] });
    await rig.restart();
    await rig.run('unlock', { password: OTHER_PASSWORD });
    const { id, kind, path } = await until(() => rig.state().setAside[0]);
    expect(kind).toBe('wallet');
    expect(filesIn(path)).toEqual(files);

    await rig.run('mergeSetAside', { id, password: PASSWORD });
    expect(rig.state()).toMatchObject({ keyCount: BACKED_UP.keys.length + 1, setAside: [] });
    expect(filesIn(path)).toEqual(files);
  });

  test('with both files damaged and no backup, gives way to an empty one', async () => {
    const { rig } = await usedWallet();
    for (const name of ['vault', 'vault.previous']) writeFileSync(join(rig.profile, name), name);
    await rig.restart();
    const files = filesIn(rig.profile);
    await refused(rig.run('createWallet', { password: PASSWORD }), 'vault-exists');
    await rig.run('createWallet', { password: PASSWORD, replace: true });
    expect(rig.state()).toMatchObject({ vault: { kind: 'unlocked' }, keyCount: 0 });
    expect(filesIn(rig.state().setAside[0].path)).toEqual(files);
  });

  test.each([
    ['damaged', (path) => writeFileSync(path, readFileSync(path).subarray(0, -9))],
    ['missing', (path) => rmSync(path)],
  ])('whose file is %s is merged from its earlier version', async (_, spoil) => {
    const { rig } = await usedWallet();
    spoil(join(rig.profile, 'vault'));
    await rig.restart();
    await rig.run('createWallet', { password: OTHER_PASSWORD, replace: true });
    const { id } = rig.state().setAside[0];
    await refused(rig.run('mergeSetAside', { id, password: 'no' }), 'wrong-password');
    const items = await rig.run('mergeSetAside', { id, password: PASSWORD });
    expect(rig.state().keyCount).toBe(1);
    expect(items).toContainEqual(
      expect.objectContaining({ name: 'The latest changes', status: 'skipped' }),
    );
  });

  test('does not take an unmerged copy out of sight with it', async () => {
    const { rig } = await usedWallet();
    cpSync(join(rig.profile, 'vault'), join(rig.profile, 'vault 2'));
    await restore(rig);
    const named = rig.state().setAside.map(({ kind }) => kind);
    expect(named.sort()).toEqual(['copy', 'wallet']);
  });

  test('is put back when the disk is full', async () => {
    const { rig, files } = await usedWallet();
    for (const file of ['settings.json', 'vault']) {
      watchDisk((step, path) => {
        if (step === 'write' && basename(path).startsWith(file)) throw systemError('ENOSPC');
      });
      await refused(restore(rig), 'disk-full');
      expect(filesIn(rig.profile)).toEqual(files);
    }
    await rig.unlock();
  });

  test('is in place, or aside beside the whole new one, after a kill at any step', async () => {
    const { rig, files } = await usedWallet();
    const kills: string[] = [];
    watchDisk((step) => {
      if (!['rename', 'link', 'remove'].includes(step)) return;
      kills.push(tempDirectory());
      cpSync(rig.profile, kills.at(-1), { recursive: true });
    });
    await restore(rig);
    watchDisk(null);

    const outcomes = new Set();
    for (const left of kills) {
      await rig.wallet.close();
      rmSync(rig.profile, { recursive: true });
      cpSync(left, rig.profile, { recursive: true });
      await rig.restart();
      const aside = readdirSync(rig.profile).find((name) => name.startsWith('old-wallet'));
      expect(filesIn(join(rig.profile, aside ?? ''))).toEqual(files);
      if (aside) expect((await vaultOnDisk(rig, OTHER_PASSWORD)).keys).toEqual(BACKED_UP.keys);
      outcomes.add(aside ? 'replaced' : 'as it was');
    }
    expect([...outcomes]).toEqual(['as it was', 'replaced']);
  });
});

describe('two wallets on one folder', () => {
  async function otherWallet({ clock }: Rig, directory: string) {
    const vault = await openVault({ directory, clock, empty: emptyContents, parse: parseContents });
    await vault.unlock(PASSWORD);
    return vault;
  }
  const withKey = (name) => (contents) =>
    withKeys(contents, [parsePrivateKey(testKey(name).wif)], 0);

  test('the overwritten file is announced until it is merged, under its own password', async () => {
    const rig = await startRig();
    const other = await otherWallet(rig, rig.profile);
    await other.update(withKey('theirs'));
    await other.changePassword(PASSWORD, OTHER_PASSWORD);
    await rig.run('importKey', { text: testKey('ours').wif });
    const copy = await until(() => rig.state().setAside[0]);
    expect(basename(copy.path)).toMatch(/^vault\.aside-/);

    await refused(rig.run('mergeSetAside', { id: copy.id, password: PASSWORD }), 'wrong-password');
    await rig.restart();
    await rig.unlock();
    expect(await until(() => rig.state().setAside[0])).toEqual(copy);
    const items = await rig.run('mergeSetAside', { id: copy.id, password: OTHER_PASSWORD });
    expect(items.filter(({ status }) => status !== 'present')).toMatchObject([
      { name: testKey('theirs').publicKey, status: 'new' },
    ]);
    expect(rig.state()).toMatchObject({ keyCount: 3, setAside: [] });
  });

  test('what a sync tool overwrites without a conflict file is kept when the wallet locks', async () => {
    const rig = await startRig();
    const elsewhere = tempDirectory();
    await rig.restart();
    cpSync(rig.profile, elsewhere, { recursive: true });
    const other = await otherWallet(rig, elsewhere);
    async function overwrite(name: string) {
      await other.update(withKey(name));
      for (const file of ['vault', 'vault.previous'])
        cpSync(join(elsewhere, file), join(rig.profile, file));
      await rig.restart();
      await rig.unlock();
    }

    await rig.unlock();
    await overwrite('first');
    expect(readdirSync(rig.profile).join()).not.toContain('aside');

    await rig.run('importKey', { text: testKey('ours').wif });
    await overwrite('second');
    const { id } = await until(() => rig.state().setAside[0]);
    await rig.run('mergeSetAside', { id, password: PASSWORD });
    expect(rig.state().keyCount).toBe(4);
  });

  test('a sync tool’s conflict file is found by any name, and again if the name is reused', async () => {
    const rig = await startRig();
    const names = [
      'vault (laptop’s conflicted copy 2026-01-05)',
      'vault.sync-conflict-20260105-101500-ABCDEFG',
      'vault 2',
      'vault-DESKTOP-4F2K',
      'Copy of vault',
    ];
    writeFileSync(join(rig.profile, 'vault notes.txt'), 'not a wallet');
    for (const name of [...names, names[2]]) {
      cpSync(join(rig.profile, 'vault'), join(rig.profile, name));
      rig.clock.jump(61_000);
      const { id, path } = await until(() => rig.state().setAside[0]);
      expect(basename(path)).toBe(name);
      await rig.run('dismissSetAside', { id });
      expect(rig.state().setAside).toEqual([]);
    }
    expect(readdirSync(rig.profile)).toEqual(expect.arrayContaining(names));
  });

  test('a merge lets no app back in, and refills no cap', async () => {
    const rig = await startRig();
    const now = rig.clock.now();
    const login = (id, revokedAt = null) => ({
      ...BACKED_UP.logins[0],
      id,
      channel: rig.network.relay.newChannel(),
      revokedAt,
    });
    const rule = (id, spent, endsAt = now + 3_600_000) => ({
      ...BACKED_UP.autoSignRules[0],
      id,
      loginId: 'kept',
      budget: { cap: '9.0000 EOS', spent },
      endsAt,
    });
    await rig.wallet.close();
    const elsewhere = tempDirectory();
    cpSync(rig.profile, elsewhere, { recursive: true });
    const fill = async (folder, logins, autoSignRules) =>
      (await otherWallet(rig, folder)).update((it) => ({ ...it, logins, autoSignRules }));
    await fill(
      rig.profile,
      [login('kept'), login('revoked here', now), login('revoked there')],
      [rule('spent', '8.0000 EOS'), rule('ended', '0.0000 EOS', 0)],
    );
    await fill(
      elsewhere,
      [login('kept'), login('revoked here'), login('revoked there', now), login('long gone here')],
      ['spent', 'ended', 'removed'].map((id) => rule(id, '1.0000 EOS')),
    );
    cpSync(join(elsewhere, 'vault'), join(rig.profile, 'vault 2'));
    await rig.restart();
    await rig.unlock();
    const { id } = await until(() => rig.state().setAside[0]);
    const items = await rig.run('mergeSetAside', { id, password: PASSWORD });

    expect(items.filter(({ status }) => status === 'skipped')).toHaveLength(1);
    expect(rig.state()).toMatchObject({ logins: [{ id: 'kept' }], autoSignRules: [] });
    expect((await vaultOnDisk(rig)).autoSignRules[0].budget.spent).toBe('8.0000 EOS');
  });
});
