import * as v from 'valibot';
import { CapstanError } from '../../common/errors.ts';
import { legacyPublicKey, normalizePublicKey } from '../../common/key-text.ts';
import { nameSchema } from '../../common/schemas.ts';
import type { Connection } from '../node/connections.ts';

/** Beyond those asked for. Each is read from Base58 and written again, which is slow. */
const MOST_STRAY_KEYS = 1000;

const answerSchema = v.object({
  accounts: v.array(
    v.object({
      account_name: nameSchema,
      permission_name: nameSchema,
      authorizing_key: v.optional(v.string(), ''),
      weight: v.number(),
      threshold: v.number(),
    }),
  ),
});

/** A permission that lists one of the keys or accounts asked for. */
export interface Listing {
  actor: string;
  permission: string;
  /** Null where an account is listed. */
  publicKey: string | null;
  weight: number;
  threshold: number;
}

/** One search of the whole chain. Nodes that offer none fail with `endpoint-off`. */
export async function fetchListings(
  { chain, client }: Connection,
  by: 'keys' | 'accounts',
  wanted: readonly string[],
): Promise<Listing[]> {
  // A chain with a prefix of its own may not read the PUB_K1_ form.
  const spelled =
    by === 'keys' && chain.keyPrefix !== 'EOS'
      ? wanted.map((key) => legacyPublicKey(key, chain.keyPrefix) ?? key)
      : wanted;
  const body = { keys: [], accounts: [], [by]: spelled };
  const { accounts } = await client.call('get_accounts_by_authorizers', body, answerSchema);
  const spellings = [...new Set(accounts.map((row) => row.authorizing_key))];
  if (spellings.length > wanted.length + MOST_STRAY_KEYS)
    throw new CapstanError('bad-answer', 'The node listed keys that were not asked for.');
  const keys = new Map(spellings.map((text) => [text, normalizePublicKey(text)]));
  return accounts.map((row) => ({
    actor: row.account_name,
    permission: row.permission_name,
    publicKey: keys.get(row.authorizing_key) ?? null,
    weight: row.weight,
    threshold: row.threshold,
  }));
}
