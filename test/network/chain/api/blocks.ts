import * as v from 'valibot';
import { printTime } from '../blocks.ts';
import { ensure } from '../errors.ts';
import type { AcceptedTransaction } from '../judge.ts';
import { NO_HASH } from '../state.ts';
import { packTransaction } from '../transaction.ts';
import { endpoint, hexSchema, type NodeView } from './endpoint.ts';

const VERSION = 'v1.2.0-local';
const STATUS_KEPT_MS = 180_000;

export const get_info = endpoint(v.unknown(), ({ ledger, switches }) => {
  const head = ledger.blocks.head(switches.headLagMs);
  const irreversible = ledger.blocks.irreversible(switches.headLagMs);
  return {
    server_version: '00000000',
    chain_id: switches.chainId ?? ledger.config.chainId,
    head_block_num: head.number,
    last_irreversible_block_num: irreversible.number,
    last_irreversible_block_id: irreversible.id,
    head_block_id: head.id,
    head_block_time: printTime(head.time),
    head_block_producer: ledger.config.systemAccount,
    virtual_block_cpu_limit: 200_000_000,
    virtual_block_net_limit: 1_048_576_000,
    block_cpu_limit: 200_000,
    block_net_limit: 1_048_576,
    server_version_string: VERSION,
    fork_db_head_block_num: head.number,
    fork_db_head_block_id: head.id,
    server_full_version_string: VERSION,
    total_cpu_weight: '10000000000',
    total_net_weight: '10000000000',
    earliest_available_block_num: 1,
    last_irreversible_block_time: printTime(irreversible.time),
  };
});

function packedOf({ signatures, transaction }: AcceptedTransaction): object {
  const packed_trx = packTransaction(transaction);
  return { signatures, compression: 'none', packed_context_free_data: '', packed_trx };
}

function receiptOf(trx: object): object {
  return { status: 'executed', cpu_usage_us: 0, net_usage_words: 0, trx };
}

const blockIdSchema = v.pipe(v.union([v.string(), v.number()]), v.transform(String));

function findBlock(
  { ledger: { blocks, config, accepted }, switches }: NodeView,
  wanted: string,
): { header: object; place: { id: string; block_num: number }; held: AcceptedTransaction[] } {
  const isId = wanted.length === 64;
  const number = isId ? parseInt(wanted.slice(0, 8), 16) : Number(wanted);
  const produced =
    Number.isInteger(number) && number >= 1 && number <= blocks.head(switches.headLagMs).number;
  ensure(
    produced && (!isId || blocks.at(number).id === wanted),
    'unknown_block_exception',
    'Could not find block: ${block}',
    { block: wanted },
  );
  const block = blocks.at(number);
  const place = { id: block.id, block_num: number, ref_block_prefix: block.prefix };
  return {
    header: {
      timestamp: printTime(block.time),
      producer: config.systemAccount,
      confirmed: 0,
      previous: blocks.at(number - 1).id,
      transaction_mroot: NO_HASH,
      action_mroot: NO_HASH,
      schedule_version: 0,
      producer_signature:
        'SIG_K1_111111111111111111111111111111111111111111111111111111111111111116uk5ne',
    },
    place,
    held: [...accepted.values()].filter(({ blockNumber }) => blockNumber === number),
  };
}

export const get_block = endpoint(
  v.object({ block_num_or_id: blockIdSchema }),
  (node, { block_num_or_id }) => {
    const { header, place, held } = findBlock(node, block_num_or_id);
    ensure(
      !node.switches.slowBlocks.includes(place.block_num),
      'abi_serialization_deadline_exception',
      'serialization time limit 15000us exceeded',
    );
    const transactions = held.map((each) => {
      const { id, transaction } = each;
      return receiptOf({ id, ...packedOf(each), context_free_data: [], transaction });
    });
    return { ...header, new_producers: null, transactions, ...place };
  },
);

export const get_block_info = endpoint(v.object({ block_num: blockIdSchema }), (node, body) => {
  const { header, place } = findBlock(node, body.block_num);
  return { ...header, ...place, ref_block_num: place.block_num & 0xffff };
});

export const get_raw_block = endpoint(
  v.object({ block_num_or_id: blockIdSchema }),
  (node, { block_num_or_id }) => {
    const { header, held } = findBlock(node, block_num_or_id);
    return { ...header, transactions: held.map((each) => receiptOf([1, packedOf(each)])) };
  },
);

export const get_transaction_status = endpoint(
  v.object({ id: hexSchema }),
  ({ ledger: { blocks, accepted }, switches }, { id }) => {
    const head = blocks.head(switches.headLagMs);
    const irreversible = blocks.irreversible(switches.headLagMs);
    const progress = {
      head_number: head.number,
      head_id: head.id,
      head_timestamp: printTime(head.time),
      irreversible_number: irreversible.number,
      irreversible_id: irreversible.id,
      irreversible_timestamp: printTime(irreversible.time),
      earliest_tracked_block_id: blocks.at(1).id,
      earliest_tracked_block_number: 1,
    };
    const found = accepted.get(id);
    if (!found || head.time - blocks.at(found.blockNumber).time > STATUS_KEPT_MS)
      return { state: 'UNKNOWN', ...progress };
    const { expiration } = found.transaction;
    const block = blocks.at(found.blockNumber);
    if (block.number > head.number) return { state: 'LOCALLY_APPLIED', expiration, ...progress };
    return {
      state: block.number > irreversible.number ? 'IN_BLOCK' : 'IRREVERSIBLE',
      block_number: block.number,
      block_id: block.id,
      block_timestamp: printTime(block.time),
      expiration,
      ...progress,
    };
  },
);
