import type { DecodedBytes } from '../../../preload/contract/index.ts';
import { toHex } from '../../common/bytes.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';
import { type Abi, decodeType } from '../../protocol/abi/index.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { fieldBudget, fieldTree } from '../../review/fields.ts';

export async function fetchAbi(connection: Connection, contract: string): Promise<Abi> {
  const { abi, codeHash } = await connection.contracts(contract);
  if (abi) return abi;
  const where = `${contract} on ${connection.chain.name}`;
  throw codeHash === null
    ? new CapstanError('unknown-account', `There is no account ${where}.`)
    : new CapstanError('no-abi', `${where} publishes no ABI that can be read.`);
}

export function typeOfAction(abi: Abi, contract: string, action: string): string {
  const definition = abi.actions.get(action);
  if (typeof definition?.type === 'string') return definition.type;
  const fault = definition ? 'has two different actions named' : 'has no action';
  throw new CapstanError('unsupported-action', `${contract} ${fault} ${action}.`);
}

/** Bytes that do not match their type are shown as they are, with the reason. */
export function decodeOrKeep(
  abi: Abi,
  type: string,
  data: Uint8Array,
  budget = fieldBudget(),
): DecodedBytes {
  try {
    return { kind: 'fields', fields: fieldTree(decodeType(abi, type, data), budget) };
  } catch (error) {
    if (!hasCode(error, 'undecodable-data')) throw error;
    return asBytes(data, error.message);
  }
}

export function asBytes(data: Uint8Array, why: string): DecodedBytes {
  return { kind: 'bytes', hex: toHex(data), why };
}
