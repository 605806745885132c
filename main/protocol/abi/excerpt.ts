import type { Abi } from './abi.ts';
import type { Json } from './nodeos-json.ts';

/** An ABI file with these actions, their types and their agreements. A whole ABI can take 100 kB. */
export function abiExcerpt(abi: Abi, actionNames: Iterable<string>): Json {
  const actions = [...actionNames].flatMap((name) => {
    const { type, ricardian = '' } = abi.actions.get(name) ?? {};
    return type ? [{ name, type, ricardian_contract: ricardian }] : [];
  });
  const [types, structs, variants]: [Json[], Json[], Json[]] = [[], [], []];
  const bare = (reference: string): string => reference.replace(/[[?$].*/s, '');
  const needed = new Set(actions.map(({ type }) => bare(type)));
  for (const name of needed) {
    const definition = abi.types.get(name);
    if (definition?.kind === 'alias') {
      types.push({ new_type_name: name, type: definition.target });
      needed.add(bare(definition.target));
    } else if (definition?.kind === 'struct') {
      const fields = definition.fields.map((field) => ({ name: field.name, type: field.type }));
      structs.push({ name, base: definition.base, fields });
      needed.add(definition.base);
      for (const { type } of fields) needed.add(bare(type));
    } else if (definition?.kind === 'variant') {
      variants.push({ name, types: definition.options });
      for (const option of definition.options) needed.add(bare(option));
    }
  }
  const quotesClauses = actions.some(({ ricardian_contract: text }) => text.includes('$clauses'));
  return {
    version: 'eosio::abi/1.1',
    types,
    structs,
    actions,
    tables: [],
    ricardian_clauses: quotesClauses ? [...abi.clauses].map(([id, body]) => ({ id, body })) : [],
    error_messages: [],
    abi_extensions: [],
    variants,
  };
}
