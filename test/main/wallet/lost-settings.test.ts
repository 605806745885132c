import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DAY_MS } from '../../../main/common/clock.ts';
import { writeCacheFile } from '../../../main/features/overview/cache-file.ts';
import { emptyContents, parseContents } from '../../../main/keys/contents.ts';
import { openVault } from '../../../main/keys/vault.ts';
import { BUILT_IN_CHAINS } from '../../../main/protocol/chains/known-chains.ts';
import { withAccounts } from '../../../main/store/edits.ts';
import { usedDefaultSettings } from '../../../main/wallet/default-settings.ts';
import { anchorLinkDapp } from '../../network/clients/index.ts';
import { fakeClock } from '../../support/fake-clock.ts';
import { chainConfig, PASSWORD, writeVault } from '../../support/profile.ts';
import { tempDirectory } from '../../support/temp.ts';
import { type Rig, startRig, until } from '../../support/wallet-rig.ts';

const settingsPath = ({ profile }: Rig) => join(profile, 'settings.json');
const HELD = { offline: true, problem: { code: 'settings-unreadable' } };
const UNBOTHERED = { offline: false, problem: null };

test.each([
  ['cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, 40))],
  ['invalid', (path) => writeFileSync(path, '{"version": 1, "offline": false, "theme": "pink"}')],
  ['deleted', (path) => rmSync(path)],
])('settings that are %s keep the wallet off the network until confirmed', async (_, spoil) => {
  const rig = await startRig();
  const dapp = rig.dapp(anchorLinkDapp);
  await rig.logIn(dapp);
  await rig.wallet.close();
  spoil(settingsPath(rig));
  const fetched = vi.spyOn(globalThis, 'fetch');
  onTestFinished(() => fetched.mockRestore());

  for (let start = 0; start < 2; start++) {
    await rig.restart();
    expect(rig.state().settings).toMatchObject(HELD);
    await rig.unlock();
    await rig.run('changeSettings', { theme: 'dark' });
    await rig.run('saveChain', { chain: chainConfig(rig.chain, 'Local chain'), feeCap: null });
    await rig.run('refreshBalances');
    rig.send();
    await rig.outcome();
    rig.wallet.resume();
    expect(rig.state()).toMatchObject({ settings: HELD, relay: 'idle' });
    rig.clock.jump(DAY_MS);
  }
  await rig.restart();
  expect(fetched).not.toHaveBeenCalled();

  await rig.unlock();
  await rig.run('changeSettings', { offline: false });
  await until(() => rig.state().relay === 'connected');
  await rig.restart();
  expect(rig.state().settings).toMatchObject(UNBOTHERED);
});

test('a first run is not asked, and its settings are missed from then on', async () => {
  const rig = await startRig({ accounts: null });
  rmSync(settingsPath(rig));
  await rig.restart();
  await rig.run('createWallet', { password: PASSWORD });
  await rig.restart();
  expect(rig.state().settings).toMatchObject(UNBOTHERED);

  rmSync(settingsPath(rig));
  await rig.restart();
  await rig.unlock();
  expect(rig.state().settings).toMatchObject(HELD);
  await rig.run('changeSettings', { offline: true });
  expect(rig.state().settings).toMatchObject({ offline: true, problem: null });
});

test.each([
  ['never needed any opens as it did', () => [], UNBOTHERED],
  ['has an account on a custom chain is held', ({ accounts }) => [accounts.rich], HELD],
])('an earlier version’s wallet without settings that %s', async (_, accounts, expected) => {
  const rig = await startRig({ accounts: null });
  rmSync(settingsPath(rig));
  await writeVault(rig.profile, rig.chain, accounts(rig.network));
  for (let start = 0; start < 2; start++) {
    await rig.restart();
    await rig.unlock();
    expect(rig.state().settings).toMatchObject(expected);
  }
  expect(existsSync(settingsPath(rig))).toBe(true);
});

test('one on a default chain counts as unchanged only if it has read a balance', async () => {
  const [directory, clock] = [tempDirectory(), fakeClock()];
  const vault = await openVault({ directory, clock, empty: emptyContents, parse: parseContents });
  await vault.create(PASSWORD);
  const account = { chainId: BUILT_IN_CHAINS[0].id, actor: 'alice', permission: 'active' };
  await vault.update((contents) => withAccounts(contents, [account]));
  const use = { used: 0, limit: null };
  const standing = { amounts: [], staked: null, refunding: null, cpu: use, net: use, ram: use };
  const verdicts = [{}, { balances: { at: 0, standing } }].map((memo) => {
    const key = vault.deriveKey('overview cache');
    writeCacheFile(join(directory, 'overview.cache'), key, [['alice', memo]]);
    return usedDefaultSettings(vault, directory);
  });
  expect(verdicts).toEqual([false, true]);
});
