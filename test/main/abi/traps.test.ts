// Each test shows what @wharfkit/antelope or @wharfkit/signing-request does, then what we do.
import { Asset, Name, Serializer } from '@wharfkit/antelope';
import { describe, expect, it } from 'vitest';
import { fromHex } from '../../../main/common/bytes.ts';
import * as abi from '../../../main/protocol/abi/index.ts';
import { abiWith, decode, refusal, resolve, resolveWithLibrary, struct } from './helpers.ts';

function libraryPrints(type: string, data: string) {
  return String(Serializer.decode({ type, data }));
}

describe('data that the library would sign as other bytes', () => {
  it.each([
    ['trailing data', 'a:uint8', '01ffff', '01', /^undecodable-data: .*2 bytes are left over/],
    ['a bool of 2', 'a:bool', '02', '00', /^undecodable-data: .* at "a": a flag is 2/],
    ['an optional flag of 2', 'a:uint8?', '0207', '0107', /^undecodable-data: .*a flag is 2/],
    ['a padded varuint', 'a:varuint32', '8100', '01', /^undecodable-data: .*padded/],
    ['a varuint over 32 bits', 'a:varuint32', '8180808010', '01', /^undecodable-data: .*32 bits/],
    ['a leading byte-order mark', 'a:string', '04efbbbf41', '0141', /^lossy-data: .*other bytes/],
    ['duplicate field names', 'a:uint8 a:uint8', '0102', '0202', /^undecodable-data: .*two fields/],
    ['a fixed array', 'a:uint8[2]', '0102', '02', /^lossy-data: .*fixed size/],
    ['an optional extension left out', 'a:uint8 b:name?$', '07', '0700', /^lossy-data/],
  ])('refuses %s', (_what, fields, hex, libraryGives, message) => {
    expect(resolveWithLibrary(abiWith(fields), hex)).toBe(libraryGives);
    expect(refusal(() => resolve(abiWith(fields), hex))).toMatch(message);
  });

  it('still reads a byte-order mark and a fixed array as the chain does', () => {
    expect(decode(abiWith('a:string'), '04efbbbf41')).toEqual({ a: '\uFEFFA' });
    expect(decode(abiWith('a:uint8[2]'), '0102')).toEqual({ a: [1, 2] });
  });
});

describe('invalid values', () => {
  it.each([
    ['a lowercase symbol', 'a:symbol', '04656f7300000000', 'at most 7 capital letters'],
    ['19 decimals', 'a:asset', '010000000000000013454f5300000000', 'has 19 decimals'],
  ])('refuses %s with its cause', (_what, fields, hex, cause) => {
    expect(() => resolveWithLibrary(abiWith(fields), hex)).toThrow();
    expect(refusal(() => resolve(abiWith(fields), hex))).toMatch(
      new RegExp(`^undecodable-data: .* at "a": .*${cause}`),
    );
  });

  it('shows an extreme time_point, which contracts use for "never", as its number', () => {
    const hex = 'ffffffffffffff7f';
    expect(() => libraryPrints('time_point', hex)).toThrow();
    expect(decode(abiWith('a:time_point'), hex)).toEqual({ a: '9223372036854775807' });
    expect(resolve(abiWith('a:time_point'), hex)).toBe(
      resolveWithLibrary(abiWith('a:time_point'), hex),
    );
  });
});

describe('a hostile ABI', () => {
  const structs = [struct('empty', '')];

  it('cannot unfold 4 bytes into 5 million empty structs', () => {
    expect(refusal(() => resolve(abiWith('a:empty[]', { structs }), 'c096b102'))).toMatch(
      /^undecodable-data: .*too many values/,
    );
  });

  it('cannot hide such a length where only the library would read it', () => {
    expect(
      refusal(() => resolve(abiWith('a:empty[1] b:varuint32', { structs }), 'ffffffff0f')),
    ).toMatch(/^lossy-data: .*fixed size/);
    const variants = [{ name: 'wide', types: Array<string>(129).fill('empty') }];
    expect(refusal(() => resolve(abiWith('a:wide', { structs, variants }), '8001'))).toMatch(
      /^lossy-data: .*128 options/,
    );
  });

  it('cannot name a field __proto__', () => {
    expect(refusal(() => resolve(abiWith('__proto__:string'), '0141'))).toMatch(
      /^undecodable-data: .*a field named "__proto__"/,
    );
  });
});

describe('display', () => {
  it('keeps every digit of a float32', () => {
    expect(libraryPrints('float32', '77cc2b32')).toBe('0.0000000');
    const value = abi.decodeType(abi.parseAbiJson(abiWith('')), 'float32', fromHex('77cc2b32'));
    expect(Number(abi.toNodeosJson(value))).toBe(Math.fround(1e-8));
  });

  it('keeps microseconds', () => {
    expect(libraryPrints('time_point', '41420f0000000000')).toBe('1970-01-01T00:00:01.000');
    expect(decode(abiWith('a:time_point'), '41420f0000000000')).toEqual({
      a: '1970-01-01T00:00:01.000001',
    });
  });

  it('keeps amounts above 53 bits', () => {
    const text = '461168601842738.7903 EOS';
    expect(() => Asset.from(text).value).toThrow();
    expect(decode(abiWith('a:asset'), 'ffffffffffffff3f04454f5300000000')).toEqual({ a: text });
    expect(abi.parseAsset(text)?.units).toBe(2n ** 62n - 1n);
  });
});

describe('text that the library turns into something else', () => {
  it.each([
    ['Alice', '.lice'],
    ['alice6', 'alice'],
    ['my-dapp', 'my.dapp'],
    ['abcdefghijklmnop', 'abcdefghijkl2'],
  ])('refuses the name %s', (text, libraryGives) => {
    expect(String(Name.from(text))).toBe(libraryGives);
    expect(abi.isValidName(text)).toBe(false);
    const signer = { actor: text, permission: 'active' };
    const parsed = abi.parseAbiJson(abiWith(''));
    expect(refusal(() => abi.resolveActionData(parsed, 'act', fromHex(''), signer))).toMatch(
      /^invalid-name/,
    );
  });

  it.each([
    ['1,5 EOS', '65 EOS'],
    ['1e3 EOS', '243 EOS'],
    ['1.2.3 EOS', '118.3 EOS'],
    ['1.0 ABCDEFGH', '1.0 ABCDEFG'],
  ])('refuses the amount %s', (text, libraryGives) => {
    expect(String(Asset.from(text))).toBe(libraryGives);
    expect(abi.parseAsset(text)).toBeNull();
  });

  it('does not take 1 EOS for 1.0000 EOS', () => {
    expect(abi.symbolOf(abi.parseAsset('1 EOS')!)).toBe('0,EOS');
    expect(abi.symbolOf(abi.parseAsset('1.0000 EOS')!)).toBe('4,EOS');
  });
});
