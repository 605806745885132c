import { toHex } from '../../common/bytes.ts';
import { formatTyped } from '../../common/key-text.ts';
import { formatAsset } from './assets.ts';
import type { Scalar } from './value.ts';

const YEAR_0 = -62_167_219_200_000_000n;
const YEAR_10000 = 253_402_300_800_000_000n;

/** Text from which the exact value can be had back. */
export function formatScalar(scalar: Scalar): string {
  switch (scalar.kind) {
    case 'bool':
    case 'integer':
      return String(scalar.value);
    case 'float':
      return formatFloat(scalar.value, scalar.bits);
    case 'float128':
      return `0x${toHex(scalar.bytes)}`;
    case 'bytes':
      return toHex(scalar.bytes);
    case 'string':
    case 'symbol':
    case 'bitset':
    case 'name':
      return scalar.text;
    case 'asset':
      return formatAsset(scalar.asset);
    case 'time': {
      const date = formatDate(scalar.microseconds, scalar.wholeSeconds);
      return date === null ? `${scalar.microseconds} microseconds from 1970` : `${date}Z`;
    }
    case 'key':
      return formatTyped('PUB', scalar.curve, scalar.bytes);
    case 'signature':
      return formatTyped('SIG', scalar.curve, scalar.bytes);
  }
}

/** The fewest digits that read back as the same float. */
function formatFloat(value: number, bits: 32 | 64): string {
  if (Object.is(value, -0)) return '-0';
  for (let digits = 1; bits === 32 && digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

/** UTC without the `Z`. Null outside the years 0 to 9999. */
export function formatDate(microseconds: bigint, wholeSeconds: boolean): string | null {
  if (microseconds < YEAR_0 || microseconds >= YEAR_10000) return null;
  const fraction = (microseconds - YEAR_0) % 1_000_000n;
  const seconds = new Date(Number((microseconds - fraction) / 1000n)).toISOString().slice(0, 19);
  if (wholeSeconds) return seconds;
  return `${seconds}.${fraction.toString().padStart(6, '0').replace(/000$/, '')}`;
}
