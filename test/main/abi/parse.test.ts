import { ABI, Serializer } from '@wharfkit/antelope';
import { describe, expect, it } from 'vitest';
import { fromHex } from '../../../main/common/bytes.ts';
import {
  actionResultType,
  hasAction,
  parseAbiJson,
  parseRawAbi,
} from '../../../main/protocol/abi/index.ts';
import { hasChainData, listChainData, readChainData } from '../../support/chain-data.ts';
import { EVERYTHING, refusal } from './helpers.ts';

const JSON_ABI = {
  ...EVERYTHING,
  actions: [{ name: 'act', type: 'act', ricardian_contract: 'Words' }],
  tables: [{ name: 'rows', type: 'child', index_type: 'i64', key_names: ['a'], key_types: ['b'] }],
  ricardian_clauses: [{ id: 'terms', body: 'More words' }],
  action_results: [{ name: 'act', result_type: 'uint8' }],
};

const pack = (json: object) => Serializer.encode({ object: ABI.from(json) }).array;

describe('parseAbiJson', () => {
  it('takes a bare ABI or the answer of a node', () => {
    const abi = parseAbiJson(JSON_ABI);
    expect(parseAbiJson({ account_name: 'contract', abi: JSON_ABI })).toEqual(abi);
    expect([hasAction(abi, 'act'), hasAction(abi, 'constructor')]).toEqual([true, false]);
    expect([actionResultType(abi, 'act'), actionResultType(abi, 'other')]).toEqual(['uint8', null]);
  });

  it.each([
    [{ abi: { structs: null } }, 'structs'],
    [{}, 'structs'],
    [{ account_name: 'alice' }, 'the account has none'],
    [{ structs: [{ name: 'a', fields: [{ name: 'b', type: 7 }] }] }, 'structs.0.fields.0.type'],
  ])('refuses %j', (json, cause) => {
    expect(refusal(() => parseAbiJson(json))).toContain(
      `invalid-abi: The ABI cannot be read: ${cause}`,
    );
  });
});

describe('parseRawAbi', () => {
  it('reads what the library packs', () => {
    expect(parseRawAbi(pack(JSON_ABI))).toEqual(parseAbiJson(JSON_ABI));
  });

  it('reads an older ABI that ends early and a newer one that goes on', () => {
    const plain = { ...JSON_ABI, variants: [], action_results: [] };
    expect(parseRawAbi(pack(plain).slice(0, -2))).toEqual(parseAbiJson(plain));
    expect(parseRawAbi(Buffer.concat([pack(plain), fromHex('0000')]))).toEqual(parseAbiJson(plain));
  });

  it.each([
    ['it is empty', new Uint8Array()],
    ['ends too early', pack(JSON_ABI).slice(0, 100)],
    ['more than 100000 entries', fromHex('00ffffffff0f')],
    ['larger than 4 MB', new Uint8Array(5_000_000)],
  ])('says when: %s', (cause, bytes) => {
    expect(refusal(() => parseRawAbi(bytes))).toMatch(new RegExp(`^invalid-abi: .*${cause}`));
  });

  it.skipIf(!hasChainData)('reads recorded ABIs as the library does', () => {
    const recorded = listChainData('responses/get_raw_abi').flatMap(
      (path) => readChainData<{ body: { abi?: string } }>(path).body.abi ?? [],
    );
    expect(recorded).toHaveLength(5);
    for (const base64 of recorded) {
      const data = Buffer.from(base64, 'base64');
      const json: unknown = JSON.parse(JSON.stringify(Serializer.decode({ type: ABI, data })));
      expect(parseRawAbi(data)).toEqual(parseAbiJson(json));
    }
  });
});
