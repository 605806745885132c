import { type Abi, quoteName } from './abi.ts';
import type { ExactJson } from './exact-json.ts';
import { Malformed } from './reader.ts';
import { type Field, MAX_DEPTH, type Shape, shapeOf } from './shape.ts';

/** Field names and list positions. Optionals and variants add no step. */
export type ValuePath = (string | number)[];

export interface ValueIssue {
  path: ValuePath;
  /** Goes on from the field's name: `must be a whole number`. */
  rule: string;
}

/** One pass over typed-in data, which gathers every issue instead of stopping at the first. */
export interface InputWalk {
  abi: Abi;
  issues: ValueIssue[];
}

/** Where a walk stands. `depth` counts as the decoder does. */
export interface Place {
  type: string;
  path: ValuePath;
  depth: number;
}

const MAX_ISSUES = 100;

const EXTENDED_ASSET: Shape = {
  kind: 'struct',
  fields: [
    { name: 'quantity', type: 'asset', isExtension: false },
    { name: 'contract', type: 'name', isExtension: false },
  ],
};

export function inputShapeOf(abi: Abi, type: string): Shape {
  const shape = shapeOf(abi, type);
  return shape.kind === 'builtin' && shape.name === 'extended_asset' ? EXTENDED_ASSET : shape;
}

export function within({ path, depth }: Place, type: string, ...step: ValuePath): Place {
  return { type, path: [...path, ...step], depth: depth + 1 };
}

export function report({ issues }: InputWalk, path: ValuePath, rule: string): void {
  if (issues.length < MAX_ISSUES) issues.push({ path, rule });
}

/** Runs `visit` on the shape at a place. What it throws as `Malformed` is an issue of that place. */
export function visitPlace<Result>(
  walk: InputWalk,
  place: Place,
  visit: (shape: Exclude<Shape, { kind: 'broken' }>) => Result,
): Result | null {
  if (walk.issues.length >= MAX_ISSUES) return null;
  try {
    if (place.depth > MAX_DEPTH)
      throw new Malformed(`is nested more than ${MAX_DEPTH} levels deep`);
    const shape = inputShapeOf(walk.abi, place.type);
    if (shape.kind === 'broken') throw new Malformed(`cannot be written: ${shape.reason}`);
    return visit(shape);
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    report(walk, place.path, error.message);
    return null;
  }
}

/** The values of a struct in the order of its fields, from an object or a positional array. */
export function fieldValues(
  walk: InputWalk,
  { path }: Place,
  fields: Field[],
  value: ExactJson,
): (ExactJson | undefined)[] {
  if (Array.isArray(value)) {
    if (value.length <= fields.length) return value;
    throw new Malformed(`has more values (${value.length}) than fields (${fields.length})`);
  }
  if (!(value instanceof Map)) throw new Malformed('must be an object, or an array of its fields');
  const names = new Set(fields.map(({ name }) => name));
  for (const key of value.keys()) {
    if (!names.has(key)) report(walk, path, `has no field ${quoteName(key)}`);
  }
  return fields.map(({ name }) => value.get(name));
}

export function listItems(value: ExactJson, length: number | null): ExactJson[] {
  if (!Array.isArray(value)) throw new Malformed('must be an array');
  if (length === null || value.length === length) return value;
  throw new Malformed(`must have a length of ${length}, not ${value.length}`);
}

export function variantChoice(options: string[], value: ExactJson): [string, ExactJson] {
  const [option, content] = Array.isArray(value) && value.length === 2 ? value : [];
  if (typeof option === 'string' && options.includes(option) && content !== undefined) {
    return [option, content];
  }
  const some = options.slice(0, 8).map(quoteName).join(', ');
  const more = options.length > 8 ? ' and others' : '';
  throw new Malformed(`must be [type, value], with a type among ${some}${more}`);
}

/** Such as `"orders[2].amount" must be a whole number.` */
export function describeValueIssue({ path, rule }: ValueIssue): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
  const subject = path.length > 0 ? quoteName(steps.join('').replace(/^\./, '')) : 'The data';
  return `${subject} ${rule}.`;
}
