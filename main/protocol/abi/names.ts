import { Name, Serializer } from '@wharfkit/antelope';
import * as v from 'valibot';
import { nameSchema } from '../../common/schemas.ts';

/** In a signing request, stands for the signer's account. */
export const ACTOR_PLACEHOLDER = '............1';
/** In a signing request, stands for the signer's permission. */
export const PERMISSION_PLACEHOLDER = '............2';

const ALPHABET = '.12345abcdefghijklmnopqrstuvwxyz';

/** `Name.from` accepts any text and quietly makes another name of it, so check with this first. */
export function isValidName(text: string): boolean {
  return v.is(nameSchema, text);
}

export function nameToText(value: bigint): string {
  // Twelve characters of five bits and one of four, from the top.
  let text = '';
  for (let rest = value, index = 0; rest !== 0n; index++) {
    text += ALPHABET.charAt(Number(rest >> (index === 12 ? 60n : 59n)));
    rest = BigInt.asUintN(64, rest << 5n);
  }
  return text;
}

export function nameToBytes(text: string): Uint8Array {
  return Serializer.encode({ object: Name.from(text) }).array;
}

export function nameToNumber(text: string): bigint {
  return Buffer.from(nameToBytes(text)).readBigUInt64LE();
}
