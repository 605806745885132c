import type { TableKeyType, TableScope } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { isValidName, parseSymbol } from '../../protocol/abi/index.ts';
import { nameToNumber, nameToText } from '../../protocol/abi/names.ts';

interface KeyRule {
  /** The key as a node takes it, or null. */
  read(text: string): string | null;
  expected: string;
}

function unsigned(text: string, bits: number): bigint | null {
  const value = /^(\d{1,80}|0x[0-9a-fA-F]{1,64})$/.test(text) ? BigInt(text) : null;
  return value !== null && value < 1n << BigInt(bits) ? value : null;
}

/** `EOS` as a symbol code, or `4,EOS` as a whole symbol. */
function symbolNumber(text: string): bigint | null {
  const symbol = parseSymbol(text);
  const code = symbol?.code ?? text;
  if (!/^[A-Z]{1,7}$/.test(code)) return null;
  const number = Buffer.from(code.padEnd(8, '\0')).readBigUInt64LE();
  return symbol ? (number << 8n) | BigInt(symbol.precision) : number;
}

const wide = (bits: number): KeyRule => ({
  read: (text) => unsigned(text, bits)?.toString() ?? null,
  expected: `a whole number of at most ${bits} bits`,
});

const hash = (digits: number): KeyRule => ({
  read: (text) => (text.length === digits && /^[0-9a-f]+$/i.test(text) ? text.toLowerCase() : null),
  expected: `${digits} hexadecimal digits`,
});

const float: KeyRule = {
  read: (text) =>
    /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) && isFinite(Number(text)) ? text : null,
  expected: 'a number, such as 1.5',
};

const KEY_RULES: Record<TableKeyType, KeyRule> = {
  name: {
    read: (text) => (isValidName(text) ? String(nameToNumber(text)) : null),
    expected: 'a name of at most 12 characters from a to z, 1 to 5 and the dot',
  },
  i64: {
    read: (text) => (unsigned(text, 64) ?? symbolNumber(text))?.toString() ?? null,
    expected: 'a whole number of at most 64 bits, or a token symbol',
  },
  i128: wide(128),
  i256: wide(256),
  sha256: hash(64),
  ripemd160: hash(40),
  float64: float,
  float128: float,
};

export const KEY_TYPES = Object.keys(KEY_RULES) as TableKeyType[];

export function parseBound(side: 'lower' | 'upper', keyType: TableKeyType, typed: string): string {
  const text = typed.trim();
  const key = text === '' ? '' : KEY_RULES[keyType].read(text);
  if (key !== null) return key;
  throw new CapstanError(
    'invalid-key',
    `The ${side} bound must be ${KEY_RULES[keyType].expected}.`,
    null,
    side,
  );
}

export function parseScope({ text: typed, isName }: TableScope): bigint {
  const text = typed.trim();
  const name = isValidName(text) ? nameToNumber(text) : null;
  const number = unsigned(text, 64) ?? symbolNumber(text);
  const scope = isName ? (name ?? number) : (number ?? name);
  if (scope !== null) return scope;
  throw new CapstanError(
    'invalid-key',
    'The scope must be a name, a number or a token symbol.',
    null,
    'scope',
  );
}

/** A scope is only 64 bits; this is their likeliest reading. `parseScope` gives them back. */
export function describeScope(scope: bigint): TableScope {
  const name = nameToText(scope);
  if (/^[^.]/.test(name)) return { text: name, isName: true };
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(scope);
  // Small numbers would often read as one or two letters.
  const code = /^([A-Z]{3,7})\0+$/.exec(bytes.toString('latin1'))?.[1];
  return { text: code ?? String(scope), isName: false };
}
