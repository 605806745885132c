import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import * as rows from '../../../../main/features/overview/nft-rows.ts';
import { codecOf, tableType } from '../../../network/chain/codec.ts';
import { hasChainData, readChainData } from '../../../support/chain-data.ts';

const FORMAT = Object.entries({
  level: 'uint64',
  delta: 'int32',
  img: 'image',
  hash: 'ipfs',
  w: 'float',
  d: 'double',
  ok: 'bool',
  f: 'fixed16',
  tags: 'string[]',
  stats: 'uint16[]',
  unused: 'string',
  name: 'string',
}).map(([name, type]) => ({ name, type }));

// Written by `serialize` of the atomicassets package, 1.5.1.
const ATTRIBUTES = Buffer.from(
  '04ffffffffffffffffff0105d7040605782e706e67072212209d6c2be50f706953479ab9df2ce3edca90b68053c00b30' +
    '04b7f0accbe1e8eedf080000c03f0900000000000002400a010b01020c0201610262630d0201f4030f0ec38970c3a965' +
    '206f66206461776e',
  'hex',
);

test('the name is found behind attributes of every kind, and never in a cut copy', () => {
  expect(rows.nameAmong(ATTRIBUTES, FORMAT)).toBe('Épée of dawn');
  for (let length = 0; length < ATTRIBUTES.length; length++)
    expect(rows.nameAmong(ATTRIBUTES.subarray(0, length), FORMAT)).toBeNull();
});

test('no bytes make a reader throw', async () => {
  const { nameAmong, ...readers } = rows;
  await fc.assert(
    fc.property(fc.uint8Array({ maxLength: 80, size: 'max' }), (bytes) => {
      for (const read of Object.values(readers)) expect(read(bytes)).toBeDefined();
      expect(nameAmong(bytes, FORMAT)).toBeDefined();
    }),
    { seed: 5 },
  );
});

test.skipIf(!hasChainData)('rows that eosjs packs by the real ABI are read', () => {
  const abi = readChainData('abis/atomicassets.json');
  const pack = (table, row) => Buffer.from(codecOf(abi).encode(tableType(abi, table), row), 'hex');
  const common = {
    schema_name: 'swords',
    template_id: 70000,
    immutable_serialized_data: [...ATTRIBUTES],
  };
  const asset = {
    ...common,
    asset_id: '1099511627999',
    collection_name: 'armoury',
    ram_payer: 'alice',
    backed_tokens: ['1.00000000 WAX'],
    mutable_serialized_data: [4, 1],
  };
  expect(rows.readAtomicAsset(pack('assets', asset))).toEqual({
    id: 1099511627999n,
    collection: 'armoury',
    schema: 'swords',
    template: 70000n,
    attributes: [ATTRIBUTES, Buffer.from([4, 1])],
  });
  expect(rows.readSchemaFormat(pack('schemas', { ...common, format: FORMAT }))).toEqual(FORMAT);
  const template = {
    ...common,
    transferable: true,
    burnable: false,
    max_supply: 9,
    issued_supply: 2,
  };
  expect(rows.readTemplateAttributes(pack('templates', template))).toEqual(ATTRIBUTES);
});
