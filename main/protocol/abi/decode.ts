import { CapstanError } from '../../common/errors.ts';
import { type Abi, quoteName } from './abi.ts';
import { Malformed, Reader } from './reader.ts';
import { type Field, MAX_DEPTH, shapeOf } from './shape.ts';
import type { AbiValue, Content } from './value.ts';

// An empty struct takes no bytes, so the allowance of values grows with the data: a request of
// many tiny actions cannot multiply it.
const BASE_VALUES = 512;
const VALUES_PER_BYTE = 8;
export const MAX_VALUES = 300_000;
// Long names are repeated wherever their value is printed, so they count as further values.
const NAME_CHARACTERS_PER_VALUE = 64;
const KEY_VALUES = 8;
const SQUARED_KEY_BYTES_PER_VALUE = 1000;

interface Decoding {
  abi: Abi;
  reader: Reader;
  /** Field names and list positions down to the value being read. */
  path: (string | number)[];
  valuesLeft: number;
}

/** As how many values one counts. Writing a key or signature in Base58 takes quadratic time. */
export function weightOf(value: Content): number {
  if (value.kind !== 'key' && value.kind !== 'signature') return 1;
  return KEY_VALUES + value.bytes.length ** 2 / SQUARED_KEY_BYTES_PER_VALUE;
}

export function decodeAction(abi: Abi, name: string, data: Uint8Array): AbiValue {
  return decode(abi, actionType(abi, name), data, `The data of action ${quoteName(name)}`);
}

export function decodeType(abi: Abi, type: string, data: Uint8Array): AbiValue {
  return decode(abi, type, data, `The data of type ${quoteName(type)}`);
}

export function actionType(abi: Abi, name: string): string {
  const action = abi.actions.get(name);
  if (typeof action?.type === 'string') return action.type;
  const fault = action ? 'has two different actions named' : 'has no action';
  throw new CapstanError('undecodable-data', `The contract's ABI ${fault} ${quoteName(name)}.`);
}

function decode(abi: Abi, type: string, data: Uint8Array, subject: string): AbiValue {
  const reader = new Reader(data);
  const valuesLeft = Math.min(BASE_VALUES + VALUES_PER_BYTE * data.length, MAX_VALUES);
  const decoding: Decoding = { abi, reader, path: [], valuesLeft };
  try {
    const value = readValue(decoding, type, 0);
    if (reader.remaining === 0) return value;
    const extra = reader.remaining === 1 ? '1 byte is' : `${reader.remaining} bytes are`;
    throw new Malformed(`${extra} left over after the last field`);
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    const place = decoding.path.length > 0 ? ` at ${quoteName(formatPath(decoding.path))}` : '';
    const message = `${subject} cannot be read${place}: ${error.message}.`;
    throw new CapstanError('undecodable-data', message);
  }
}

function formatPath(path: (string | number)[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
  return steps.join('').replace(/^\./, '');
}

function spend(decoding: Decoding, values: number): void {
  decoding.valuesLeft -= values;
  if (decoding.valuesLeft < 0) throw new Malformed('it unfolds into too many values');
}

function readValue(decoding: Decoding, type: string, depth: number): AbiValue {
  spend(decoding, 1 + type.length / NAME_CHARACTERS_PER_VALUE);
  return Object.assign(readContent(decoding, type, depth), { type });
}

function readContent(decoding: Decoding, type: string, depth: number): Content {
  if (depth > MAX_DEPTH) throw new Malformed(`it is nested more than ${MAX_DEPTH} levels deep`);
  const { reader } = decoding;
  const shape = shapeOf(decoding.abi, type);
  switch (shape.kind) {
    case 'builtin': {
      const content = shape.read(reader);
      spend(decoding, weightOf(content) - 1);
      return content;
    }
    case 'optional':
      return reader.flag() ? readContent(decoding, shape.item, depth + 1) : { kind: 'none' };
    case 'list': {
      const items = readItems(decoding, shape.item, shape.length ?? reader.varuint32(), depth + 1);
      return { kind: 'list', items, isFixed: shape.length !== null };
    }
    case 'struct':
      return readStruct(decoding, shape.fields, depth + 1);
    case 'variant': {
      const index = reader.varuint32();
      const option = shape.options[index];
      if (option === undefined) throw new Malformed(`the variant has no option number ${index}`);
      return { kind: 'variant', index, value: readValue(decoding, option, depth + 1) };
    }
    case 'broken':
      throw new Malformed(shape.reason);
  }
}

function readItems(decoding: Decoding, type: string, length: number, depth: number): AbiValue[] {
  const items: AbiValue[] = [];
  for (let index = 0; index < length; index++) {
    decoding.path.push(index);
    items.push(readValue(decoding, type, depth));
    decoding.path.pop();
  }
  return items;
}

function readStruct(decoding: Decoding, definitions: Field[], depth: number): Content {
  const fields: { name: string; value: AbiValue }[] = [];
  for (const { name, type, isExtension } of definitions) {
    if (isExtension && decoding.reader.remaining === 0) {
      spend(decoding, 1);
      continue;
    }
    decoding.path.push(name);
    spend(decoding, name.length / NAME_CHARACTERS_PER_VALUE);
    fields.push({ name, value: readValue(decoding, type, depth) });
    decoding.path.pop();
  }
  return { kind: 'struct', fields };
}
