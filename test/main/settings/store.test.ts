import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Chains } from '@wharfkit/session';
import { expect, it } from 'vitest';
import { BUILT_IN_CHAINS } from '../../../main/protocol/chains/known-chains.ts';
import { chainsOf, withChain } from '../../../main/store/settings/chains.ts';
import { defaultSettings } from '../../../main/store/settings/schema.ts';
import { openSettings } from '../../../main/store/settings/store.ts';
import { fakeClock } from '../../support/fake-clock.ts';
import { tempDirectory } from '../../support/temp.ts';

const vaulta = BUILT_IN_CHAINS[0]!;

it('knows its ten chains by the ids that WharfKit has', () => {
  const { EOS, WAX, Telos, XPR, FIO, Libre, Jungle4, WAXTestnet, TelosTestnet, XPRTestnet } =
    Chains;
  const expected = [
    EOS,
    WAX,
    Telos,
    XPR,
    FIO,
    Libre,
    Jungle4,
    WAXTestnet,
    TelosTestnet,
    XPRTestnet,
  ];
  expect(BUILT_IN_CHAINS.map(({ id }) => id)).toEqual(expected.map(({ id }) => String(id)));
});

it('keeps concurrent changes, and only what differs from a built-in chain', async () => {
  const directory = tempDirectory();
  const store = await openSettings(directory, fakeClock());
  await Promise.all([
    store.update((settings) => ({ ...settings, theme: 'dark' })),
    store.update((settings) => withChain(settings, { ...vaulta, fuel: null, name: 'Renamed' })),
  ]);
  const settings = (await openSettings(directory, fakeClock())).read();
  expect(settings.theme).toBe('dark');
  expect(settings.builtInChains).toEqual([{ id: vaulta.id, enabled: true, fuel: null }]);
  expect(chainsOf(settings)[0]).toEqual({ ...vaulta, fuel: null });
});

it('lets no custom chain redefine a built-in one', () => {
  const forged = { ...vaulta, token: { contract: 'fake', symbol: '4,EOS' } };
  expect(chainsOf({ ...defaultSettings(), customChains: [forged] })).toEqual(BUILT_IN_CHAINS);
});

it.each([
  ['{"version": 1,', 'not valid JSON'],
  ['{"version": 2}', 'newer version'],
  ['{"version": 1, "relay": "http://relay.example"}', 'relay must be an https address'],
])('falls back on %j, says why, and keeps the file', async (text, cause) => {
  const directory = tempDirectory();
  writeFileSync(join(directory, 'settings.json'), text);
  const store = await openSettings(directory, fakeClock());
  expect(store.problem()?.message).toContain(cause);
  await store.update((settings) => ({ ...settings, theme: 'light' }));
  const kept = readdirSync(directory).find((name) => name.includes('unreadable'))!;
  expect(readFileSync(join(directory, kept), 'utf8')).toBe(text);
  expect(store.problem()?.message).toContain(kept);
  expect(store.read().offline).toBe(true);
});
