import { Asset } from '@wharfkit/antelope';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatAsset, parseAsset, parseSymbol } from '../../../main/protocol/abi/index.ts';

it('prints any amount as the library does, and reads it back', async () => {
  const amounts = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
  await fc.assert(
    fc.property(amounts, fc.nat(18), (units, precision) => {
      const asset = { units, precision, code: 'EOS' };
      const text = String(Asset.fromUnits(String(units), `${precision},EOS`));
      expect(formatAsset(asset)).toBe(text);
      expect(parseAsset(text)).toEqual(asset);
    }),
    { seed: 1, numRuns: 500 },
  );
});

it.each([
  '',
  '1.0',
  '1. EOS',
  '.5 EOS',
  '01.0 EOS',
  '-0.0 EOS',
  '+1.0 EOS',
  '1.0  EOS',
  ' 1.0 EOS',
  '1.0 EOS\n',
  '1.0 eos',
  '١.٠ EOS',
  '9223372036854775808 EOS',
  '0.0000000000000000001 EOS',
])('refuses the asset %j', (text) => {
  expect(parseAsset(text)).toBeNull();
});

it('reads symbols strictly', () => {
  expect(parseSymbol('18,ABCDEFG')).toEqual({ precision: 18, code: 'ABCDEFG' });
  for (const text of ['19,EOS', '04,EOS', '4,eos', '4,', 'EOS', '4, EOS', '4,ABCDEFGH']) {
    expect(parseSymbol(text), text).toBeNull();
  }
});
