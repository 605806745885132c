import { describe, expect, it } from 'vitest';
import { actionLayout, parseAbiJson } from '../../../main/protocol/abi/index.ts';
import type { AbiJson } from '../../support/abi-data.ts';
import { abiWith, struct } from './helpers.ts';

const layoutOf = (abi: AbiJson, name = 'act') => actionLayout(parseAbiJson(abi), name);

describe('actionLayout', () => {
  it('resolves aliases and bases and drops the names of types', () => {
    const abi = abiWith('to:account keys:weighted[] pick:choice? pair:uint8[2] by:account$', {
      types: [{ new_type_name: 'account', type: 'name' }],
      structs: [struct('keyed', 'key:public_key'), struct('weighted', 'weight:uint16', 'keyed')],
      variants: [{ name: 'choice', types: ['account', 'keyed'] }],
    });
    expect(layoutOf(abi)).toBe(
      'to:name,keys:{key:public_key,weight:uint16}[],pick:(name|{key:public_key})?,pair:uint8[2],by:name$',
    );
  });

  it('is empty for an action without fields', () => {
    expect(layoutOf(abiWith(''))).toBe('');
  });

  it('cannot be forged with a field name', () => {
    const abi = abiWith('x:name');
    abi.structs[0]!.fields[0]!.name = 'from:name,to';
    expect(layoutOf(abi)).toBe('"from:name,to":name');
  });

  it('is null for what is unknown, broken, recursive or huge', () => {
    const structs = Array.from({ length: 40 }, (_, level) =>
      struct(`s${level}`, level === 39 ? '' : `l:s${level + 1} r:s${level + 1}`),
    );
    expect(layoutOf(abiWith(''), 'other')).toBeNull();
    expect(layoutOf(abiWith('a:nothing'))).toBeNull();
    expect(layoutOf(abiWith('a:act[]'))).toBeNull();
    expect(layoutOf(abiWith('a:s0', { structs }))).toBeNull();
  });
});
