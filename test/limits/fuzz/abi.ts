// An ABI that was changed as a tree or as bytes, and data that nearly fits it.
import * as fc from 'fast-check';
import * as abis from '../../../main/protocol/abi/index.ts';
import { EVERYTHING, SIGNER } from '../../main/abi/helpers.ts';
import { packAbi } from '../../network/chain/codec.ts';
import { generateData } from '../../support/abi-data.ts';
import { editFields, editTree, fieldEdits, oddText, treeEdits } from './mutate.ts';

const PACKED = Buffer.from(packAbi(EVERYTHING), 'hex');
const DATA = Array.from({ length: 16 }, (_, seed) =>
  generateData(EVERYTHING, 'act', seed, { placeholders: 0.3 }),
);
const inWords = (bytes) =>
  Array.from({ length: Math.ceil(bytes.length / 8) }, (_, at) =>
    bytes.subarray(8 * at, 8 * at + 8),
  );

const typeName = fc.oneof(
  fc.constantFrom('act', 'row', 'child', 'choice', 'my.tree', 'account', 'name', 'bytes', 'asset'),
  fc.constantFrom('?', '[]', '$', '[0]', '[2]', '[4294967295]', '[][]', '?$', '[', '[-1]'),
  oddText,
);

export const inputs = fc.record({
  tree: fc.oneof(fc.constant([]), treeEdits(typeName), treeEdits()),
  packed: fc.option(fieldEdits, { freq: 2 }),
  seed: fc.nat(DATA.length - 1),
  edits: fieldEdits,
});

export function read({ tree, packed, seed, edits }) {
  const abi =
    packed && tree.length === 0
      ? abis.parseRawAbi(editFields(inWords(PACKED), packed))
      : abis.parseAbiJson(editTree(EVERYTHING, tree));
  abis.actionLayout(abi, 'act');
  const data = editFields(inWords(DATA[seed]), edits);
  JSON.stringify(abis.toNodeosJson(abis.decodeAction(abi, 'act', data)));
  abis.resolveActionData(abi, 'act', data, SIGNER);
  return 'decoded';
}
