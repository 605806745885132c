import * as v from 'valibot';
import { fromHex } from '../../common/bytes.ts';
import { hexSchema, levelSchema, nameSchema } from '../../common/schemas.ts';
import { parseChainTime } from '../node/schemas.ts';
import type { Transaction } from './transaction.ts';
import { MAX_ACTIONS } from './unpack.ts';

function unsigned(bits: number): v.GenericSchema<unknown, number> {
  return v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(2 ** bits - 1));
}

const bytesSchema = v.pipe(hexSchema, v.transform(fromHex));

const actionsSchema = v.pipe(
  v.array(
    v.object({
      account: nameSchema,
      name: nameSchema,
      authorization: v.array(levelSchema),
      data: bytesSchema,
    }),
  ),
  v.maxLength(MAX_ACTIONS),
);

const expirationSchema = v.pipe(
  v.string(),
  v.regex(
    /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z?$/,
    'must be a UTC time such as 2024-05-01T12:00:00',
  ),
  // Rounded as the Antelope libraries round it; any other way gives another transaction id.
  v.transform((text) => Math.round(parseChainTime(text) / 1000)),
  v.check((seconds) => v.is(unsigned(32), seconds)),
);

/** A transaction as nodeos prints it, with action data in hex. */
export const transactionJsonSchema = v.pipe(
  v.object({
    expiration: expirationSchema,
    ref_block_num: unsigned(16),
    ref_block_prefix: unsigned(32),
    max_net_usage_words: v.optional(unsigned(32), 0),
    max_cpu_usage_ms: v.optional(unsigned(8), 0),
    delay_sec: v.optional(unsigned(32), 0),
    context_free_actions: v.optional(actionsSchema, []),
    actions: actionsSchema,
    transaction_extensions: v.optional(
      v.array(v.object({ type: unsigned(16), data: bytesSchema })),
      [],
    ),
  }),
  v.transform((json): Transaction => ({
    expiration: json.expiration,
    refBlockNum: json.ref_block_num,
    refBlockPrefix: json.ref_block_prefix,
    maxNetUsageWords: json.max_net_usage_words,
    maxCpuUsageMs: json.max_cpu_usage_ms,
    delaySec: json.delay_sec,
    contextFreeActions: json.context_free_actions,
    actions: json.actions,
    extensions: json.transaction_extensions,
  })),
);
