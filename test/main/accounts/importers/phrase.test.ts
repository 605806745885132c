import { pbkdf2Sync } from 'node:crypto';
import { HDKey } from '@scure/bip32';
import { expect, test } from 'vitest';
import { fixture, publicKeys, read, refusal, sample, testKey } from './support.ts';

const PHRASE = String(fixture('mnemonic.txt')).trim();
const WORDS = PHRASE.split(' ');
const { expectedPublicKeys } = sample('mnemonic.txt');
const numbered = (format, separator) =>
  WORDS.map((word, at) => format(at + 1, word)).join(separator);

const inColumns = (words, format) =>
  [0, 1, 2, 3, 4, 5]
    .map((at) => `${format(at, words[at])}\t${format(at + 6, words[at + 6])}`)
    .join('\n');

test.each([
  ['columns numbered from 0', inColumns(WORDS, (at, word) => `${at} ${word}`)],
  ['numbers after the words', inColumns(WORDS, (at, word) => `${word} (${at + 1})`)],
  ['a number twice', inColumns(WORDS, (at, word) => `${at === 8 ? at : at + 1}. ${word}`)],
  ['ordinals', numbered((n, word) => `${n}${['st', 'nd', 'rd'][n - 1] ?? 'th'} ${word}`, '\n')],
  ['a title', `EOS\n${PHRASE}`],
  ['a header', `index,word\n${numbered((n, word) => `${n},${word}`, '\n')}`],
  ['capitals', PHRASE.toUpperCase()],
  ['a word a line', WORDS.join('\r\n')],
  ['numbers', numbered((n, word) => `${n}. ${word}`, '\n')],
  ['numbers and colons on one line', numbered((n, word) => `${n}:${word}`, ' ')],
  ['"Word 1:"', numbered((n, word) => `Word ${n}: ${word}`, '\n')],
  [
    'two columns',
    WORDS.slice(0, 6)
      .map((word, at) => `${at + 1}) ${word}\t${at + 7}) ${WORDS[at + 6]}`)
      .join('\n'),
  ],
  ['a label', `Seed phrase: "${PHRASE}"`],
  [
    'headings and other notes',
    `My old laptop\nSeed phrase\n\n${PHRASE}\n\nAccount: smpalice\n${testKey('a').legacy}`,
  ],
  ['JSON', JSON.stringify({ mnemonic: WORDS }, null, 2)],
  ['comments', `# old phone, keep safe\n/* seed */ ${PHRASE} // main`],
  ['other fields', JSON.stringify({ name: 'old', mnemonic: PHRASE })],
  ['other columns', `name,mnemonic\nold,${PHRASE}`],
  ['four letters a word', WORDS.map((word) => word.slice(0, 4)).join(' ')],
  ['odd spaces', WORDS.join('\u00a0\u200b\u3000')],
])('a phrase with %s', async (_, text) => {
  expect(publicKeys(await read(text))).toEqual(expectedPublicKeys);
});

test('columns without numbers are never silently read by rows', async () => {
  const threeColumns = [0, 1, 2, 3].map((at) => `${WORDS[at]} ${WORDS[at + 4]} ${WORDS[at + 8]}`);
  expect((await refusal(threeColumns.join('\n'))).message).toContain('column by column they are');
  // In two columns these words happen to pass the checksum both ways.
  const { skipped } = await read(inColumns(WORDS, (_at, word) => word));
  expect(skipped).toMatchObject([{ what: 'The words read column by column' }]);
});

test('the passphrase and the number of keys are honoured', async () => {
  const passphrase = ' caf\u00e9';
  const seed = pbkdf2Sync(PHRASE, `mnemonic${passphrase}`.normalize('NFKD'), 2048, 64, 'sha512');
  const path = "m/44'/194'/0'/0/19";
  const secret = HDKey.fromMasterSeed(seed).derive(path).privateKey;
  const { keys } = await read(PHRASE, { passphrase, phraseKeys: 20 });
  const [expected] = (await read(Buffer.from(secret).toString('hex'))).keys;
  expect(keys).toHaveLength(20);
  expect(keys[19]).toEqual({ ...expected, label: `Phrase key 20 (${path})`, derived: path });
  expect((await refusal(PHRASE, { phraseKeys: 1001 })).code).toBe('too-many-items');
});

test.each([
  ['word-misspelt', /^Word 3 of/, WORDS.with(2, 'dizy').join(' ')],
  ['word-misspelt', /^Words 1, 12 of/, WORDS.with(0, 'cieling').with(11, 'supper').join('\n')],
  ['word-misspelt', /^Word 13 of/, `${PHRASE}\n${WORDS.with(0, 'cieling').join(' ')}`],
  ['wrong-word-count', /There are 13 words/, `${PHRASE}\nzoo`],
  ['phrase-checksum', /not a recovery phrase/, `${PHRASE}\n# ${PHRASE}`],
  ['phrase-checksum', /not a recovery phrase/, WORDS.with(0, WORDS[1]).with(1, WORDS[0]).join(' ')],
  ['wrong-word-count', /There are 11 words/, WORDS.slice(1).join(' ')],
  ['wrong-word-count', /There are 6 words/, WORDS.slice(6).join(' ')],
])('%s %s, without a word of the phrase', async (code, message, text) => {
  const failure = await refusal(text);
  expect(failure).toMatchObject({ code, message: expect.stringMatching(message) });
  const said = `${failure.message} ${failure.advice}`.split(/\W+/);
  expect(text.split(/\s/).filter((word) => word !== 'one' && said.includes(word))).toEqual([]);
});

test.each([
  'name,account,private key,public key',
  'Account;Permission;Private Key;Public Key\r\n;;;\r\n',
  'label\tprivateKey\nsavings\t',
])('a table without keys is not taken for a phrase: %j', async (text) => {
  expect(await refusal(text)).toMatchObject({
    code: 'not-importable',
    message: expect.stringContaining('no row holds one'),
  });
});
