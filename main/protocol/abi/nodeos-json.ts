import { encodeChecked } from '../../common/key-text.ts';
import { formatDate, formatScalar } from './format.ts';
import type { AbiValue } from './value.ts';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

const LARGEST_BARE_INTEGER = 0xffff_ffffn;
const FLOAT_DECIMALS = 17;

/**
 * As nodeos prints it: a bool is 0 or 1, an integer beyond 32 bits and every 128-bit one is a
 * string, a float is a string with 17 decimals, a K1 key starts with `EOS`, a variant is
 * `[type, value]`. Where nodeos would drop digits (tiny floats, microseconds), they are kept.
 */
export function toNodeosJson(value: AbiValue): Json {
  switch (value.kind) {
    case 'struct':
      return Object.fromEntries(
        value.fields.map((field) => [field.name, toNodeosJson(field.value)]),
      );
    case 'list':
      return value.items.map(toNodeosJson);
    case 'variant':
      return [value.value.type, toNodeosJson(value.value)];
    case 'none':
      return null;
    case 'bool':
      return Number(value.value);
    case 'integer': {
      const magnitude = value.value < 0n ? -value.value : value.value;
      const isBare = value.bits <= 64 && magnitude <= LARGEST_BARE_INTEGER;
      return isBare ? Number(value.value) : String(value.value);
    }
    case 'float':
      return printFloat(value.value);
    case 'time':
      return formatDate(value.microseconds, value.wholeSeconds) ?? String(value.microseconds);
    case 'string':
      return value.text.replace(/\p{Cs}/gu, '\uFFFD');
    case 'key':
      return value.curve === 'K1' ? `EOS${encodeChecked(value.bytes, '')}` : formatScalar(value);
    default:
      return formatScalar(value);
  }
}

function printFloat(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (value < 0 || Object.is(value, -0)) return `-${printFloat(-value)}`;
  if (value === Infinity) return 'inf';
  // From here on toFixed switches to an exponent.
  if (value >= 1e21) return `${BigInt(value)}.${'0'.repeat(FLOAT_DECIMALS)}`;
  const fixed = value.toFixed(FLOAT_DECIMALS);
  if (Number(fixed) === value) return fixed;
  // Only a value below 1 needs more decimals.
  const [digits = '', exponent = ''] = value.toExponential().split('e-');
  return `0.${'0'.repeat(Number(exponent) - 1)}${digits.replace('.', '')}`;
}
