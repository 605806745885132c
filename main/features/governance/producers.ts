import * as v from 'valibot';
import { nameSchema } from '../../common/schemas.ts';
import { shortened } from '../../common/short-text.ts';
import type { NodeClient } from '../../protocol/node/node-client.ts';
import { isUnknownAccount } from '../../protocol/node/node-error.ts';
import { flagSchema, nameOrEmptySchema, numberSchema } from '../../protocol/node/schemas.ts';

const PAGE_SIZE = 200;
/** A node also ends a page when its time is up: one recorded page has 64 rows. */
const MAX_PAGES = 30;
const MAX_URL_LENGTH = 512;

const pageSchema = v.object({
  rows: v.pipe(
    v.array(
      v.object({
        owner: nameSchema,
        total_votes: numberSchema,
        is_active: flagSchema,
        url: v.string(),
      }),
    ),
    v.maxLength(PAGE_SIZE),
  ),
  more: nameOrEmptySchema,
});

const voterSchema = v.object({
  voter_info: v.nullish(
    v.object({
      proxy: nameOrEmptySchema,
      producers: v.pipe(v.array(nameSchema), v.maxLength(100)),
      staked: v.optional(numberSchema, 0),
      is_proxy: flagSchema,
    }),
  ),
});

export interface Producer {
  name: string;
  votes: number;
  /** The producer's own words: untrusted text. */
  url: string;
}

export interface Voter {
  proxy: string | null;
  producers: string[];
  hasStake: boolean;
  isProxy: boolean;
}

/** The producers that take votes, most votes first. `complete` is false if the node never ended. */
export async function fetchProducers(
  client: NodeClient,
): Promise<{ producers: Producer[]; complete: boolean }> {
  const found = new Map<string, Producer>();
  const asked = new Set<string>();
  let next = '';
  let complete = false;
  while (!complete && !asked.has(next) && asked.size < MAX_PAGES) {
    asked.add(next);
    const body = { json: true, limit: PAGE_SIZE, lower_bound: next };
    const { rows, more } = await client.call('get_producers', body, pageSchema);
    for (const { owner: name, total_votes: votes, is_active, url } of rows) {
      if (is_active)
        found.set(name, { name, votes: Math.max(votes, 0), url: shortened(url, MAX_URL_LENGTH) });
    }
    // Retired producers with votes come after all active ones. Those without any are mixed in.
    complete = more === '' || rows.some((row) => !row.is_active && row.total_votes > 0);
    next = more;
  }
  return { producers: [...found.values()].sort((a, b) => b.votes - a.votes), complete };
}

/** Null when the account does not exist. */
export async function fetchVoter(client: NodeClient, name: string): Promise<Voter | null> {
  try {
    const { voter_info: voter } = await client.call(
      'get_account',
      { account_name: name },
      voterSchema,
    );
    return {
      proxy: voter?.proxy ? voter.proxy : null,
      producers: [...new Set(voter?.producers)],
      hasStake: (voter?.staked ?? 0) > 0,
      isProxy: voter?.is_proxy ?? false,
    };
  } catch (error) {
    if (isUnknownAccount(error)) return null;
    throw error;
  }
}
