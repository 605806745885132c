import { Bytes, KeyType, Name, PublicKey, Authority as Library } from '@wharfkit/antelope';
import * as fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { sha256 } from '../../../main/common/bytes.ts';
import {
  selectKeys,
  soleKeyFor,
  sortAuthority,
} from '../../../main/protocol/authorities/authority.ts';
import { webAuthnKey } from '../../support/webauthn.ts';

function level(name) {
  const [actor, permission = 'active'] = name.split('@');
  return { actor, permission };
}

/** Names in capitals are keys, `wait` is a wait and the rest are accounts. */
function authority(threshold, weights) {
  const entries = Object.entries(weights);
  return {
    threshold,
    keys: entries.filter(([name]) => /^[A-Z]/.test(name)).map(([key, weight]) => ({ key, weight })),
    accounts: entries
      .filter(([name]) => /^[a-z]/.test(name) && name !== 'wait')
      .map(([name, weight]) => ({ permission: level(name), weight })),
    waits: 'wait' in weights ? [{ waitSec: 60, weight: weights.wait }] : [],
  };
}

const lookupIn = (chain) => vi.fn(async ({ actor }) => chain[actor] ?? null);
const names = (prefix, count) => Array.from({ length: count }, (_, index) => prefix + index);
const evenly = (list) => Object.fromEntries(list.map((name) => [name, 1]));

async function select(chain, actors, held, lookup = lookupIn(chain)) {
  const selection = await selectKeys(actors.map(level), new Set(held), lookup);
  return selection.met ? selection.keys.toSorted() : selection;
}

const unmet = (actor, missingKeys) => ({ met: false, level: level(actor), missingKeys });

describe('selectKeys', () => {
  test('one key that suffices needs no look-up of delegates, nor a second of a level', async () => {
    const chain = { a: authority(1, { A: 1, B: 1, c: 1 }), b: authority(1, { B: 1, c: 1 }) };
    const lookup = lookupIn(chain);
    expect(await select(chain, ['a', 'b', 'a'], 'AB', lookup)).toEqual(['B']);
    expect(lookup.mock.calls).toEqual([[level('a')], [level('b')]]);
  });

  test('no levels need no keys', async () => {
    expect(await select({}, [], 'A')).toEqual([]);
  });

  test('one key behind two delegates beats two direct keys', async () => {
    const c = authority(1, { C: 1 });
    const chain = { a: authority(2, { A: 1, B: 1, b: 1, c: 1 }), b: c, c };
    expect(await select(chain, ['a'], 'ABC')).toEqual(['C']);
  });

  test('keys are shared between levels', async () => {
    const chain = {
      a: authority(2, { A: 1, B: 1, C: 1, D: 1 }),
      b: authority(2, { E: 1, F: 1, C: 1, D: 1 }),
    };
    expect(await select(chain, ['a', 'b'], 'ABCDEF')).toEqual(['C', 'D']);
  });

  test('names the level and the keys that are missing, through unmet delegates only', async () => {
    const chain = {
      fine: authority(1, { A: 1, X: 1 }),
      a: authority(3, { A: 1, B: 1, b: 1, fine: 1 }),
      b: authority(1, { C: 1, a: 1 }),
    };
    expect(await select(chain, ['fine', 'a'], 'A')).toEqual(unmet('a', ['B', 'C']));
    expect(await select(chain, ['nobody'], 'A')).toEqual(unmet('nobody', []));
  });

  test('six permissions deep is met and seven is not', async () => {
    const chain = Object.fromEntries(
      names('p', 7).map((name, at) => [
        name,
        authority(1, at < 6 ? { [`p${at + 1}`]: 1 } : { A: 1 }),
      ]),
    );
    expect(await select(chain, ['p1'], 'A')).toEqual(['A']);
    expect(await select(chain, ['p0'], 'A')).toEqual(unmet('p0', []));
  });

  test('a cycle adds no weight, and eosio.code is not looked up', async () => {
    const chain = { a: authority(2, { A: 1, b: 1, 'a@eosio.code': 2 }), b: authority(1, { a: 1 }) };
    const lookup = lookupIn(chain);
    expect(await select(chain, ['a'], 'A', lookup)).toEqual(unmet('a', []));
    expect(lookup).toHaveBeenCalledTimes(2);
  });

  test('a key that nodeos would need and yet call irrelevant is not offered', async () => {
    // b is met inside the failing x, which gives A back; at the top only b's verdict is reused.
    const chain = {
      a: authority(1, { x: 2, b: 1 }),
      x: authority(2, { b: 1, Z: 1 }),
      b: authority(1, { A: 1 }),
    };
    await expect(select(chain, ['a'], 'A')).rejects.toMatchObject({
      code: 'authority-too-complex',
    });
  });

  test('30 of 60 is answered without trying every set', async () => {
    const keys = names('K', 60);
    const chain = { a: authority(30, evenly(keys)) };
    expect(await select(chain, ['a'], keys)).toHaveLength(30);
    expect(await select(chain, ['a'], keys.slice(0, 29))).toEqual(unmet('a', keys.slice(29)));
  });

  test('a node that invents delegates without end gets a bounded number of questions', async () => {
    const lookup = vi.fn(async ({ actor }) => authority(1, evenly(names(`${actor}.`, 50))));
    await expect(select({}, ['a'], 'A', lookup)).rejects.toMatchObject({
      code: 'authority-too-complex',
    });
    expect(lookup).toHaveBeenCalledTimes(129);
  });

  test('a failed look-up is a failure, not a missing key', async () => {
    const lookup = vi.fn().mockResolvedValueOnce(authority(1, { b: 1 }));
    lookup.mockRejectedValue(new Error('offline'));
    await expect(select({}, ['a'], 'A', lookup)).rejects.toThrow('offline');
  });

  /** nodeos' check, step for step, with the signers as a bit mask. */
  function nodeosCheck(chain, actors, signers) {
    let used = 0;
    function satisfied(actor, cache, depth) {
      if (actor in cache) return cache[actor] === 'satisfied';
      if (depth >= 6 || !chain[actor]) return false;
      cache[actor] = 'being evaluated';
      const { threshold, keys, accounts } = chain[actor];
      const saved = used;
      let tally = 0;
      for (let weight = 3; weight > 0 && tally < threshold; weight--) {
        for (const { key } of keys.filter((entry) => entry.weight === weight)) {
          const bit = 1 << Number(key.slice(1));
          if (tally < threshold && signers & bit) [tally, used] = [tally + weight, used | bit];
        }
        for (const { permission } of accounts.filter((entry) => entry.weight === weight)) {
          if (tally < threshold && satisfied(permission.actor, cache, depth + 1)) tally += weight;
        }
      }
      if (tally < threshold) used = saved;
      cache[actor] = tally < threshold ? 'unsatisfied' : 'satisfied';
      return tally >= threshold;
    }
    if (!actors.every((actor) => satisfied(actor, {}, 0))) return 'unsatisfied';
    return used === signers ? 'accepted' : 'irrelevant';
  }

  test('agrees with trying every subset against nodeos’ check', async () => {
    const [KEYS, ACTORS] = [names('K', 6), names('a', 8)];
    const weights = fc.dictionary(
      fc.constantFrom(...KEYS, ...ACTORS, 'gone', 'wait'),
      fc.integer({ min: 1, max: 3 }),
      { minKeys: 3, maxKeys: 7 },
    );
    const anyAuthority = fc
      .tuple(fc.integer({ min: 1, max: 5 }), weights)
      .map((it) => authority(...it));
    const chains = fc.record(Object.fromEntries(ACTORS.map((actor) => [actor, anyAuthority])));
    const keysOf = (mask) => KEYS.filter((_, bit) => mask & (1 << bit));
    const sizes = new Set();

    await fc.assert(
      fc.asyncProperty(
        chains,
        fc.subarray(ACTORS, { minLength: 1, maxLength: 3 }),
        fc.nat(63),
        async (chain, actors, lacking) => {
          const held = 63 & ~lacking;
          const accepted = Array.from({ length: 64 }, (_, mask) => mask)
            .filter((mask) => !(mask & lacking) && nodeosCheck(chain, actors, mask) === 'accepted')
            .map(keysOf);
          const result = await select(chain, actors, keysOf(held)).catch((error) => error);
          const suffices = (key) => actors.every((it) => soleKeyFor(chain[it], new Set([key])));

          if (keysOf(held).some(suffices)) {
            // Decided without the delegates, so only the weights can be held against it.
            expect(result).toHaveLength(1);
            const mask = 1 << KEYS.indexOf(result[0]);
            expect(mask & held).toBe(mask);
            expect(nodeosCheck(chain, actors, mask)).not.toBe('unsatisfied');
          } else if (accepted.length > 0) {
            expect(accepted).toContainEqual(result);
            expect(result.length).toBe(Math.min(...accepted.map((keys) => keys.length)));
            sizes.add(result.length);
          } else if (nodeosCheck(chain, actors, held) === 'irrelevant') {
            expect(result.code).toBe('authority-too-complex');
          } else {
            expect(nodeosCheck(chain, [result.level.actor], held)).toBe('unsatisfied');
            expect(keysOf(lacking)).toEqual(expect.arrayContaining(result.missingKeys));
          }
        },
      ),
      { seed: 1, numRuns: 1500 },
    );
    expect([...sizes]).toEqual(expect.arrayContaining([1, 2, 3, 4]));
  });
});

const keyOf = (seed, type = KeyType.K1) =>
  new PublicKey(type, Bytes.from([2 + (seed % 2), ...sha256(Buffer.from(String(seed)))]));

test('a wait lets any key pass in @wharfkit/antelope, and counts for nothing here', async () => {
  const [listed, stranger] = [String(keyOf(1)), String(keyOf(2))];
  const library = Library.from({
    threshold: 2,
    keys: [{ key: listed, weight: 1 }],
    waits: [{ wait_sec: 60, weight: 2 }],
  });
  expect(library.hasPermission(stranger)).toBe(true);

  const a = authority(2, { [listed]: 1, wait: 2 });
  expect(soleKeyFor(a, new Set([listed, stranger]))).toBeNull();
  expect(await select({ a }, ['a'], [listed, stranger])).toEqual(unmet('a', []));
});

test('soleKeyFor wants one held key with all the weight', () => {
  const a = authority(2, { A: 1, B: 1, C: 2, D: 3, b: 2 });
  expect(soleKeyFor(a, new Set('ABD'))).toBe('D');
  expect(soleKeyFor(a, new Set('AB'))).toBeNull();
});

describe('sortAuthority', () => {
  test('orders keys by type and bytes, where @wharfkit/antelope goes wrong', () => {
    const keys = Array.from({ length: 40 }, (_, seed) => keyOf(seed, seed % 5 ? 'K1' : 'R1'));
    const sortable = (key) => `${key.type}${key.data.hexString}`;
    const expected = keys.toSorted((a, b) => (sortable(a) < sortable(b) ? -1 : 1)).map(String);
    const unsorted = authority(1, evenly(keys.map(String)));
    expect(sortAuthority(unsorted).keys.map(({ key }) => key)).toEqual(expected);
    expect(unsorted.keys.map(({ key }) => key)).toEqual(keys.map(String));
    expect(Library.from(unsorted).keys.map(({ key }) => String(key))).not.toEqual(expected);
  });

  // The order is that of elliptic_webauthn.hpp in Leap, and the real node's tests confirm it.
  test('orders WebAuthn keys by their relying party as text, whatever its length', () => {
    const keys = ['a'.repeat(200), 'ab.example', 'b.example', 'b.example.org'].map(webAuthnKey);
    const sorted = sortAuthority(authority(1, evenly(keys.toReversed())));
    expect(sorted.keys.map(({ key }) => key)).toEqual(keys);
  });

  test('orders accounts by their 64-bit values, and waits by time', async () => {
    const name = fc.stringMatching(/^[.15az]{0,3}[15az]$/);
    const levels = fc.array(fc.record({ actor: name, permission: name }));
    const valueOf = (text) => BigInt(String(Name.from(text).value));
    await fc.assert(
      fc.property(levels, fc.array(fc.nat()), (permissions, seconds) => {
        const sorted = sortAuthority({
          threshold: 1,
          keys: [],
          accounts: permissions.map((permission) => ({ permission, weight: 1 })),
          waits: seconds.map((waitSec) => ({ waitSec, weight: 1 })),
        });
        const rank = ({ actor, permission }) => (valueOf(actor) << 64n) + valueOf(permission);
        expect(sorted.accounts.map(({ permission }) => rank(permission))).toEqual(
          permissions.map(rank).sort((a, b) => Number(a - b)),
        );
        expect(sorted.waits.map((wait) => wait.waitSec)).toEqual([
          ...Uint32Array.from(seconds).sort(),
        ]);
      }),
      { seed: 1 },
    );
  });

  test('refuses a key that is none', () => {
    expect(() => sortAuthority(authority(1, { A: 1 }))).toThrow('not valid');
  });
});
