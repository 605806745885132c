import * as v from 'valibot';
import { CapstanError } from '../../../common/errors.ts';
import { describeIssue } from '../../../common/schemas.ts';
import { type ExactJson, JsonNumber } from '../../../protocol/abi/index.ts';

export type Fields = Map<string, ExactJson>;

/** A message may name a field, and a field may be named by a key. No real name is as long. */
export function withoutKeys(message: string): string {
  return message.replace(/[a-z\d]{40,}/gi, '…');
}

export function invalidFile(cause: string): CapstanError {
  return new CapstanError(
    'invalid-transaction-file',
    `The transaction file cannot be read: ${withoutKeys(cause)}.`,
    'Export it again from the wallet that made it.',
  );
}

/** For everything but action data, which may hold numbers that a double cannot. */
export function plain(json: ExactJson | undefined): unknown {
  if (json instanceof JsonNumber) return Number(json.text);
  if (Array.isArray(json)) return json.map(plain);
  if (!(json instanceof Map)) return json;
  return Object.fromEntries([...json].map(([key, value]) => [key, plain(value)]));
}

/** So that a wrapper is not converted whole, once for each level. */
export function only(fields: Fields, names: string[]): Fields {
  return new Map([...fields].filter(([name]) => names.includes(name)));
}

export function checked<Output>(schema: v.GenericSchema<unknown, Output>, json: ExactJson): Output {
  const result = v.safeParse(schema, plain(json), { abortEarly: true });
  if (!result.success) throw invalidFile(describeIssue(result.issues[0]));
  return result.output;
}
