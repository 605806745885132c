import { fromHex } from '../../common/bytes.ts';
import { decodeChecked, publicKeyToBytes } from '../../common/key-text.ts';
import { type AssetSymbol, parseAsset, parseSymbol } from './assets.ts';
import { BLOCK_EPOCH_MICROSECONDS, BUILTINS, CURVES } from './builtins.ts';
import { type ExactJson, JsonNumber } from './exact-json.ts';
import { formatDate, formatScalar } from './format.ts';
import { isValidName, nameToBytes } from './names.ts';
import { Malformed, Reader } from './reader.ts';

/** Throws `Malformed` with the rule that is broken. It never quotes the value: that may be a key. */
type WriteBuiltin = (value: ExactJson) => Uint8Array;

function need(condition: unknown, rule: string): asserts condition {
  if (!condition) throw new Malformed(rule);
}

function textOf(value: ExactJson): string {
  need(typeof value === 'string', 'must be text in double quotes');
  return value.trim();
}

function numeralOf(value: ExactJson): string {
  if (value instanceof JsonNumber) return value.text;
  need(typeof value === 'string', 'must be a number');
  return value.trim();
}

function littleEndian(value: bigint, bits: number): Uint8Array {
  return Uint8Array.from({ length: bits / 8 }, (_byte, index) =>
    Number((value >> BigInt(8 * index)) & 0xffn),
  );
}

export function varuint32(value: number): Uint8Array {
  return value < 0x80
    ? Uint8Array.of(value)
    : Uint8Array.of((value & 0x7f) | 0x80, ...varuint32(value >>> 7));
}

function sized(bytes: Uint8Array): Uint8Array {
  return Buffer.concat([varuint32(bytes.length), bytes]);
}

function integerOf(value: ExactJson, bits: number, isSigned: boolean): bigint {
  const least = isSigned ? -(1n << BigInt(bits - 1)) : 0n;
  const most = least + (1n << BigInt(bits)) - 1n;
  const text = numeralOf(value);
  need(/^-?\d+$/.test(text), 'must be a whole number');
  const integer = text.length <= 64 ? BigInt(text) : null;
  need(integer !== null && integer >= least && integer <= most, `must be from ${least} to ${most}`);
  return integer;
}

function writeVarint32(value: ExactJson): Uint8Array {
  const integer = Number(integerOf(value, 32, true));
  return varuint32(((integer << 1) ^ (integer >> 31)) >>> 0);
}

/** Also takes 0 and 1, which is how nodes print a bool. */
export function boolOf(value: ExactJson): boolean | null {
  if (value instanceof JsonNumber && /^[01]$/.test(value.text)) return value.text === '1';
  return typeof value === 'boolean' ? value : null;
}

function writeBool(value: ExactJson): Uint8Array {
  const flag = boolOf(value);
  need(flag !== null, 'must be true or false');
  return Uint8Array.of(Number(flag));
}

function significantDigits(numeral: string): string {
  return /[1-9](\d*[1-9])?/.exec(numeral.replace(/e.*|\./gi, ''))?.[0] ?? '';
}

/** `0.1` passes, since the nearest float agrees with it to the last digit given. */
function floatOf(text: string, bits: 32 | 64): number {
  if (/^nan$/i.test(text)) return NaN;
  if (/^-?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  need(
    text.length <= 400 && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text),
    'must be a number, such as 1.5',
  );
  const value = bits === 32 ? Math.fround(Number(text)) : Number(text);
  need(Number.isFinite(value), `is too large for a float${bits}`);
  const digits = significantDigits(text);
  const nearest = formatScalar({ kind: 'float', value, bits });
  const decimals = Math.min(Math.max(digits.length - 1, 0), 100);
  need(
    [nearest, String(value), value.toExponential(decimals)].map(significantDigits).includes(digits),
    `does not fit in a float${bits}; the nearest value is ${nearest}`,
  );
  return value;
}

function writeFloat(value: ExactJson, bits: 32 | 64): Uint8Array {
  const bytes = Buffer.alloc(bits / 8);
  const float = floatOf(numeralOf(value), bits);
  if (bits === 32) bytes.writeFloatLE(float);
  else bytes.writeDoubleLE(float);
  return bytes;
}

function hexOf(value: ExactJson, length?: number): Uint8Array {
  const hex = textOf(value).replace(/^0x/, '');
  const isHex = hex.length % 2 === 0 && !/[^0-9a-f]/i.test(hex);
  if (length === undefined) need(isHex, 'must be pairs of hexadecimal digits');
  else need(isHex && hex.length === 2 * length, `must be ${2 * length} hexadecimal digits`);
  return fromHex(hex);
}

function microsecondsOf(value: ExactJson): bigint {
  const [, date = '', fraction = ''] =
    /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d{1,6}))?Z?$/.exec(textOf(value)) ?? [];
  const milliseconds = date === '' ? NaN : Date.parse(`${date}Z`);
  // Date.parse would move 30 February into March.
  need(
    !Number.isNaN(milliseconds) && new Date(milliseconds).toISOString().startsWith(date),
    'must be a time in UTC, such as 2030-01-31T12:00:00',
  );
  return BigInt(milliseconds) * 1000n + BigInt(fraction.padEnd(6, '0'));
}

function writeTimePoint(value: ExactJson): Uint8Array {
  // A count stands only for a time that has no date, so seconds are never taken for microseconds.
  const isCount = typeof value === 'string' && /^-?\d{1,19}$/.test(value);
  const isDateless = isCount && formatDate(BigInt(value), false) === null;
  return littleEndian(isDateless ? integerOf(value, 64, true) : microsecondsOf(value), 64);
}

function writeTicks(value: ExactJson, epoch: bigint, tick: bigint, unit: string): Uint8Array {
  const elapsed = microsecondsOf(value) - epoch;
  need(elapsed % tick === 0n, `must be in ${unit}`);
  const span = [epoch, epoch + 0xffff_ffffn * tick].map((limit) => formatDate(limit, true));
  need(elapsed >= 0n && elapsed / tick <= 0xffff_ffffn, `must be from ${span.join(' to ')}`);
  return littleEndian(elapsed / tick, 32);
}

function writeName(value: ExactJson): Uint8Array {
  const text = textOf(value);
  need(
    text === '' || isValidName(text),
    'must be at most 12 characters from a to z, 1 to 5 and the dot, with no dot at the end',
  );
  return nameToBytes(text);
}

function writeString(value: ExactJson): Uint8Array {
  need(typeof value === 'string', 'must be text in double quotes');
  need(!/\p{Cs}/u.test(value), 'holds half of a character, which UTF-8 cannot store');
  return sized(Buffer.from(value));
}

function writeBitset(value: ExactJson): Uint8Array {
  const digits = textOf(value);
  need(!/[^01]/.test(digits), 'must be zeros and ones, with bit 0 last');
  const bytes = Uint8Array.from({ length: Math.ceil(digits.length / 8) }, (_byte, index) => {
    const end = digits.length - 8 * index;
    return parseInt(digits.slice(Math.max(end - 8, 0), end), 2);
  });
  return Buffer.concat([varuint32(digits.length), bytes]);
}

function writePublicKey(value: ExactJson): Uint8Array {
  const bytes = publicKeyToBytes(textOf(value));
  need(bytes, 'must be a public key, with its checksum intact');
  return bytes;
}

function writeSignature(value: ExactJson): Uint8Array {
  const [, curve = '', body = ''] = /^SIG_(K1|R1|WA)_(.*)$/.exec(textOf(value)) ?? [];
  const data = decodeChecked(body, curve);
  need(data, 'must be a signature, with its checksum intact');
  const reader = new Reader(
    Uint8Array.of(
      CURVES.findIndex((name) => name === curve),
      ...data,
    ),
  );
  need(data.length >= 65, 'is too short for a signature');
  BUILTINS.get('signature')?.(reader);
  need(reader.remaining === 0, 'is too long for a signature');
  return reader.data;
}

function symbolBytes({ precision, code }: AssetSymbol): Uint8Array {
  return Uint8Array.of(precision, ...Buffer.from(code.padEnd(7, '\0')));
}

function writeSymbol(value: ExactJson): Uint8Array {
  const text = textOf(value);
  // A contract's default symbol, as nodes print it.
  const symbol = text === '0,' ? { precision: 0, code: '' } : parseSymbol(text);
  need(symbol, 'must be the number of decimals and a symbol, such as 4,EOS');
  return symbolBytes(symbol);
}

function writeSymbolCode(value: ExactJson): Uint8Array {
  const code = textOf(value);
  need(/^[A-Z]{1,7}$/.test(code), 'must be 1 to 7 capital letters');
  return Buffer.from(code.padEnd(8, '\0'));
}

function writeAsset(value: ExactJson): Uint8Array {
  const asset = parseAsset(textOf(value));
  need(asset, 'must be an amount with all of the token’s decimals, such as 1.5000 EOS');
  return Buffer.concat([littleEndian(asset.units, 64), symbolBytes(asset)]);
}

const integers = [8, 16, 32, 64, 128].flatMap((bits): [string, WriteBuiltin][] => [
  [`int${bits}`, (value) => littleEndian(integerOf(value, bits, true), bits)],
  [`uint${bits}`, (value) => littleEndian(integerOf(value, bits, false), bits)],
]);

const checksums = [160, 256, 512].map((bits): [string, WriteBuiltin] => [
  `checksum${bits}`,
  (value) => hexOf(value, bits / 8),
]);

/** Every built-in type but `extended_asset`, which is written as a struct. */
export const WRITERS: ReadonlyMap<string, WriteBuiltin> = new Map<string, WriteBuiltin>([
  ...integers,
  ...checksums,
  ['bool', writeBool],
  ['varint32', writeVarint32],
  ['varuint32', (value) => varuint32(Number(integerOf(value, 32, false)))],
  ['float32', (value) => writeFloat(value, 32)],
  ['float64', (value) => writeFloat(value, 64)],
  ['float128', (value) => hexOf(value, 16)],
  ['time_point', writeTimePoint],
  ['time_point_sec', (value) => writeTicks(value, 0n, 1_000_000n, 'whole seconds')],
  [
    'block_timestamp_type',
    (value) => writeTicks(value, BLOCK_EPOCH_MICROSECONDS, 500_000n, 'steps of half a second'),
  ],
  ['name', writeName],
  ['bytes', (value) => sized(hexOf(value))],
  ['string', writeString],
  ['bitset', writeBitset],
  ['public_key', writePublicKey],
  ['signature', writeSignature],
  ['symbol', writeSymbol],
  ['symbol_code', writeSymbolCode],
  ['asset', writeAsset],
]);
