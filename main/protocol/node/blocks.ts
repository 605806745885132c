// Whether a block holds a transaction, on nodes that cannot always say.
import { inflateSync } from 'node:zlib';
import * as v from 'valibot';
import { fromHex } from '../../common/bytes.ts';
import { CapstanError } from '../../common/errors.ts';
import { hash256Schema, hexSchema } from '../../common/schemas.ts';
import { transactionId } from '../transactions/transaction.ts';
import type { NodeClient } from './node-client.ts';
import { parseChainTime } from './schemas.ts';

/** For all the compressed transactions of one block together. */
const MAX_INFLATED_BYTES = 16 * 1024 * 1024;

export interface Block {
  number: number;
  id: string;
  previous: string;
  time: number;
  /** Null when no node could hand over its transactions. */
  holdsIt: boolean | null;
}

export const blockNumberSchema = v.pipe(
  v.number(),
  v.integer(),
  v.minValue(0),
  v.maxValue(2 ** 32 - 1),
);
export const blockTimeSchema = v.pipe(v.string(), v.transform(parseChainTime), v.number());

const headerSchema = v.object({
  id: hash256Schema,
  previous: hash256Schema,
  block_num: blockNumberSchema,
  timestamp: blockTimeSchema,
});

// In both forms, a bare id stands for a deferred transaction.
const blockSchema = v.object({
  ...headerSchema.entries,
  transactions: v.array(
    v.object({
      status: v.string(),
      trx: v.union([hash256Schema, v.object({ id: hash256Schema })]),
    }),
  ),
});
const packedSchema = v.object({ compression: v.picklist(['none', 'zlib']), packed_trx: hexSchema });
const rawBlockSchema = v.object({
  previous: hash256Schema,
  timestamp: blockTimeSchema,
  transactions: v.array(
    v.object({
      status: v.string(),
      trx: v.tuple([v.number(), v.union([hash256Schema, packedSchema])]),
    }),
  ),
});

type Header = v.InferOutput<typeof headerSchema>;

const hasRun = ({ status }: { status: string }): boolean =>
  status === 'executed' || status === 'delayed';

/**
 * `get_block` decodes every action, and a node with default time limits gives up on a block that
 * holds a deployment. Then its header is asked for, and its transactions undecoded.
 */
export async function fetchBlock(
  client: NodeClient,
  number: number,
  soughtId: string,
): Promise<Block> {
  const numbered = <Answer extends Header>(
    schema: v.GenericSchema<unknown, Answer>,
  ): v.GenericSchema<unknown, Answer> =>
    v.pipe(
      schema,
      v.check((block: Answer) => block.block_num === number),
    );
  let header: Header;
  let ids: string[] | null;
  try {
    const block = await client.call(
      'get_block',
      { block_num_or_id: number },
      numbered(blockSchema),
    );
    header = block;
    ids = block.transactions
      .filter(hasRun)
      .map(({ trx }) => (typeof trx === 'string' ? trx : trx.id));
  } catch (error) {
    if (!(error instanceof CapstanError)) throw error;
    header = await client.call('get_block_info', { block_num: number }, numbered(headerSchema));
    ids = await undecodedIds(client, header).catch(() => null);
  }
  const { id, previous, timestamp: time } = header;
  return { number, id, previous, time, holdsIt: ids && ids.includes(soughtId) };
}

async function undecodedIds(client: NodeClient, header: Header): Promise<string[] | null> {
  const block = await client.call('get_raw_block', { block_num_or_id: header.id }, rawBlockSchema);
  if (block.previous !== header.previous || block.timestamp !== header.timestamp) return null;
  let room = MAX_INFLATED_BYTES;
  return block.transactions.filter(hasRun).map(({ trx: [, trx] }) => {
    if (typeof trx === 'string') return trx;
    const bytes = fromHex(trx.packed_trx);
    if (trx.compression === 'none') return transactionId(bytes);
    const inflated = inflateSync(bytes, { maxOutputLength: room });
    room -= inflated.length;
    return transactionId(inflated);
  });
}
