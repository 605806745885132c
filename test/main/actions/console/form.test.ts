import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../../main/common/bytes.ts';
import { formTypes, toFormValue } from '../../../../main/features/console/form.ts';
import {
  decodeType,
  encodeType,
  parseAbiJson,
  parseExactJson,
  toNodeosJson,
} from '../../../../main/protocol/abi/index.ts';
import { BLANK_HEADER, headerOf } from '../../../../renderer/screens/console/draft.ts';
import { toJsonText, withBlanks } from '../../../../renderer/screens/console/form-value.ts';
import {
  type AbiJson,
  decodeWithEosjs,
  encodeWithEosjs,
  generateData,
} from '../../../support/abi-data.ts';
import { hasChainData, listChainData, readChainData } from '../../../support/chain-data.ts';
import { abiWith, EVERYTHING, refusal, struct } from '../../abi/helpers.ts';

function formOf(json: AbiJson, type = 'act', abi = parseAbiJson(json)) {
  const types = formTypes(abi, type);
  return {
    types,
    read: (text: string) => withBlanks(types, 0, toFormValue(abi, type, parseExactJson(text))),
    encode: (text: string) => toHex(encodeType(abi, type, parseExactJson(text))),
  };
}

/** eosjs writes the bytes and reads them as JSON; the form must take that and give the same bytes. */
async function checkRoundTrips(json: AbiJson, numRuns: number) {
  const abi = parseAbiJson(json);
  for (const { type } of json.actions) {
    const { types, read, encode } = formOf(json, type, abi);
    const property = fc.property(fc.nat(), (seed) => {
      const data = generateData(json, type, seed);
      const value = read(JSON.stringify(decodeWithEosjs(json, type, data)));
      for (const style of ['object', 'array'] as const) {
        const text = toJsonText(types, value, style);
        expect(encode(text), text).toBe(toHex(data));
        expect(read(text)).toEqual(value);
      }
      const written = JSON.parse(toJsonText(types, value, 'object'));
      expect(toHex(encodeWithEosjs(json, type, written))).toBe(toHex(data));
      expect(encode(JSON.stringify(toNodeosJson(decodeType(abi, type, data))))).toBe(toHex(data));
    });
    await fc.assert(property, { seed: 5, numRuns });
    const blank = withBlanks(types, 0);
    expect(read(toJsonText(types, blank, 'array'))).toEqual(blank);
  }
}

test('form values of every type round-trip against eosjs', () => checkRoundTrips(EVERYTHING, 150));

describe.skipIf(!hasChainData)('form values round-trip against eosjs for every action of', () => {
  test.each(hasChainData ? listChainData('abis') : ['the real ABIs'])('%s', (path) =>
    checkRoundTrips(readChainData(path), 4),
  );
});

test('switching keeps every digit, and wrong values as they were typed', () => {
  const { types, read } = formOf(abiWith('id:uint64 count:uint8 to:name memo:string'));
  const value = read('[18446744073709551615, 1.9, "Not A Name", "a\\u202eb"]');
  expect(value).toEqual(['18446744073709551615', '1.9', 'Not A Name', 'a\u202eb']);
  expect(toJsonText(types, value, 'object')).toBe(
    '{\n  "id": "18446744073709551615",\n  "count": "1.9",\n  "to": "Not A Name",\n  "memo": "a\\u202eb"\n}',
  );
});

test('JSON that the form has no place for is refused, not dropped', () => {
  const { read } = formOf(abiWith('to:name pair:uint8[2]'));
  expect(read('{}')).toEqual(['', ['', '']]);
  expect(refusal(() => read('{"too": "bob"}'))).toContain('has no field "too"');
  expect(refusal(() => read('{"to": ["bob"]}'))).toContain('"to" must be text');
  expect(refusal(() => read('{"pair": [1, 2, 3]}'))).toContain('length of 2');
});

test('blanks stay small for endless and enormous types', () => {
  const levels = Array.from({ length: 40 }, (_, n) =>
    struct(`s${n}`, ['a', 'b', 'c', 'd'].map((f) => `${f}:s${n + 1}`).join(' ')),
  );
  const { types } = formOf(abiWith('self:act huge:uint8[999999999] wide:s0', { structs: levels }));
  expect(JSON.stringify(withBlanks(types, 0)).length).toBeLessThan(20_000);
});

test('an optional of an optional can be set, and odd field names are only data', () => {
  const { types, read, encode } = formOf(abiWith('constructor:uint8?? a\u202eb:bool$'));
  expect(types[0]).toMatchObject({ fields: [{}, { name: 'a\u202eb', label: 'a⟨U+202E⟩b' }] });
  expect(withBlanks(types, (types[1] as { item: number }).item)).toBe('');
  expect(encode(toJsonText(types, read('[7]'), 'object'))).toBe('010107');
});

test('header options are taken exactly or not at all', () => {
  expect(headerOf({ expiry: '90', cpu: '5', net: '1024', signOnly: true })).toEqual({
    expiresInSeconds: 90,
    maxCpuMs: 5,
    maxNetWords: 128,
    signOnly: true,
  });
  for (const wrong of [
    { expiry: '3601' },
    { expiry: '1e2' },
    { cpu: '256' },
    { cpu: '1.5' },
    { net: '100' },
  ]) {
    expect(headerOf({ ...BLANK_HEADER, ...wrong })).toBeNull();
  }
});
