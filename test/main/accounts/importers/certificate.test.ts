import { expect, test } from 'vitest';
import { identify } from '../../../../main/features/import/importers/index.ts';
import { bytesOf, EOS, fixture, publicKeys, read, refusal, sample } from './support.ts';

const TEXT = String(fixture('owner-cert.txt'));
const { key: WORDS } = JSON.parse(fixture('owner-cert-words.json'));
const TYPED = sample('owner-cert-words.json');

function withLevel(level) {
  const bytes = Buffer.from(TEXT.slice('anchorcert:'.length), 'base64url');
  bytes[49] = level;
  return `anchorcert:${bytes.toString('base64url')}`;
}

test('typed words take the account that is given, and give their key without one', async () => {
  const text = WORDS.map((word, at) => `${at + 1}. ${word.toUpperCase()}`).join('\n');
  expect(identify(bytesOf(text))).toMatchObject({ format: 'keycert', needsAccount: true });
  const secret = ` ${TYPED.password.toUpperCase().replaceAll(' ', ', ')}`;
  const named = await read(text, { secret, account: { chainId: EOS, actor: 'alice' } });
  expect(named.accounts).toMatchObject([{ chainId: EOS, actor: 'alice', permission: 'owner' }]);
  const bare = await read(text, { secret });
  expect([publicKeys(bare), bare.accounts]).toEqual([TYPED.expectedPublicKeys, []]);
  const account = { chainId: EOS, actor: 'Alice!' };
  expect((await refusal(text, { secret, account })).code).toBe('invalid-account');
});

test('the text may have slashes, be wrapped, and stand in a note', async () => {
  const { password: secret, expectedPublicKeys } = sample('owner-cert.txt');
  const note = `Scanned:\n${TEXT.replace(':', '://').replace(/.{60}/g, '$&\r\n')}\nKeep safe ${'ab'.repeat(32)}`;
  const bundle = await read(note, { secret });
  expect(publicKeys(bundle)).toEqual(expectedPublicKeys);
  expect(bundle.skipped).toMatchObject([{ what: 'Line 5' }]);
});

test.each([
  ['too-costly', withLevel(0xff)],
  ['too-costly', withLevel(0x69)],
  ['file-damaged', TEXT.slice(0, -1)],
  ['file-damaged', `${TEXT}A`],
  ['file-damaged', WORDS.with(0, 'zoo').join(' ')],
  ['several-certificates', `${TEXT}\n${withLevel(0x44)}`],
  ['word-misspelt', WORDS.with(8, 'refuze').join(' ')],
  ['wrong-word-count', WORDS.slice(0, -1).join(' ')],
  ['wrong-word-count', WORDS.slice(1).join(' ')],
])('%s is known before the encryption words are asked for (%#)', (code, text) => {
  expect(() => identify(bytesOf(text))).toThrow(expect.objectContaining({ code }));
});

test("Anchor's highest level is allowed", () => {
  expect(identify(bytesOf(withLevel(0x68))).format).toBe('keycert');
});

test.each([
  ['keen lion truk bitter wagon much', 'word-misspelt', /^Word 3 of the encryption words/],
  ['keen lion truck', 'wrong-word-count', /six/],
])('the encryption words %j', async (secret, code, message) => {
  expect(await refusal(TEXT, { secret })).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});
