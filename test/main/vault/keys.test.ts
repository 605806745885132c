import { base58 } from '@scure/base';
import { Bytes, KeyType, PrivateKey } from '@wharfkit/antelope';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { sha256 } from '../../../main/common/bytes.ts';
import { normalizePublicKey } from '../../../main/common/key-text.ts';
import { generateKeyPair, parsePrivateKey } from '../../../main/keys/private-key.ts';
import forms from './key-forms.json' with { type: 'json' };

const textOf = (form) => forms.find((each) => each.form === form).text;
const WIF = textOf('wif');

function refusalOf(text) {
  try {
    parsePrivateKey(text);
  } catch (error) {
    return error;
  }
  throw new Error('The text was accepted.');
}

function wifOf(...payload) {
  const check = sha256(sha256(Uint8Array.from(payload))).subarray(0, 4);
  return base58.encode(Uint8Array.of(...payload, ...check));
}

test.each(forms)('sample: $form', ({ form, text, expectedPublicKey }) => {
  if (/public|PUB/.test(form)) {
    expect(normalizePublicKey(text)).toBe(expectedPublicKey);
    expect(refusalOf(text).code).toBe('key-is-public');
  } else if (expectedPublicKey === null) {
    expect(refusalOf(text).code).toBe(form === 'zero' ? 'not-a-key' : 'key-mistyped');
  } else {
    expect(parsePrivateKey(`\ufeff ${text}\r\n`)).toEqual({
      publicKey: expectedPublicKey,
      privateKey: textOf(form === 'PVT_R1' ? form : 'PVT_K1'),
    });
  }
});

test('every form gives the pair that @wharfkit/antelope gives, leading zeros included', async () => {
  await fc.assert(
    fc.property(fc.bigInt(1n, 1n << 255n), (number) => {
      const hex = number.toString(16).padStart(64, '0');
      const k1 = new PrivateKey(KeyType.K1, Bytes.from(hex));
      const r1 = new PrivateKey(KeyType.R1, Bytes.from(hex));
      const pairOf = (key) => ({ publicKey: String(key.toPublic()), privateKey: String(key) });
      for (const text of [k1.toWif(), String(k1), `0x${hex.toUpperCase()}`]) {
        expect(parsePrivateKey(text)).toEqual(pairOf(k1));
      }
      expect(parsePrivateKey(String(r1))).toEqual(pairOf(r1));
    }),
    { seed: 1, numRuns: 15, examples: [[1n], [1n << 240n]] },
  );
});

test('a character changed, dropped or added is a mistyped key, and is never quoted', () => {
  for (const key of ['wif', 'compressed wif', 'PVT_K1', 'PVT_R1'].map(textOf)) {
    for (let at = 4; at < key.length; at++) {
      const [before, after] = [key.slice(0, at), key.slice(at + 1)];
      for (const middle of ['', '0', key[at].repeat(2), `\n${key[at]}`, `\u200b${key[at]}`]) {
        const error = refusalOf(before + middle + after);
        expect(error.code).toBe('key-mistyped');
        expect(`${error.stack} ${error.advice}`).not.toMatch(/[1-9A-HJ-NP-Za-km-z]{20}/);
      }
    }
  }
});

test.each([
  ['nothing', '', 'not-a-key'],
  [
    'a sentence as long as a key',
    'Let me in please because this is my wallet and not your own',
    'not-a-key',
  ],
  ['a megabyte', '5'.repeat(1e6), 'not-a-key'],
  [
    'the curve order',
    'fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141',
    'not-a-key',
  ],
  ['a WIF of another chain', wifOf(0xef, ...Array(32).fill(7)), 'not-a-key'],
  ['a WIF with an unknown flag', wifOf(0x80, ...Array(32).fill(7), 2), 'key-mistyped'],
  ['hex that is a digit short', textOf('hex').slice(1), 'key-mistyped'],
  ['a key in lower case', WIF.toLowerCase(), 'key-mistyped'],
  ['a point in hex', `02${textOf('hex')}`, 'key-is-public'],
])('refuses %s', (_, text, code) => {
  expect(refusalOf(text).code).toBe(code);
});

test('generated pairs are K1, differ and belong together', () => {
  const pair = generateKeyPair();
  expect(pair.privateKey).toMatch(/^PVT_K1_/);
  expect(String(PrivateKey.from(pair.privateKey).toPublic())).toBe(pair.publicKey);
  expect(generateKeyPair()).not.toEqual(pair);
});
