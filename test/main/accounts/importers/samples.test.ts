import { PrivateKey } from '@wharfkit/antelope';
import { describe, expect, test } from 'vitest';
import { identify, MAX_IMPORT_BYTES } from '../../../../main/features/import/importers/index.ts';
import { fixture, publicKeys, read, refusal, sample, SAMPLES } from './support.ts';

const MODES = { hot: 'key', watch: 'watch', ledger: 'ledger', auth: 'delegated' };
const SECRETS = { scatter: 'password-or-phrase', keycert: 'encryption-words' };

describe.each(SAMPLES)(
  '$file',
  ({ file, kind, password, expectedPublicKeys, expectedAccounts }) => {
    test('is told by its content', () => {
      expect(identify(fixture(file))).toMatchObject({
        format: kind === 'key-forms' ? 'keys' : kind,
        secret: SECRETS[kind] ?? (password ? 'password' : 'none'),
        needsAccount: false,
      });
    });

    test('gives exactly its keys and accounts, with rising progress', async () => {
      const progress = [];
      const onProgress = (fraction) => progress.push(fraction);
      const bundle = await read(fixture(file), { secret: password ?? undefined, onProgress });
      expect(publicKeys(bundle).toSorted()).toEqual(expectedPublicKeys.toSorted());
      for (const { publicKey, privateKey } of bundle.keys) {
        expect(String(PrivateKey.from(privateKey).toPublic())).toBe(publicKey);
      }
      expect(bundle.accounts).toEqual(
        expectedAccounts.map(({ account, mode, path = null, ...rest }) => ({
          ...rest,
          actor: account,
          mode: MODES[mode],
          ledgerPath: path,
          label: null,
        })),
      );
      expect(bundle.skipped).toHaveLength(kind === 'key-forms' ? 3 : 0);
      expect(progress).toEqual([...new Set(progress)].toSorted((a, b) => a - b));
      expect([progress[0], progress.at(-1)]).toEqual([0, 1]);
    });

    if (!password) return;

    test('tells a missing password from a wrong one', async () => {
      const secret = kind === 'keycert' ? 'zoo zone zero youth young year' : `${password} `;
      expect((await refusal(fixture(file))).code).toBe('password-needed');
      expect((await refusal(fixture(file), { secret })).code).toBe('wrong-password');
    });

    if (file === 'owner-cert-words.json') return;

    test('is damaged when cut in half', async () => {
      const whole = fixture(file);
      const half = whole.subarray(0, whole.length / 2);
      expect((await refusal(half, { secret: password })).code).toBe('file-damaged');
    });
  },
);

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}\r\n`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['padding', (text) => Buffer.from(`\n ${text}\0\0\x1a`)],
])('every sample is recognised when saved with %s', (_, save) => {
  for (const { file } of SAMPLES) {
    expect(identify(save(String(fixture(file))))).toEqual(identify(fixture(file)));
  }
});

test('a backup pasted from Markdown is recognised', () => {
  const fenced = ['```json', fixture('default.wallet'), '```'].join('\n');
  expect(identify(Buffer.from(fenced)).format).toBe('keosd');
});

test.each([
  ['is-a-transaction', fixture('anchor-tx-unsigned.json')],
  ['is-a-transaction', fixture('cleos-unsigned.json')],
  ['is-a-transaction', fixture('cleos-packed-signed.json')],
  ['is-a-request', ' esr://gmNgZGRkAIFXBqEFopc6760yugsVYWCA0YIwxgKjuxLSL6-mgmQA'],
  ['empty-file', ''],
  ['empty-file', '\ufeff \r\n'],
  ['not-importable', new Uint8Array(512)],
  ['not-importable', Uint8Array.from({ length: 512 }, (_, at) => at * 7 + 3)],
  ['not-importable', 'Dear diary, nothing of any value happened to me today.'],
  ['not-importable', '{"name": "something else"}'],
  ['not-importable', 'name,public key,private key,added'],
  ['file-too-large', new Uint8Array(MAX_IMPORT_BYTES + 1)],
  ['file-too-large', 'x'.repeat(2 * 2 ** 20 + 1)],
])('other contents are refused as %s (%#)', async (code, contents) => {
  expect((await refusal(contents)).code).toBe(code);
});

test.each([
  ['%PDF-1.7', /screenshot/],
  ['PK\x03\x04', /CSV/],
  ['GIF89a', /PNG or JPEG/],
])('a file that starts %j gets a way forward', async (start, advice) => {
  expect((await refusal(start)).advice).toMatch(advice);
});

test.each(['anchor-v1.json', 'scatter-desktop.json', 'owner-cert.txt', 'mnemonic.txt'])(
  'reading %s can be cancelled midway',
  async (file) => {
    const control = new AbortController();
    const onProgress = (fraction) => fraction > 0 && control.abort();
    const options = { secret: sample(file).password, onProgress, signal: control.signal };
    expect((await refusal(fixture(file), options)).code).toBe('cancelled');
  },
);
