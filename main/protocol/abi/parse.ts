import * as v from 'valibot';
import { CapstanError } from '../../common/errors.ts';
import { describeIssue } from '../../common/schemas.ts';
import type { Abi, ActionDefinition, TypeDefinition } from './abi.ts';
import { BUILTINS } from './builtins.ts';
import { nameToText } from './names.ts';
import { Malformed, Reader } from './reader.ts';

const MAX_ABI_BYTES = 4 * 1024 * 1024;
// Types, fields, actions and so on together. The system contract has about a thousand.
const MAX_ENTRIES = 100_000;

const text = v.string();
const optionalText = v.nullish(text, '');

function listOf<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.ArraySchema<v.ObjectSchema<Entries, undefined>, undefined> {
  return v.array(v.object(entries));
}

const sourceSchema = v.object({
  types: v.nullish(listOf({ new_type_name: text, type: text }), []),
  structs: listOf({ name: text, base: optionalText, fields: listOf({ name: text, type: text }) }),
  actions: v.nullish(listOf({ name: text, type: text, ricardian_contract: optionalText }), []),
  tables: v.nullish(listOf({ name: text, type: text }), []),
  ricardian_clauses: v.nullish(listOf({ id: text, body: text }), []),
  variants: v.nullish(listOf({ name: text, types: v.array(text) }), []),
  action_results: v.nullish(listOf({ name: text, result_type: text }), []),
});

type Source = v.InferOutput<typeof sourceSchema>;

const answerSchema = v.object({ abi: v.nonOptional(v.unknown()) });
const emptyAnswerSchema = v.strictObject({ account_name: text, abi: v.optional(v.null()) });

/** Reads a bare ABI or a node's answer to `get_abi`. */
export function parseAbiJson(json: unknown): Abi {
  if (v.is(emptyAnswerSchema, json)) throw invalidAbi('the account has none');
  const bare = v.is(answerSchema, json) ? json.abi : json;
  const result = v.safeParse(sourceSchema, bare, { abortEarly: true });
  if (!result.success) throw invalidAbi(describeIssue(result.issues[0]));
  return toAbi(result.output);
}

/** Reads the binary form, as `get_raw_abi` gives it and `setabi` takes it. */
export function parseRawAbi(bytes: Uint8Array): Abi {
  if (bytes.length === 0) throw invalidAbi('it is empty');
  if (bytes.length > MAX_ABI_BYTES) throw invalidAbi('it is larger than 4 MB');
  try {
    return toAbi(readSource(new Reader(bytes)));
  } catch (error) {
    throw error instanceof Malformed ? invalidAbi(error.message) : error;
  }
}

function invalidAbi(cause: string): CapstanError {
  return new CapstanError('invalid-abi', `The ABI cannot be read: ${cause}.`);
}

// Not fatal: a stray byte in one ricardian text is no reason to lose the whole ABI.
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

function readSource(reader: Reader): Source {
  let entries = 0;
  const string = (): string => utf8.decode(reader.sizedBytes());
  const name = (): string => nameToText(reader.unsigned(64));
  const list = <T>(readItem: () => T): T[] => {
    const length = reader.varuint32();
    entries += length;
    if (entries > MAX_ENTRIES) throw new Malformed(`it has more than ${MAX_ENTRIES} entries`);
    return Array.from({ length }, readItem);
  };
  // Later versions append sections: an old ABI ends early, and a newer one goes on.
  const addedList = <T>(readItem: () => T): T[] => (reader.remaining > 0 ? list(readItem) : []);

  string(); // version
  const types = list(() => ({ new_type_name: string(), type: string() }));
  const structs = list(() => ({
    name: string(),
    base: string(),
    fields: list(() => ({ name: string(), type: string() })),
  }));
  const actions = list(() => ({ name: name(), type: string(), ricardian_contract: string() }));
  const tables = list(() => ({
    name: name(),
    index_type: string(),
    key_names: list(string),
    key_types: list(string),
    type: string(),
  }));
  const ricardian_clauses = list(() => ({ id: string(), body: string() }));
  list(() => [reader.bytes(8), reader.sizedBytes()]); // error messages
  list(() => [reader.bytes(2), reader.sizedBytes()]); // extensions
  const variants = addedList(() => ({ name: string(), types: list(string) }));
  const action_results = addedList(() => ({ name: name(), result_type: string() }));
  return { types, structs, actions, tables, ricardian_clauses, variants, action_results };
}

function toAbi(source: Source): Abi {
  return {
    types: collectTypes(source),
    actions: collectActions(source),
    results: new Map(source.action_results.map((result) => [result.name, result.result_type])),
    tables: new Map(source.tables.map((table) => [table.name, table.type])),
    clauses: new Map(source.ricardian_clauses.map((clause) => [clause.id, clause.body])),
  };
}

function collectTypes(source: Source): Map<string, TypeDefinition> {
  const types = new Map<string, TypeDefinition>();
  const define = (name: string, definition: TypeDefinition): void => {
    // An ABI cannot change what `asset` or `name[]` means. One from before 1.3 may have its own `bitset`.
    if ((BUILTINS.has(name) && name !== 'bitset') || /[[\]?$]/.test(name)) return;
    const earlier = types.get(name);
    const conflicts = earlier && JSON.stringify(earlier) !== JSON.stringify(definition);
    types.set(name, conflicts ? { kind: 'ambiguous' } : definition);
  };
  for (const alias of source.types)
    define(alias.new_type_name, { kind: 'alias', target: alias.type });
  for (const { name, base, fields } of source.structs)
    define(name, { kind: 'struct', base, fields });
  for (const { name, types } of source.variants) define(name, { kind: 'variant', options: types });
  return types;
}

function collectActions(source: Source): Map<string, ActionDefinition> {
  const actions = new Map<string, ActionDefinition>();
  for (const { name, type, ricardian_contract: ricardian } of source.actions) {
    const earlier = actions.get(name);
    if (!earlier) actions.set(name, { type, ricardian });
    else if (earlier.type !== type) earlier.type = null;
  }
  return actions;
}
