import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { CapstanError } from '../../../../main/common/errors.ts';
import { identify } from '../../../../main/features/import/importers/index.ts';
import { bytesOf, fixture, publicKeys, read, SAMPLES, testKey } from './support.ts';

const KEY = testKey('fuzz');

/** The bundle, or null for a refusal. Any other error fails the test. */
async function attempt(contents, options = {}) {
  try {
    identify(bytesOf(contents));
    return await read(contents, options);
  } catch (error) {
    if (!(error instanceof CapstanError)) throw error;
    expect(`${error.message} ${error.advice}`).not.toMatch(/[0-9A-Za-z]{24}/);
    return null;
  }
}

const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.uint8Array({ maxLength: 3 })), {
  minLength: 1,
  maxLength: 3,
});

function edited(bytes, list) {
  return list.reduce((result, [place, removed, added]) => {
    const at = place % result.length;
    return Buffer.concat([result.subarray(0, at), added, result.subarray(at + removed)]);
  }, bytes);
}

test.each(SAMPLES)('$file with bytes changed yields no key but its own', async (sample) => {
  const { file, password, kind, expectedPublicKeys } = sample;
  const numRuns = { keycert: 4, scatter: 8, 'anchor-backup': 12, 'anchor-config': 12 }[kind] ?? 60;
  await fc.assert(
    fc.asyncProperty(fc.noBias(edits), async (list) => {
      const bundle = await attempt(edited(fixture(file), list), { secret: password ?? '' });
      expect(expectedPublicKeys).toEqual(expect.arrayContaining(bundle ? publicKeys(bundle) : []));
    }),
    { seed: 4, numRuns, endOnFailure: true },
  );
});

test.each(SAMPLES)('$file with bytes changed is identified or refused', async ({ file }) => {
  await fc.assert(
    fc.asyncProperty(fc.noBias(edits), async (list) => {
      await attempt(edited(fixture(file), list));
    }),
    { seed: 5, numRuns: 60 },
  );
});

test('any value in any place of an Anchor backup is read or refused', async () => {
  const plain = () => ({
    ...JSON.parse(fixture('anchor-v2.json')),
    storage: { data: { paths: {} } },
  });
  const pathsIn = (value, path = []) =>
    value && typeof value === 'object'
      ? Object.keys(value).flatMap((name) => [
          [...path, name],
          ...pathsIn(value[name], [...path, name]),
        ])
      : [];
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...pathsIn(plain())), fc.jsonValue(), async (path, value) => {
      const json = plain();
      path.slice(0, -1).reduce((part, name) => part[name], json)[path.at(-1)] = value;
      const bundle = await attempt(json, { secret: '' });
      if (path[0] !== 'wallets' && bundle) expect(bundle.accounts).toHaveLength(9);
    }),
    { seed: 6, numRuns: 300 },
  );
});

test('a key is found whatever notes surround it, and is never repeated in a label or a reason', async () => {
  const piece = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.constantFrom(
      '\n',
      ',',
      '"',
      '{',
      '[',
      ':',
      '\t',
      ' key',
      'name',
      '5KAB',
      'PVT_K1_',
      '\ue0000\ue001',
    ),
    fc.constantFrom(` ${KEY.legacy} `, KEY.wif.slice(0, 40), KEY.wif.slice(5)),
  );
  const notes = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(''));
  await fc.assert(
    fc.asyncProperty(notes, notes, async (before, after) => {
      const { keys, skipped } = await read(`Notes ${before} ${KEY.wif} ${after}`);
      expect(keys.map(({ publicKey }) => publicKey)).toEqual([KEY.publicKey]);
      expect(JSON.stringify([keys[0].label, skipped])).not.toContain(KEY.wif.slice(10, 26));
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('noise behind the start of any kind is refused', async () => {
  const starts = [
    '',
    'CAPSTANB',
    'CAPSTANV',
    '\x89PNG\r\n\x1a\n',
    '\xff\xd8\xff',
    '\xff\xfe',
    '{"iv"',
    'anchorcert:',
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...starts),
      fc.uint8Array({ maxLength: 300, size: 'max' }),
      async (start, rest) => {
        expect(await attempt(Buffer.concat([Buffer.from(start, 'latin1'), rest]))).toBeNull();
      },
    ),
    { seed: 8, numRuns: 500 },
  );
});

test.each(['[', '{"a":', '5', '5KAB ', 'zoo ', '"', ' ', '1:', 'anchorcert:', '\\n', 'key,'])(
  'a long run of %j ends',
  async (unit) => {
    const run = unit.repeat(100_000 / unit.length);
    expect((await attempt(`x${run.slice(0, 16_000)}`))?.keys ?? []).toEqual([]);
    expect(publicKeys(await read(`${KEY.wif} ${run}`))).toEqual([KEY.publicKey]);
  },
);
