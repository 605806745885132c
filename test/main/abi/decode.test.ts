import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromHex } from '../../../main/common/bytes.ts';
import { actionLayout, decodeAction, parseAbiJson } from '../../../main/protocol/abi/index.ts';
import { generateData } from '../../support/abi-data.ts';
import { abiWith, ALICE, decode, EVERYTHING, refusal, struct } from './helpers.ts';

const alias = (name: string, type: string) => ({ new_type_name: name, type });

describe('decodeAction', () => {
  it.each([
    ['uint8[][]', '020101020203', [[1], [2, 3]]],
    [
      'uint8[2][]',
      '0201020304',
      [
        [1, 2],
        [3, 4],
      ],
    ],
    ['uint8[][2]', '000107', [[], [7]]],
    ['uint8?[]', '02000109', [null, 9]],
    ['uint8[]?', '010105', [5]],
    ['uint8[0]', '', []],
    ['bool', '01', 1],
    ['varint32', 'ffffffff0f', -(2 ** 31)],
    ['uint64', 'ffffffff00000000', 4294967295],
    ['uint64', '0000000001000000', '4294967296'],
    ['int64', '01000000ffffffff', -4294967295],
    ['int64', '00000000ffffffff', '-4294967296'],
    ['uint128', `05${'00'.repeat(15)}`, '5'],
    ['int128', `${'00'.repeat(15)}80`, String(-(2n ** 127n))],
    ['float64', '000000000000f83f', '1.50000000000000000'],
    ['float64', '0000000000000080', '-0.00000000000000000'],
    ['float64', '000000000000f0ff', '-inf'],
    ['float64', '000000000000f87f', 'nan'],
    ['float64', '000000000000f044', '1208925819614629174706176.00000000000000000'],
    ['time_point', 'ffffffffffffffff', '1969-12-31T23:59:59.999999'],
    ['time_point_sec', 'ffffffff', '2106-02-07T06:28:15'],
    ['block_timestamp_type', '01000000', '2000-01-01T00:00:00.500'],
    ['name', '0000000000000000', ''],
    ['name', 'ffffffffffffffff', 'zzzzzzzzzzzzj'],
    ['symbol', '0000000000000000', '0,'],
    ['public_key', '00'.repeat(34), 'EOS1111111111111111111111111111111114T1Anm'],
  ])('reads %s from %s', (type, hex, expected) => {
    expect(decode(abiWith(`a:${type}`), hex)).toEqual({ a: expected });
  });

  it('leaves out binary extensions only where the data ends', () => {
    const abi = abiWith('a:uint8 b:uint8$ c:uint16$');
    expect(decode(abi, '01')).toStrictEqual({ a: 1 });
    expect(decode(abi, '0102')).toStrictEqual({ a: 1, b: 2 });
    expect(refusal(() => decode(abi, '010203'))).toMatch(/at "c": the data ends too early/);
  });

  it('follows a base through an alias', () => {
    const structs = [struct('top', 'a:uint8'), struct('low', 'b:uint8', 'upper')];
    expect(decode(abiWith('x:low', { structs, types: [alias('upper', 'top')] }), '0102')).toEqual({
      x: { a: 1, b: 2 },
    });
  });

  it('keeps the meaning of built-in types whatever the ABI says', () => {
    const abi = abiWith('a:name', {
      types: [alias('name', 'uint64')],
      structs: [struct('name', '')],
    });
    expect(decode(abi, ALICE)).toEqual({ a: 'alice' });
  });

  it('names the place and the cause', () => {
    const abi = abiWith('rows:row[]', { structs: [struct('row', 'ok:bool')] });
    expect(refusal(() => decode(abi, '020107'))).toBe(
      'undecodable-data: The data of action "act" cannot be read at "rows[1].ok": ' +
        'a flag is 7, where only 0 and 1 have a meaning.',
    );
  });

  it("keeps an author's hidden characters out of the message", () => {
    expect(refusal(() => decode(abiWith('a\u202Eb:x\ny'), '00'))).toMatch(/"a\?b".*no type "x\?y"/);
  });

  const doubling = Array.from({ length: 40 }, (_, level) =>
    struct(`s${level}`, level === 39 ? '' : `l:s${level + 1} r:s${level + 1}`),
  );

  it.each([
    ['an unknown type', 'constructor', {}, '00', 'no type "constructor"'],
    ['a circular alias', 'x', { types: [alias('x', 'y'), alias('y', 'x')] }, '00', 'circular'],
    ['an alias of itself in a list', 'x', { types: [alias('x', 'x[1]')] }, '', 'levels deep'],
    [
      'circular bases',
      'x',
      { structs: [struct('x', '', 'y'), struct('y', '', 'x')] },
      '',
      'circular',
    ],
    ['a base that is no struct', 'x', { structs: [struct('x', '', 'name')] }, '', 'not a struct'],
    ['a struct that holds itself', 'x', { structs: [struct('x', 'x:x')] }, '', 'levels deep'],
    [
      'a field that its base has too',
      'x',
      { structs: [struct('x', 'b:bool', 'y'), struct('y', 'b:bool')] },
      '0000',
      'two fields named "b"',
    ],
    [
      'a type defined twice',
      'x',
      { structs: [struct('x', 'b:bool'), struct('x', 'b:uint8')] },
      '00',
      'two types named "x"',
    ],
    ['structs that double at each level', 's0', { structs: doubling }, '', 'too many values'],
    [
      'a huge fixed list of nothing',
      'x[999999999]',
      { structs: [struct('x', '')] },
      '',
      'too many values',
    ],
    ['a length beyond the data', 'bytes', {}, 'ffffffff0f', 'ends too early'],
    [
      'an unknown option',
      'x',
      { variants: [{ name: 'x', types: ['bool'] }] },
      '0100',
      'no option number 1',
    ],
    ['an unknown curve', 'public_key', {}, `03${'00'.repeat(33)}`, 'unknown kind'],
    [
      'an endless signature',
      'signature',
      {},
      `02${'00'.repeat(66)}8020${'00'.repeat(4096)}`,
      'longer than',
    ],
    ['a gap in a symbol', 'symbol_code', {}, '4500530000000000', 'capital letters'],
  ])('refuses %s and still reads the other actions', (_what, type, more, hex, cause) => {
    const json = abiWith(`a:${type}`, more);
    json.structs.push(struct('fine', 'to:name'));
    json.actions.push({ name: 'fine', type: 'fine' });
    const abi = parseAbiJson(json);
    expect(refusal(() => decodeAction(abi, 'act', fromHex(hex)))).toMatch(
      new RegExp(`^undecodable-data: .*${cause}`),
    );
    expect(decodeAction(abi, 'fine', fromHex(ALICE))).toMatchObject({
      fields: [{ name: 'to', value: { text: 'alice' } }],
    });
    expect(actionLayout(abi, 'fine')).toBe('to:name');
  });

  it('refuses an action that is unknown or defined twice', () => {
    const abi = parseAbiJson(abiWith('', { actions: [{ name: 'act', type: 'name' }] }));
    expect(refusal(() => decodeAction(abi, 'act', fromHex('')))).toMatch(/two different actions/);
    expect(refusal(() => decodeAction(abi, 'toString', fromHex('')))).toMatch(
      /no action "toString"/,
    );
  });

  it('reads or cleanly refuses damaged data, and never gives two spellings one value', async () => {
    await fc.assert(
      fc.property(fc.nat(50), fc.nat(), fc.integer({ min: 1, max: 255 }), (seed, place, flip) => {
        const data = generateData(EVERYTHING, 'act', seed);
        const damaged = data.map((byte, index) =>
          index === place % data.length ? byte ^ flip : byte,
        );
        const outcome = refusal(() => {
          expect(decode(EVERYTHING, Buffer.from(damaged).toString('hex'))).not.toEqual(
            decode(EVERYTHING, Buffer.from(data).toString('hex')),
          );
        });
        expect(outcome).toMatch(/^(not refused|undecodable-data)/);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
