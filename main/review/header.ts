import type { FieldNode } from '../../preload/contract/index.ts';
import { formatExpiration, type Transaction } from '../protocol/transactions/transaction.ts';

export function headerEntries(
  transaction: Transaction,
): [name: string, type: string, value: string | number][] {
  return [
    ['expiration', 'time_point_sec', formatExpiration(transaction.expiration)],
    ['ref_block_num', 'uint16', transaction.refBlockNum],
    ['ref_block_prefix', 'uint32', transaction.refBlockPrefix],
    ['max_net_usage_words', 'varuint32', transaction.maxNetUsageWords],
    ['max_cpu_usage_ms', 'uint8', transaction.maxCpuUsageMs],
    ['delay_sec', 'varuint32', transaction.delaySec],
  ];
}

export function headerFields(transaction: Transaction): FieldNode[] {
  return headerEntries(transaction).map(([name, type, value]) => ({
    name,
    type,
    value: String(value),
    children: [],
  }));
}
