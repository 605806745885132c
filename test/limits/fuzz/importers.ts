// Changes are also made inside the encryption, and what is read is merged into a wallet.
import assert from 'node:assert';
import { createCipheriv, createDecipheriv, createHash, pbkdf2Sync } from 'node:crypto';
import { mnemonicToSeedSync } from '@scure/bip39';
import * as fc from 'fast-check';
import * as v from 'valibot';
import { identify } from '../../../main/features/import/importers/index.ts';
import { mergeChains, mergeContents } from '../../../main/features/import/merge/index.ts';
import { emptyContents, parseContents } from '../../../main/keys/contents.ts';
import { defaultSettings, settingsSchema } from '../../../main/store/settings/schema.ts';
import * as files from '../../main/accounts/importers/support.ts';
import {
  editFields,
  editText,
  editTree,
  fieldEdits,
  oddText,
  textEdits,
  treeEdits,
} from './mutate.ts';

const { fixture, sample, testKey, EOS } = files;
const KEY = testKey('fuzz');
const json = (name) => JSON.parse(fixture(name));
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

function anchorBackup({ tree }, name) {
  return { contents: editTree(json(name), tree), secret: sample(name).password };
}

function anchorConfig({ tree }) {
  const sections = mapValues(
    JSON.parse(json('anchor-config.json')['persist:anchor-config']),
    JSON.parse,
  );
  const edited = JSON.stringify(mapValues(editTree(sections, tree), JSON.stringify));
  return {
    contents: { 'persist:anchor-config': edited },
    secret: sample('anchor-config.json').password,
  };
}

function keosd({ bytes }) {
  const secret = sample('default.wallet').password;
  const hash = createHash('sha512').update(secret).digest();
  const cipherArgs = ['aes-256-cbc', hash.subarray(0, 32), hash.subarray(32, 48)];
  const through = (cipher, data) => Buffer.concat([cipher.update(data), cipher.final()]);
  const plain = through(
    createDecipheriv(...cipherArgs),
    Buffer.from(json('default.wallet').cipher_keys, 'hex'),
  );
  const fields = [0, 64, 65, 66, 99, 100, 132].map((at, index, all) =>
    plain.subarray(at, all[index + 1]),
  );
  const sealed = through(createCipheriv(...cipherArgs), editFields(fields, bytes));
  return { contents: { cipher_keys: sealed.toString('hex') }, secret };
}

const PHRASE = `${'abandon '.repeat(11)}about`;
const [SALT, IV] = [Buffer.alloc(8), Buffer.alloc(16)];
const BOX_KEY = pbkdf2Sync(
  Buffer.from(mnemonicToSeedSync(PHRASE)).toString('hex'),
  SALT,
  10_000,
  16,
  'sha256',
);

function box(value) {
  const cipher = createCipheriv('aes-128-gcm', BOX_KEY, IV, { authTagLength: 8 });
  const ct = Buffer.concat([
    cipher.update(JSON.stringify(value)),
    cipher.final(),
    cipher.getAuthTag(),
  ]);
  return JSON.stringify(mapValues({ iv: IV, salt: SALT, ct }, (bytes) => bytes.toString('base64')));
}

function scatter({ tree }) {
  const keypair = { id: 'a', name: 'Savings', blockchains: ['eos'], privateKey: box(KEY.wif) };
  const account = { name: 'alice', authority: 'active', keypairUnique: 'a', publicKey: KEY.legacy };
  const network = {
    blockchain: 'eos',
    chainId: EOS,
    protocol: 'https',
    host: 'a.example',
    port: 443,
  };
  const { keychain = null, settings } = editTree(
    {
      keychain: {
        keypairs: [{ ...keypair, publicKeys: [{ blockchain: 'eos', key: KEY.legacy }] }],
        accounts: [{ ...account, networkUnique: `eos:chain:${EOS}` }],
      },
      settings: { networks: [{ ...network, token: { contract: 'a', symbol: 'A', decimals: 4 } }] },
    },
    tree,
  );
  return { contents: `${box({ keychain: box(keychain), settings })}|SLT|salt`, secret: PHRASE };
}

const notes = (text) => (edits) => ({ contents: editText(text, edits.text), secret: '' });

/** Without its words a certificate is read up to the key derivation, which takes a second. */
const certificate = (make) => (edits) => ({ contents: make(edits) });

const FILES = {
  anchor1: (edits) => anchorBackup(edits, 'anchor-v1.json'),
  anchor2: (edits) => anchorBackup(edits, 'anchor-v2.json'),
  anchorConfig,
  keosd,
  scatter,
  phrase: notes(PHRASE),
  table: notes(`name,public,private\r\n"Savings",${KEY.legacy},${KEY.wif}\r\nhex: ${KEY.hex}`),
  certificateText: certificate(({ text }) => editText(String(fixture('owner-cert.txt')), text)),
  certificateBytes: certificate(({ bytes }) => {
    const payload = Buffer.from(
      String(fixture('owner-cert.txt')).trim().split(':')[1],
      'base64url',
    );
    const fields = [0, 32, 40, 48, 49, 50].map((at, index, all) =>
      payload.subarray(at, all[index + 1]),
    );
    return `anchorcert:${editFields(fields, bytes).toString('base64url')}`;
  }),
  certificateWords: certificate(({ tree }) => editTree(json('owner-cert-words.json'), tree)),
};

export const inputs = fc.record({
  file: fc.constantFrom(...Object.keys(FILES)),
  tree: treeEdits(),
  bytes: fieldEdits,
  text: textEdits(
    fc.oneof(oddText, fc.constantFrom(',', '\t', '\n', '[', '5K', 'PVT_K1_', 'zoo ')),
  ),
});

export async function read({ file, ...edits }) {
  const { contents, secret } = FILES[file](edits);
  identify(files.bytesOf(contents));
  const bundle = await files.read(contents, { secret, phraseKeys: 1 });
  const settings = mergeChains(defaultSettings(), bundle, () => true).merged;
  const { merged, items } = mergeContents(emptyContents(), settings, bundle, 0);
  v.parse(settingsSchema, settings);
  assert.equal(parseContents(merged).keys.length, bundle.keys.length);
  assert(!JSON.stringify(items).includes(KEY.wif), 'The preview holds a private key');
  return bundle.format;
}
