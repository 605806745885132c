// test/fixtures/vault-v1 and settings-v1 have every field filled, with throwaway keys. They are
// never made anew: every later version has to open them.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { emptyContents, parseContents } from '../../../main/keys/contents.ts';
import { openVault } from '../../../main/keys/vault.ts';
import { defaultSettings } from '../../../main/store/settings/schema.ts';
import { openSettings } from '../../../main/store/settings/store.ts';
import { fakeClock } from '../../support/fake-clock.ts';
import { tempDirectory } from '../../support/temp.ts';

const PASSWORD = 'frozen ballast rope 19';

function profileFrom(fixture: string) {
  const directory = tempDirectory();
  cpSync(new URL(`../../fixtures/${fixture}/`, import.meta.url), directory, { recursive: true });
  return { directory, json: (name) => JSON.parse(readFileSync(join(directory, name), 'utf8')) };
}

test('a version 1 vault opens whole, and a save loses nothing of it', async () => {
  const { directory, json } = profileFrom('vault-v1');
  const vault = await openVault({
    directory,
    clock: fakeClock(),
    empty: emptyContents,
    parse: parseContents,
  });
  await vault.unlock(PASSWORD);
  expect(vault.read()).toMatchObject(json('contents.json'));
  await vault.update((contents) => ({ ...contents, idleLockMinutes: 5 }));
  vault.lock();
  await vault.unlock(PASSWORD);
  expect(vault.read()).toMatchObject({ ...json('contents.json'), idleLockMinutes: 5 });
});

test('version 1 settings open whole, and a save loses nothing of them', async () => {
  const { directory, json } = profileFrom('settings-v1');
  const frozen = json('settings.json');
  const store = await openSettings(directory, fakeClock());
  expect(store.problem()).toBeNull();
  expect(store.read()).toMatchObject(frozen);
  await store.update((settings) => ({ ...settings, theme: 'light' }));
  expect(json('settings.json')).toMatchObject({ ...frozen, theme: 'light' });
});

test('docs/formats.md names every field of both', () => {
  const page = readFileSync(new URL('../../../docs/formats.md', import.meta.url), 'utf8');
  const fields = Object.keys({ ...emptyContents(), ...defaultSettings() });
  expect(fields.filter((field) => !page.includes(`\`${field}\``))).toEqual([]);
});
