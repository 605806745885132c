// Data that chains take, though the apps' library does not.
import { isUtf8 } from 'node:buffer';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromHex, toHex } from '../../../main/common/bytes.ts';
import { decodeUtf8, strayByte } from '../../../main/common/utf8.ts';
import { encodeType, parseAbiJson, resolveActionData } from '../../../main/protocol/abi/index.ts';
import { abiWith, ALICE, decode, NAME_1, refusal, resolve, SIGNER, struct } from './helpers.ts';

describe('bitset', () => {
  const abi = abiWith('a:bitset');
  const encode = (a) => toHex(encodeType(parseAbiJson(abi), 'bitset', a));

  // Spring packs the count of bits and then boost's blocks of 8, and prints bit 0 last.
  it.each([
    ['00', ''],
    ['0305', '101'],
    ['0301', '001'],
    ['0880', '10000000'],
    ['090001', '100000000'],
    ['0c0f08', '100000001111'],
  ])('%s is "%s"', (hex, digits) => {
    expect(decode(abi, hex)).toEqual({ a: digits });
    expect(encode(digits)).toBe(hex);
  });

  it('has one spelling, and only zeros and ones', () => {
    expect(refusal(() => decode(abi, '0308'))).toMatch(/past the last/);
    expect(refusal(() => decode(abi, 'ffffffff0f'))).toMatch(/ends too early/);
    expect(refusal(() => encode('102'))).toMatch(/zeros and ones/);
  });

  it('gives way to an older ABI’s own type of that name', () => {
    const older = abiWith('a:bitset', { structs: [struct('bitset', 'bits:uint8')] });
    expect(decode(older, '07')).toEqual({ a: { bits: 7 } });
  });
});

it('a string keeps every byte, and exactly those that are not UTF-8 are stray', async () => {
  const byte = fc.constantFrom(...fromHex('41808f909fa0bfc0c2e0e5edeff0f4f5'));
  const check = fc.property(fc.array(byte, { maxLength: 8 }), (numbers) => {
    const bytes = Buffer.from(numbers);
    const characters = [...decodeUtf8(bytes)];
    const back = characters.flatMap((it) => strayByte(it) ?? [...Buffer.from(it)]);
    expect(back).toEqual(numbers);
    expect(characters.every((it) => strayByte(it) === null)).toBe(isUtf8(bytes));
    const whole = characters.filter((it) => strayByte(it) === null).join('');
    expect(whole).toBe(bytes.toString().replaceAll('\ufffd', ''));
  });
  await fc.assert(check, { seed: 1, numRuns: 1000 });
});

it.each([
  ['uint8[2]', '0709'],
  ['bitset', '0305'],
  ['string', '02c328'],
])('a %s is refused only where an app would rebuild it', (type, hex) => {
  const abi = abiWith(`who:name a:${type}`);
  expect(refusal(() => resolve(abi, NAME_1 + hex))).toMatch(/^lossy-data/);
  const data = fromHex(NAME_1 + hex);
  const resolved = resolveActionData(parseAbiJson(abi), 'act', data, SIGNER, { isRebuilt: false });
  expect(toHex(resolved)).toBe(ALICE + hex);
});
