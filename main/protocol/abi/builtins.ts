import { MAX_WEBAUTHN_BYTES } from '../../common/key-text.ts';
import { decodeUtf8 } from '../../common/utf8.ts';
import { type AssetSymbol, MAX_PRECISION, symbolOf } from './assets.ts';
import { nameToText } from './names.ts';
import { Malformed, type Reader } from './reader.ts';
import type { Content, Curve } from './value.ts';

export type ReadBuiltin = (reader: Reader) => Content;

export const CURVES: Curve[] = ['K1', 'R1', 'WA'];
export const BLOCK_EPOCH_MICROSECONDS = 946_684_800_000_000n;
const BITS_OF_BYTE = Array.from({ length: 256 }, (_, byte) => byte.toString(2).padStart(8, '0'));

/** The count of bits, then bytes with bit 0 first. As text, bit 0 comes last. */
function readBitset(reader: Reader): Content {
  const count = reader.varuint32();
  const bytes = Array.from(reader.bytes(Math.ceil(count / 8)), (byte) => BITS_OF_BYTE[byte]);
  const digits = bytes.reverse().join('');
  const padding = digits.length - count;
  if (digits.slice(0, padding).includes('1')) throw new Malformed('a bit is set past the last one');
  return { kind: 'bitset', text: digits.slice(padding) };
}

function readName(reader: Reader): Content {
  const { offset } = reader;
  return { kind: 'name', text: nameToText(reader.unsigned(64)), offset };
}

function readVarint32(reader: Reader): Content {
  const zigzag = reader.varuint32();
  return { kind: 'integer', value: BigInt((zigzag >>> 1) ^ -(zigzag & 1)), bits: 32 };
}

/** The empty code is valid: it is the default value of a symbol in a contract. */
function readSymbolCode(reader: Reader, length: number): string {
  const code = String.fromCharCode(...reader.bytes(length)).replace(/\0+$/, '');
  if (!/^[A-Z]{0,7}$/.test(code)) {
    throw new Malformed('a token symbol must be at most 7 capital letters');
  }
  return code;
}

function readSymbol(reader: Reader): AssetSymbol {
  const precision = reader.byte();
  if (precision > MAX_PRECISION) {
    throw new Malformed(`a token has ${precision} decimals, and the most is ${MAX_PRECISION}`);
  }
  return { precision, code: readSymbolCode(reader, 7) };
}

function readAsset(reader: Reader): Content {
  return { kind: 'asset', asset: { units: reader.signed(64), ...readSymbol(reader) } };
}

function readExtendedAsset(reader: Reader): Content {
  const fields = [
    { name: 'quantity', value: { ...readAsset(reader), type: 'asset' } },
    { name: 'contract', value: { ...readName(reader), type: 'name' } },
  ];
  return { kind: 'struct', fields };
}

function readKeyOrSignature(reader: Reader, kind: 'key' | 'signature'): Content {
  const curve = CURVES[reader.byte()];
  if (!curve) throw new Malformed(`the ${kind} is of an unknown kind`);
  const start = reader.offset;
  reader.bytes(kind === 'key' ? 33 : 65);
  if (curve === 'WA') {
    // A key goes on with user presence and a site; a signature with authenticator and client data.
    if (kind === 'key') reader.byte();
    else reader.sizedBytes();
    reader.sizedBytes();
  }
  if (reader.offset - start > MAX_WEBAUTHN_BYTES) {
    throw new Malformed(`the ${kind} is longer than ${MAX_WEBAUTHN_BYTES} bytes`);
  }
  return { kind, curve, bytes: reader.data.subarray(start, reader.offset) };
}

function time(microseconds: bigint, wholeSeconds = false): Content {
  return { kind: 'time', microseconds, wholeSeconds };
}

const integers = [8, 16, 32, 64, 128].flatMap((bits): [string, ReadBuiltin][] => [
  [`int${bits}`, (reader) => ({ kind: 'integer', value: reader.signed(bits), bits })],
  [`uint${bits}`, (reader) => ({ kind: 'integer', value: reader.unsigned(bits), bits })],
]);

const checksums = [160, 256, 512].map((bits): [string, ReadBuiltin] => [
  `checksum${bits}`,
  (reader) => ({ kind: 'bytes', bytes: reader.bytes(bits / 8) }),
]);

export const BUILTINS: ReadonlyMap<string, ReadBuiltin> = new Map<string, ReadBuiltin>([
  ...integers,
  ...checksums,
  ['bool', (reader) => ({ kind: 'bool', value: reader.flag() })],
  ['varint32', readVarint32],
  ['varuint32', (reader) => ({ kind: 'integer', value: BigInt(reader.varuint32()), bits: 32 })],
  ['float32', (reader) => ({ kind: 'float', value: reader.float(32), bits: 32 })],
  ['float64', (reader) => ({ kind: 'float', value: reader.float(64), bits: 64 })],
  ['float128', (reader) => ({ kind: 'float128', bytes: reader.bytes(16) })],
  ['time_point', (reader) => time(reader.signed(64))],
  ['time_point_sec', (reader) => time(reader.unsigned(32) * 1_000_000n, true)],
  [
    'block_timestamp_type',
    (reader) => time(BLOCK_EPOCH_MICROSECONDS + reader.unsigned(32) * 500_000n),
  ],
  ['name', readName],
  ['bytes', (reader) => ({ kind: 'bytes', bytes: reader.sizedBytes() })],
  // A contract takes any bytes as a string, and apps cut memos in the middle of a character.
  ['string', (reader) => ({ kind: 'string', text: decodeUtf8(reader.sizedBytes()) })],
  ['bitset', readBitset],
  ['public_key', (reader) => readKeyOrSignature(reader, 'key')],
  ['signature', (reader) => readKeyOrSignature(reader, 'signature')],
  ['symbol', (reader) => ({ kind: 'symbol', text: symbolOf(readSymbol(reader)) })],
  ['symbol_code', (reader) => ({ kind: 'symbol', text: readSymbolCode(reader, 8) })],
  ['asset', readAsset],
  ['extended_asset', readExtendedAsset],
]);
