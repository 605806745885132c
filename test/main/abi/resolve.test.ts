import { describe, expect, it } from 'vitest';
import { fromHex, toHex } from '../../../main/common/bytes.ts';
import { parseAbiJson, resolveActionData } from '../../../main/protocol/abi/index.ts';
import { type AbiJson, encodeWithEosjs, generateData } from '../../support/abi-data.ts';
import { hasChainData, listChainData, readChainData } from '../../support/chain-data.ts';
import {
  abiWith,
  ACTIVE,
  ALICE,
  EVERYTHING,
  NAME_1,
  NAME_2,
  refusal,
  resolve,
  resolveWithLibrary,
  SIGNER,
  struct,
} from './helpers.ts';

/** Returns the actions that were refused, which must be those that the library changes or fails on. */
function compareWithLibrary(json: AbiJson, seeds: number) {
  const abi = parseAbiJson(json);
  const refused = new Set<string>();
  for (const { name, type } of json.actions) {
    for (let seed = 0; seed < seeds; seed++) {
      const data = generateData(json, type, seed, { placeholders: 0.5, full: seed === 0 });
      const outcome = refusal(() => {
        const resolved = resolveActionData(abi, name, data, SIGNER);
        expect(toHex(resolved), name).toBe(resolveWithLibrary(json, toHex(data), name));
      });
      if (outcome === 'not refused') continue;
      refused.add(name);
      expect(outcome).toMatch(/^lossy-data/);
      expect(() => {
        expect(resolveWithLibrary(json, toHex(data), name)).toHaveLength(data.length * 2);
      }).toThrow();
    }
  }
  return [...refused];
}

describe('resolveActionData', () => {
  it('fills placeholders in names, and nowhere else', () => {
    const abi = abiWith('a:name b:name[] c:extended_asset d:uint64 e:bytes');
    const amount = '010000000000000004454f5300000000';
    expect(resolve(abi, `${NAME_1}01${NAME_2}${amount}${NAME_1}${NAME_1}08${NAME_2}`)).toBe(
      `${ALICE}01${ACTIVE}${amount}${ALICE}${NAME_1}08${NAME_2}`,
    );
  });

  it('leaves them without a signer, and never writes to its input', () => {
    const abi = parseAbiJson(abiWith('a:name'));
    const data = Buffer.from(`ff${NAME_1}`, 'hex').subarray(1);
    expect(toHex(resolveActionData(abi, 'act', data, SIGNER))).toBe(ALICE);
    expect(toHex(resolveActionData(abi, 'act', data, null))).toBe(NAME_1);
  });

  it('applies the round-trip rule without a signer too', () => {
    const abi = parseAbiJson(abiWith('a:string'));
    expect(refusal(() => resolveActionData(abi, 'act', fromHex('03efbbbf'), null))).toMatch(
      /^lossy-data/,
    );
  });

  it('gives the bytes of the library for every type', () => {
    expect(compareWithLibrary(EVERYTHING, 60)).toEqual([]);
  });

  it.skipIf(!hasChainData)('gives the bytes of the library for every recorded action', () => {
    const refused = listChainData('abis').flatMap((path) =>
      compareWithLibrary(readChainData(path), 2),
    );
    expect(refused).toEqual([]);
  });

  it('refuses a type that the library cannot read', () => {
    expect(() => resolveWithLibrary(abiWith('a:uint8[][]'), '010107')).toThrow();
    expect(refusal(() => resolve(abiWith('a:uint8[][]'), '010107'))).toMatch(
      /^lossy-data: .*cannot decode/,
    );
  });

  it('does not hand the library a type that would keep it busy', () => {
    const structs = Array.from({ length: 5000 }, (_, index) =>
      struct(`s${index}`, `a:s${index + 1}?`),
    );
    expect(refusal(() => resolve(abiWith('a:s0?', { structs }), '00'))).toMatch(
      /^lossy-data: .*too large/,
    );
    expect(resolve(abiWith('a:name', { structs }), NAME_1)).toBe(ALICE);
  });

  it.each([
    ['a 1 MB contract', 'bytes', '61'.repeat(2 ** 20)],
    ['50,000 ids', 'uint64[]', Array.from({ length: 50_000 }, (_, index) => index)],
  ])('passes %s', (_what, type, content) => {
    const abi = abiWith(`account:name content:${type}`);
    const hex = toHex(encodeWithEosjs(abi, 'act', { account: '............1', content }));
    expect(resolve(abi, hex) === ALICE + hex.slice(16)).toBe(true);
  });
});
