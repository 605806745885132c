export interface FieldDefinition {
  name: string;
  type: string;
}

export type TypeDefinition =
  | { kind: 'alias'; target: string }
  | { kind: 'struct'; base: string; fields: FieldDefinition[] }
  | { kind: 'variant'; options: string[] }
  /** Defined twice, differently. Libraries disagree on which definition counts. */
  | { kind: 'ambiguous' };

export interface ActionDefinition {
  /** Null when the ABI gives the action two different types. */
  type: string | null;
  ricardian: string;
}

/** Types are checked when they are used, so a broken one spoils only the actions that need it. */
export interface Abi {
  readonly types: ReadonlyMap<string, TypeDefinition>;
  readonly actions: ReadonlyMap<string, ActionDefinition>;
  /** Action name to the type of its return value. */
  readonly results: ReadonlyMap<string, string>;
  /** Table name to the type of its rows. */
  readonly tables: ReadonlyMap<string, string>;
  readonly clauses: ReadonlyMap<string, string>;
}

export function hasAction(abi: Abi, name: string): boolean {
  return abi.actions.has(name);
}

export function actionResultType(abi: Abi, name: string): string | null {
  return abi.results.get(name) ?? null;
}

/** About what an object with a few short strings takes in memory, with its place in a map. */
export const ENTRY_BYTES = 128;

/** An estimate of its memory. Two bytes of a packed ABI can unfold into a whole entry. */
export function sizeOfAbi({ types, actions, results, tables, clauses }: Abi): number {
  let size = 0;
  const add = (name: string, text = ''): void => {
    size += ENTRY_BYTES + 2 * (name.length + text.length);
  };
  for (const [name, type] of types) {
    add(name, type.kind === 'alias' ? type.target : type.kind === 'struct' ? type.base : '');
    if (type.kind === 'struct') for (const field of type.fields) add(field.name, field.type);
    if (type.kind === 'variant') for (const option of type.options) add(option);
  }
  for (const { type, ricardian } of actions.values()) add(type ?? '', ricardian);
  for (const texts of [results, tables, clauses]) for (const [name, text] of texts) add(name, text);
  return size;
}

/** For each use of `cachedPerAbi`, over all ABIs. */
const MAX_CACHED_BYTES = 8 * 1024 * 1024;

/**
 * Remembers what `compute` gives for a key while the ABI lives. That can be far larger than the
 * ABI, so all is forgotten whenever the sizes add up to the limit.
 */
export function cachedPerAbi<T>(
  compute: (abi: Abi, key: string) => T,
  sizeOf: (value: T, key: string) => number,
): (abi: Abi, key: string) => T {
  let caches = new WeakMap<Abi, Map<string, T>>();
  let size = 0;
  return (abi, key) => {
    const known = caches.get(abi);
    if (known?.has(key)) return known.get(key) as T;
    if (size > MAX_CACHED_BYTES) [caches, size] = [new WeakMap<Abi, Map<string, T>>(), 0];
    const value = compute(abi, key);
    size += ENTRY_BYTES + 2 * key.length + sizeOf(value, key);
    caches.set(abi, (caches.get(abi) ?? new Map<string, T>()).set(key, value));
    return value;
  };
}

/** A name chosen by the ABI's author, made short and harmless enough for an error message. */
export function quoteName(name: string): string {
  const short = name.length > 80 ? `${name.slice(0, 80)}...` : name;
  return `"${short.replace(/[^ !#-~]/g, '?')}"`;
}
