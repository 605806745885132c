import type {
  HistoryCursor,
  HistoryEntry,
  HistoryExport,
  HistoryPage,
} from '../../../preload/contract/index.ts';
import { toCsv } from '../../common/csv.ts';
import { hasCode, toProblem } from '../../common/errors.ts';

export const EXPORT_LIMIT = 10_000;
/** Ends the walk through a node that gives next to nothing on each page. */
const MOST_PAGES = 1000;

const COLUMNS =
  'time_utc transaction_id block contract action direction counterparty amount symbol token nfts memo folded data';

type Collected = Pick<HistoryExport, 'complete' | 'problem'> & { entries: HistoryEntry[] };

/** Newest first. A failure after the first page keeps what came before it, and says so. */
export async function collectHistory(
  readPage: (cursor: HistoryCursor | null) => Promise<Pick<HistoryPage, 'entries' | 'next'>>,
): Promise<Collected> {
  let { entries, next } = await readPage(null);
  for (let pages = 1; next && entries.length < EXPORT_LIMIT && pages < MOST_PAGES; pages++) {
    try {
      const page = await readPage(next);
      entries = entries.concat(page.entries);
      next = page.next;
    } catch (error) {
      if (hasCode(error, 'locked')) throw error;
      return { entries, complete: false, problem: toProblem(error) };
    }
  }
  const complete = !next && entries.length <= EXPORT_LIMIT;
  return { entries: entries.slice(0, EXPORT_LIMIT), complete, problem: null };
}

export function historyCsv(entries: HistoryEntry[]): string {
  return toCsv([COLUMNS.split(' '), ...entries.map(rowOf)]);
}

function rowOf(entry: HistoryEntry): (string | number | null)[] {
  const { transfer } = entry;
  const token = transfer?.goods.kind === 'token' ? transfer.goods : null;
  const [amount, symbol = null] = token?.quantity.split(' ') ?? [];
  const sign = transfer?.direction === 'out' ? '-' : '';
  return [
    new Date(entry.at).toISOString(),
    entry.transactionId,
    entry.blockNumber,
    entry.contract,
    entry.action,
    transfer?.direction ?? null,
    transfer?.counterparty ?? null,
    amount === undefined ? null : sign + amount,
    symbol,
    token?.trust ?? null,
    transfer?.goods.kind === 'nfts' ? transfer.goods.count : null,
    transfer?.memo ?? null,
    entry.folded,
    token ? null : entry.data,
  ];
}
