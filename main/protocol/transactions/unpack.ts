import { ABIDecoder, Name, PublicKey, Signature } from '@wharfkit/antelope';
import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { formatTyped, MAX_WEBAUTHN_BYTES } from '../../common/key-text.ts';
import type { Action, Transaction } from './transaction.ts';

// The library's own struct decoder trusts every count, so the lists are read here, within limits.
export const MAX_ACTIONS = 1000;
const MAX_AUTHORIZATIONS = 32;
const MAX_EXTENSIONS = 16;

/** Reads all of `bytes` with `read`; null when they are too few, too many or invalid. */
export function unpackExactly<Value>(
  bytes: Uint8Array,
  read: (decoder: ABIDecoder) => Value,
): Value | null {
  const decoder = new ABIDecoder(bytes);
  try {
    const value = read(decoder);
    return decoder.canRead() ? null : value;
  } catch (error) {
    if (error instanceof CapstanError) throw error;
    return null;
  }
}

export function readList<Item>(
  decoder: ABIDecoder,
  what: string,
  limit: number,
  readItem: (decoder: ABIDecoder) => Item,
): Item[] {
  const count = decoder.readVaruint32();
  if (!decoder.canRead(count)) throw new RangeError('List longer than its data');
  if (count > limit) {
    throw new CapstanError(
      'request-too-large',
      `It holds ${count} ${what}; Capstan reads at most ${limit}.`,
    );
  }
  return Array.from({ length: count }, () => readItem(decoder));
}

export function readUint(decoder: ABIDecoder, byteCount: 1 | 2 | 4): number {
  return Buffer.from(decoder.readArray(byteCount)).readUIntLE(0, byteCount);
}

export function readBytes(decoder: ABIDecoder): Uint8Array {
  return decoder.readArray(decoder.readVaruint32());
}

export function readName(decoder: ABIDecoder): string {
  return Name.fromABI(decoder).toString();
}

export function readPublicKey(decoder: ABIDecoder): string {
  return textOf('PUB', PublicKey.fromABI(decoder));
}

export function readSignature(decoder: ABIDecoder): string {
  return textOf('SIG', Signature.fromABI(decoder));
}

/** The library's own `toString` takes any length, in quadratic time. */
function textOf(kind: 'PUB' | 'SIG', { type, data }: PublicKey | Signature): string {
  if (data.length <= MAX_WEBAUTHN_BYTES) return formatTyped(kind, type, data.array);
  throw new CapstanError(
    'request-too-large',
    `It holds a ${kind === 'PUB' ? 'key' : 'signature'} of ${data.length} bytes; Capstan reads at most ${MAX_WEBAUTHN_BYTES}.`,
  );
}

export function readLevel(decoder: ABIDecoder): PermissionLevel {
  return { actor: readName(decoder), permission: readName(decoder) };
}

export function readAction(decoder: ABIDecoder): Action {
  return {
    account: readName(decoder),
    name: readName(decoder),
    authorization: readList(decoder, 'authorizations in one action', MAX_AUTHORIZATIONS, readLevel),
    data: readBytes(decoder),
  };
}

export function readActions(decoder: ABIDecoder): Action[] {
  return readList(decoder, 'actions', MAX_ACTIONS, readAction);
}

export function readTransaction(decoder: ABIDecoder): Transaction {
  return {
    expiration: readUint(decoder, 4),
    refBlockNum: readUint(decoder, 2),
    refBlockPrefix: readUint(decoder, 4),
    maxNetUsageWords: decoder.readVaruint32(),
    maxCpuUsageMs: readUint(decoder, 1),
    delaySec: decoder.readVaruint32(),
    contextFreeActions: readActions(decoder),
    actions: readActions(decoder),
    extensions: readList(decoder, 'extensions', MAX_EXTENSIONS, () => ({
      type: readUint(decoder, 2),
      data: readBytes(decoder),
    })),
  };
}
