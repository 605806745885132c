import CryptoJS from 'crypto-js';
import { pbkdf2Sync } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { identify } from '../../../../main/features/import/importers/index.ts';
import { bytesOf, EOS, fixture, publicKeys, read, refusal, sample, testKey } from './support.ts';

const V1 = sample('anchor-v1.json');
const V2 = sample('anchor-v2.json');
const backup = ({ file }) => JSON.parse(fixture(file));
const open = (json, { password } = V2) => read(json, { secret: password });

function blobOf(plaintext, password) {
  const [salt, iv] = ['11'.repeat(16), '22'.repeat(16)];
  const key = pbkdf2Sync(password, Buffer.from(salt, 'hex'), 4500, 256, 'sha1').toString('hex');
  const { Hex } = CryptoJS.enc;
  return salt + iv + CryptoJS.AES.encrypt(plaintext, Hex.parse(key), { iv: Hex.parse(iv) });
}

test('networks, contacts and tokens come along, and an unused owner key says what it is', async () => {
  const { networks, contacts, tokens, keys } = await open(backup(V2));
  expect(networks.map(({ name, keyPrefix, testnet }) => [name, keyPrefix, testnet])).toEqual([
    ['EOS', 'EOS', false],
    ['FIO', 'FIO', false],
    ['Telos', 'EOS', false],
    ['WAX', 'EOS', false],
    ['Private test chain', 'EOS', true],
  ]);
  expect(networks[0]).toMatchObject({
    id: EOS,
    node: 'https://eos-mainnet.example.org',
    symbol: 'EOS',
  });
  expect(contacts).toEqual([
    { chainId: null, actor: 'palepb213gv2', label: 'Exchange', memo: '12345' },
  ]);
  expect(tokens[1]).toEqual({ chainId: EOS, contract: 'tokgjmh4opwm', code: 'DEMO' });
  expect(keys.at(-1).label).toBe('smp3lvr122me@owner');
});

test('a network without a usable node is flagged, and its address is not repeated', async () => {
  const json = backup(V2);
  delete json.networks[0].data.node;
  json.networks[1].data.node = 'https://me:hunter2@fio.example.org';
  const { networks, skipped, keys } = await open(json);
  expect(networks.slice(0, 2).map(({ node }) => node)).toEqual([null, null]);
  expect(skipped.map(({ what }) => what)).toEqual(['The node of EOS', 'The node of FIO']);
  expect(JSON.stringify(skipped)).not.toContain('hunter2');
  expect(keys).toHaveLength(6);
});

test('a bad item costs only itself and is never quoted', async () => {
  const { wif } = testKey('misplaced');
  const json = backup(V2);
  json.wallets[1].data.account = wif;
  json.wallets.push(null, json.wallets[0]);
  json.networks[4].data.chainId = 'none';
  json.settings.data.contacts.push(
    { accountName: 'Bob!' },
    { accountName: 'bob', label: `a\u202e ${wif}` },
  );
  json.settings.data.customTokens = ['wax-mainnet:alien.worlds:TLM', 'old.token:OLD', 'a:b:c'];
  json.pending = 7;
  const bundle = await open(json);
  expect(bundle.accounts).toHaveLength(8);
  expect(bundle.skipped.map(({ what }) => what)).toEqual([
    'The pending section',
    'Account 2',
    'Account 10',
    'Network 5',
    'Contact 2',
    'Token 3',
    'A private key in plain text',
  ]);
  expect(bundle.tokens.map(({ chainId }) => chainId)).toEqual([json.networks[3].data.chainId, EOS]);
  expect(bundle.contacts[1].label).toBe('a⟨U+202E⟩ …');
  expect(JSON.stringify(bundle)).not.toContain(wif.slice(10, 30));
});

test('a backup without private keys needs no password, and names the keys it lacks', async () => {
  const json = backup(V2);
  json.storage.data.data = null;
  expect(identify(bytesOf(json)).secret).toBe('none');
  const { keys, accounts, skipped } = await read(json);
  expect([keys.length, accounts.length]).toEqual([0, 9]);
  for (const publicKey of V2.expectedPublicKeys)
    expect(JSON.stringify(skipped)).toContain(publicKey);
});

test('the keys that damage spared are read, and the lost one is named', async () => {
  const json = backup(V2);
  const blob = json.storage.data.data;
  json.storage.data.data = `${blob.slice(0, 64)}AAAA${blob.slice(68, -5)}`;
  const bundle = await open(json);
  expect(publicKeys(bundle)).toEqual(V2.expectedPublicKeys.slice(1));
  expect(bundle.skipped[0].what).toBe('Part of the key store');
  expect(bundle.skipped[1].why).toContain(V2.expectedPublicKeys[0]);
});

test.each([(blob) => `00${blob.slice(2)}`, () => 'not a blob'])(
  'the right password on a ruined key store is damage (%#)',
  async (ruin) => {
    const json = backup(V2);
    json.storage.data.data = ruin(json.storage.data.data);
    expect((await refusal(json, { secret: V2.password })).code).toBe('file-damaged');
  },
);

test('a large key store opens with a password outside ASCII', async () => {
  const keys = [testKey('most'), testKey('last')];
  const json = backup(V2);
  const password = ' p\u00e4ss \u{1f980}';
  const entries = [...Array(150).fill(keys[0]), keys[1]].map(({ wif, legacy }) => ({
    key: wif,
    pubkey: legacy,
  }));
  json.storage.data.data = blobOf(JSON.stringify(entries), password);
  expect(publicKeys(await open(json, { password }))).toEqual(keys.map((key) => key.publicKey));
});

test('version 1: a key under another password is reported, and old entries are completed', async () => {
  const json = backup(V1);
  delete json.wallets[0].data.pubkey;
  json.wallets[1].data.data = blobOf(testKey('other').wif, 'another password');
  json.wallets[2].data.path = '../etc';
  json.wallets[3].data.authority = false;
  const bundle = await open(json, V1);
  expect(publicKeys(bundle)).toEqual(V1.expectedPublicKeys.slice(0, 1));
  expect(bundle.accounts[0].publicKey).toBe(V1.expectedPublicKeys[0]);
  expect(bundle.accounts[2]).toMatchObject({ mode: 'watch', ledgerPath: null });
  expect(bundle.accounts[3].permission).toBe('active');
  expect(bundle.skipped[0]).toEqual({
    what: 'The key of account 2',
    why: 'It has another password, or is damaged.',
  });
});

test('too many key derivations are refused before the password is asked for', () => {
  const json = backup(V1);
  json.wallets = Array.from({ length: 1001 }, (_, at) => ({ data: { data: `blob ${at}` } }));
  expect(() => identify(bytesOf(json))).toThrow(/more than the 1,000/);
});

// The states are those that the reducers and migrations of each release leave.
describe('eos-voter’s data file', () => {
  const WAX = '1064487b3cd1a897ce03ae5b6a865651747e2e152090f99c1d19d44e01aea5a4';
  const [a, b] = [testKey('a'), testKey('b')];
  const [dataA, dataB] = [a, b].map(({ wif }) => blobOf(wif, 'pass'));
  const configOf = (state) => ({
    'persist:eos-voter-config': JSON.stringify(
      Object.fromEntries(Object.entries(state).map(([name, it]) => [name, JSON.stringify(it)])),
    ),
  });
  const listed = ({ accounts }) =>
    accounts.map((it) => `${it.actor}@${it.permission} ${it.mode} ${it.chainId.slice(0, 4)}`);

  test('a whole file', async () => {
    const contents = fixture('eos-voter-config.json');
    expect(identify(contents).title).toBe('eos-voter data file');
    const bundle = await read(contents, { secret: 'field-sample-pass' });
    expect(publicKeys(bundle)).toEqual([
      'PUB_K1_7NBxErbgMeCDuQuDJg6xdtqtbpYdGnSj1BfrSdqq2J7RUmMq3t',
    ]);
    expect([listed(bundle), bundle.skipped]).toEqual([['sampleholder@active key aca3'], []]);
    expect((await refusal(contents, { secret: 'no' })).code).toBe('wrong-password');
  });

  const hot = { account: 'alice', data: dataA, mode: 'hot' };
  const onWax = { ...hot, authorization: 'owner', chainId: WAX };
  test.each([
    [
      '0.2',
      { settings: { account: 'alice' }, wallet: { account: 'alice', data: dataA, version: 1 } },
      [a],
      ['alice@active key aca3'],
    ],
    [
      '0.2, watching',
      { settings: { account: 'alice', walletMode: 'watch' }, wallet: { data: false } },
      [],
      ['alice@active watch aca3'],
    ],
    ['0.2, never set up', { settings: { account: '' }, wallet: { data: false } }, [], []],
    [
      '0.3 to 0.5',
      {
        settings: { account: 'alice' },
        wallet: hot,
        wallets: [
          hot,
          { account: 'bob', data: dataB, mode: 'cold' },
          { account: 'carol', data: false, mode: 'hot' },
        ],
      },
      [a, b],
      ['alice@active key aca3', 'bob@active key aca3', 'carol@active watch aca3'],
    ],
    [
      '0.5, with a key only in the wallet in use',
      { wallet: { ...hot, account: 'bob', data: dataB }, wallets: [hot] },
      [a, b],
      ['alice@active key aca3', 'bob@active key aca3'],
    ],
    [
      '0.6.0',
      {
        wallet: { ...hot, authorization: false },
        wallets: [
          { ...hot, authorization: 'owner' },
          {
            account: 'bob',
            authorization: false,
            mode: 'ledger',
            path: "44'/194'/0'/0/0",
            pubkey: b.legacy,
          },
        ],
      },
      [a],
      ['alice@owner key aca3', 'bob@active ledger aca3'],
    ],
    [
      '0.6.4 to 0.7',
      {
        settings: { account: 'alice', chainId: WAX },
        wallet: onWax,
        wallets: [onWax, { ...onWax, chainId: EOS }],
        blockchains: [{ _id: 'wax', chainId: WAX, name: 'WAX', node: 'https://wax.example' }],
      },
      [a],
      ['alice@owner key 1064', 'alice@owner key aca3'],
    ],
  ])('%s', async (_version, state, keys, accounts) => {
    const bundle = await read(configOf(state), { secret: 'pass' });
    expect(publicKeys(bundle)).toEqual(keys.map(({ publicKey }) => publicKey));
    expect([listed(bundle), bundle.skipped]).toEqual([accounts, []]);
  });
});
