import type { FormMember, FormType, FormValue } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import {
  type Abi,
  describeValueIssue,
  type ExactJson,
  JsonNumber,
} from '../../protocol/abi/index.ts';
import {
  fieldValues,
  inputShapeOf,
  type InputWalk,
  listItems,
  type Place,
  variantChoice,
  visitPlace,
  within,
} from '../../protocol/abi/input.ts';
import { Malformed } from '../../protocol/abi/reader.ts';
import { MAX_DEPTH } from '../../protocol/abi/shape.ts';
import { boolOf } from '../../protocol/abi/write-builtins.ts';
import { revealHiddenInLine } from '../../review/visible-text.ts';

// Types, fields and options together. The largest real actions have about a hundred.
const MAX_FORM_SIZE = 10_000;
const MAX_LABEL_LENGTH = 256;

const labelOf = (name: string): string => revealHiddenInLine(name.slice(0, MAX_LABEL_LENGTH));

/** A type and all that it can hold, as a flat list so that a recursive type stays finite. */
export function formTypes(abi: Abi, root: string): FormType[] {
  const places = new Map([[root, 0]]);
  let size = 0;

  function placeOf(type: string): number {
    if (++size > MAX_FORM_SIZE) {
      throw new CapstanError(
        'invalid-abi',
        'The ABI gives this action too many fields for a form.',
      );
    }
    const place = places.get(type) ?? places.size;
    places.set(type, place);
    return place;
  }

  function member(name: string, type: string): FormMember {
    return { name, label: labelOf(name), type: placeOf(type) };
  }

  function describe(type: string): FormType {
    const label = labelOf(type);
    const shape = inputShapeOf(abi, type);
    switch (shape.kind) {
      case 'builtin':
        return { label, kind: 'builtin', name: shape.name };
      case 'optional': {
        const item = innermostItem(abi, shape.item);
        if (item === null) return { label, kind: 'broken', reason: 'it holds only itself' };
        return { label, kind: 'optional', item: placeOf(item) };
      }
      case 'list':
        return { label, kind: 'list', item: placeOf(shape.item), length: shape.length };
      case 'struct': {
        const fields = shape.fields.map((field) => ({
          ...member(field.name, field.type),
          isExtension: field.isExtension,
        }));
        return { label, kind: 'struct', fields };
      }
      case 'variant': {
        const options = [...new Set(shape.options)].map((option) => member(option, option));
        if (options.length > 0) return { label, kind: 'variant', options };
        return { label, kind: 'broken', reason: 'the variant has no options' };
      }
      case 'broken':
        return { label, ...shape };
    }
  }

  // Describing a type adds those that it holds to `places`, which the loop then reaches.
  const types: FormType[] = [];
  for (const type of places.keys()) types.push(describe(type));
  return types;
}

/** JSON has only one null, so an optional of an optional is offered as one. */
function innermostItem(abi: Abi, item: string, depth = 0): string | null {
  const shape = inputShapeOf(abi, item);
  if (shape.kind !== 'optional') return item;
  return depth < MAX_DEPTH ? innermostItem(abi, shape.item, depth + 1) : null;
}

/** Judges only the structure. A missing field becomes null, and a wrong value stays as typed. */
export function toFormValue(abi: Abi, type: string, json: ExactJson): FormValue {
  const walk: InputWalk = { abi, issues: [] };
  const value = convert(walk, { type, path: [], depth: 0 }, json);
  if (walk.issues[0]) throw new CapstanError('invalid-data', describeValueIssue(walk.issues[0]));
  return value;
}

function convert(walk: InputWalk, place: Place, value: ExactJson): FormValue {
  if (value === null) return null;
  return visitPlace(walk, place, (shape): FormValue => {
    switch (shape.kind) {
      case 'builtin':
        return convertScalar(shape.name, value);
      case 'optional':
        return convert(walk, within(place, shape.item), value);
      case 'list':
        return listItems(value, shape.length).map((item, index) =>
          convert(walk, within(place, shape.item, index), item),
        );
      case 'variant': {
        const [option, content] = variantChoice(shape.options, value);
        return [option, convert(walk, within(place, option), content)];
      }
      case 'struct': {
        const values = fieldValues(walk, place, shape.fields, value);
        const last = shape.fields.findLastIndex(
          ({ isExtension }, index) => !isExtension || values[index] !== undefined,
        );
        return shape.fields
          .slice(0, last + 1)
          .map(({ name, type }, index) =>
            convert(walk, within(place, type, name), values[index] ?? null),
          );
      }
    }
  });
}

function convertScalar(builtin: string, value: ExactJson): FormValue {
  if (builtin === 'bool') {
    const flag = boolOf(value);
    if (flag === null) throw new Malformed('must be true or false');
    return flag;
  }
  if (value instanceof JsonNumber) return value.text;
  if (typeof value !== 'string') throw new Malformed('must be text or a number');
  return value;
}
