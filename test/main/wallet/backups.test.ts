import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { writeBackup } from '../../../main/features/backup/backup.ts';
import { anchorLinkDapp } from '../../network/clients/index.ts';
import { PASSWORD } from '../../support/profile.ts';
import { type Rig, startRig, until } from '../../support/wallet-rig.ts';
import { systemError, watchDisk } from '../../support/watched-disk.ts';
import { fixture, testKey } from '../accounts/importers/support.ts';
import { preview, vaultOnDisk } from './imports-support.ts';

vi.mock('node:fs/promises', async (original) => {
  const { watched } = await import('../../support/watched-disk.ts');
  return watched(await original());
});

vi.mock('../../../main/keys/scrypt.ts', async (original) =>
  (await import('../../support/remembered-scrypt.ts')).rememberedScrypt(original),
);

const OWN_PASSWORD = 'frozen ballast rope 19';

// test/fixtures/backup-v1 holds throwaway keys, and is never made anew: every later version has to
// restore it. Its chains are off and its login is long revoked, so restoring it contacts nobody.
const frozen = (name) => readFileSync(new URL(`../../fixtures/backup-v1/${name}`, import.meta.url));
const FROZEN = { contents: frozen('wallet.backup'), backupPassword: OWN_PASSWORD };
const { vault: VAULT, settings: SETTINGS } = JSON.parse(frozen('contents.json'));

const save = (rig: Rig, input = {}) =>
  rig.run('saveBackup', { walletPassword: PASSWORD, backupPassword: null, ...input });
const restore = (rig: Rig, input = {}) =>
  rig.run('restoreBackup', { ...FROZEN, walletPassword: PASSWORD, ...input });
const settingsOnDisk = ({ profile }: Rig) =>
  JSON.parse(readFileSync(join(profile, 'settings.json'), 'utf8'));
const refused = (promise, code) => expect(promise, code).rejects.toMatchObject({ code });

describe('saving', () => {
  test('needs the wallet’s password and a strong one, and keeps out of the profile', async () => {
    const rig = await startRig();
    await refused(save(rig, { walletPassword: 'no', backupPassword: 'x' }), 'wrong-password');
    await refused(save(rig, { backupPassword: 'password1' }), 'weak-password');
    expect(readdirSync(rig.savedIn)).toEqual([]);

    const files = readdirSync(rig.profile);
    rmSync(rig.savedIn, { recursive: true });
    symlinkSync(rig.profile, rig.savedIn, 'junction');
    await refused(save(rig), 'inside-profile');
    expect(readdirSync(rig.profile)).toEqual(files);
    expect(rig.state().keysWithoutBackup).toBe(1);
  });

  test('is not done, and marks nothing, if the disk holds something else', async () => {
    const rig = await startRig();
    for (const bytes of [FROZEN.contents.subarray(0, 500), FROZEN.contents]) {
      watchDisk((step, path) => step === 'rename' && writeFileSync(path, bytes));
      await refused(save(rig, { backupPassword: OWN_PASSWORD }), 'backup-unverified');
    }
    expect(rig.state().keysWithoutBackup).toBe(1);
  });

  test('marks exactly the keys that the file holds', async () => {
    const rig = await startRig();
    const late = testKey('late');
    watchDisk(async (step, path) => {
      if (step === 'rename' && path.startsWith(rig.savedIn))
        await rig.run('importKey', { text: late.wif });
    });
    expect(await save(rig)).toMatchObject({ keyCount: 1, markProblem: null });
    expect((await vaultOnDisk(rig)).keys).toMatchObject([
      { backedUpAt: expect.any(Number) },
      { publicKey: late.publicKey, backedUpAt: null },
    ]);
  });
});

describe('restoring', () => {
  test('brings back the whole wallet on an empty profile, with a login that signs', async () => {
    const rig = await startRig();
    const dapp = rig.dapp(anchorLinkDapp);
    await rig.logIn(dapp);
    const { path } = await save(rig, { backupPassword: OWN_PASSWORD });
    await rig.wallet.close();
    const before = [await vaultOnDisk(rig), settingsOnDisk(rig)];
    for (const name of readdirSync(rig.profile)) rmSync(join(rig.profile, name));
    await rig.restart();

    const file = { contents: readFileSync(path), backupPassword: OWN_PASSWORD };
    const { fuel, relay } = rig.network;
    expect(await rig.run('describeBackup', file)).toMatchObject({
      keyCount: 1,
      loginCount: 1,
      hosts: [rig.chain, fuel, relay].map(({ url }) => new URL(url).host),
    });
    await restore(rig, { ...file, walletPassword: 'another harbour lantern 5' });
    await until(() => rig.state().relay === 'connected');
    const after = await vaultOnDisk(rig, 'another harbour lantern 5');
    expect([after, settingsOnDisk(rig)]).toEqual(before);
    expect(rig.state().keysWithoutBackup).toBe(0);
    await Promise.all([dapp.transfer({ to: 'bob', quantity: 2 }), rig.approve()]);
    expect(rig.chain.balance('bob')).toBe('2.0000 EOS');
  });

  test('a version 1 backup comes back whole, its auto-sign rule ended, and never over a wallet', async () => {
    const rig = await startRig({ accounts: null });
    const [first, second] = await Promise.allSettled([restore(rig), restore(rig)]);
    expect([first.status, second.reason.code]).toEqual(['fulfilled', 'restore-under-way']);
    await rig.run('lock');
    await refused(restore(rig), 'vault-exists');
    await refused(rig.run('describeBackup', FROZEN), 'vault-exists');
    expect(await vaultOnDisk(rig)).toMatchObject({
      ...VAULT,
      autoSignRules: [{ ...VAULT.autoSignRules[0], endsAt: 0 }],
    });
    expect(settingsOnDisk(rig)).toMatchObject(SETTINGS);
  });

  test('a bare vault file restores, and its backup keeps every section', async () => {
    const folder = new URL('../../fixtures/vault-v1/', import.meta.url);
    const contents = JSON.parse(readFileSync(new URL('contents.json', folder)));
    const whole = { ...contents, autoSignRules: [{ ...contents.autoSignRules[0], endsAt: 0 }] };
    const rig = await startRig({ accounts: null });
    // Back to when its transaction still waited for signatures.
    rig.clock.jump(contents.parked[0].expiresAt - 60 * 60_000 - rig.clock.now());
    const settings = settingsOnDisk(rig);
    await restore(rig, { contents: readFileSync(new URL('vault', folder)) });
    expect(await vaultOnDisk(rig)).toMatchObject(whole);
    expect(settingsOnDisk(rig)).toMatchObject(settings);

    const { path } = await save(rig, { backupPassword: OWN_PASSWORD });
    await rig.wallet.close();
    for (const name of readdirSync(rig.profile)) rmSync(join(rig.profile, name));
    await rig.restart();
    await restore(rig, { contents: readFileSync(path) });
    const keys = contents.keys.map((key) => ({ ...key, backedUpAt: expect.any(Number) }));
    expect(await vaultOnDisk(rig)).toMatchObject({ ...whole, keys });
  });

  test('a failure leaves a first run as it was', async () => {
    const rig = await startRig({ accounts: null });
    const before = rig.state();
    const changed = async (vault, settings = SETTINGS) => ({
      contents: await writeBackup({ vault: { ...VAULT, ...vault }, settings }, OWN_PASSWORD, 0),
    });
    const mismatched = [{ ...VAULT.keys[0], publicKey: testKey('a').publicKey }];
    await refused(restore(rig, { backupPassword: 'no' }), 'wrong-password');
    await refused(restore(rig, { walletPassword: 'password1' }), 'weak-password');
    await refused(restore(rig, { contents: fixture('anchor-v2.json') }), 'not-a-backup');
    await refused(restore(rig, { contents: FROZEN.contents.subarray(0, -9) }), 'backup-damaged');
    await refused(restore(rig, await changed({ keys: mismatched })), 'backup-damaged');
    await refused(restore(rig, await changed({}, { version: 99 })), 'backup-too-new');
    for (const file of ['settings.json', 'vault']) {
      watchDisk((step, path) => {
        if (step === 'write' && basename(path).startsWith(file)) throw systemError('ENOSPC');
      });
      await refused(restore(rig), 'disk-full');
    }
    await rig.restart();
    expect(rig.state()).toEqual(before);
    expect(readdirSync(rig.profile)).toEqual(['settings.json']);
  });

  test('in a wallet that exists, a backup is merged and changes no preference', async () => {
    const rig = await startRig();
    const { settings } = rig.state();
    await (await preview(rig, FROZEN.contents, { secret: OWN_PASSWORD })).commit();
    const { keys, accounts, ledgerKeys, contacts, tokens } = VAULT;
    expect(await vaultOnDisk(rig)).toMatchObject({
      keys: [{ backedUpAt: null }, ...keys.map((key) => ({ ...key, addedAt: expect.any(Number) }))],
      accounts: [{ chainId: rig.chain.chainId }, ...accounts],
      ...{ ledgerKeys, contacts, tokens, logins: [], autoSignRules: [] },
    });
    expect(rig.state().settings).toMatchObject({
      ...settings,
      chains: [...settings.chains, ...SETTINGS.customChains],
    });
  });
});
