// Where a signed transaction has got to. A state is reported only on a node's evidence.
import * as v from 'valibot';
import type { TransactionSighting } from '../../../preload/contract/index.ts';
import { hasCode } from '../../common/errors.ts';
import { type Block, blockNumberSchema, blockTimeSchema, fetchBlock } from './blocks.ts';
import type { NodeClient } from './node-client.ts';

const BLOCK_MS = 500;
/** A node forgets a transaction after 180 s, so its silence says nothing about a longer time. */
const REMEMBERED_MS = 150_000;
const MAX_BLOCKS = 500;
/** Nearly every transaction is in one of these, so they are read before any earlier ones. */
const LIKELY_BLOCKS = 24;
const MAX_STEPS_TO_A_TIME = 5;
const NEAR_ENOUGH_MS = 3000;

const statusSchema = v.variant('state', [
  v.object({ state: v.picklist(['IN_BLOCK', 'IRREVERSIBLE']), block_number: blockNumberSchema }),
  v.object({
    state: v.picklist(['LOCALLY_APPLIED', 'FORKED_OUT', 'FAILED', 'UNKNOWN']),
    head_number: blockNumberSchema,
    head_timestamp: blockTimeSchema,
    irreversible_timestamp: blockTimeSchema,
    earliest_tracked_block_number: blockNumberSchema,
  }),
]);

const infoSchema = v.object({
  head_block_num: blockNumberSchema,
  head_block_time: blockTimeSchema,
  last_irreversible_block_num: blockNumberSchema,
});

type Info = v.InferOutput<typeof infoSchema>;

/** Times are milliseconds by the chain's clock. */
export interface SoughtTransaction {
  id: string;
  /** No block before this can hold it. */
  notBefore: number;
  /** It is most likely in a block just after this. */
  likelyAfter: number;
  expiresAt: number;
  /** The block for which a node ran it when it was sent. It may have gone into a later one. */
  receiptBlock: number | null;
}

export const UNSEEN: TransactionSighting = { state: 'unseen', blockNumber: null };
export const UNKNOWN: TransactionSighting = { state: 'unknown', blockNumber: null };
const EXPIRED: TransactionSighting = { state: 'expired', blockNumber: null };

export function isSettled({ state }: TransactionSighting): boolean {
  return state === 'irreversible' || state === 'expired';
}

/**
 * Each call goes on where the last one ended, and throws when the nodes fail. `unknown` means that
 * this search has read all the blocks it may, or all but some that no node could hand over.
 */
export type TransactionSearch = (client: NodeClient) => Promise<TransactionSighting>;

export function searchForTransaction(
  sought: SoughtTransaction,
  seenInBlock: number | null,
  signal: AbortSignal,
): TransactionSearch {
  let blockNumber = seenInBlock;
  let hasStatusEndpoint = true;
  /** Up to here the status endpoint has said, without a gap, that no block holds it. */
  let absentUntil = sought.notBefore;
  let scanFrom = sought.likelyAfter;
  /** The end of an unbroken run of blocks from `scanFrom` that do not hold it. */
  let scanned: Block | null = null;
  /** Blocks in that run whose transactions could not be read. */
  const unread = new Set<number>();
  let receiptBlock = sought.receiptBlock;
  let blocksRead = 0;

  /** Null when the endpoint cannot tell. */
  async function askStatus(client: NodeClient): Promise<TransactionSighting | null> {
    const status = await client
      .call('get_transaction_status', { id: sought.id }, statusSchema)
      .catch((error: unknown) => {
        if (hasCode(error, 'endpoint-off', 'node-refused')) hasStatusEndpoint = false;
        return null;
      });
    if (!status) return null;
    if ('block_number' in status) {
      blockNumber = status.block_number;
      return { state: status.state === 'IN_BLOCK' ? 'in-block' : 'irreversible', blockNumber };
    }
    if (status.state === 'UNKNOWN') {
      const gap = status.head_timestamp - absentUntil;
      const tracked = (status.head_number - status.earliest_tracked_block_number) * BLOCK_MS;
      if (blockNumber !== null || gap > Math.min(tracked, REMEMBERED_MS)) return null;
    } else if (blockNumber !== null && status.head_number < blockNumber) {
      return null;
    }
    blockNumber = null;
    absentUntil = Math.max(absentUntil, status.head_timestamp);
    return status.irreversible_timestamp > sought.expiresAt ? EXPIRED : UNSEEN;
  }

  async function readBlock(client: NodeClient, number: number): Promise<Block> {
    signal.throwIfAborted();
    const block = await fetchBlock(client, number, sought.id);
    blocksRead++;
    return block;
  }

  /** A block at or shortly before `time`. Missed slots make the first estimate too early. */
  async function blockBefore(client: NodeClient, info: Info, time: number): Promise<Block | null> {
    let best: Block | null = null;
    let from = { number: info.head_block_num, time: info.head_block_time };
    for (let step = 0; step < MAX_STEPS_TO_A_TIME; step++) {
      const estimate = from.number + Math.floor((time - from.time) / BLOCK_MS);
      const block = await readBlock(client, Math.min(Math.max(estimate, 1), info.head_block_num));
      const isEarlyEnough = block.time <= time || block.number === 1;
      if (isEarlyEnough && block.number >= (best?.number ?? 0)) best = block;
      if (isEarlyEnough && time - block.time <= NEAR_ENOUGH_MS) break;
      from = block;
    }
    return best;
  }

  function found(number: number, info: Info): TransactionSighting {
    blockNumber = number;
    const isFinal = number <= info.last_irreversible_block_num;
    return { state: isFinal ? 'irreversible' : 'in-block', blockNumber };
  }

  /** All the other blocks lack it, so it has expired only if these do too. */
  async function readAgain(client: NodeClient, info: Info): Promise<TransactionSighting> {
    for (const number of unread) {
      if (blocksRead >= MAX_BLOCKS) break;
      const { holdsIt } = await readBlock(client, number);
      if (holdsIt) return found(number, info);
      if (holdsIt === false) unread.delete(number);
    }
    return unread.size > 0 ? UNKNOWN : EXPIRED;
  }

  async function scan(client: NodeClient, info: Info): Promise<TransactionSighting> {
    while (blocksRead < MAX_BLOCKS) {
      const isPastExpiry = scanned !== null && scanned.time > sought.expiresAt;
      if (scanFrom > sought.notBefore && (isPastExpiry || blocksRead >= LIKELY_BLOCKS)) {
        scanFrom = sought.notBefore;
        scanned = null;
      } else if (scanned && isPastExpiry) {
        if (scanned.number > info.last_irreversible_block_num) return UNSEEN;
        // Each block names the one before it, so if the last is final, all that were read are.
        if ((await readBlock(client, scanned.number)).id === scanned.id)
          return readAgain(client, info);
        scanned = null;
      } else {
        if (scanned ? scanned.number >= info.head_block_num : info.head_block_time < scanFrom)
          return UNSEEN;
        const block: Block | null = scanned
          ? await readBlock(client, scanned.number + 1)
          : await blockBefore(client, info, scanFrom);
        if (!block) return UNKNOWN;
        if (block.holdsIt) return found(block.number, info);
        if (block.holdsIt === null) unread.add(block.number);
        scanned = scanned && block.previous !== scanned.id ? null : block;
      }
    }
    return UNKNOWN;
  }

  return async (client) => {
    const told = hasStatusEndpoint ? await askStatus(client) : null;
    if (told) return told;
    signal.throwIfAborted();
    // Asked first: a block that is read afterwards and lies below this mark is final.
    const info = await client.call('get_info', {}, infoSchema);
    if (blockNumber !== null) {
      const isFinal = blockNumber <= info.last_irreversible_block_num;
      if (!isFinal) return found(blockNumber, info);
      const { holdsIt } = await readBlock(client, blockNumber);
      if (holdsIt === null) return { state: 'in-block', blockNumber };
      if (holdsIt) return found(blockNumber, info);
      blockNumber = null;
      scanned = null;
    }
    if (receiptBlock !== null && receiptBlock <= info.head_block_num) {
      const block = await readBlock(client, receiptBlock);
      receiptBlock = null;
      if (block.holdsIt) return found(block.number, info);
    }
    return scan(client, info);
  };
}
