import { expect, test } from 'vitest';
import { sha256, toHex } from '../../../main/common/bytes.ts';
import { packAbi } from '../../../main/protocol/abi/index.ts';
import { packAbi as packWithEosjs, unpackAbi } from '../../network/chain/codec.ts';
import { hasChainData, listChainData, readChainData } from '../../support/chain-data.ts';
import { EVERYTHING, refusal } from './helpers.ts';

const version = 'eosio::abi/1.2';
const pack = (abi: object) => packAbi(JSON.stringify(abi));

test('an ABI is packed as eosjs packs it', () => {
  const abi = {
    version,
    ...EVERYTHING,
    error_messages: [{ error_code: '18446744073709551615', error_msg: 'no' }],
    abi_extensions: [{ tag: 7, value: 'beef' }],
    action_results: [{ name: 'act', result_type: 'child' }],
  };
  const bare = JSON.stringify(abi).replace('"18446744073709551615"', '18446744073709551615');
  expect(toHex(packAbi(bare).bytes)).toBe(packWithEosjs(abi));
});

test.skipIf(!hasChainData)('every real ABI is packed as eosjs packs it', () => {
  for (const path of listChainData('abis')) {
    const abi = readChainData<object>(path);
    expect(toHex(pack(abi).bytes), path).toBe(packWithEosjs(abi));
  }
});

test.skipIf(!hasChainData)('packing a deployed ABI gives the hash that its node reported', () => {
  const { body } = readChainData<{ body: { abi: string; abi_hash: string } }>(
    'responses/get_raw_abi/jungle4-eosio.json',
  );
  const abi = unpackAbi(Buffer.from(body.abi, 'base64').toString('hex'));
  expect(toHex(sha256(pack(abi).bytes))).toBe(body.abi_hash);
});

test('sections without a binary form are named, unless they hold nothing', () => {
  expect(pack({ version, ____comment: 'Generated', kv_tables: {}, clauses: [{}] }).leftOut).toEqual(
    ['clauses'],
  );
});

test.each([
  [{}, 'needs a "version"'],
  [[], 'must be a JSON object'],
  [{ version, actions: [{ name: 'doThing', type: 'a' }] }, '"actions[0].name" must be at most 12'],
  [{ version, structs: [{ name: 'a', feilds: [] }] }, '"structs[0]" has no field "feilds"'],
])('refuses %j', (abi, cause) => {
  expect(refusal(() => pack(abi))).toMatch(/^invalid-abi/);
  expect(refusal(() => pack(abi))).toContain(cause);
});
