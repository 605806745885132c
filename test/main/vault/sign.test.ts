import { execFileSync } from 'node:child_process';
import { PublicKey, Signature } from '@wharfkit/antelope';
import { Signature as EosjsSignature } from 'eosjs/dist/eosjs-key-conversions.js';
import { expect, test } from 'vitest';
import { sha256 } from '../../../main/common/bytes.ts';
import { generateKeyPair, parsePrivateKey } from '../../../main/keys/private-key.ts';
import { signDigest } from '../../../main/keys/sign.ts';

const K1 = parsePrivateKey('5JdxYfyXT7rBwgdkQnDQabRdC68XApZ7JVnA26r4vWwve3rLts3');
const R1 = parsePrivateKey('PVT_R1_23qFHd58hLcd51v1LKjmNppJ63rcCCWMkDKzHsdDWLH8ySM6cZ');
const R1_ORDER = 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n;
const DIGESTS = [
  new Uint8Array(32),
  new Uint8Array(32).fill(0xff),
  ...Array.from({ length: 22 }, (_, index) => sha256(Uint8Array.of(index))),
];

test.each([
  ['K1', K1],
  ['R1', R1],
])('eosjs and @wharfkit/antelope recover the %s signer, and nodeos’ rule holds', (type, pair) => {
  for (const digest of DIGESTS) {
    const text = signDigest(pair, digest);
    const signature = Signature.from(text);
    expect(String(signature.recoverDigest(digest))).toBe(pair.publicKey);
    expect(signature.verifyDigest(digest, PublicKey.from(pair.publicKey))).toBe(true);
    expect(EosjsSignature.fromString(text).recover(digest, false).toString()).toBe(pair.publicKey);

    expect([31, 32]).toContain(signature.data.array[0]);
    const [r, s] = signature.data.hexString
      .slice(2)
      .match(/.{64}/g)
      .map((hex) => BigInt(`0x${hex}`));
    if (type === 'R1') expect(s).toBeLessThanOrEqual(R1_ORDER / 2n);
    else expect([r, s].every((value) => value >= 1n << 247n && value < 1n << 255n)).toBe(true);
  }
});

test('no signature leaves when the halves of a pair do not belong together', () => {
  for (const { publicKey } of [generateKeyPair(), R1]) {
    expect(() => signDigest({ ...K1, publicKey }, DIGESTS[2])).toThrow(
      expect.objectContaining({ code: 'signature-check-failed' }),
    );
  }
});

test.each([0, 31, 33])('%i bytes are not a digest', (length) => {
  expect(() => signDigest(K1, new Uint8Array(length))).toThrow('32 bytes');
});

test('keys and signatures need no global crypto, which Electron 25 lacks', () => {
  const module = new URL('../../../main/keys/sign.ts', import.meta.url);
  const script = `delete globalThis.crypto;
    (await import(${JSON.stringify(module)})).warmUpSigning();
    console.log(typeof globalThis.crypto);`;
  const options = { input: script, encoding: 'utf8' } as const;
  expect(execFileSync(process.execPath, ['--input-type=module'], options)).toBe('undefined\n');
});
