// Mutations that keep most of an input's structure, so that it gets past a parser's first check.
import * as fc from 'fast-check';
import { GROWN_BYTES, varuint } from './grow.ts';

const hex = (text) => Buffer.from(text, 'hex');

/** Counts, lengths and tags at their edges, as varints; and the placeholders of a request. */
const EDGE_FIELDS = [
  ...['', '00', '01', '02', '03', '7f', '8000', '8001', 'ff', 'e907', 'ffff03', 'ffffffff07'],
  ...['ffffffff0f', 'ffffffff7f', '8080808080', 'ffffffffffffff7f', 'ffffffffffffffff'],
  ...['0000000000000000', '0100000000000000', '0200000000000000', '0000000000000080'],
].map(hex);

const place = fc.noBias(fc.nat());

export const fieldEdits = fc.array(
  fc.record({
    kind: fc.constantFrom(
      'fill',
      'flip',
      'flip',
      'overwrite',
      'overwrite',
      'replace',
      'drop',
      'copy',
      'cut',
      'grow',
    ),
    at: place,
    other: place,
    bytes: fc.oneof(fc.constantFrom(...EDGE_FIELDS), fc.uint8Array({ maxLength: 9 })),
  }),
  { maxLength: 3 },
);

/** Takes the byte for a length prefix, and lengthens what it stands before. */
function grownAt(field, at, filler) {
  const more = [varuint((field[at] ?? 0) + GROWN_BYTES), Buffer.alloc(GROWN_BYTES, filler)];
  return Buffer.concat([field.subarray(0, at), ...more, field.subarray(at + 1)]);
}

/** Edits whole fields of a binary format, or bytes inside one without moving the rest. */
export function editFields(fields: Uint8Array[], edits): Buffer {
  const edited = fields.map((field) => Buffer.from(field));
  for (const { kind, at, other, bytes } of edits) {
    const index = at % edited.length;
    const field = edited[index];
    const inside = other % (field.length || 1);
    if (kind === 'fill') field.fill(bytes[0] ?? 0);
    if (kind === 'flip') field[inside] ^= 1 << (at % 8);
    if (kind === 'overwrite') Buffer.from(bytes).copy(field, inside);
    if (kind === 'replace') edited[index] = Buffer.from(bytes);
    if (kind === 'drop') edited[index] = Buffer.alloc(0);
    if (kind === 'copy') edited[index] = Buffer.from(edited[other % edited.length]);
    if (kind === 'grow') edited[index] = grownAt(field, inside, bytes[0] ?? 0);
    if (kind === 'cut') edited.length = index + 1;
  }
  return Buffer.concat(edited);
}

export const oddText = fc.oneof(
  fc.constantFrom(
    '',
    ' ',
    '__proto__',
    'constructor',
    'toString',
    '\0',
    '\ud800',
    '\u202e',
    '\r\n',
  ),
  fc.constantFrom(
    '-1',
    '1e999',
    '9'.repeat(40),
    'a'.repeat(5000),
    'https://[',
    '%',
    '::',
    '\\',
    '"',
  ),
  fc.string({ unit: 'binary', maxLength: 8 }),
);

const oddValue = fc.oneof(
  oddText,
  fc.constantFrom(
    null,
    true,
    0,
    -1,
    0.5,
    1e21,
    2 ** 53,
    [],
    [null],
    [[]],
    {},
    { toString: 1 },
    { length: 1e9 },
  ),
  fc.jsonValue({ maxDepth: 2 }),
);

export const treeEdits = (values: fc.Arbitrary<unknown> = oddValue) =>
  fc.array(
    fc.record({
      kind: fc.constantFrom('set', 'set', 'set', 'delete', 'copy', 'append', 'wrap', 'grow'),
      at: place,
      other: place,
      value: values,
    }),
    { minLength: 1, maxLength: 4 },
  );

function slotsIn(node) {
  if (typeof node !== 'object' || node === null) return [];
  return Object.keys(node).flatMap((key) => [[node, key], ...slotsIn(node[key])]);
}

export function editTree(json, edits) {
  const root = structuredClone(json);
  for (const { kind, at, other, value } of edits) {
    const slots = slotsIn(root);
    if (slots.length === 0) break;
    const [parent, key] = slots[at % slots.length];
    const [source, sourceKey] = slots[other % slots.length];
    if (kind === 'set') parent[key] = structuredClone(value);
    if (kind === 'delete') delete parent[key];
    if (kind === 'copy') parent[key] = structuredClone(source[sourceKey]);
    if (kind === 'wrap') parent[key] = [parent[key], structuredClone(parent[key])];
    if (kind === 'grow' && typeof parent[key] === 'string')
      parent[key] = parent[key].padEnd(GROWN_BYTES, parent[key].slice(-8) || 'a');
    if (kind === 'append' && typeof value === 'string' && typeof parent[key] === 'string')
      parent[key] += value;
  }
  return JSON.parse(JSON.stringify(root));
}

export const textEdits = (pieces: fc.Arbitrary<string>, maxLength = 3) =>
  fc.array(
    fc.record({
      at: place,
      removed: fc.nat(2),
      piece: pieces,
      times: fc.constantFrom(1, 1, 1, 1, 1, 1, 1, 2, 3, 70, 3000),
    }),
    { maxLength },
  );

/** Edits text between its tokens. */
export function editText(text: string, edits): string {
  const tokens = text.match(/\{\{.*?\}\}|\w+|[^]/g) ?? [];
  for (const { at, removed, piece, times } of edits) {
    const added = piece.repeat(Math.min(times, Math.ceil(60_000 / (piece.length || 1))));
    tokens.splice(at % (tokens.length + 1), removed, added);
  }
  return tokens.join('');
}
