import { expect, test, vi } from 'vitest';
import { emptyContents, parseContents, withoutPrivateKeys } from '../../../main/keys/contents.ts';
import { createStore } from '../../../main/store/index.ts';
import { openSettings } from '../../../main/store/settings/store.ts';
import { fakeClock } from '../../support/fake-clock.ts';
import { tempDirectory } from '../../support/temp.ts';
import FROZEN from '../../fixtures/vault-v1/contents.json' with { type: 'json' };

/** The store over the frozen wallet, which has keys and logins, kept in memory. */
async function frozenStore() {
  let contents = parseContents(FROZEN);
  const writeListeners = [];
  const vault = {
    status: () => ({ kind: 'unlocked' }),
    onStatus: () => undefined,
    onWrite: (listener) => writeListeners.push(listener),
    read: () => contents,
    async update(change) {
      contents = parseContents(change(contents));
      for (const listener of writeListeners) listener();
    },
  };
  const settings = await openSettings(tempDirectory(), fakeClock());
  return { vault, store: createStore(withoutPrivateKeys(vault), settings) };
}

test('the store gives out no private key, and no edit through it loses one', async () => {
  const { vault, store } = await frozenStore();
  const { keys, logins } = vault.read();
  expect(JSON.stringify([keys, logins]).match(/PVT_/g)).toHaveLength(keys.length + logins.length);
  expect(JSON.stringify(store.read())).not.toContain('PVT_');

  await store.update((contents) => {
    expect(JSON.stringify(contents)).not.toContain('PVT_');
    return emptyContents();
  });
  expect(vault.read()).toEqual({ ...emptyContents(), keys, logins });
});

test('the store announces a change only to those who watch what changed', async () => {
  const { store } = await frozenStore();
  const [accounts, contacts, offline] = [vi.fn(), vi.fn(), vi.fn()];
  store.watch((contents) => contents.accounts, accounts);
  store.watch((contents) => contents.contacts, contacts);
  store.watchSettings((settings) => settings.offline, offline);
  await store.update((contents) => ({ ...contents, accounts: [] }));
  await store.update((contents) => ({ ...contents }));
  await store.settings.update((settings) => ({ ...settings, theme: 'dark' }));
  await store.settings.update((settings) => ({ ...settings, offline: true }));
  expect([accounts, contacts, offline].map(({ mock }) => mock.calls.length)).toEqual([1, 0, 1]);
});
