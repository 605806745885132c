import { type Abi, parseAbiJson } from '../abi/index.ts';
import { type Family, LAYOUTS, type Layouts, STRUCTS, WRAPPED_SYSTEM } from './layouts.ts';

/** In the form of an ABI file, which the Antelope libraries encode with. */
export interface AbiDefinition {
  version: string;
  structs: { name: string; base: string; fields: { name: string; type: string }[] }[];
  actions: { name: string; type: string; ricardian_contract: string }[];
}

/** One contract's spelling of a family's actions. Its fields match the family's by position. */
export interface BuiltInAbi {
  family: Family;
  definition: AbiDefinition;
  abi: Abi;
}

export function abiDefinition(layouts: Layouts): AbiDefinition {
  return {
    version: 'eosio::abi/1.1',
    structs: Object.entries<Layouts[string]>({ ...STRUCTS, ...layouts }).map(([name, fields]) => ({
      name,
      base: '',
      fields: Object.entries(fields).map(([field, type]) => ({ name: field, type })),
    })),
    actions: Object.keys(layouts).map((name) => ({ name, type: name, ricardian_contract: '' })),
  };
}

/** Parsed on first use, so that start-up does not wait for it. */
export function builtInAbi(family: Family, layouts: Layouts = LAYOUTS[family]): BuiltInAbi {
  const definition = abiDefinition(layouts);
  let abi: Abi | undefined;
  return {
    family,
    definition,
    get abi() {
      return (abi ??= parseAbiJson(definition));
    },
  };
}

export const BUILT_IN_ABIS = {
  system: builtInAbi('system'),
  wrappedSystem: builtInAbi('system', WRAPPED_SYSTEM),
  vaulta: builtInAbi('vaulta'),
  xpr: builtInAbi('xpr'),
  token: builtInAbi('token'),
  msig: builtInAbi('msig'),
  wrap: builtInAbi('wrap'),
  fuel: builtInAbi('fuel'),
  atomicassets: builtInAbi('atomicassets'),
  atomicmarket: builtInAbi('atomicmarket'),
  simpleassets: builtInAbi('simpleassets'),
  eosionft: builtInAbi('eosionft'),
  drealms: builtInAbi('drealms'),
};
