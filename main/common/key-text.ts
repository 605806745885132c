import { p256 } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { ripemd160 } from '@noble/hashes/legacy.js';
import { base58 } from '@scure/base';
import { sameBytes } from './bytes.ts';

export const CURVES = { K1: secp256k1, R1: p256 };
export type CurveName = keyof typeof CURVES;

/** In the order of the type byte that leads a packed key or signature. */
const KEY_TYPES = ['K1', 'R1', 'WA'] as const;
type KeyType = (typeof KEY_TYPES)[number];

const POINT_LENGTH = 33;
const SIGNATURE_LENGTH = 65;
const CHECK_LENGTH = 4;
const LONGEST_PREFIX = 12;
// Base58 takes quadratic time. A WebAuthn key with the longest host name has about 400 characters.
const LONGEST_TEXT = 1024;
/** Of a packed key or signature, for the same reason. Real WebAuthn signatures have about 300. */
export const MAX_WEBAUTHN_BYTES = 2000;

/** A signature's first byte is this plus its recovery id. nodeos also takes 27 to 30. */
export const RECOVERY_OFFSET = 31;
const OLD_RECOVERY_OFFSET = 27;

/**
 * The `PUB_` form of a key in any spelling, so that equal keys are equal strings. The point is not
 * required to be on its curve: chains hold such keys, to make a permission unusable on purpose.
 */
export function normalizePublicKey(text: string): string | null {
  const bytes = publicKeyToBytes(text);
  return bytes && publicKeyFromBytes(bytes);
}

/** Only K1 keys have a legacy form. */
export function legacyPublicKey(publicKey: string, prefix: string): string | null {
  const bytes = publicKeyToBytes(publicKey);
  return bytes && typeOf(bytes) === 'K1' ? prefix + encodeChecked(bytes.subarray(1), '') : null;
}

/** The key as it is packed in a transaction: a type byte, then its data. */
export function publicKeyToBytes(text: string): Uint8Array | null {
  const trimmed = text.trim();
  const bytes = trimmed.startsWith('PUB_') ? decodeTyped('PUB', trimmed) : decodeLegacy(trimmed);
  return bytes && isPackedKey(bytes) ? bytes : null;
}

export function publicKeyFromBytes(bytes: Uint8Array): string | null {
  const type = typeOf(bytes);
  return type && isPackedKey(bytes) ? formatTyped('PUB', type, bytes.subarray(1)) : null;
}

/** A K1 or R1 signature as it is packed: type byte, recovery byte, r, s. */
export function signatureToBytes(signature: string): Uint8Array | null {
  const bytes = decodeTyped('SIG', signature);
  return bytes && signatureCurve(bytes) ? bytes : null;
}

/** Says who signed, not whether a chain would take it: see `isCanonicalSignature`. */
export function recoverPublicKey(signature: string, digest: Uint8Array): string | null {
  const parts = splitSignature(signature);
  if (!parts || digest.length !== 32) return null;
  try {
    const point = CURVES[parts.curve].recoverPublicKey(parts.recoverable, digest, {
      prehash: false,
    });
    return formatTyped('PUB', parts.curve, point);
  } catch {
    return null;
  }
}

/** Whether nodeos accepts the signature's shape. WebAuthn signatures are not read, so never do. */
export function isCanonicalSignature(signature: string): boolean {
  const parts = splitSignature(signature);
  return parts !== null && isCanonical(parts.curve, parts.recoverable.subarray(1));
}

/** The same rule on 64 bytes, r then s. */
export function isCanonical(curve: CurveName, rs: Uint8Array): boolean {
  try {
    const highS = CURVES[curve].Signature.fromBytes(rs, 'compact').hasHighS();
    return !highS && (curve === 'R1' || (fillsDerInteger(rs) && fillsDerInteger(rs.subarray(32))));
  } catch {
    return false;
  }
}

export function formatTyped(kind: 'PUB' | 'PVT' | 'SIG', type: KeyType, data: Uint8Array): string {
  return `${kind}_${type}_${encodeChecked(data, type)}`;
}

/** The data of a base58 text whose check bytes are RIPEMD-160 of the data and the suffix. */
export function decodeChecked(text: string, suffix: string): Uint8Array | null {
  const bytes = decodeBase58(text);
  if (!bytes || bytes.length <= CHECK_LENGTH) return null;
  const data = bytes.subarray(0, -CHECK_LENGTH);
  return sameBytes(bytes.subarray(-CHECK_LENGTH), checkBytes(data, suffix)) ? data : null;
}

/** The library's own error quotes the text, which may be a secret. */
export function decodeBase58(text: string): Uint8Array | null {
  if (text.length > LONGEST_TEXT) return null;
  try {
    return base58.decode(text);
  } catch {
    return null;
  }
}

export function encodeChecked(data: Uint8Array, suffix: string): string {
  return base58.encode(Buffer.concat([data, checkBytes(data, suffix)]));
}

function checkBytes(data: Uint8Array, suffix: string): Uint8Array {
  return ripemd160
    .create()
    .update(data)
    .update(Buffer.from(suffix))
    .digest()
    .slice(0, CHECK_LENGTH);
}

function decodeTyped(kind: 'PUB' | 'SIG', text: string): Uint8Array | null {
  for (const [typeByte, type] of KEY_TYPES.entries()) {
    const label = `${kind}_${type}_`;
    const data = text.startsWith(label) ? decodeChecked(text.slice(label.length), type) : null;
    if (data) return Uint8Array.of(typeByte, ...data);
  }
  return null;
}

/** Nothing marks where the prefix ends, and the all-zero key is shorter than the rest. */
function decodeLegacy(text: string): Uint8Array | null {
  if (!/^[A-Za-z][A-Za-z0-9]{37,63}$/.test(text)) return null;
  const shortestPrefix = Math.max(1, text.length - 51);
  for (let length = shortestPrefix; length <= LONGEST_PREFIX; length++) {
    const point = decodeChecked(text.slice(length), '');
    if (point?.length === POINT_LENGTH) return Uint8Array.of(0, ...point);
  }
  return null;
}

function typeOf(packed: Uint8Array): KeyType | null {
  return KEY_TYPES[packed[0] ?? -1] ?? null;
}

function isPackedKey(bytes: Uint8Array): boolean {
  const rest = bytes.subarray(1 + POINT_LENGTH);
  if (typeOf(bytes) !== 'WA') return bytes.length === 1 + POINT_LENGTH;
  // After the point: a user-presence byte, then a host name behind its length as a varuint.
  const [, low = 0, high = 0] = rest;
  if (low < 0x80) return rest.length === 2 + low;
  return high > 0 && high < 0x80 && rest.length === 3 + (low - 0x80) + high * 0x80;
}

function signatureCurve(bytes: Uint8Array): CurveName | null {
  const type = typeOf(bytes);
  return type !== 'WA' && bytes.length === 1 + SIGNATURE_LENGTH ? type : null;
}

/** `recoverable` is the recovery id, r and s, as @noble/curves takes them. */
function splitSignature(signature: string): { curve: CurveName; recoverable: Uint8Array } | null {
  const bytes = signatureToBytes(signature);
  const curve = bytes && signatureCurve(bytes);
  if (!curve) return null;
  const header = (bytes[1] ?? 0) - OLD_RECOVERY_OFFSET;
  if (header < 0 || header > 7) return null;
  return { curve, recoverable: Uint8Array.of(header % 4, ...bytes.subarray(2)) };
}

/** nodeos wants r and s to need exactly 32 bytes each as signed DER integers. */
function fillsDerInteger([first = 0, second = 0]: Uint8Array): boolean {
  return first < 0x80 && (first !== 0 || second >= 0x80);
}
