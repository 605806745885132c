import { createECDH } from 'node:crypto';
import { Numeric, Serialize } from 'eosjs';
import { PrivateKey, Signature } from 'eosjs/dist/eosjs-key-conversions.js';
import { ChainError, ensure } from './errors.ts';

export type Curve = 'K1' | 'R1';

export interface KeyPair {
  /** `PVT_K1_…` or `PVT_R1_…`. */
  privateKey: string;
  /** `PUB_K1_…` or `PUB_R1_…`. */
  publicKey: string;
}

const R1_HALF_ORDER = 0x7fffffff800000007fffffffffffffffde737d56d38bcf4279dce5617e3192a8n;
const LEGACY_KEY_LENGTH = 50;

export function generateKey(curve: Curve = 'K1'): KeyPair {
  const type = curve === 'K1' ? Numeric.KeyType.k1 : Numeric.KeyType.r1;
  const pair = createECDH(curve === 'K1' ? 'secp256k1' : 'prime256v1');
  pair.generateKeys();
  // OpenSSL drops the leading zeros of a private key.
  const secret = Buffer.from(pair.getPrivateKey('hex').padStart(64, '0'), 'hex');
  const point = pair.getPublicKey(null, 'compressed');
  return {
    privateKey: Numeric.privateKeyToString({ type, data: secret }),
    publicKey: Numeric.publicKeyToString({ type, data: point }),
  };
}

export function toWif(privateKey: string): string {
  return PrivateKey.fromString(privateKey).toLegacyString();
}

export function signDigest(privateKey: string, digest: Uint8Array): string {
  return PrivateKey.fromString(privateKey).sign(Buffer.from(digest), false).toString();
}

/** The `PUB_…` spelling. A legacy key must carry this chain's prefix. */
export function parseKey(text: string, prefix: string): string {
  const legacy = text.length === prefix.length + LEGACY_KEY_LENGTH && text.startsWith(prefix);
  try {
    if (!legacy && !text.startsWith('PUB_')) throw new Error('Unknown prefix');
    const spelling = legacy ? `EOS${text.slice(prefix.length)}` : text;
    return Numeric.publicKeyToString(Numeric.stringToPublicKey(spelling));
  } catch {
    throw new ChainError('invalid_http_request', 'Unable to parse public key ${text}', { text });
  }
}

/** nodeos prints K1 keys the legacy way. */
export function printKey(key: string, prefix: string): string {
  if (!key.startsWith('PUB_K1_')) return key;
  return prefix + Numeric.publicKeyToLegacyString(Numeric.stringToPublicKey(key)).slice(3);
}

export function compareKeys(left: string, right: string): number {
  const [a, b] = [Numeric.stringToPublicKey(left), Numeric.stringToPublicKey(right)];
  const order = a.type - b.type || Buffer.compare(a.data.subarray(0, 34), b.data.subarray(0, 34));
  if (order !== 0 || a.type !== Numeric.KeyType.wa) return order;
  const party = ({ data }: Numeric.Key): Uint8Array =>
    new Serialize.SerialBuffer({ array: data.subarray(34) }).getBytes();
  return Buffer.compare(party(a), party(b));
}

export function recoverKey(text: string, digest: Uint8Array): string {
  try {
    const signature = Signature.fromString(text);
    checkForm(signature);
    return signature.recover(Buffer.from(digest), false).toString();
  } catch (error) {
    if (error instanceof ChainError) throw error;
    throw new ChainError('exception', 'unable to reconstruct public key from signature');
  }
}

function checkForm(signature: Signature): void {
  const bytes = Buffer.from(signature.toBinary());
  const [header, r, s] = [bytes.readUint8(0), bytes.subarray(1, 33), bytes.subarray(33)];
  if (header < 27 || header >= 35) throw new Error('Bad recovery id');
  if (signature.getType() === Numeric.KeyType.k1) {
    const canonical = isCanonical(r) && isCanonical(s);
    ensure(canonical, 'assert_exception', 'is_canonical( c ): signature is not canonical');
  } else {
    const low = BigInt(`0x${s.toString('hex')}`) <= R1_HALF_ORDER;
    ensure(low, 'exception', 'invalid high s-value encountered in r1 signature');
  }
}

/** Exactly 32 bytes in DER: the top bit is clear and the first nine bits are not all zero. */
function isCanonical(scalar: Buffer): boolean {
  const top = scalar.readUint16BE(0);
  return top >= 0x0080 && top < 0x8000;
}
