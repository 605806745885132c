import {
  CURVES,
  formatTyped,
  isCanonicalSignature,
  RECOVERY_OFFSET,
  recoverPublicKey,
} from '../../common/key-text.ts';
import { ledgerProblem } from './problems.ts';

/** Whatever the device hashed, only a signature of our own digest by the expected key passes. */
export function verifiedSignature(
  reply: Uint8Array,
  digest: Uint8Array,
  publicKey: string,
): string {
  const rs = withLowS(reply.subarray(1));
  // The device's own recovery byte is wrong once s has been mirrored.
  const signature = [0, 1, 2, 3]
    .map((id) => formatTyped('SIG', 'K1', Uint8Array.of(RECOVERY_OFFSET + id, ...rs)))
    .find((candidate) => recoverPublicKey(candidate, digest) === publicKey);
  if (signature === undefined) throw ledgerProblem('ledger-bad-signature');
  // Only another nonce could mend r.
  if (!isCanonicalSignature(signature)) throw ledgerProblem('ledger-not-canonical');
  return signature;
}

function withLowS(rs: Uint8Array): Uint8Array {
  const { Signature, Point } = CURVES.K1;
  try {
    const signature = Signature.fromBytes(rs, 'compact');
    if (!signature.hasHighS()) return rs;
    return new Signature(signature.r, Point.Fn.neg(signature.s)).toBytes('compact');
  } catch {
    throw ledgerProblem('ledger-bad-signature');
  }
}
