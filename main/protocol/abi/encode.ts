import { CapstanError } from '../../common/errors.ts';
import type { Abi } from './abi.ts';
import type { ExactJson } from './exact-json.ts';
import {
  describeValueIssue,
  fieldValues,
  type InputWalk,
  listItems,
  type Place,
  report,
  type ValueIssue,
  type ValuePath,
  variantChoice,
  visitPlace,
  within,
} from './input.ts';
import { Malformed } from './reader.ts';
import type { Field } from './shape.ts';
import { varuint32, WRITERS } from './write-builtins.ts';

interface Encoding extends InputWalk {
  chunks: Uint8Array[];
  /** A binary extension that was left out. Whatever came after it would be read in its place. */
  omitted: ValuePath | null;
}

/** Strict: a value is written as it was given or refused, never rounded, cut or dropped. */
export function encodeType(abi: Abi, type: string, value: ExactJson): Uint8Array {
  const { chunks, issues } = encode(abi, type, value);
  if (issues[0]) throw new CapstanError('invalid-data', describeValueIssue(issues[0]));
  return new Uint8Array(Buffer.concat(chunks));
}

/** All that keeps `encodeType` from taking the value. */
export function issuesInValue(abi: Abi, type: string, value: ExactJson): ValueIssue[] {
  return encode(abi, type, value).issues;
}

function encode(abi: Abi, type: string, value: ExactJson): Encoding {
  const encoding: Encoding = { abi, issues: [], chunks: [], omitted: null };
  writeValue(encoding, { type, path: [], depth: 0 }, value);
  return encoding;
}

function put(encoding: Encoding, bytes: Uint8Array): void {
  if (encoding.omitted) report(encoding, encoding.omitted, 'is needed, since more data follows it');
  encoding.omitted = null;
  encoding.chunks.push(bytes);
}

function writeValue(encoding: Encoding, place: Place, value: ExactJson): void {
  visitPlace(encoding, place, (shape) => {
    if (value === null && shape.kind !== 'optional') throw new Malformed('needs a value');
    switch (shape.kind) {
      case 'builtin': {
        const write = WRITERS.get(shape.name);
        if (!write) throw new Malformed(`is a ${shape.name}, which Capstan cannot write`);
        put(encoding, write(value));
        break;
      }
      case 'optional':
        put(encoding, Uint8Array.of(Number(value !== null)));
        if (value !== null) writeValue(encoding, within(place, shape.item), value);
        break;
      case 'list': {
        const items = listItems(value, shape.length);
        if (shape.length === null) put(encoding, varuint32(items.length));
        for (const [index, item] of items.entries()) {
          writeValue(encoding, within(place, shape.item, index), item);
        }
        break;
      }
      case 'variant': {
        const [option, content] = variantChoice(shape.options, value);
        put(encoding, varuint32(shape.options.indexOf(option)));
        writeValue(encoding, within(place, option), content);
        break;
      }
      case 'struct':
        writeStruct(encoding, place, shape.fields, value);
    }
  });
}

function writeStruct(encoding: Encoding, place: Place, fields: Field[], value: ExactJson): void {
  const values = fieldValues(encoding, place, fields, value);
  for (const [index, { name, type, isExtension }] of fields.entries()) {
    const [field, content] = [within(place, type, name), values[index]];
    if (content !== undefined) writeValue(encoding, field, content);
    else if (isExtension) encoding.omitted ??= field.path;
    else report(encoding, field.path, 'is missing');
  }
}
