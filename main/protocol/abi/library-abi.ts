import { ABI } from '@wharfkit/antelope';
import { cachedPerAbi, ENTRY_BYTES, type TypeDefinition } from './abi.ts';
import { MAX_TYPE_NAME } from './shape.ts';

// The library resolves types in time quadratic in both their number and the length of their names.
// This allows about a thousand fields; the largest real actions have about fifty.
const MAX_WEIGHT = 65_536;
const WEIGHT_OF_REFERENCE = 64;

/**
 * The part of an ABI that one type needs, in the form of @wharfkit/antelope. Null when even that
 * part is more than the library can be trusted to resolve quickly.
 */
export const libraryAbiFor = cachedPerAbi((abi, root): ABI | null => {
  const library = new ABI({});
  const seen = new Set<string>();
  const references = [root];
  let weight = 0;
  for (const reference of references) {
    weight += WEIGHT_OF_REFERENCE + reference.length;
    if (weight > MAX_WEIGHT || reference.length > MAX_TYPE_NAME) return null;
    const name = reference.replace(/[[?$].*/s, '');
    const definition = abi.types.get(name);
    if (!definition || seen.has(name)) continue;
    seen.add(name);
    for (const next of addDefinition(library, name, definition)) references.push(next);
  }

  const resolved = library.resolveType(root);
  library.resolveType = (): ABI.ResolvedType => resolved;
  return library;
}, sizeOfLibraryAbi);

/** Its types, fields and options. */
export function entriesIn({ types, structs, variants }: ABI): number {
  const members = [...structs.map(({ fields }) => fields), ...variants.map((it) => it.types)];
  return members.reduce((count, { length }) => count + 1 + length, types.length);
}

function sizeOfLibraryAbi(library: ABI | null): number {
  return library ? 2 * ENTRY_BYTES * entriesIn(library) : 0;
}

/** Returns the types that the definition refers to. */
function addDefinition(library: ABI, name: string, definition: TypeDefinition): string[] {
  switch (definition.kind) {
    case 'alias':
      library.types.push({ new_type_name: name, type: definition.target });
      return [definition.target];
    case 'struct':
      library.structs.push({ name, base: definition.base, fields: definition.fields });
      return [definition.base, ...definition.fields.map((field) => field.type)];
    case 'variant':
      library.variants.push({ name, types: definition.options });
      return definition.options;
    case 'ambiguous':
      return [];
  }
}
