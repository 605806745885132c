// CPU, NET and RAM as people type and read them. A kilobyte is 1,000 bytes.
import { CapstanError, hasCode } from '../../common/errors.ts';
import { parseTypedAmount } from '../../common/typed-amount.ts';
import type { Bandwidth } from '../../protocol/node/resource-account.ts';

type Unit = { precision: number; code: string };

export type Pair = Record<Bandwidth, bigint>;

function scaled(count: number | bigint, units: string[]): string {
  const size = Number(count);
  const step = Math.min(Math.floor(Math.log10(Math.max(size, 1)) / 3), units.length - 1);
  const digits = (size / 1000 ** step).toLocaleString('en', { maximumFractionDigits: 2 });
  return `${digits} ${units[step] ?? ''}`;
}

export const timeText = (microseconds: number | bigint): string =>
  scaled(microseconds, ['µs', 'ms', 's']);

export const sizeText = (bytes: number | bigint): string =>
  scaled(bytes, [Number(bytes) === 1 ? 'byte' : 'bytes', 'KB', 'MB', 'GB']);

export const bytesText = (bytes: bigint): string =>
  `${bytes.toLocaleString('en')} ${bytes === 1n ? 'byte' : 'bytes'}`;

/** Leaves out the one that is not part of the order. */
export function bandwidthText(cpu: number | null, net: number | null): string {
  return [
    ...(cpu === null ? [] : [`${timeText(Math.round(cpu))} of CPU`]),
    ...(net === null ? [] : [`${sizeText(Math.round(net))} of NET`]),
  ].join(' and ');
}

export function typedPositive(text: string, unit: Unit): bigint {
  const units = parseTypedAmount(text, unit);
  if (units > 0n) return units;
  throw new CapstanError('invalid-amount', 'The amount must be more than zero.');
}

export function typedBytes(text: string): bigint {
  if (/[.,]/.test(text))
    throw new CapstanError('invalid-amount', 'Type a whole number of bytes, with no separators.');
  return typedPositive(text.replace(/bytes?\s*$/i, ''), { precision: 0, code: 'bytes' });
}

/** An empty field is zero. A fault has the code `invalid-cpu` or `invalid-net`. */
export function typedPair(texts: Record<Bandwidth, string>, units: Record<Bandwidth, Unit>): Pair {
  const read = (kind: Bandwidth): bigint => {
    const text = texts[kind].trim();
    const { code } = units[kind];
    try {
      const digits = text.endsWith(code) ? text.slice(0, -code.length) : text;
      return text === '' ? 0n : parseTypedAmount(digits, units[kind]);
    } catch (error) {
      if (!hasCode(error, 'invalid-amount')) throw error;
      throw new CapstanError(`invalid-${kind}`, error.message);
    }
  };
  const pair = { cpu: read('cpu'), net: read('net') };
  if (pair.cpu + pair.net > 0n) return pair;
  throw new CapstanError('invalid-cpu', 'Enter more than zero for CPU, NET or both.');
}
