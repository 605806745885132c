import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Bytes, KeyType, PrivateKey } from '@wharfkit/antelope';
import { sha256 } from '../../../../main/common/bytes.ts';
import { readImport } from '../../../../main/features/import/importers/index.ts';

export const FIXTURES = fileURLToPath(new URL('../../../fixtures/imports/', import.meta.url));
export const EOS = 'aca376f206b8fc25a6ed44dbdc66547c36c6c33e3a119ffbeaef943642f0e906';

export const fixture = (name) => readFileSync(FIXTURES + name);
export const SAMPLES = JSON.parse(fixture('index.json')).samples;
export const sample = (name) => SAMPLES.find(({ file }) => file === name);

/** Text, bytes, or a value to be written as JSON. */
export function bytesOf(contents) {
  if (contents instanceof Uint8Array) return contents;
  return Buffer.from(typeof contents === 'string' ? contents : JSON.stringify(contents));
}

export const read = (contents, options = {}) => readImport(bytesOf(contents), options);
export const publicKeys = (bundle) => bundle.keys.map(({ publicKey }) => publicKey);

export function refusal(contents, options = {}) {
  return read(contents, options).then(
    () => Promise.reject(new Error('It was not refused')),
    ({ code, message, advice }) => ({ code, message, advice }),
  );
}

/** A fixed key, spelled by another library. */
export function testKey(name, type = KeyType.K1) {
  const key = new PrivateKey(type, Bytes.from(sha256(Buffer.from(name))));
  const isK1 = type === KeyType.K1;
  return {
    publicKey: String(key.toPublic()),
    privateKey: String(key),
    hex: key.data.hexString,
    wif: isK1 ? key.toWif() : null,
    legacy: isK1 ? key.toPublic().toLegacyString() : null,
  };
}
