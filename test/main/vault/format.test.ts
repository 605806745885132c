// Holds the vault and docs/formats.md to each other, using nothing of Capstan on the page's side.
import { spawnSync } from 'node:child_process';
import { createCipheriv, createHash, hkdfSync, randomBytes, scryptSync } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { parseContainer } from '../../../main/keys/container.ts';
import { VAULT } from '../../../main/keys/generations.ts';
import { generateKeyPair } from '../../../main/keys/private-key.ts';
import { openVault } from '../../../main/keys/vault.ts';
import { fakeClock } from '../../support/fake-clock.ts';
import { scratchDirectory } from '../../support/watched-disk.ts';

const PASSWORD = ' caf\u00e9 \u{1f980} ';
const ROOT_KEY = randomBytes(32);
const CONTENTS = { keys: [generateKeyPair(), generateKeyPair()] };

const open = (directory) =>
  openVault({ directory, clock: fakeClock(), empty: () => ({ keys: [] }), parse: (json) => json });
const withChecksum = (body) => Buffer.concat([body, createHash('sha256').update(body).digest()]);

function encrypt(before, key, plaintext) {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(before);
  const ciphertext = Buffer.concat([cipher.update(plaintext), cipher.final()]);
  return Buffer.concat([before, nonce, ciphertext, cipher.getAuthTag()]);
}

let file;
beforeAll(() => {
  const [salt, dataKey] = [randomBytes(32), randomBytes(32)];
  const header = Buffer.concat([Buffer.from('CAPSTANV'), Buffer.of(0, 1, 17, 9, 1), salt]);
  const passwordKey = scryptSync(PASSWORD, salt, 32, { N: 2 ** 17, r: 9, p: 1, maxmem: 2 ** 28 });
  const savedAt = Buffer.from('0000019b76daa800', 'hex');
  const before = Buffer.concat([encrypt(header, passwordKey, dataKey), savedAt]);
  const payload = Buffer.concat([ROOT_KEY, Buffer.from(JSON.stringify(CONTENTS))]);
  file = withChecksum(encrypt(before, dataKey, payload));
});

function forge(offset, ...bytes) {
  const body = Buffer.from(file.subarray(0, -32));
  body.set(bytes, offset);
  return withChecksum(body);
}

function verdictOn(bytes) {
  try {
    parseContainer(VAULT, bytes);
    return 'sound';
  } catch (error) {
    return error.code;
  }
}

function openFile(bytes) {
  const directory = scratchDirectory();
  writeFileSync(join(directory, 'vault'), bytes);
  return open(directory);
}

test('the script on the page recovers the keys of a vault', async () => {
  const directory = scratchDirectory();
  const vault = await open(directory);
  await vault.create(PASSWORD.normalize('NFD'));
  await vault.update(() => CONTENTS);

  const page = readFileSync(new URL('../../../docs/formats.md', import.meta.url), 'utf8');
  writeFileSync(join(directory, 'recover.mjs'), page.match(/```js\n(.*?)```/s)[1]);
  const options = { cwd: directory, input: `${PASSWORD}\n`, encoding: 'utf8' } as const;
  const { stdout, stderr } = spawnSync(process.execPath, ['recover.mjs', 'vault'], options);
  expect(stderr).toBe('Password:\n');
  expect(stdout).toBe(CONTENTS.keys.map((key) => `${key.publicKey} ${key.privateKey}\n`).join(''));

  const saved = readFileSync(join(directory, 'vault'));
  expect([...saved.subarray(10, 13)]).toEqual([17, 8, 1]);
  expect(saved.includes('PVT_')).toBe(false);
});

test('a file written from the page opens, at its own cost, and derives the stated keys', async () => {
  const vault = await openFile(file);
  await vault.unlock(PASSWORD);
  expect(vault.read()).toEqual(CONTENTS);
  const expected = hkdfSync('sha256', ROOT_KEY, 'capstan vault', 'log', 32);
  expect(vault.deriveKey('log')).toEqual(new Uint8Array(expected));
  expect(parseContainer(VAULT, file).savedAt).toBe(Date.UTC(2026, 0, 1));
});

test('every flipped bit, every truncation and an added byte is damage', () => {
  const verdicts = new Set([verdictOn(Buffer.concat([file, Buffer.of(0)]))]);
  for (let at = 0; at < file.length; at++) {
    verdicts.add(verdictOn(file.subarray(0, at)));
    for (let bit = 0; bit < 8; bit++) verdicts.add(verdictOn(file.with(at, file[at] ^ (1 << bit))));
  }
  expect([...verdicts]).toEqual(['vault-damaged']);
});

test.each([
  [[16, 8, 1], 'vault-damaged'],
  [[17, 7, 1], 'vault-damaged'],
  [[17, 8, 0], 'vault-damaged'],
  [[20, 8, 1], 'sound'],
  [[21, 8, 1], 'vault-damaged'],
  [[17, 8, 9], 'vault-damaged'],
  [[255, 255, 255], 'vault-damaged'],
])('the cost %j is judged before any work: %s', (cost, verdict) => {
  expect(verdictOn(forge(10, ...cost))).toBe(verdict);
});

test('a later version is too new whatever follows it', () => {
  expect(verdictOn(forge(8, 0, 2))).toBe('vault-too-new');
  expect(verdictOn(withChecksum(Buffer.from('CAPSTANV\x01\x00')))).toBe('vault-too-new');
  expect(verdictOn(forge(8, 0, 0))).toBe('vault-damaged');
});

test.each([
  ['cost', 11, 'wrong-password'],
  ['time of saving', 112, 'vault-damaged'],
  ['payload', 160, 'vault-damaged'],
])('a forged %s under a repaired checksum does not open', async (_, at, code) => {
  const vault = await openFile(forge(at, file[at] ^ 1));
  await expect(vault.unlock(PASSWORD)).rejects.toMatchObject({ code });
});

test('no header makes the parser fail in any other way', async () => {
  await fc.assert(
    fc.property(fc.nat(14), fc.uint8Array({ maxLength: 200, size: 'max' }), (kept, rest) => {
      const bytes = withChecksum(Buffer.concat([file.subarray(0, kept), rest]));
      expect(['sound', 'vault-damaged', 'vault-too-new']).toContain(verdictOn(bytes));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
