import { randomBytes } from 'node:crypto';
import { CapstanError } from '../common/errors.ts';
import {
  CURVES,
  formatTyped,
  isCanonical,
  publicKeyToBytes,
  RECOVERY_OFFSET,
  recoverPublicKey,
  signatureToBytes,
} from '../common/key-text.ts';
import { generateKeyPair, withSecret, type KeyPair } from './private-key.ts';

/** A signature that nodeos accepts. One that a fault spoiled can reveal the key, so none leaves. */
export function signDigest(pair: KeyPair, digest: Uint8Array): string {
  const signature = signUnchecked(pair, digest);
  if (
    recoverPublicKey(signature, digest) !== pair.publicKey ||
    !verifies(signature, digest, pair)
  ) {
    throw new CapstanError(
      'signature-check-failed',
      `The signature did not match the key ${pair.publicKey}, so it was discarded.`,
      'Try again. If it happens again, import the key anew.',
    );
  }
  return signature;
}

/** The first half of `signDigest`, exported so that its speed can be measured alone. */
export function signUnchecked(pair: KeyPair, digest: Uint8Array): string {
  if (digest.length !== 32) throw new RangeError('A digest has 32 bytes.');
  return withSecret(pair.privateKey, ({ curve, bytes }) => {
    // About every second K1 signature is canonical. The nonce is RFC 6979 with added randomness,
    // so it is fresh on each try and stays safe if the random source is poor.
    for (;;) {
      const signature = CURVES[curve].sign(digest, bytes, {
        prehash: false,
        lowS: true,
        format: 'recovered',
        extraEntropy: randomBytes(32),
      });
      const rs = signature.subarray(1);
      if (isCanonical(curve, rs)) {
        const header = RECOVERY_OFFSET + (signature[0] ?? 0);
        return formatTyped('SIG', curve, Uint8Array.of(header, ...rs));
      }
    }
  });
}

/** The first K1 signature builds the curve's tables. Call this at a moment when nobody waits. */
export function warmUpSigning(): void {
  signDigest(generateKeyPair(), new Uint8Array(32));
}

function verifies(signature: string, digest: Uint8Array, { publicKey }: KeyPair): boolean {
  const rs = signatureToBytes(signature)?.subarray(2);
  const point = publicKeyToBytes(publicKey)?.subarray(1);
  if (!rs || !point) return false;
  const curve = publicKey.startsWith('PUB_R1_') ? CURVES.R1 : CURVES.K1;
  return curve.verify(rs, digest, point, { prehash: false, lowS: true });
}
