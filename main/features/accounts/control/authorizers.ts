import { hasCode, toProblem } from '../../../common/errors.ts';
import { fetchListings, type Listing } from '../../../protocol/authorities/authorizers.ts';
import type { Connection } from '../../../protocol/node/connections.ts';

const ASKED_AT_ONCE = 100;
const MOST_ROWS = 5000;

export interface Listings {
  listings: Listing[];
  /** Why there may be more, as a sentence. */
  gap: string | null;
}

/** Searches a whole chain, where its nodes offer that. Never rejects. */
export async function findListings(
  connection: Connection,
  by: 'keys' | 'accounts',
  wanted: readonly string[],
): Promise<Listings> {
  const { chain } = connection;
  const listings: Listing[] = [];
  try {
    for (let start = 0; start < wanted.length; start += ASKED_AT_ONCE) {
      const batch = wanted.slice(start, start + ASKED_AT_ONCE);
      for (const listing of await fetchListings(connection, by, batch)) {
        if (listings.length === MOST_ROWS)
          return { listings, gap: `${chain.name} listed more permissions than Capstan reads.` };
        listings.push(listing);
      }
    }
    return { listings, gap: null };
  } catch (error) {
    const gap = hasCode(error, 'endpoint-off')
      ? `The nodes of ${chain.name} offer no search, so accounts that are not in this wallet were not checked.`
      : `${chain.name} could not be searched. ${toProblem(error).message}`;
    return { listings, gap };
  }
}
