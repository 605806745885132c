// A transaction as the Ledger’s app reads it: the input of the signing digest, cut into BER octet strings.
import { Serializer } from '@wharfkit/antelope';
import { fromHex, sha256, toHex } from '../../common/bytes.ts';
import { nameToBytes } from '../abi/names.ts';
import type { Action, Transaction } from '../transactions/transaction.ts';
import { packPath } from './path.ts';

const OCTET_STRING = 0x04;
/** An APDU holds 255 bytes, but this is the size that devices in the field are known to take. */
const CHUNK_BYTES = 150;

/** The data of each Sign command. The device pauses after an action, so each starts a new chunk. */
export function signingChunks(
  path: string,
  chainId: string,
  transaction: Transaction,
): Uint8Array[] {
  const header = fields([
    fromHex(chainId),
    number('uint32', transaction.expiration),
    number('uint16', transaction.refBlockNum),
    number('uint32', transaction.refBlockPrefix),
    number('varuint32', transaction.maxNetUsageWords),
    number('uint8', transaction.maxCpuUsageMs),
    number('varuint32', transaction.delaySec),
    number('varuint32', transaction.contextFreeActions.length),
    number('varuint32', transaction.actions.length),
  ]);
  const trailer = fields([number('varuint32', transaction.extensions.length), new Uint8Array(32)]);
  return [
    Buffer.concat([packPath(path), header]),
    ...transaction.actions.map(actionFields),
    trailer,
  ].flatMap(chunksOf);
}

/** What the device shows in place of the data of an action that it does not know. */
export function dataChecksum({ data }: Action): string {
  return toHex(sha256(number('varuint32', data.length), data));
}

function actionFields({ account, name, authorization, data }: Action): Uint8Array {
  return fields([
    nameToBytes(account),
    nameToBytes(name),
    number('varuint32', authorization.length),
    ...authorization.flatMap(({ actor, permission }) => [actor, permission].map(nameToBytes)),
    number('varuint32', data.length),
    data,
  ]);
}

function number(type: 'uint8' | 'uint16' | 'uint32' | 'varuint32', object: number): Uint8Array {
  return Serializer.encode({ type, object }).array;
}

function fields(values: Uint8Array[]): Uint8Array {
  return Buffer.concat(
    values.flatMap((value) => [Uint8Array.of(OCTET_STRING, ...berLength(value.length)), value]),
  );
}

function berLength(length: number): number[] {
  if (length < 0x80) return [length];
  const bytes: number[] = [];
  for (let rest = length; rest > 0; rest >>>= 8) bytes.unshift(rest & 0xff);
  return [0x80 + bytes.length, ...bytes];
}

function chunksOf(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) }, (_, index) =>
    bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES),
  );
}
