import * as v from 'valibot';
import { nameSchema } from '../../common/schemas.ts';
import type { NodeClient } from './node-client.ts';
import { isUnknownAccount } from './node-error.ts';
import { chainTimeSchema, countSchema, numberSchema } from './schemas.ts';

const MAX_MATURITIES = 400;

const integerSchema = v.pipe(numberSchema, v.integer());
const limitSchema = v.object({
  used: integerSchema,
  max: integerSchema,
  current_used: v.optional(integerSchema),
});

/** Compilers have named the two fields of a pair differently. */
const maturitySchema = v.pipe(
  v.union([
    v.object({ first: chainTimeSchema, second: countSchema }),
    v.object({ key: chainTimeSchema, value: countSchema }),
  ]),
  v.transform((pair) =>
    'first' in pair ? { at: pair.first, rex: pair.second } : { at: pair.key, rex: pair.value },
  ),
);

const accountSchema = v.object({
  head_block_time: chainTimeSchema,
  cpu_limit: limitSchema,
  net_limit: limitSchema,
  cpu_weight: integerSchema,
  net_weight: integerSchema,
  ram_quota: integerSchema,
  ram_usage: integerSchema,
  total_resources: v.nullish(v.object({ ram_bytes: v.optional(integerSchema, 0) })),
  voter_info: v.nullish(
    v.object({
      proxy: v.optional(v.union([v.literal(''), nameSchema]), ''),
      producers: v.optional(v.array(v.unknown()), []),
      // A miscounted stake may be below zero.
      staked: v.fallback(v.optional(countSchema), 0n),
      unpaid_voteshare: v.optional(numberSchema, 0),
      unpaid_voteshare_change_rate: v.optional(numberSchema, 0),
      unpaid_voteshare_last_updated: v.optional(chainTimeSchema),
      last_claim_time: v.optional(chainTimeSchema),
    }),
  ),
  rex_info: v.nullish(
    v.object({
      matured_rex: countSchema,
      rex_maturities: v.pipe(v.array(maturitySchema), v.maxLength(MAX_MATURITIES)),
    }),
  ),
});

/** Microseconds or bytes. `limit` is null where the chain sets none. */
export interface Usage {
  used: number;
  limit: number | null;
}

export type Bandwidth = 'cpu' | 'net';

/** A share of the voters' pay, which grows by `perSecond` from the time `at`. */
export interface VoteShare {
  share: number;
  perSecond: number;
  at: number;
}

export interface ResourceAccount extends Record<Bandwidth, Usage & { weight: number }> {
  name: string;
  /** The chain's clock when it answered. */
  now: number;
  ram: Usage;
  /** Without what the chain grants every account. */
  boughtRamBytes: number;
  /** `staked` is null without a voter's record. */
  vote: { hasProxy: boolean; producerCount: number; staked: bigint | null };
  voteShare: VoteShare;
  lastClaimAt: number;
  rex: { hasRecord: boolean; matured: bigint; maturities: { at: number; rex: bigint }[] };
}

/** Infinity without a limit, and negative where the limit has shrunk below what is used. */
export function roomIn({ used, limit }: Usage): number {
  return limit === null ? Infinity : limit - used;
}

/** `used` dates from the account's last transaction; `current_used` has decayed since. */
export function usageOf({
  used,
  max,
  current_used = used,
}: v.InferOutput<typeof limitSchema>): Usage {
  return { used: Math.max(current_used, 0), limit: max < 0 ? null : max };
}

/** Null when the account does not exist. */
export async function fetchResourceAccount(
  client: NodeClient,
  name: string,
): Promise<ResourceAccount | null> {
  try {
    const account = await client.call('get_account', { account_name: name }, accountSchema);
    const { voter_info: voter, rex_info: rex } = account;
    return {
      name,
      now: account.head_block_time,
      cpu: { ...usageOf(account.cpu_limit), weight: account.cpu_weight },
      net: { ...usageOf(account.net_limit), weight: account.net_weight },
      ram: usageOf({ used: account.ram_usage, max: account.ram_quota }),
      boughtRamBytes: account.total_resources?.ram_bytes ?? 0,
      vote: {
        hasProxy: Boolean(voter?.proxy),
        producerCount: voter?.producers.length ?? 0,
        staked: voter?.staked ?? null,
      },
      voteShare: {
        share: voter?.unpaid_voteshare ?? 0,
        perSecond: voter?.unpaid_voteshare_change_rate ?? 0,
        at: voter?.unpaid_voteshare_last_updated ?? 0,
      },
      lastClaimAt: voter?.last_claim_time ?? 0,
      rex: {
        hasRecord: Boolean(rex),
        matured: rex?.matured_rex ?? 0n,
        maturities: rex?.rex_maturities ?? [],
      },
    };
  } catch (error) {
    if (isUnknownAccount(error)) return null;
    throw error;
  }
}
