import { type Abi, cachedPerAbi, ENTRY_BYTES, type FieldDefinition, quoteName } from './abi.ts';
import { BUILTINS, type ReadBuiltin } from './builtins.ts';

export interface Field {
  name: string;
  /** Without the `$` of a binary extension. */
  type: string;
  isExtension: boolean;
}

/** The outermost layer of a type, with aliases followed and the fields of bases merged in. */
export type Shape =
  | { kind: 'builtin'; name: string; read: ReadBuiltin }
  | { kind: 'optional'; item: string }
  | { kind: 'list'; item: string; length: number | null }
  | { kind: 'struct'; fields: Field[] }
  | { kind: 'variant'; options: string[] }
  | { kind: 'broken'; reason: string };

export const MAX_DEPTH = 64;
export const MAX_TYPE_NAME = 1024;
const MAX_FIELD_NAME = 256;
const MAX_FIELDS = 512;
const MAX_CHAIN = 32;

export const shapeOf = cachedPerAbi((abi, spelling): Shape => {
  const type = followAliases(abi, spelling);
  if (type === null) return broken(`the alias ${quoteName(spelling)} is circular or too deep`);
  if (type.length > MAX_TYPE_NAME) return broken(`the type name ${quoteName(type)} is too long`);

  if (type.endsWith('?')) return { kind: 'optional', item: type.slice(0, -1) };
  const brackets = /\[(\d{0,9})\]$/.exec(type);
  if (brackets) {
    const length = brackets[1] ? Number(brackets[1]) : null;
    return { kind: 'list', item: type.slice(0, brackets.index), length };
  }

  const definition = abi.types.get(type);
  const read = definition ? undefined : BUILTINS.get(type);
  if (read) return { kind: 'builtin', name: type, read };
  if (definition?.kind === 'struct') return structShape(abi, type);
  if (definition?.kind === 'variant') return definition;
  return broken(`the ABI ${definition ? 'has two types named' : 'has no type'} ${quoteName(type)}`);
}, sizeOfShape);

function sizeOfShape(shape: Shape): number {
  return shape.kind === 'struct' ? ENTRY_BYTES * shape.fields.length : 0;
}

function broken(reason: string): Shape {
  return { kind: 'broken', reason };
}

function followAliases(abi: Abi, spelling: string): string | null {
  for (let type = spelling, step = 0; step <= MAX_CHAIN; step++) {
    const definition = abi.types.get(type);
    if (definition?.kind !== 'alias') return type;
    type = definition.target;
  }
  return null;
}

function structShape(abi: Abi, name: string): Shape {
  const struct = `the struct ${quoteName(name)}`;
  let fields: FieldDefinition[] = [];
  for (let type = name, step = 0; step <= MAX_CHAIN; step++) {
    const definition = abi.types.get(followAliases(abi, type) ?? type);
    if (definition?.kind !== 'struct') return broken(`the base of ${struct} is not a struct`);
    if (fields.length + definition.fields.length > MAX_FIELDS) {
      return broken(`${struct} has more than ${MAX_FIELDS} fields`);
    }
    fields = [...definition.fields, ...fields];
    if (definition.base === '') {
      const fault = faultInNames(fields);
      return fault
        ? broken(`${struct} has ${fault}`)
        : { kind: 'struct', fields: fields.map(toField) };
    }
    type = definition.base;
  }
  return broken(`the bases of ${struct} are circular or too deep`);
}

function faultInNames(fields: FieldDefinition[]): string | null {
  const seen = new Set<string>();
  for (const { name } of fields) {
    if (name === '__proto__') return 'a field named "__proto__"';
    if (name.length > MAX_FIELD_NAME) return 'a field name that is too long';
    if (seen.has(name)) return `two fields named ${quoteName(name)}`;
    seen.add(name);
  }
  return null;
}

function toField({ name, type }: FieldDefinition): Field {
  const isExtension = type.endsWith('$');
  return { name, type: isExtension ? type.slice(0, -1) : type, isExtension };
}
