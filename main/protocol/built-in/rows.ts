// Table rows that say what an id in an action stands for. The first field is the primary key.
import { hasCode } from '../../common/errors.ts';
import { type Abi, decodeType, parseAbiJson } from '../abi/index.ts';
import type { Transaction } from '../transactions/transaction.ts';
import { abiDefinition } from './abis.ts';
import { type DataOf, dataOf } from './known-action.ts';
import { type Fields, STRUCTS } from './layouts.ts';

const LISTING = {
  maker_marketplace: 'name',
  collection_name: 'name',
  collection_fee: 'float64',
} as const;

export const ROWS = {
  proposal: {
    proposal_name: 'name',
    packed_transaction: 'bytes',
    earliest_exec_time: 'time_point?$',
  },
  offers: {
    offer_id: 'uint64',
    sender: 'name',
    recipient: 'name',
    sender_asset_ids: 'uint64[]',
    recipient_asset_ids: 'uint64[]',
    memo: 'string',
    ram_payer: 'name',
  },
  assets: {
    asset_id: 'uint64',
    collection_name: 'name',
    schema_name: 'name',
    template_id: 'int32',
    ram_payer: 'name',
    backed_tokens: 'asset[]',
    immutable_serialized_data: 'bytes',
    mutable_serialized_data: 'bytes',
  },
  sales: {
    sale_id: 'uint64',
    seller: 'name',
    asset_ids: 'uint64[]',
    offer_id: 'int64',
    listing_price: 'asset',
    settlement_symbol: 'symbol',
    ...LISTING,
  },
  auctions: {
    auction_id: 'uint64',
    seller: 'name',
    asset_ids: 'uint64[]',
    end_time: 'uint32',
    assets_transferred: 'bool',
    current_bid: 'asset',
    current_bidder: 'name',
    claimed_by_seller: 'bool',
    claimed_by_buyer: 'bool',
    maker_marketplace: 'name',
    taker_marketplace: 'name',
    collection_name: 'name',
    collection_fee: 'float64',
  },
} as const;

export type Table = keyof typeof ROWS;
export type Row<Of extends Table> = DataOf<(typeof ROWS)[Of]>;

let abi: Abi | undefined;

function read<Layout extends Fields>(
  type: string,
  layout: Layout,
  bytes: Uint8Array,
): DataOf<Layout> | null {
  abi ??= parseAbiJson(abiDefinition(ROWS));
  try {
    return dataOf(layout, decodeType(abi, type, bytes));
  } catch (error) {
    if (hasCode(error, 'undecodable-data')) return null;
    throw error;
  }
}

/** Null when the bytes are not such a row, or are the row of another key. */
export function readRow<Of extends Table>(
  table: Of,
  key: string | bigint,
  bytes: Uint8Array,
): Row<Of> | null {
  const row = read(table, ROWS[table], bytes);
  return row && Object.values(row)[0] === key ? row : null;
}

export function transactionFrom(data: DataOf<typeof STRUCTS.transaction>): Transaction {
  return {
    expiration: data.expiration,
    refBlockNum: data.ref_block_num,
    refBlockPrefix: data.ref_block_prefix,
    maxNetUsageWords: data.max_net_usage_words,
    maxCpuUsageMs: data.max_cpu_usage_ms,
    delaySec: data.delay_sec,
    contextFreeActions: data.context_free_actions,
    actions: data.actions,
    extensions: data.transaction_extensions,
  };
}

export function readProposedTransaction(packed: Uint8Array): Transaction | null {
  const data = read('transaction', STRUCTS.transaction, packed);
  return data && transactionFrom(data);
}
