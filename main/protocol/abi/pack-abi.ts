import { CapstanError, hasCode } from '../../common/errors.ts';
import { encodeType } from './encode.ts';
import { type ExactJson, parseExactJson } from './exact-json.ts';
import { parseAbiJson } from './parse.ts';

/** The binary layout of an ABI, in the order of its fields. */
const LAYOUT: Record<string, Record<string, string>> = {
  abi: {
    version: 'string',
    types: 'types[]',
    structs: 'structs[]',
    actions: 'actions[]',
    tables: 'tables[]',
    ricardian_clauses: 'ricardian_clauses[]',
    error_messages: 'error_messages[]',
    abi_extensions: 'abi_extensions[]',
    variants: 'variants[]',
    action_results: 'action_results[]',
  },
  types: { new_type_name: 'string', type: 'string' },
  structs: { name: 'string', base: 'string', fields: 'field[]' },
  field: { name: 'string', type: 'string' },
  actions: { name: 'name', type: 'string', ricardian_contract: 'string' },
  tables: {
    name: 'name',
    index_type: 'string',
    key_names: 'string[]',
    key_types: 'string[]',
    type: 'string',
  },
  ricardian_clauses: { id: 'string', body: 'string' },
  error_messages: { error_code: 'uint64', error_msg: 'string' },
  abi_extensions: { tag: 'uint16', value: 'bytes' },
  variants: { name: 'string', types: 'string[]' },
  action_results: { name: 'name', result_type: 'string' },
};

/** The lists of an ABI, and the fields that their entries may leave out. */
const DEFAULTS: Record<string, Record<string, ExactJson>> = {
  types: {},
  structs: { base: '' },
  actions: { ricardian_contract: '' },
  tables: { index_type: '', key_names: [], key_types: [] },
  ricardian_clauses: {},
  error_messages: {},
  abi_extensions: {},
  variants: {},
  action_results: {},
};

const ABI_OF_ABIS = parseAbiJson({
  structs: Object.entries(LAYOUT).map(([name, fields]) => ({
    name,
    fields: Object.entries(fields).map(([field, type]) => ({ name: field, type })),
  })),
});

export interface PackedAbi {
  /** As `setabi` takes it. */
  bytes: Uint8Array;
  /** Sections of the file that hold something and have no place in the binary form. */
  leftOut: string[];
}

export function packAbi(text: string): PackedAbi {
  try {
    return pack(parseExactJson(text));
  } catch (error) {
    if (!hasCode(error, 'invalid-json', 'invalid-data')) throw error;
    throw invalidAbi(error.message);
  }
}

function invalidAbi(cause: string): CapstanError {
  return new CapstanError('invalid-abi', `The file is not a valid ABI. ${cause}`);
}

function pack(json: ExactJson): PackedAbi {
  if (!(json instanceof Map)) throw invalidAbi('It must be a JSON object.');
  const version = json.get('version');
  if (typeof version !== 'string' || !/^eosio::abi\/1\.\d+$/.test(version)) {
    throw invalidAbi('It needs a "version" such as eosio::abi/1.2.');
  }
  const abi = new Map<string, ExactJson>([['version', version]]);
  for (const [section, defaults] of Object.entries(DEFAULTS)) {
    const entries = json.get(section) ?? [];
    const complete = (entry: ExactJson): ExactJson =>
      entry instanceof Map ? new Map([...Object.entries(defaults), ...entry]) : entry;
    abi.set(section, Array.isArray(entries) ? entries.map(complete) : entries);
  }
  // The compiler writes its comment as text, and an empty `kv_tables`.
  const holdsEntries = (value: ExactJson): boolean =>
    value instanceof Map ? value.size > 0 : Array.isArray(value) && value.length > 0;
  return {
    bytes: encodeType(ABI_OF_ABIS, 'abi', abi),
    leftOut: [...json]
      .filter(([key, value]) => !abi.has(key) && holdsEntries(value))
      .map(([key]) => key),
  };
}
