// Values as nodeos prints them.
import * as v from 'valibot';
import { nameSchema } from '../../common/schemas.ts';

/** nodeos prints a bool as 0 or 1, and doubles and large integers as strings. */
export const flagSchema = v.pipe(
  v.union([v.boolean(), v.picklist([0, 1])]),
  v.transform((flag) => Boolean(flag)),
);

export const numberSchema = v.pipe(
  v.union([v.number(), v.string()]),
  v.transform(Number),
  v.finite(),
);

export const countSchema = v.pipe(
  v.union([v.number(), v.string()]),
  v.transform(String),
  v.regex(/^\d{1,20}$/),
  v.transform((digits) => BigInt(digits)),
);

export const chainTimeSchema = v.pipe(
  v.string(),
  v.transform(parseChainTime),
  v.number(),
  v.minValue(0),
  v.maxValue(2 ** 32 * 1000),
);

export const nameOrEmptySchema = v.union([nameSchema, v.literal('')]);

/** Milliseconds since 1970, or NaN. The chain's times are UTC, with or without the `Z`. */
export function parseChainTime(text: string): number {
  return Date.parse(`${text.replace(/Z$/, '')}Z`);
}
