// test/fixtures/log-v1 was written by the first release, with a throwaway key. It is never made
// anew: every later version has to open it.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { emptyContents, parseContents } from '../../../main/keys/contents.ts';
import { openVault } from '../../../main/keys/vault.ts';
import { createConnections } from '../../../main/protocol/node/connections.ts';
import { createSigningLog } from '../../../main/road/log/index.ts';
import { fakeClock } from '../../support/fake-clock.ts';
import { tempDirectory } from '../../support/temp.ts';
import { EVERYTHING } from './helpers.ts';

const PASSWORD = 'windlass kettle orbit 71';
const FIXTURE = new URL('../../fixtures/log-v1/', import.meta.url);
const frozen = (name: string) => readFileSync(new URL(name, FIXTURE));
const { entries } = JSON.parse(String(frozen('export.json')));

test('a version 1 log opens whole, under a later password too, and is left as it was', async () => {
  const directory = tempDirectory();
  cpSync(FIXTURE, directory, { recursive: true });
  const clock = fakeClock();
  const vault = await openVault({ directory, clock, empty: emptyContents, parse: parseContents });
  const connections = createConnections({ clock, fetch }, () => []);
  const log = createSigningLog({
    store: vault,
    directory,
    clock,
    connections,
    onRun: () => undefined,
  });
  await vault.unlock(PASSWORD);
  await vault.changePassword(PASSWORD, 'another password');
  vault.lock();
  await vault.unlock('another password');

  expect(await log.search(EVERYTHING, 0)).toMatchObject({ total: 6, notices: [] });
  const exported = async (format) => String((await log.export(EVERYTHING, format)).bytes);
  expect(JSON.parse(await exported('json')).entries).toMatchObject(entries);
  expect(await exported('csv')).toBe(String(frozen('export.csv')));
  await log.close();
  expect(readFileSync(join(directory, 'signing-log'))).toEqual(frozen('signing-log'));
});

test('the script in docs/signing-log.md reads it without Capstan', () => {
  const directory = tempDirectory();
  cpSync(FIXTURE, directory, { recursive: true });
  const page = readFileSync(new URL('../../../docs/signing-log.md', import.meta.url), 'utf8');
  writeFileSync(join(directory, 'read-log.mjs'), page.match(/```js\n(.*?)```/s)[1]);
  const options = { cwd: directory, input: `${PASSWORD}\n`, encoding: 'utf8' } as const;
  const { stdout, stderr } = spawnSync(process.execPath, ['read-log.mjs', '.'], options);
  expect(stderr).toBe('Password:\n');

  const records = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(new Set(records.map(({ type }) => type))).toEqual(
    new Set(['incident', 'dismissal', 'request', 'status']),
  );
  expect(records.flatMap(({ request }) => request?.id ?? [])).toEqual(entries.map(({ id }) => id));
  expect(stdout).not.toMatch(/SIG_|PVT_|https?:/);
});
