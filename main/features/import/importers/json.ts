// Other wallets' JSON is read a field at a time, so that one odd field costs only its own item.
import { isOversizedJson, parseAnyJson } from '../../../common/json.ts';
import { tooMany } from '../../../protocol/pictures/failures.ts';

export type Fields = Record<string, unknown>;

export const MOST_ITEMS = 10_000;

/** Undefined if it is not JSON, or would unfold into more than any wallet's file does. */
export function parseJson(text: unknown): unknown {
  return typeof text === 'string' && !isOversizedJson(text) ? parseAnyJson(text) : undefined;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function fieldsOf(value: unknown): Fields {
  return isFields(value) ? value : {};
}

export function listOf(value: unknown, things: string, limit = MOST_ITEMS): unknown[] {
  if (!Array.isArray(value)) return [];
  if (value.length > limit) throw tooMany(things, limit);
  return value;
}

export function recordsOf(value: unknown, things: string, limit = MOST_ITEMS): Fields[] {
  return listOf(value, things, limit).map(fieldsOf);
}

export function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}
