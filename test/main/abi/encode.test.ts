import { describe, expect, test } from 'vitest';
import { toHex } from '../../../main/common/bytes.ts';
import { BUILTINS } from '../../../main/protocol/abi/builtins.ts';
import {
  encodeType,
  issuesInValue,
  parseAbiJson,
  parseExactJson,
} from '../../../main/protocol/abi/index.ts';
import { WRITERS } from '../../../main/protocol/abi/write-builtins.ts';
import { type AbiJson, encodeWithEosjs } from '../../support/abi-data.ts';
import { abiWith, ALICE, refusal, struct } from './helpers.ts';

const encode = (abi: AbiJson, json: string) =>
  toHex(encodeType(parseAbiJson(abi), 'act', parseExactJson(json)));
const one = (type: string, json: string) => encode(abiWith(`v:${type}`), `[${json}]`);
const KEY = 'EOS6MRyAjQq8ud7hVNYcfnVPJqcVpscN5So8BhtHuGYqET5GDW5CV';
const SECRET = '5KQwrPbwdL6PhXujxW37FSSQZ1JiwsST4cqQzDeyXtP79zkvFD3';

test('every type that can be read can be written', () => {
  expect([...WRITERS.keys(), 'extended_asset'].sort()).toEqual([...BUILTINS.keys()].sort());
});

describe('values', () => {
  test.each([
    ['uint64', '18446744073709551615', '18446744073709551615'],
    ['uint64', '9007199254740993', '9007199254740993'],
    ['int64', '-9223372036854775808', '-9223372036854775808'],
    ['uint128', String(2n ** 128n - 1n), String(2n ** 128n - 1n)],
    ['varint32', '-2147483648', -(2 ** 31)],
    ['varuint32', '4294967295', 2 ** 32 - 1],
    ['bool', '1', true],
    ['float32', '0.1', 0.1],
    ['float32', '"0.10000000149011612"', 0.1],
    ['float64', '"10034547958325608448.00000000000000000"', 10034547958325608448],
    ['float64', '"-inf"', -Infinity],
    ['name', '" alice "', 'alice'],
    ['name', '""', ''],
    ['string', '" a\\n "', ' a\n '],
    ['time_point_sec', '"2106-02-07T06:28:15Z"', '2106-02-07T06:28:15'],
    ['public_key', `"${KEY}"`, KEY],
    ['extended_asset', '["1.0 A", "bob"]', { quantity: '1.0 A', contract: 'bob' }],
  ])('%s %s is written as eosjs writes it', (type, json, v) => {
    expect(one(type, json)).toBe(toHex(encodeWithEosjs(abiWith(`v:${type}`), 'act', { v })));
  });

  test('microseconds and fixed arrays, which eosjs lacks', () => {
    expect(one('time_point', '"1970-01-01T00:00:00.000258"')).toBe('0201000000000000');
    expect(one('time_point', '"9223372036854775807"')).toBe('ffffffffffffff7f');
    expect(one('uint8[2]', '[1, 2]')).toBe('0102');
    expect(one('uint8[2][]', '[[1, 2], [3, 4]]')).toBe('0201020304');
  });

  test.each([
    [
      'name',
      ['"Alice"', '"alice6"', '"my-dapp"', '"alice."', '"abcdefghijklz"', '12345'],
      /12 char|text/,
    ],
    ['uint8', ['1.9', '"1.0"', '1e2', '""', '"0x10"', '"1 0"'], /whole number/],
    ['uint8', ['256', '-1'], /from 0 to 255/],
    ['int8', ['128', '-129'], /from -128 to 127/],
    ['uint64', ['18446744073709551616', '9'.repeat(5000)], /to 18446744073709551615/],
    ['varuint32', ['4294967296'], /to 4294967295/],
    ['bool', ['2', '"false"', '""'], /true or false/],
    ['float32', ['16777217'], /nearest value is 16777216/],
    ['float32', ['1e-60'], /nearest value is 0/],
    ['float32', ['1e39'], /too large/],
    ['float64', ['9007199254740993'], /nearest value is 9007199254740992/],
    ['float64', ['"1,5"', '""'], /a number/],
    [
      'asset',
      [
        '"1,5 EOS"',
        '"1e3 EOS"',
        '"1.2.3 EOS"',
        '"1.0 eos"',
        '"1.0 ABCDEFGH"',
        '".5 EOS"',
        '"1.0"',
        '"9223372036854775808 A"',
      ],
      /an amount/,
    ],
    ['symbol', ['"EOS"', '"19,EOS"'], /decimals and a symbol/],
    ['symbol_code', ['"eos"', '""'], /capital letters/],
    ['bytes', ['"abc"', '"zz"'], /hexadecimal/],
    ['checksum256', ['"00"'], /64 hexadecimal/],
    ['string', ['5', 'true'], /double quotes/],
    ['string', ['"\\ud800"'], /half of a character/],
    ['string', ['null'], /needs a value/],
    [
      'time_point',
      ['"2023-02-30T00:00:00"', '"2023-01-01T00:00:00+02:00"', '"1700000000"', '""'],
      /UTC/,
    ],
    ['time_point_sec', ['"2023-01-01T00:00:00.5"'], /whole seconds/],
    ['time_point_sec', ['"1969-12-31T23:59:59"', '"2106-02-07T06:28:16"'], /from 1970/],
    ['block_timestamp_type', ['"2023-01-01T00:00:00.250"'], /half a second/],
    ['public_key', [`"${KEY.slice(0, -1)}W"`], /public key/],
    ['signature', [`"${KEY}"`, '"SIG_K1_"'], /a signature/],
    ['uint8[2]', ['[1]', '[1, 2, 3]'], /length of 2/],
    ['uint8[]', ['"0102"'], /an array/],
    ['missing', ['1'], /no type "missing"/],
  ])('%s refuses what it would have to alter (%#)', (type, values, rule) => {
    for (const value of values) {
      expect(refusal(() => one(type, value))).toMatch(
        new RegExp(`^invalid-data: "v" .*(${rule.source})`),
      );
    }
  });

  test('no message repeats a value, which may be a private key', () => {
    for (const json of [`"${SECRET}"`, SECRET, `"${SECRET}`]) {
      const message = refusal(() => one('public_key', json));
      expect(message).toMatch(/^invalid-/);
      expect(message).not.toContain(SECRET.slice(1, 9));
    }
  });
});

describe('structure', () => {
  const shop = abiWith('buyer:name orders:order[] note:string? pay:either', {
    structs: [struct('order', 'count:uint8', 'item'), struct('item', 'sku:name')],
    variants: [{ name: 'either', types: ['uint8', 'name'] }],
  });

  test('all issues are found, each with its path', () => {
    const json =
      '{"buyer": "Bob", "orders": [["a", 1], {"count": 1.9, "x": 1}], "pay": ["bool", 1]}';
    expect(issuesInValue(parseAbiJson(shop), 'act', parseExactJson(json))).toEqual([
      { path: ['buyer'], rule: expect.stringContaining('12 characters') },
      { path: ['orders', 1], rule: 'has no field "x"' },
      { path: ['orders', 1, 'sku'], rule: 'is missing' },
      { path: ['orders', 1, 'count'], rule: 'must be a whole number' },
      { path: ['note'], rule: 'is missing' },
      { path: ['pay'], rule: 'must be [type, value], with a type among "uint8", "name"' },
    ]);
    expect(refusal(() => encode(shop, '["a", [["b", 300]], null, ["uint8", 1]]'))).toBe(
      'invalid-data: "orders[0].count" must be from 0 to 255.',
    );
    expect(refusal(() => encode(shop, '[1, 2, 3, 4, 5]'))).toContain(
      'more values (5) than fields (4)',
    );
  });

  test('an extension can be left out only at the very end', () => {
    const abi = abiWith('rows:row[] by:name$ memo:string?$', {
      structs: [struct('row', 'a:uint8 b:uint8$')],
    });
    expect(encode(abi, '[[[1, 2], [3]]]')).toBe('02010203');
    expect(encode(abi, '[[], "alice", null]')).toBe(`00${ALICE}00`);
    expect(refusal(() => encode(abi, '[[[1], [3]]]'))).toContain('"rows[0].b" is needed');
    expect(refusal(() => encode(abi, '{"rows": [], "memo": ""}'))).toContain('"by" is needed');
  });

  test('data is never nested deeper than the decoder reads', () => {
    const abi = abiWith('next:act?');
    expect(refusal(() => encode(abi, `${'['.repeat(40)}null${']'.repeat(40)}`))).toContain(
      '64 levels',
    );
  });
});

test.each([
  ['{"a": 1, "a": 2}', 'line 1, column 13: the field "a" is given twice'],
  ['{\n  "a": 1,\n}', 'line 3, column 1: a field name'],
  ["['a']", 'a value is expected'],
  ['[01]', 'a comma or ]'],
  ['{"a" 1}', 'a colon'],
  ['[] []', 'more after the end'],
  ['"a\\', 'not closed'],
  ['', 'a value is expected'],
  ['['.repeat(1000), 'nested too deeply'],
])('JSON that cannot be read (%#)', (text, cause) => {
  expect(refusal(() => parseExactJson(text))).toContain(cause);
});
