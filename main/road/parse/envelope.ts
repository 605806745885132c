import { inflateRawSync, type Zlib } from 'node:zlib';
import { ABIDecoder } from '@wharfkit/antelope';
import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { sha256, toHex } from '../../common/bytes.ts';
import { CapstanError, systemErrorCode } from '../../common/errors.ts';
import { type Transaction, transactionOf } from '../../protocol/transactions/transaction.ts';
import {
  readAction,
  readActions,
  readBytes,
  readLevel,
  readList,
  readName,
  readSignature,
  readTransaction,
  readUint,
  unpackExactly,
} from '../../protocol/transactions/unpack.ts';
import { readLinkText } from './link-text.ts';

export const MAX_INFLATED_BYTES = 2 * 1024 * 1024;
const INFLATE_LIMIT = { maxOutputLength: MAX_INFLATED_BYTES };
const MAX_INFO_KEYS = 64;
const COMPRESSED = 0x80;
const BROADCAST = 1;
const BACKGROUND = 2;

export type RequestBody =
  | { kind: 'transaction'; transaction: Transaction }
  | { kind: 'identity'; scope: string | null; permission: PermissionLevel | null };

/** A chain id, or the number of an alias; alias 0 leaves the chain open. */
export type ChainReference = string | number;

/** A request as it was written, before any of it is judged. */
export interface Envelope {
  /** The request as the dapp gets it back. */
  link: string;
  scheme: string;
  version: 2 | 3;
  chain: ChainReference;
  body: RequestBody;
  broadcast: boolean;
  background: boolean;
  callback: string;
  info: [key: string, value: Uint8Array][];
  signature: { signer: string; signature: string; digest: Uint8Array } | null;
  /** Covers all but the info and signature, which differ when a dapp sends one request two ways. */
  fingerprint: string;
}

export function openEnvelope(text: string): Envelope {
  const { scheme, payload } = readLinkText(text);
  const bytes = Buffer.from(payload, 'base64url');
  const header = bytes[0] ?? 0;
  const version = header & ~COMPRESSED;
  if (version !== 2 && version !== 3) throw unsupportedVersion(version, payload);
  const data = header & COMPRESSED ? inflate(bytes.subarray(1)) : bytes.subarray(1);
  const fields = unpackExactly(data, (decoder) => readFields(decoder, data, version));
  if (!fields)
    throw malformedRequest('its content is cut short, invalid or followed by stray bytes');
  return { link: `${scheme}://${payload}`, scheme, version, ...fields };
}

export function startsLikeRequest([header = 0]: Uint8Array): boolean {
  return [2, 3].includes(header & ~COMPRESSED);
}

/** Where a request may end, if other bytes follow it: after its signature, or else before. */
export function possibleLengths(bytes: Uint8Array): number[] {
  const [header = 0] = bytes;
  const data = bytes.subarray(1);
  const lengths: number[] = [];
  try {
    if (header & COMPRESSED) {
      // With `info` the result has the engine too, which the typings do not know.
      const result: unknown = inflateRawSync(data, { ...INFLATE_LIMIT, info: true });
      return [1 + (result as { engine: Zlib }).engine.bytesWritten];
    }
    const decoder = new ABIDecoder(data);
    readSignedPart(decoder, data, header === 2 ? 2 : 3);
    lengths.push(1 + decoder.getPosition());
    readName(decoder);
    readSignature(decoder);
    return [1 + decoder.getPosition(), ...lengths];
  } catch {
    return lengths;
  }
}

type Fields = Omit<Envelope, 'link' | 'scheme' | 'version'>;

function readFields(decoder: ABIDecoder, data: Uint8Array, version: 2 | 3): Fields {
  const fields = readSignedPart(decoder, data, version);
  const signed = data.subarray(0, decoder.getPosition());
  const signature = decoder.canRead()
    ? {
        signer: readName(decoder),
        signature: readSignature(decoder),
        digest: sha256(Uint8Array.of(version), Buffer.from('request'), signed),
      }
    : null;
  return { ...fields, signature };
}

function readSignedPart(
  decoder: ABIDecoder,
  data: Uint8Array,
  version: 2 | 3,
): Omit<Fields, 'signature'> {
  const chain = readChainReference(decoder);
  const body = readBody(decoder, version);
  const flags = readUint(decoder, 1);
  const callback = decoder.readString();
  const fingerprint = toHex(sha256(data.subarray(0, decoder.getPosition())));
  const info = readList(decoder, 'info keys', MAX_INFO_KEYS, (): [string, Uint8Array] => [
    decoder.readString(),
    readBytes(decoder),
  ]);
  const broadcast = (flags & BROADCAST) !== 0;
  const background = (flags & BACKGROUND) !== 0;
  return { chain, body, broadcast, background, callback, info, fingerprint };
}

export function readChainReference(decoder: ABIDecoder): ChainReference {
  const variant = decoder.readVaruint32();
  if (variant > 1) throw new RangeError('Unknown form of chain id');
  return variant === 0 ? readUint(decoder, 1) : toHex(decoder.readArray(32));
}

function readBody(decoder: ABIDecoder, version: 2 | 3): RequestBody {
  switch (decoder.readVaruint32()) {
    case 0:
      return { kind: 'transaction', transaction: transactionOf([readAction(decoder)]) };
    case 1:
      return { kind: 'transaction', transaction: transactionOf(readActions(decoder)) };
    case 2:
      return { kind: 'transaction', transaction: readTransaction(decoder) };
    case 3: {
      const scope = version === 3 ? readName(decoder) : null;
      const hasPermission = readUint(decoder, 1);
      if (hasPermission > 1) throw new RangeError('Invalid optional flag');
      return { kind: 'identity', scope, permission: hasPermission ? readLevel(decoder) : null };
    }
    default:
      throw malformedRequest('it is of a kind that does not exist');
  }
}

function inflate(compressed: Uint8Array): Uint8Array {
  try {
    return inflateRawSync(compressed, INFLATE_LIMIT);
  } catch (error) {
    if (systemErrorCode(error) === 'ERR_BUFFER_TOO_LARGE') {
      throw new CapstanError(
        'request-too-large',
        'The request unpacks to more than the 2 MiB that Capstan reads.',
      );
    }
    throw malformedRequest('its compressed content is cut short or damaged');
  }
}

function unsupportedVersion(version: number, payload: string): CapstanError {
  if (payload.length > 12 && payload === payload.toLowerCase()) {
    return malformedRequest('something turned it into lower case on the way');
  }
  return new CapstanError(
    'unsupported-version',
    `This request is of version ${version}; Capstan reads versions 2 and 3.`,
    version === 1
      ? 'The app that made it needs an update.'
      : 'Copy the whole link again from the app.',
  );
}

export function malformedRequest(cause: string): CapstanError {
  return new CapstanError(
    'malformed-request',
    `The request cannot be read: ${cause}.`,
    'Ask the app for a new request.',
  );
}
