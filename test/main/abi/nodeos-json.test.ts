import { Numeric } from 'eosjs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromHex } from '../../../main/common/bytes.ts';
import {
  type AbiValue,
  decodeAction,
  decodeType,
  parseAbiJson,
  toNodeosJson,
} from '../../../main/protocol/abi/index.ts';
import { type AbiJson, decodeWithEosjs, generateData } from '../../support/abi-data.ts';
import { hasChainData, listChainData, readChainData } from '../../support/chain-data.ts';
import { EVERYTHING } from './helpers.ts';

/**
 * Respells what eosjs gives in the places where nodeos prints otherwise. Our tree is consulted
 * only for the kind of each value. The sources are abi_serializer.cpp, variant.cpp and json.cpp of
 * nodeos, and the last test below holds them against recorded answers.
 */
function respell(eosjs, tree: AbiValue) {
  switch (tree.kind) {
    case 'struct':
      return Object.fromEntries(
        Object.entries(eosjs).map(([name, item], index) => [
          name,
          respell(item, tree.fields[index]!.value),
        ]),
      );
    case 'list':
      return eosjs.map((item, index) => respell(item, tree.items[index]!));
    case 'variant':
      return [eosjs[0], respell(eosjs[1], tree.value)];
    case 'bool':
      // nodeos unpacks a bool as a uint8.
      return eosjs ? 1 : 0;
    case 'integer':
      // eosjs quotes every 64-bit integer, nodeos only those beyond 32 bits.
      return tree.bits === 64 && Math.abs(Number(eosjs)) <= 0xffffffff ? Number(eosjs) : eosjs;
    case 'float':
      // nodeos quotes a float and gives it 17 decimals; we give more where those lose digits.
      return expect.toSatisfy((text) => /^-?\d+\.\d{17,}$/.test(text) && Number(text) === eosjs);
    case 'bytes':
      // nodeos writes hex in lower case.
      return eosjs.toLowerCase();
    case 'float128':
      // nodeos puts 0x before this one type.
      return `0x${eosjs.toLowerCase()}`;
    case 'time':
      // nodeos gives a time_point_sec no milliseconds.
      return tree.wholeSeconds ? eosjs.replace(/\.000$/, '') : eosjs;
    case 'key':
      // nodeos prints K1 keys in the old form.
      return eosjs.startsWith('PUB_K1_')
        ? Numeric.publicKeyToLegacyString(Numeric.stringToPublicKey(eosjs))
        : eosjs;
    default:
      return eosjs;
  }
}

function expectAsEosjs(json: AbiJson, seeds: number) {
  const abi = parseAbiJson(json);
  for (const { name, type } of json.actions) {
    for (let seed = 0; seed < seeds; seed++) {
      const data = generateData(json, type, seed, { full: seed === 0 });
      const tree = decodeAction(abi, name, data);
      const expected = respell(decodeWithEosjs(json, type, data), tree);
      expect(toNodeosJson(tree), `${name}, seed ${seed}`).toEqual(expected);
    }
  }
}

describe('toNodeosJson', () => {
  it('agrees with eosjs on every type', () => {
    expectAsEosjs(EVERYTHING, 100);
  });

  it('loses nothing of any float', async () => {
    await fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
        const text = toNodeosJson({ kind: 'float', bits: 64, value, type: 'float64' });
        expect(text).toMatch(/^-?\d+\.\d{17,}$/);
        expect(Number(text)).toBe(value);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe.skipIf(!hasChainData)('toNodeosJson on recorded data', () => {
  it('agrees with eosjs on every action of every ABI', () => {
    const abis = listChainData('abis').map((path) => readChainData<AbiJson>(path));
    for (const abi of abis) expectAsEosjs(abi, 4);
    expect(abis.flatMap((abi) => abi.actions)).toHaveLength(800);
  });

  it('prints actions as nodes did', () => {
    const abis = new Map(
      ['eosio', 'eosio.token'].map((name) => [
        name,
        parseAbiJson(readChainData(`abis/${name}.json`)),
      ]),
    );
    const seen = new Set<string>();
    const visit = (node) => {
      if (typeof node !== 'object' || node === null) return;
      const abi = abis.get(node.account);
      if (abi && node.hex_data && typeof node.data === 'object') {
        expect(toNodeosJson(decodeAction(abi, node.name, fromHex(node.hex_data)))).toEqual(
          node.data,
        );
        seen.add(node.name);
      }
      Object.values(node).forEach(visit);
    };
    for (const folder of ['push_transaction', 'send_transaction', 'send_transaction2']) {
      for (const path of listChainData(`responses/${folder}`)) visit(readChainData(path));
    }
    expect([...seen]).toEqual(
      expect.arrayContaining(['transfer', 'newaccount', 'delegatebw', 'updateauth']),
    );
  });

  it('prints a row with floats, keys and times as a node did', () => {
    const rowOf = (name: string) =>
      readChainData<{ body: { rows: unknown[] } }>(`responses/get_table_rows/${name}.json`).body
        .rows[0];
    const abi = parseAbiJson(readChainData('abis/eosio.json'));
    const row = decodeType(
      abi,
      abi.tables.get('producers')!,
      fromHex(rowOf('eos-producers-one') as string),
    );
    // The two answers were recorded weeks apart, so these two agree in form only.
    expect(toNodeosJson(row)).toEqual({
      ...(rowOf('eos-producers-one-json') as object),
      last_claim_time: expect.stringMatching(/^2023-\d\d-\d\dT\d\d:\d\d:\d\d\.000$/),
      total_votes: expect.stringMatching(/^\d{20}\.0{17}$/),
    });
  });
});
