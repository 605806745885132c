import { ABI } from '@wharfkit/antelope';
import { SigningRequest } from '@wharfkit/signing-request';
import { fromHex, toHex } from '../../../main/common/bytes.ts';
import { CapstanError } from '../../../main/common/errors.ts';
import {
  decodeAction,
  parseAbiJson,
  resolveActionData,
  toNodeosJson,
} from '../../../main/protocol/abi/index.ts';
import type { AbiJson } from '../../support/abi-data.ts';

export const SIGNER = { actor: 'alice', permission: 'active' };
export const ALICE = '0000000000855c34';
export const ACTIVE = '00000000a8ed3232';
export const NAME_1 = '0100000000000000';
export const NAME_2 = '0200000000000000';

/** `struct('pair', 'key:name value:string')` */
export function struct(name: string, fields: string, base = '') {
  const pairs = fields
    .split(' ')
    .filter(Boolean)
    .map((field) => field.split(':'));
  return { name, base, fields: pairs.map(([name = '', type = '']) => ({ name, type })) };
}

/** An ABI whose action `act` has these fields. */
export function abiWith(fields: string, more: Partial<AbiJson> = {}): AbiJson {
  return {
    ...more,
    structs: [struct('act', fields), ...(more.structs ?? [])],
    actions: [{ name: 'act', type: 'act' }, ...(more.actions ?? [])],
  };
}

export function decode(abi: AbiJson, hex: string) {
  return toNodeosJson(decodeAction(parseAbiJson(abi), 'act', fromHex(hex)));
}

export function resolve(abi: AbiJson, hex: string) {
  return toHex(resolveActionData(parseAbiJson(abi), 'act', fromHex(hex), SIGNER));
}

/** The data that an app ends up with. */
export function resolveWithLibrary(abi: AbiJson, hex: string, name = 'act') {
  const action = { account: 'contract', name, authorization: [SIGNER], data: hex };
  const request = SigningRequest.createSync({ action, chainId: '11'.repeat(32) });
  const abis = new Map([['contract', ABI.from(abi as never)]]);
  const tapos = { expiration: 1, ref_block_num: 1, ref_block_prefix: 1 };
  return request.resolve(abis, SIGNER, tapos).transaction.actions[0]!.data.hexString;
}

/** The code and message of the refusal, as one text. */
export function refusal(run: () => unknown) {
  try {
    run();
  } catch (error) {
    if (error instanceof CapstanError) return `${error.code}: ${error.message}`;
    throw error;
  }
  return 'not refused';
}

/** Uses every built-in type and every feature that both eosjs and the apps' library have. */
export const EVERYTHING = abiWith(
  'b:bool i8:int8 u8:uint8 i16:int16 u16:uint16 i32:int32 u32:uint32 i64:int64 u64:uint64 ' +
    'i128:int128 u128:uint128 vi:varint32 vu:varuint32 f32:float32 f64:float64 f128:float128 ' +
    'tp:time_point tps:time_point_sec bt:block_timestamp_type n:name by:bytes s:string ' +
    'c160:checksum160 c256:checksum256 c512:checksum512 k:public_key sig:signature sy:symbol ' +
    'sc:symbol_code a:asset ea:extended_asset grid:row[] tree:my.tree? dotted.name:choice[] ' +
    'later:name$ last:child$',
  {
    types: [
      { new_type_name: 'account', type: 'name' },
      { new_type_name: 'row', type: 'account[]' },
    ],
    structs: [
      struct('parent', 'owner:account'),
      struct('child', 'memo:string?', 'parent'),
      struct('my.tree', 'label:name branches:my.tree[]'),
    ],
    variants: [{ name: 'choice', types: ['uint64', 'account', 'child', 'name[]'] }],
  },
);
