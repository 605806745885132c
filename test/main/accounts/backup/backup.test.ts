import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { KeyType } from '@wharfkit/antelope';
import * as v from 'valibot';
import { beforeAll, expect, test } from 'vitest';
import { sha256 } from '../../../../main/common/bytes.ts';
import { writeBackup } from '../../../../main/features/backup/backup.ts';
import { identify } from '../../../../main/features/import/importers/index.ts';
import { emptyContents, withKeys } from '../../../../main/keys/contents.ts';
import { openVault } from '../../../../main/keys/vault.ts';
import { BUILT_IN_CHAINS } from '../../../../main/protocol/chains/known-chains.ts';
import { withAccounts } from '../../../../main/store/edits.ts';
import { chainConfigSchema, defaultSettings } from '../../../../main/store/settings/schema.ts';
import { fakeClock } from '../../../support/fake-clock.ts';
import { tempDirectory } from '../../../support/temp.ts';
import { EOS, publicKeys, read, refusal, testKey } from '../importers/support.ts';

const PASSWORD = ' caf\u00e9 \u{1f980} ';
const NOW = Date.UTC(2026, 0, 1);
const KEYS = [{ ...testKey('a'), label: 'Savings' }, testKey('r', KeyType.R1)];
const CHAIN = v.parse(chainConfigSchema, {
  ...BUILT_IN_CHAINS[1],
  id: 'ab'.repeat(32),
  name: 'Own',
  nodes: ['https://a.example'],
});

const vault = {
  ...withAccounts(withKeys(emptyContents(), KEYS, NOW), [
    { chainId: EOS, actor: 'alice', permission: 'active', label: 'Daily' },
    { chainId: EOS, actor: 'bob', permission: 'active', watchOnly: true },
  ]),
  contacts: [{ chainId: null, actor: 'carol', label: 'Exchange', memo: ' 12 ' }],
  tokens: [{ chainId: EOS, contract: 'some.token', code: 'SOME' }],
  fromALaterVersion: [1, 2],
};
const settings = { ...defaultSettings(), customChains: [CHAIN] };

let file;
beforeAll(async () => {
  file = Buffer.from(await writeBackup({ vault, settings }, PASSWORD, NOW));
});

test('a backup gives its items like any other kind, and its payload whole', async () => {
  expect(identify(file)).toMatchObject({ format: 'capstan-backup', secret: 'password' });
  const bundle = await read(file, { secret: PASSWORD });
  expect(bundle.capstan).toEqual(JSON.parse(JSON.stringify({ vault, settings })));
  expect(bundle).toMatchObject({
    keys: KEYS.map(({ publicKey, privateKey, label = null }) => ({ publicKey, privateKey, label })),
    accounts: [
      { actor: 'alice', mode: 'key', label: 'Daily' },
      { actor: 'bob', mode: 'watch' },
    ],
    networks: [{ id: CHAIN.id, name: 'Own', node: 'https://a.example', symbol: 'WAX' }],
    contacts: vault.contacts,
    tokens: vault.tokens,
    skipped: [],
  });
});

test('the script on the page recovers its keys, and the layout is as stated', () => {
  const page = readFileSync(new URL('../../../../docs/formats.md', import.meta.url), 'utf8');
  const [, script] = page.slice(page.indexOf('# Backup')).match(/```js\n(.*?)```/s);
  const cwd = tempDirectory();
  writeFileSync(join(cwd, 'recover-backup.mjs'), script);
  writeFileSync(join(cwd, 'backup'), file);
  const options = { cwd, input: `${PASSWORD.normalize('NFD')}\n`, encoding: 'utf8' } as const;
  const { stdout, stderr } = spawnSync(process.execPath, ['recover-backup.mjs', 'backup'], options);
  expect(stderr).toBe('Password:\n');
  expect(stdout).toBe(KEYS.map((key) => `${key.publicKey} ${key.privateKey}\n`).join(''));
  expect(file.readBigUInt64BE(105)).toBe(BigInt(NOW));
  expect(file.includes('PVT_') || file.includes('alice')).toBe(false);
});

test('a wrong password, damage and a newer version are told apart', async () => {
  const newer = file.subarray(0, -32).with(9, 2);
  const codeOf = async (bytes) => (await refusal(bytes, { secret: PASSWORD.trim() })).code;
  expect(await codeOf(file)).toBe('wrong-password');
  expect(await codeOf(file.with(20, file[20] ^ 1))).toBe('backup-damaged');
  expect(await codeOf(file.subarray(0, -1))).toBe('backup-damaged');
  expect(await codeOf(Buffer.concat([newer, sha256(newer)]))).toBe('backup-too-new');
});

test("a wallet's own file is read too", async () => {
  const directory = tempDirectory();
  const store = await openVault({
    directory,
    clock: fakeClock(),
    empty: () => vault,
    parse: (json) => json,
  });
  await store.create(PASSWORD);
  const bundle = await read(readFileSync(join(directory, 'vault')), { secret: PASSWORD });
  expect(publicKeys(bundle)).toEqual(KEYS.map(({ publicKey }) => publicKey));
  expect(bundle).toMatchObject({ format: 'capstan-vault', capstan: { vault, settings: null } });
});
