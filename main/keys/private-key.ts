import { randomBytes } from 'node:crypto';
import { fromHex, sameBytes, sha256 } from '../common/bytes.ts';
import { CapstanError } from '../common/errors.ts';
import {
  CURVES,
  decodeBase58,
  decodeChecked,
  formatTyped,
  normalizePublicKey,
  type CurveName,
} from '../common/key-text.ts';

/** In the `PUB_` and `PVT_` forms. */
export interface KeyPair {
  publicKey: string;
  privateKey: string;
}

export interface Secret {
  curve: CurveName;
  bytes: Uint8Array;
}

const SECRET_LENGTH = 32;
export const WIF_VERSION = 0x80;
const WHAT_KEYS_LOOK_LIKE = 'A private key starts with 5, PVT_K1_ or PVT_R1_.';

/**
 * Reads WIF, compressed WIF, `PVT_K1_`, `PVT_R1_` and hex, which is taken as K1. Fails with
 * `key-mistyped`, `key-is-public` or `not-a-key`, and never quotes the text.
 */
export function parsePrivateKey(text: string): KeyPair {
  return withSecret(text, pairOf);
}

export function generateKeyPair(curve: CurveName = 'K1'): KeyPair {
  // Not the curve library's own generator: that needs a global `crypto`, which Electron 25 lacks.
  const seed = randomBytes(48);
  const bytes = CURVES[curve].utils.randomSecretKey(seed);
  const pair = pairOf({ curve, bytes });
  seed.fill(0);
  bytes.fill(0);
  return pair;
}

/** Lends out the bytes of a private key and wipes them afterwards. */
export function withSecret<Result>(privateKey: string, use: (secret: Secret) => Result): Result {
  const text = privateKey.trim();
  const secret = readTyped(text) ?? readHex(text) ?? readWif(text);
  if (!secret) throw explainUnreadable(text);
  try {
    if (!CURVES[secret.curve].utils.isValidSecretKey(secret.bytes)) {
      throw new CapstanError(
        'not-a-key',
        'This is written like a private key, but its number is zero or too large to be one.',
      );
    }
    return use(secret);
  } finally {
    secret.bytes.fill(0);
  }
}

function pairOf({ curve, bytes }: Secret): KeyPair {
  return {
    publicKey: formatTyped('PUB', curve, CURVES[curve].getPublicKey(bytes, true)),
    privateKey: formatTyped('PVT', curve, bytes),
  };
}

function readTyped(text: string): Secret | null {
  for (const curve of ['K1', 'R1'] as const) {
    const label = `PVT_${curve}_`;
    const bytes = text.startsWith(label) ? decodeChecked(text.slice(label.length), curve) : null;
    if (bytes?.length === SECRET_LENGTH) return { curve, bytes };
  }
  return null;
}

function readHex(text: string): Secret | null {
  return /^(0x)?[0-9a-f]{64}$/i.test(text)
    ? { curve: 'K1', bytes: fromHex(text.slice(-64)) }
    : null;
}

function readWif(text: string): Secret | null {
  const decoded = decodeBase58(text);
  if (!decoded) return null;
  const payload = decoded.subarray(0, -4);
  const compressed = payload.length === SECRET_LENGTH + 2 && payload.at(-1) === 1;
  if (payload.length !== SECRET_LENGTH + 1 && !compressed) return null;
  if (!sameBytes(decoded.subarray(-4), sha256(sha256(payload)).subarray(0, 4))) return null;
  if (payload[0] !== WIF_VERSION) {
    throw new CapstanError(
      'not-a-key',
      'This is a private key for another kind of blockchain.',
      WHAT_KEYS_LOOK_LIKE,
    );
  }
  return { curve: 'K1', bytes: payload.subarray(1, 1 + SECRET_LENGTH) };
}

function explainUnreadable(text: string): CapstanError {
  const publicShape = /^(PUB_\w+|(EOS|FIO)\w{45,55}|(0x)?0[23][0-9a-fA-F]{64})$/;
  if (normalizePublicKey(text) !== null || publicShape.test(text)) {
    return new CapstanError(
      'key-is-public',
      'This is a public key. Capstan needs the private key that belongs to it.',
      WHAT_KEYS_LOOK_LIKE,
    );
  }
  // Copying often brings a line break, a quote or an invisible character along.
  const squeezed = text.replace(/\W/g, '');
  if (/^(PVT_\w*|[5KL]\w{44,56}|(0x)?[0-9a-f]{60,68})$/i.test(squeezed) && !isProse(text)) {
    return new CapstanError(
      'key-mistyped',
      'This looks like a private key, but a character is wrong, missing or extra.',
      'Compare it with the original, minding capital letters, or copy it again.',
    );
  }
  return new CapstanError('not-a-key', 'This is not a private key.', WHAT_KEYS_LOOK_LIKE);
}

function isProse(text: string): boolean {
  return /^[a-z]+(\s+[a-z]+){3,}$/i.test(text);
}
