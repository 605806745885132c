import { expect, test } from 'vitest';
import { parseAuthority } from '../../../../main/features/permissions/typed-authority.ts';
import { printKey } from '../../../network/chain/keys.ts';
import { generateKey, toWif } from '../../../network/index.ts';
import { authority } from '../../wallet/permissions-support.ts';

const { publicKey: key, privateKey } = generateKey();
const accounts = (...names: string[]) => ({
  accounts: names.map((account) => ({ account, weight: '1' })),
});
const waits = (...all: string[]) => ({ waits: all.map((seconds) => ({ seconds, weight: '1' })) });

test.each([
  ['no entries', authority([]), 'add up to 0'],
  ['too high a threshold', authority([key], { threshold: '2' }), 'could never be reached'],
  ['a threshold of zero', authority([key], { threshold: '0' }), 'The threshold must'],
  ['a fraction', authority([key], { threshold: '1.5' }), 'The threshold must'],
  ['an exponent', authority([key], { threshold: '1e0' }), 'The threshold must'],
  ['a weight past 16 bits', authority([], { keys: [{ key, weight: '65536' }] }), 'of key 1'],
  ['an empty key', authority([key, ' ']), 'Key 2 is empty'],
  ['a key cut short', authority([key.slice(0, -1)]), 'Key 1 is not a public key'],
  ['one key in two spellings', authority([key, printKey(key, 'EOS')]), 'same as key 1'],
  [
    'one account in two spellings',
    authority([], accounts('bob', 'bob@active')),
    'same as account 1',
  ],
  ['a capital letter', authority([], accounts('Bob')), 'name@permission'],
  ['two at signs', authority([], accounts('a@b@c')), 'name@permission'],
  ['a wait of zero', authority([key], waits('0')), 'wait 1'],
  ['a wait twice', authority([key], waits('60', '060')), 'same as wait 1'],
])('refuses %s', (_what, draft, message) => {
  expect(() => parseAuthority(draft)).toThrow(message);
});

test('a private key is named as one and not repeated', () => {
  for (const secret of [privateKey, toWif(privateKey)]) {
    expect(() => parseAuthority(authority([secret]))).toThrow(
      /^Key 1 looks like a private key, which must never go on a chain\.$/,
    );
  }
});
