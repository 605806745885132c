import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PrivateKey, PublicKey } from '@wharfkit/antelope';
import { expect, test } from 'vitest';
import { emptyContents, parseContents } from '../../../main/keys/contents.ts';
import { openVault } from '../../../main/keys/vault.ts';
import { generateKey, toWif } from '../../network/index.ts';
import { PASSWORD as password } from '../../support/profile.ts';
import { type Rig, startRig, until } from '../../support/wallet-rig.ts';

const levels = (found: { actor: string; permission: string }[]) =>
  found.map(({ actor, permission }) => `${actor}@${permission}`).sort();

const vaultOf = ({ profile: directory, clock }: Rig) =>
  openVault({ directory, clock, empty: emptyContents, parse: parseContents });

test('generates, labels and lists keys without their private halves', async () => {
  const { run, restart, unlock, network } = await startRig();
  const k1 = await run('generateKey', { curve: 'K1', label: '  Savings ' });
  const r1 = await run('generateKey', { curve: 'R1', label: '' });
  await run('labelKey', { publicKey: network.accounts.rich.publicKey, label: 'Daily' });
  for (const label of ['a\u202eb', 'two\nlines', 'x'.repeat(61)])
    await expect(run('labelKey', { ...k1, label })).rejects.toMatchObject({
      code: 'invalid-input',
    });
  await restart();
  await unlock();

  const keys = await run('listKeys');
  expect(keys).toMatchObject([
    { label: 'Daily' },
    {
      ...k1,
      label: 'Savings',
      curve: 'K1',
      legacySpellings: [PublicKey.from(k1.publicKey).toLegacyString()],
      held: { in: 'vault', backedUpAt: null },
    },
    { ...r1, label: null, curve: 'R1', legacySpellings: [] },
  ]);
  expect(JSON.stringify(keys)).not.toContain('PVT_');
  const { modern, legacy } = await run('revealPrivateKey', { ...r1, password });
  expect(String(PrivateKey.from(modern).toPublic())).toBe(r1.publicKey);
  expect(legacy).toBeNull();
});

test('reveals only for the password, and shields the window while any secret shows', async () => {
  const { run, network, screen } = await startRig();
  const { publicKey, privateKey } = network.accounts.rich;
  await expect(run('revealPrivateKey', { publicKey, password: 'guess' })).rejects.toMatchObject({
    code: 'wrong-password',
  });
  expect(screen.shielded).toBe(false);

  const first = await run('revealPrivateKey', { publicKey, password });
  expect(first).toMatchObject({ modern: privateKey, legacy: toWif(privateKey) });
  await run('revealPrivateKey', { publicKey, password });
  await run('hideSecret', first);
  expect(screen.shielded).toBe(true);
  await run('lock');
  expect(screen.shielded).toBe(false);
});

test('copies past the page, and clears after 30 seconds or on lock', async () => {
  const { run, network, clipboard, clock } = await startRig();
  const { publicKey, privateKey } = network.accounts.rich;
  await expect(
    run('copyPrivateKey', { publicKey, password: '', form: 'modern' }),
  ).rejects.toMatchObject({ code: 'wrong-password' });
  expect(clipboard.text).toBe('');

  expect(await run('copyPrivateKey', { publicKey, password, form: 'legacy' })).toEqual({
    clearsInSeconds: 30,
  });
  expect(clipboard.text).toBe(toWif(privateKey));
  clock.jump(30_000);
  await until(() => clipboard.text === '');

  await run('copyPrivateKey', { publicKey, password, form: 'modern' });
  expect(clipboard.text).toBe(privateKey);
  await run('lock');
  await until(() => clipboard.text === '');
});

test('finds the permissions that use a key, and says what it could not check', async () => {
  const { run, chain, network } = await startRig();
  const { chainId } = chain;
  const { publicKey } = network.accounts.rich;
  const keys = [publicKey, generateKey().publicKey].map((key) => ({ key, weight: 1 }));
  chain.createAccount('shared', { active: { threshold: 2, keys } });

  const all = await run('findKeyUses', { chainId });
  expect(levels(all.uses)).toEqual(['alice@active', 'alice@owner', 'shared@active']);
  expect(all.uses.at(-1)).toMatchObject({ publicKey, weight: 1, threshold: 2 });
  expect(all.unchecked).toEqual([]);

  chain.fail(404, { endpoint: 'get_accounts_by_authorizers' });
  const own = await run('findKeyUses', { chainId });
  expect(levels(own.uses)).toEqual(['alice@active', 'alice@owner']);
  expect(own.unchecked).toEqual([expect.stringContaining('offer no search')]);

  chain.fail(503);
  const none = await run('findKeyUses', { chainId });
  expect(none.uses).toEqual([]);
  expect(none.unchecked).toContain('On Local chain, alice could not be read.');
});

test('names what a removal locks out: not what another key still opens', async () => {
  const { run, chain, network } = await startRig({
    accounts: ({ accounts }) => [accounts.rich, accounts.poor],
  });
  const { rich, poor } = network.accounts;
  const keys = [rich, poor].map(({ publicKey: key }) => ({ key, weight: 1 }));
  chain.createAccount('either', { active: { threshold: 1, keys } });
  chain.createAccount('both', { active: { threshold: 2, keys } });
  chain.createAccount('shop', { active: 'alice@active' });
  await run('addAccounts', {
    accounts: [{ chainId: chain.chainId, actor: 'shop', permission: 'active' }],
  });

  const asked = { publicKey: rich.publicKey, from: 'vault' } as const;
  const { lockedOut, unchecked } = await run('previewKeyRemoval', asked);
  expect(levels(lockedOut)).toEqual(['alice@active', 'alice@owner', 'both@active', 'shop@active']);
  expect(unchecked).toEqual([]);

  chain.fail(503);
  expect((await run('previewKeyRemoval', asked)).unchecked).toHaveLength(2);
});

test('names what needs the key beside other signers, waits and accounts', async () => {
  const { run, chain, network } = await startRig({
    accounts: ({ accounts }) => [accounts.rich, accounts.poor],
  });
  const { rich, poor } = network.accounts;
  const { publicKey } = await run('generateKey', { curve: 'K1', label: '' });
  const needing = (threshold: number, ...others: string[]) => ({
    threshold,
    keys: [publicKey, ...others].map((key) => ({ key, weight: 1 })),
  });
  const [carol, dave] = [generateKey().publicKey, generateKey().publicKey];
  chain.createAccount('pair', { active: needing(2, carol) });
  chain.createAccount('board', { active: needing(2, carol, dave) });
  chain.createAccount('spare', { active: needing(2, rich.publicKey, poor.publicKey) });
  chain.createAccount('slow', { active: { ...needing(2), waits: [{ wait_sec: 60, weight: 1 }] } });
  chain.createAccount('shop', { owner: rich.publicKey, active: 'pair@active' });
  chain.createAccount('kiosk', { active: 'shop@active' });
  const preview = () => run('previewKeyRemoval', { publicKey, from: 'vault' });

  const { lockedOut, shared, unchecked } = await preview();
  expect(levels(lockedOut)).toEqual(['kiosk@active', 'pair@active', 'shop@active', 'slow@active']);
  expect(lockedOut.filter((it) => it.rescuer)).toMatchObject([{ actor: 'shop', rescuer: 'owner' }]);
  expect(levels(shared)).toEqual(['board@active']);
  expect(unchecked).toEqual([]);

  chain.fail(503, { endpoint: 'get_account' });
  expect((await preview()).unchecked).toContainEqual(
    expect.stringMatching(/pair@active.* may depend/),
  );
});

test('a search that fails, or that the node then contradicts, is no all-clear', async () => {
  const { run, chain } = await startRig();
  const { publicKey } = await run('generateKey', { curve: 'K1', label: '' });
  const preview = () => run('previewKeyRemoval', { publicKey, from: 'vault' });
  const search = { endpoint: 'get_accounts_by_authorizers' };
  expect(await preview()).toMatchObject({ lockedOut: [], unchecked: [] });

  const row = { account_name: 'newborn', permission_name: 'active', weight: 1, threshold: 1 };
  const accounts = [{ ...row, authorizing_key: publicKey }];
  chain.fail({ rewrite: () => ({ accounts }) }, { ...search, times: 1 });
  expect((await preview()).unchecked).toEqual([expect.stringContaining('newborn@active may')]);

  // Each of them would have to be read from Base58.
  const flood = Array.from({ length: 2000 }, (_, at) => ({ ...row, authorizing_key: `K${at}` }));
  chain.fail({ rewrite: () => ({ accounts: flood }) }, { ...search, times: 1 });
  expect((await preview()).unchecked).toEqual([expect.stringContaining('not asked for')]);

  chain.fail(503, search);
  expect((await preview()).unchecked).toEqual([expect.stringContaining('could not be searched')]);
  expect(await run('findAccounts', { chainId: chain.chainId })).toMatchObject({ status: 'failed' });
});

test('a removed key is in neither generation of the vault', async () => {
  const rig = await startRig();
  const { publicKey } = rig.network.accounts.rich;
  const remove = (changes: object) =>
    rig.run('removeKey', { publicKey, password, evenIfLastCopy: true, ...changes });
  await expect(remove({ password: 'guess' })).rejects.toMatchObject({ code: 'wrong-password' });
  await expect(remove({ evenIfLastCopy: false })).rejects.toMatchObject({ code: 'last-copy' });
  expect(rig.state().keyCount).toBe(1);

  expect(await remove({})).toEqual({ lingers: false });
  expect(rig.state().keyCount).toBe(0);
  await rig.wallet.close();
  writeFileSync(join(rig.profile, 'vault'), 'damaged');
  const previous = await vaultOf(rig);
  await previous.restorePrevious(password);
  expect(previous.read()).toMatchObject({ keys: [], accounts: [{ actor: 'alice' }] });
});

test('lists a Ledger key, names even an ordered account that needs it, and forgets it', async () => {
  const rig = await startRig();
  const { publicKey } = rig.network.accounts.poor;
  const path = "44'/194'/0'/0/0";
  await rig.wallet.close();
  const vault = await vaultOf(rig);
  await vault.unlock(password);
  const ordered = { actor: 'ordered', ownerKey: publicKey, activeKey: generateKey().publicKey };
  await vault.update((contents) => ({
    ...contents,
    ledgerKeys: [{ publicKey, path }],
    pendingAccounts: [{ ...ordered, chainId: rig.chain.chainId, ramBytes: 4096 }],
  }));
  await rig.restart();
  await rig.unlock();

  expect((await rig.run('listKeys'))[1]).toMatchObject({ publicKey, held: { in: 'ledger', path } });
  const { lockedOut } = await rig.run('previewKeyRemoval', { publicKey, from: 'ledger' });
  expect(levels(lockedOut)).toEqual(['ordered@owner', 'penny@active', 'penny@owner']);
  await rig.run('forgetLedgerKey', { publicKey });
  expect(await rig.run('listKeys')).toHaveLength(1);
  await expect(rig.run('forgetLedgerKey', rig.network.accounts.rich)).rejects.toMatchObject({
    code: 'missing-key',
  });
});

test('changes the password only for the current one, and only to a strong one', async () => {
  const { run, restart, unlock, state } = await startRig();
  const next = 'harbour violin pebble 38';
  for (const [change, code] of [
    [{ current: 'guess', next }, 'wrong-password'],
    [{ current: password, next: 'password1' }, 'weak-password'],
    [{ current: password, next: password }, 'same-password'],
  ] as const)
    await expect(run('changePassword', change)).rejects.toMatchObject({ code });

  await run('changePassword', { current: password, next });
  await restart();
  await expect(unlock()).rejects.toMatchObject({ code: 'wrong-password' });
  await run('unlock', { password: next });
  expect(state().keyCount).toBe(1);
});
