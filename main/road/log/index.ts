import type {
  LogFilter,
  LoggedRequest,
  LogPage,
  OutcomeView,
} from '../../../preload/contract/index.ts';
import type { Clock } from '../../common/clock.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Connections } from '../../protocol/node/connections.ts';
import { isSettled, UNSEEN } from '../../protocol/node/transaction-status.ts';
import type { Store } from '../../store/index.ts';
import type { EndedRequest } from '../deliver/outcomes.ts';
import type { Book } from './book.ts';
import { entryOf } from './entry.ts';
import { exportEntries, type ExportFormat } from './export.ts';
import { createFollower, type Follower } from './follower.ts';
import { createJournal, locked } from './journal.ts';

export const KEY_PURPOSE = 'signing log';
const PAGE_SIZE = 25;
const RECENT_MS = 24 * 60 * 60_000;
const MAX_TAKEN_UP = 10;

export interface LogOptions {
  store: Store;
  directory: string;
  clock: Clock;
  connections: Connections;
  /** A transaction was seen in a block. */
  onRun: (transactionId: string) => void;
}

export interface SigningLog {
  /** Never throws, and never holds up the answer. */
  record(request: EndedRequest, outcome: OutcomeView, receiptBlock: number | null): void;
  search(filter: LogFilter, page: number): Promise<LogPage>;
  /** Oldest first. */
  export(filter: LogFilter, format: ExportFormat): Promise<{ bytes: Buffer; count: number }>;
  followRecent(): Promise<void>;
  follow(entryId: string): Promise<void>;
  explorerUrl(entryId: string): Promise<string>;
  dismissNotices(): Promise<void>;
  close(): Promise<void>;
}

export function createSigningLog(options: LogOptions): SigningLog {
  const { store, directory, clock, connections, onRun } = options;
  const journal = createJournal(directory, clock);
  /** Null while locked. */
  let follower: Follower | null = null;
  /** A broadcast that was under way when the wallet locked. */
  const signedWhileLocked: LoggedRequest[] = [];

  function unlock(): void {
    journal.unlock(store.deriveKey(KEY_PURPOSE));
    follower = createFollower(connections, clock, (record) => {
      journal.add(record);
      if (record.type === 'status' && ['in-block', 'irreversible'].includes(record.state))
        onRun(record.transactionId);
    });
    for (const request of signedWhileLocked.splice(0)) follower.follow(request, UNSEEN, 'shortly');
  }

  function lock(): Promise<void> {
    follower?.stop();
    follower = null;
    return journal.lock();
  }

  /** Work that spans several turns gives nothing out once the wallet has locked. */
  async function withBook<Value>(
    use: (book: Book, follower: Follower) => Value | Promise<Value>,
  ): Promise<Value> {
    const current = follower;
    if (!current) throw locked();
    const value = await use(await journal.book(), current);
    if (follower !== current) throw locked();
    return value;
  }

  function explorerUrlOf({ review, transaction }: LoggedRequest): string | null {
    const explorer = review && connections.find(review.chain.id)?.explorer;
    return explorer && transaction ? `${explorer}${transaction.id}` : null;
  }

  if (store.status().kind === 'unlocked') unlock();
  const stopListening = store.onStatus(({ kind }) => {
    if (kind === 'unlocked') unlock();
    else void lock();
  });

  return {
    record(ended, outcome, receiptBlock) {
      const request = entryOf(ended, outcome);
      journal.add({ type: 'request', request });
      if (follower) follower.follow(request, UNSEEN, 'shortly', receiptBlock);
      else if (request.transaction) signedWhileLocked.push(request);
    },
    search: (filter, wanted) =>
      withBook(async (book, current) => {
        const found = await book.search(filter);
        const page = Math.min(wanted, Math.max(Math.ceil(found.length / PAGE_SIZE) - 1, 0));
        return {
          entries: found.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).map((request) => ({
            ...request,
            status: book.statusOf(request),
            following: current.isFollowing(request),
            hasExplorerLink: explorerUrlOf(request) !== null,
          })),
          page,
          pageSize: PAGE_SIZE,
          matching: found.length,
          total: book.size(),
          notices: book.notices(),
          writeProblem: journal.writeProblem(),
        };
      }),
    export: (filter, format) =>
      withBook(async (book) => {
        const found = (await book.search(filter)).reverse();
        const bytes = await exportEntries(found, book, format);
        return { bytes, count: found.length };
      }),
    followRecent: () =>
      withBook(async (book, current) => {
        const since = clock.now() - RECENT_MS;
        let taken = 0;
        for (const request of await book.search({ text: '', result: null })) {
          if (request.at < since || taken === MAX_TAKEN_UP) break;
          const status = book.statusOf(request);
          if (!status || isSettled(status) || current.hasExhausted(request)) continue;
          current.follow(request, status, 'now');
          taken++;
        }
      }),
    follow: (entryId) =>
      withBook((book, current) => {
        const request = requestIn(book, entryId);
        const status = book.statusOf(request);
        if (!status || !request.review) return;
        // Throws the cause when the chain is switched off or has been removed.
        connections.to(request.review.chain.id);
        current.follow(request, status, 'now');
      }),
    explorerUrl: (entryId) =>
      withBook((book) => {
        const url = explorerUrlOf(requestIn(book, entryId));
        if (!url) throw new CapstanError('no-explorer', 'No explorer is known for that entry.');
        return url;
      }),
    dismissNotices: () =>
      withBook(({ damage }) => {
        journal.add({ type: 'dismissal', at: clock.now(), damage });
      }),
    close() {
      stopListening();
      return lock();
    },
  };
}

function requestIn(book: Book, entryId: string): LoggedRequest {
  const request = book.find(entryId);
  if (!request) throw new CapstanError('unknown-log-entry', 'The log has no such entry.');
  return request;
}
