import { expect, test } from 'vitest';
import { identify } from '../../../../main/features/import/importers/index.ts';
import { bytesOf, fixture, publicKeys, read, refusal, sample, testKey } from './support.ts';

const textOf = (file) => String(fixture(file)).trim();
const WRAPPERS = [
  (text) => `// Saved on the old laptop {2019}\n${text}\n# checked\n`,
  (text) => `/* old */\n${text} // the end`,
  (text) => `Here it is:\n\n\`\`\`json\n${text}\n\`\`\`\nKeep it safe.`,
  (text) => JSON.stringify(text),
  (text) => JSON.stringify({ items: [{ name: 'wallet', notes: text }] }),
];

test.each([
  ['anchor-v2.json', 'anchor-backup'],
  ['anchor-config.json', 'anchor-config'],
  ['eos-voter-config.json', 'anchor-config'],
  ['default.wallet', 'keosd'],
  ['owner-cert-words.json', 'keycert'],
  ['scatter-desktop.json', 'scatter'],
])('%s is found in whatever it is kept in', (file, format) => {
  for (const wrap of WRAPPERS) expect(identify(bytesOf(wrap(textOf(file)))).format).toBe(format);
});

test.each([
  ['scatter-extension.txt', WRAPPERS[0]],
  ['default.wallet', (text) => `[{"data": ${text.replace(/\s*\}$/, ', // why\n}')}}]`],
])('%s then gives the same keys', async (file, wrap) => {
  const { password: secret, expectedPublicKeys } = sample(file);
  const bundle = await read(wrap(textOf(file)), { secret });
  expect(publicKeys(bundle).sort()).toEqual(expectedPublicKeys.toSorted());
});

test('nothing beside it is dropped unseen', async () => {
  const [text, secret] = [textOf('default.wallet'), sample('default.wallet').password];
  expect((await read(`${testKey('a').wif}\n${text}`, { secret })).skipped).toMatchObject([
    { what: 'A private key in plain text' },
  ]);
  expect((await refusal(`${text}\n${text}`)).message).toContain('several wallet files');
});
