import { expect, it } from 'vitest';
import { fromHex } from '../../../main/common/bytes.ts';
import { decodeType, parseAbiJson } from '../../../main/protocol/abi/index.ts';
import { fieldTree } from '../../../main/review/fields.ts';
import type { AbiJson } from '../../support/abi-data.ts';
import { abiWith, ALICE, struct } from '../abi/helpers.ts';

const treeOf = (abi: AbiJson, hex: string, type = 'act') =>
  fieldTree(decodeType(parseAbiJson(abi), type, fromHex(hex)));
const leaf = (name: string, type: string, value: string) => ({ name, type, value, children: [] });
const branch = (name: string, type: string, ...children: object[]) => ({
  name,
  type,
  value: null,
  children,
});

it('shows structs, lists, variants and optionals', () => {
  const abi = abiWith('rows:row[] pick:choice memo:string? empty:name[]', {
    structs: [struct('row', 'to:name')],
    variants: [{ name: 'choice', types: ['bool', 'uint8'] }],
  });
  expect(treeOf(abi, `01${ALICE}01070000`)).toEqual([
    branch('rows', 'row[]', branch('0', 'row', leaf('to', 'name', 'alice'))),
    branch('pick', 'choice', leaf('uint8', 'uint8', '7')),
    leaf('memo', 'string?', '(not set)'),
    branch('empty', 'name[]'),
  ]);
});

it.each([
  ['bool', '01', 'true'],
  ['uint64', 'ffffffffffffffff', '18446744073709551615'],
  ['float32', 'cdcccc3d', '0.1'],
  ['float32', '77cc2b32', '1e-8'],
  ['float64', '343333333333d33f', '0.30000000000000004'],
  ['time_point', '41420f0000000000', '1970-01-01T00:00:01.000001Z'],
  ['time_point', 'ffffffffffffff7f', '9223372036854775807 microseconds from 1970'],
  ['asset', 'ffffffffffffffff04454f5300000000', '-0.0001 EOS'],
  [
    'public_key',
    '0002c0ded2bc1f1305fb0faac5e6c03ee3a1924234985427b6167ca569d13df435cf',
    'PUB_K1_6MRyAjQq8ud7hVNYcfnVPJqcVpscN5So8BhtHuGYqET5BoDq63',
  ],
])('shows the %s %s exactly', (type, hex, text) => {
  expect(treeOf(abiWith(''), hex, type)).toEqual([leaf('value', type, text)]);
});

it('reveals hidden characters in values, names and types', () => {
  const abi = abiWith('to\n\u202E:text\u200B', {
    types: [{ new_type_name: 'text\u200B', type: 'string' }],
  });
  expect(treeOf(abi, '05410ae280ae')).toEqual([
    leaf('to⟨U+000A⟩⟨U+202E⟩', 'text⟨U+200B⟩', 'A\n⟨U+202E⟩'),
  ]);
});
