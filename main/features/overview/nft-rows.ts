// The rows of AtomicAssets and SimpleAssets, each read only as far as a listing needs.
import * as v from 'valibot';
import { nameToText } from '../../protocol/abi/names.ts';
import { Malformed, type Reader, tryReading } from '../../protocol/abi/reader.ts';

/** AtomicAssets numbers a schema's attributes from here. */
const FIRST_ATTRIBUTE = 4;

const FIXED_WIDTHS = new Map(
  Object.entries({
    bool: 1,
    byte: 1,
    fixed8: 1,
    fixed16: 2,
    fixed32: 4,
    fixed64: 8,
    float: 4,
    double: 8,
  }),
);

export type AttributeFormat = { name: string; type: string }[];

export interface AtomicAsset {
  id: bigint;
  collection: string;
  schema: string;
  /** Negative without a template. */
  template: bigint;
  /** The immutable attributes, then the mutable ones. */
  attributes: Uint8Array[];
}

export interface SimpleAsset {
  id: bigint;
  collection: string;
  name: string | null;
}

const readName = (reader: Reader): string => nameToText(reader.unsigned(64));
const readText = (reader: Reader): string => Buffer.from(reader.sizedBytes()).toString();

export function readAtomicAsset(row: Uint8Array): AtomicAsset | null {
  return tryReading(row, (reader) => {
    const id = reader.unsigned(64);
    const [collection, schema] = [readName(reader), readName(reader)];
    const template = reader.signed(32);
    // The RAM payer, then the backing tokens.
    reader.bytes(8);
    reader.bytes(reader.varuint32() * 16);
    const attributes = [reader.sizedBytes(), reader.sizedBytes()];
    return { id, collection, schema, template, attributes };
  });
}

export function readSchemaFormat(row: Uint8Array): AttributeFormat | null {
  return tryReading(row, (reader) => {
    readName(reader);
    const format: AttributeFormat = [];
    for (let left = reader.varuint32(); left > 0; left--)
      format.push({ name: readText(reader), type: readText(reader) });
    return format;
  });
}

export function readTemplateAttributes(row: Uint8Array): Uint8Array | null {
  return tryReading(row, (reader) => {
    // Its id, schema, two flags and two supplies.
    reader.bytes(4 + 8 + 2 + 8);
    return reader.sizedBytes();
  });
}

/** Attributes are a row of pairs: the place in the schema's format, then the value. */
export function nameAmong(attributes: Uint8Array, format: AttributeFormat): string | null {
  return tryReading(attributes, (reader) => {
    while (reader.remaining > 0) {
      const attribute = format[reader.varuint32() - FIRST_ATTRIBUTE];
      if (!attribute) return null;
      const { name, type } = attribute;
      if (name === 'name' && type === 'string') return readText(reader);
      const count = type.endsWith('[]') ? reader.varuint32() : 1;
      for (let index = 0; index < count; index++) skipValue(reader, type.replace(/\[\]$/, ''));
    }
    return null;
  });
}

function skipValue(reader: Reader, type: string): void {
  const width = FIXED_WIDTHS.get(type);
  if (width !== undefined) reader.bytes(width);
  else if (['string', 'image', 'ipfs'].includes(type)) reader.sizedBytes();
  else if (/^u?int(8|16|32|64)$/.test(type)) while (reader.byte() >= 0x80);
  else throw new Malformed('an attribute has an unknown type');
}

export function readSimpleAsset(row: Uint8Array): SimpleAsset | null {
  return tryReading(row, (reader) => {
    const id = reader.unsigned(64);
    const [, collection] = [readName(reader), readName(reader), readName(reader)];
    const [immutable, mutable] = [readText(reader), readText(reader)];
    return { id, collection, name: nameInJson(immutable) ?? nameInJson(mutable) };
  });
}

const namedSchema = v.pipe(v.string(), v.parseJson(), v.object({ name: v.string() }));

function nameInJson(text: string): string | null {
  const parsed = v.safeParse(namedSchema, text);
  return parsed.success ? parsed.output.name : null;
}
