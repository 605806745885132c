import { codecOf, sha256 } from './codec.ts';
import { defineContract } from './contracts/contract.ts';

export interface Level {
  actor: string;
  permission: string;
}

/** `Data` is hex on the wire. */
export interface Action<Data = string> {
  account: string;
  name: string;
  authorization: Level[];
  data: Data;
}

/** Data as fields, or as hex that is left alone. */
export type ActionInput = Action<object | string>;

export interface TransactionHeader {
  expiration: string;
  ref_block_num: number;
  ref_block_prefix: number;
  max_net_usage_words: number;
  max_cpu_usage_ms: number;
  delay_sec: number;
}

export interface Transaction extends TransactionHeader {
  context_free_actions: Action[];
  actions: Action[];
  transaction_extensions: { type: number; data: string }[];
}

export interface SignedTransaction {
  packed: string;
  signatures: string[];
  contextFreeData?: string;
  /** Where it came compressed: NET is billed on what was sent. */
  sentBytes?: number;
}

// eosjs' own transaction type cannot read a list of extensions.
const WIRE = codecOf(
  defineContract({
    structs: {
      level: { actor: 'name', permission: 'name' },
      action: { account: 'name', name: 'name', authorization: 'level[]', data: 'bytes' },
      extension: { type: 'uint16', data: 'bytes' },
      transaction: {
        expiration: 'time_point_sec',
        ref_block_num: 'uint16',
        ref_block_prefix: 'uint32',
        max_net_usage_words: 'varuint32',
        max_cpu_usage_ms: 'uint8',
        delay_sec: 'varuint32',
        context_free_actions: 'action[]',
        actions: 'action[]',
        transaction_extensions: 'extension[]',
      },
    },
  }).abi,
);

export function packTransaction(transaction: Transaction): string {
  return WIRE.encode('transaction', transaction);
}

export function unpackTransaction(hex: string): Transaction {
  const transaction = WIRE.decode<Transaction>('transaction', hex);
  const { context_free_actions, actions, transaction_extensions } = transaction;
  for (const part of [...context_free_actions, ...actions, ...transaction_extensions]) {
    part.data = part.data.toLowerCase();
  }
  return { ...transaction, expiration: transaction.expiration.replace('.000', '') };
}

export function actionDigest(action: Action): string {
  return sha256(WIRE.encode('action', action));
}

export function signingDigest(chainId: string, packed: string, contextFreeData = ''): Buffer {
  // `00` is an empty list, which counts as no data.
  const data = ['', '00'].includes(contextFreeData) ? '00'.repeat(32) : sha256(contextFreeData);
  return Buffer.from(sha256(chainId, packed, data), 'hex');
}

/** Reads `actor@permission`; a bare account means its `active`. */
export function toLevel(text: string): Level {
  const [actor = '', permission = 'active'] = text.split('@');
  return { actor, permission };
}

export function levelText({ actor, permission }: Level): string {
  return `${actor}@${permission}`;
}
