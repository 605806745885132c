import { basename } from 'node:path';
import { expect, test, vi } from 'vitest';
import { anchorBackup, ANCHOR_PASSWORD } from '../../support/anchor-backup.ts';
import { PASSWORD } from '../../support/profile.ts';
import { pictureOf } from '../../support/qr-picture.ts';
import { startRig } from '../../support/wallet-rig.ts';
import { systemError, watchDisk } from '../../support/watched-disk.ts';
import { fixture, sample, testKey } from '../accounts/importers/support.ts';
import { preview, vaultOnDisk } from './imports-support.ts';

vi.mock('node:fs/promises', async (original) => {
  const { watched } = await import('../../support/watched-disk.ts');
  return watched(await original());
});

const emptyRig = () => startRig({ accounts: () => [], settings: () => ({ customChains: [] }) });

function failWritesTo(file: string) {
  watchDisk((step, path) => {
    if (step === 'open' && new RegExp(`^${file}\\.\\w{12}\\.tmp$`).test(basename(path)))
      throw systemError('ENOSPC');
  });
}

test('an Anchor backup is previewed offline and without secrets, then signs', async () => {
  const rig = await emptyRig();
  const { chainId, url } = rig.chain;
  const { rich } = rig.network.accounts;
  const contents = anchorBackup(rig.chain, rich);
  const { importId, ...opened } = await rig.run('openImport', { contents });
  expect(opened).toMatchObject({ title: 'Anchor backup', secret: 'password' });
  const choices = { importId, switchOn: [chainId], storeOwnerKey: false };
  await expect(rig.run('previewImport', { importId, secret: 'no' })).rejects.toMatchObject({
    code: 'wrong-password',
  });
  await expect(rig.run('commitImport', choices)).rejects.toMatchObject({ code: 'no-import' });

  const shown = await rig.run('previewImport', { importId, secret: ANCHOR_PASSWORD });
  expect(shown.items).toMatchObject([
    { kind: 'key', name: rich.publicKey, status: 'new' },
    { kind: 'account', name: 'alice@active', detail: 'Harbour', status: 'new' },
    { kind: 'contact', name: 'bob', status: 'new' },
    { kind: 'network', status: 'new', offer: { chainId, hosts: [new URL(url).host] } },
  ]);
  expect(JSON.stringify(shown)).not.toMatch(/PVT_|"5[HJK]/);
  expect(await rig.run('importProgress')).toBe(1);
  expect(rig.state().keyCount).toBe(0);
  expect(rig.chain.callsTo('get_info')).toEqual([]);

  expect(await rig.run('commitImport', choices)).toEqual({
    items: shown.items,
    accountsUnknown: false,
    settingsProblem: null,
  });
  await expect(rig.run('commitImport', choices)).rejects.toMatchObject({ code: 'no-import' });
  rig.send();
  await rig.approve();
  expect(rig.chain.balance('bob')).toBe('1.0000 EOS');
});

test('a failed vault write changes nothing; a failed settings write is told, and can be made good', async () => {
  const rig = await emptyRig();
  const { chainId } = rig.chain;
  const open = () =>
    preview(rig, anchorBackup(rig.chain, rig.network.accounts.rich), { secret: ANCHOR_PASSWORD });
  const { commit } = await open();
  const before = rig.state();
  failWritesTo('vault');
  await expect(commit({ switchOn: [chainId] })).rejects.toMatchObject({ code: 'disk-full' });
  expect(rig.state()).toEqual(before);

  failWritesTo('settings.json');
  const report = await commit({ switchOn: [chainId] });
  expect(report.settingsProblem?.code).toBe('disk-full');
  expect(report.items.map(({ status }) => status)).toEqual(['new', 'new', 'new', 'skipped']);
  expect(rig.state()).toMatchObject({ keyCount: 1, settings: before.settings });

  watchDisk(null);
  const { items } = await (await open()).commit({ switchOn: [chainId] });
  expect(items.map(({ status }) => status)).toEqual(['present', 'present', 'present', 'new']);
  expect(rig.state().accounts).toMatchObject([{ actor: 'alice', chainName: 'Harbour' }]);
});

test('cancelling, another import and locking each end the open one', async () => {
  const rig = await emptyRig();
  const { importId } = await rig.run('openImport', { contents: fixture('mnemonic.txt') });
  const reading = rig.run('previewImport', { importId, phraseKeys: 1000 });
  await rig.run('closeImport');
  await expect(reading).rejects.toMatchObject({ code: 'cancelled' });

  const first = await preview(rig, testKey('a').wif);
  const second = await preview(rig, testKey('b').wif);
  await expect(first.commit()).rejects.toMatchObject({ code: 'no-import' });
  await rig.run('lock');
  await rig.run('unlock', { password: PASSWORD });
  await expect(second.commit()).rejects.toMatchObject({ code: 'no-import' });
  expect(rig.state().keyCount).toBe(0);
});

test('bare keys lead on to a search, and a certificate’s key is stored only by choice', async () => {
  const rig = await emptyRig();
  const keys = await preview(rig, `Savings: ${testKey('a').wif}\r\n`);
  expect(await keys.commit()).toMatchObject({
    accountsUnknown: true,
    items: [{ name: testKey('a').publicKey, detail: 'Savings' }],
  });

  const secret = sample('owner-cert.txt').password;
  const certificate = await preview(rig, fixture('owner-cert.txt'), { secret });
  expect(certificate.opened).toMatchObject({ kind: 'certificate', secret: 'encryption-words' });
  await expect(certificate.commit()).rejects.toMatchObject({ code: 'owner-key-not-chosen' });
  expect(rig.state().keyCount).toBe(1);
  await certificate.commit({ storeOwnerKey: true });
  expect(rig.state()).toMatchObject({ keyCount: 2, accounts: [{ permission: 'owner' }] });
});

test('a picture of a certificate is imported like its text', async () => {
  const rig = await emptyRig();
  const { password: secret, expectedPublicKeys, expectedAccounts } = sample('owner-cert.txt');
  const contents = pictureOf(String(fixture('owner-cert.txt')).trim());
  expect(await rig.run('recognizeImport', { contents })).toBe('importable');
  const { opened, commit } = await preview(rig, contents, { secret });
  expect(opened).toMatchObject({ kind: 'certificate', needsAccount: false });
  await commit({ storeOwnerKey: true });
  expect(await vaultOnDisk(rig)).toMatchObject({
    keys: [{ publicKey: expectedPublicKeys[0] }],
    accounts: [{ actor: expectedAccounts[0].account, permission: 'owner' }],
  });
});

test('a drop is told by its content, and one that is damaged still goes to Import', async () => {
  const rig = await emptyRig();
  const kindOf = (contents) => rig.run('recognizeImport', { contents: Buffer.from(contents) });
  for (const name of [
    'anchor-v1.json',
    'default.wallet',
    'scatter-extension.txt',
    'mnemonic.txt',
  ]) {
    await expect(rig.run('openRequestFile', { contents: fixture(name) })).rejects.toThrow();
    expect(await kindOf(fixture(name)), name).toBe('importable');
  }
  expect(rig.state().outcomes).toEqual([]);
  expect(await kindOf(fixture('anchor-v2.json').subarray(0, 900))).toBe('importable');
  expect(await kindOf(fixture('cleos-unsigned.json'))).toBe('request');
  expect(await kindOf('esr:gmNc')).toBe('request');
  for (const text of ['', 'A shopping list']) expect(await kindOf(text), text).toBe('unknown');
});

test('the search after a phrase finds accounts of FIO’s and SEEDS’ wallets too', async () => {
  const rig = await startRig({ accounts: () => [] });
  const keys = {
    fio: 'PUB_K1_5Y9RWU1eyKxoXFrvrfZTi8nRNUX7HpxWGLN4AcGcaVsCZPkMXd',
    seeds: 'PUB_K1_7KcivYQuTaL634HsV1FrPJjVY5sEKxKAL7q2q1svpa1vWrMzbS',
    seedshash: 'PUB_K1_6vXLEGgQfdg3BVPU4si9Yr6KTaJPD1Ho86ZkfZQ9gPu9kZCrvY',
  };
  for (const [name, active] of Object.entries(keys)) rig.chain.createAccount(name, { active });
  const own = await preview(rig, fixture('phrase.txt'), { phraseKeys: 1, otherWallets: false });
  expect(own.items).toMatchObject([{ detail: "Phrase key 1 (m/44'/194'/0'/0/0)" }]);

  const { items, commit } = await preview(rig, fixture('phrase.txt'), { phraseKeys: 1 });
  expect(items.slice(1)).toMatchObject([
    { name: keys.fio, detail: "FIO key 1 (m/44'/235'/0'/0/0)" },
    { name: keys.seeds, detail: "SEEDS key 2 (m/44'/60'/0'/0/1)" },
    { name: keys.seedshash, detail: 'SEEDS key (SHA-256 of the words)' },
  ]);
  await commit();
  const { accounts } = await rig.run('findAccounts', { chainId: rig.chain.chainId });
  expect(accounts.map(({ actor }) => actor)).toEqual(Object.keys(keys));
});
