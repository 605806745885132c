import type { HistoryCursor, HistoryPage } from '../../../../preload/contract/index.ts';
import { CapstanError, hasCode } from '../../../common/errors.ts';
import type { Network } from '../../../common/http.ts';
import { hostOf } from '../../../common/url.ts';
import type { Connection } from '../../../protocol/node/connections.ts';
import type { HistoryQuery, PastActions } from './api.ts';
import { readHyperion } from './hyperion.ts';
import { readRoborovski } from './roborovski.ts';
import { readV1 } from './v1.ts';

export type FetchedHistory = PastActions & Pick<HistoryPage, 'source'>;

/** The first page comes from the first node that has a history, and the others from that same one. */
export async function fetchHistory(
  network: Network,
  { chain, client }: Connection,
  { account, cursor, size }: { account: string; cursor: HistoryCursor | null; size: number },
): Promise<FetchedHistory> {
  if (cursor && !chain.nodes.includes(cursor.node)) {
    throw new CapstanError(
      'node-removed',
      `The node that this history came from is no longer one of ${chain.name}.`,
      'Refresh to start from the newest entries.',
    );
  }
  try {
    return await client.withNode((node) => {
      const query = { network, node, account, size };
      return cursor ? readAfter(query, cursor) : readNewest(query);
    }, cursor?.node);
  } catch (error) {
    if (cursor || !hasCode(error, 'endpoint-off')) throw error;
    throw new CapstanError(
      'no-history',
      `None of the nodes that Capstan uses for ${chain.name} keeps a history.`,
      'Add a node with v1 history or Hyperion in Settings.',
    );
  }
}

async function readAfter(query: HistoryQuery, cursor: HistoryCursor): Promise<FetchedHistory> {
  const source = { host: hostOf(query.node), api: cursor.api };
  if (cursor.api === 'v1') return { ...(await readV1(query, cursor.before)), source };
  if (cursor.api === 'hyperion') return { ...(await readHyperion(query, cursor)), source };
  return { ...(await readRoborovski(query, cursor)), source };
}

/** Hyperion comes first, since it also answers on the v1 path, but numbers the rows its own way. */
const READERS = [
  ['hyperion', readHyperion],
  ['v1', readV1],
  ['roborovski', readRoborovski],
] as const;

async function readNewest(query: HistoryQuery): Promise<FetchedHistory> {
  let failure: unknown;
  for (const [api, read] of READERS) {
    try {
      return { ...(await read(query, null)), source: { host: hostOf(query.node), api } };
    } catch (error) {
      if (!hasCode(error, 'endpoint-off', 'node-busy', 'bad-answer')) throw error;
      // That a service is missing says less than how another one failed.
      if (!failure || !hasCode(error, 'endpoint-off')) failure = error;
    }
  }
  throw failure;
}
