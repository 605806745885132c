import type { Json } from '../../protocol/abi/index.ts';

// Both printers yield pieces, so that a huge value costs no more than the part that is shown.

/** Lists and structs keep their brackets: their names are the author's, and must not pass for data. */
export function* printPlain(json: Json): Generator<string> {
  if (typeof json !== 'object' || json === null) {
    yield json === null ? '(not set)' : String(json);
    return;
  }
  let count = 0;
  yield '(';
  for (const [key, item] of entriesOf(json)) {
    yield `${count++ > 0 ? ', ' : ''}${typeof key === 'string' ? `${key}: ` : ''}`;
    yield* printPlain(item);
  }
  yield count > 0 ? ')' : 'empty)';
}

/** As `JSON.stringify(json, null, 2)`. */
export function* printJson(json: Json, limit: number, indent = ''): Generator<string> {
  if (typeof json !== 'object' || json === null) {
    yield JSON.stringify(typeof json === 'string' ? json.slice(0, limit) : json);
    return;
  }
  const isList = Array.isArray(json);
  let count = 0;
  yield isList ? '[' : '{';
  for (const [key, item] of entriesOf(json)) {
    yield `${count++ > 0 ? ',' : ''}\n${indent}  ${isList ? '' : `${JSON.stringify(key)}: `}`;
    yield* printJson(item, limit, `${indent}  `);
  }
  yield `${count > 0 ? `\n${indent}` : ''}${isList ? ']' : '}'}`;
}

function entriesOf(json: Json[] | Record<string, Json>): Iterable<[number | string, Json]> {
  return Array.isArray(json) ? json.entries() : Object.entries(json);
}

export function takeText(
  pieces: Iterable<string>,
  limit: number,
): { text: string; isCut: boolean } {
  let text = '';
  for (const piece of pieces) {
    text += piece.slice(0, limit + 1 - text.length);
    // The cut must not fall inside a surrogate pair.
    if (text.length > limit) {
      return { text: text.slice(0, limit).replace(/[\uD800-\uDBFF]$/, ''), isCut: true };
    }
  }
  return { text, isCut: false };
}
