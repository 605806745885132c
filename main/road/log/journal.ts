import type { Problem } from '../../../preload/contract/index.ts';
import type { Cancel, Clock } from '../../common/clock.ts';
import { CapstanError, systemErrorCode } from '../../common/errors.ts';
import { type LogFile, logFileIn } from '../../store/log/file.ts';
import type { LogRecord } from '../../store/log/records.ts';
import { type Book, createBook } from './book.ts';

const RETRY_MS = { first: 2000, longest: 60_000 };
/** Anyone can send a locked wallet links without end, and they all wait in memory. */
const MAX_WAITING = 1000;

/** Carries records to the disk, across locks and failures, and reads them back on demand. */
export interface Journal {
  /** Takes over the key, and wipes it after `lock`. */
  unlock(key: Uint8Array): void;
  /** Resolves when the last write under this key has ended. */
  lock(): Promise<void>;
  add(record: LogRecord): void;
  /** Reads the file on first use, and waits for the writes so far. Rejects once locked. */
  book(): Promise<Book>;
  writeProblem(): Problem | null;
}

interface Session {
  key: Uint8Array;
  file: LogFile;
  locking: AbortController;
  book: Book | null;
}

export function createJournal(directory: string, clock: Clock): Journal {
  const waiting: LogRecord[] = [];
  let leftOut = 0;
  let session: Session | null = null;
  let queue: Promise<unknown> = Promise.resolve();
  let problem: Problem | null = null;
  let retryMs = RETRY_MS.first;
  let cancelRetry: Cancel | null = null;

  function enqueue<Value>(task: () => Promise<Value>): Promise<Value> {
    const done = queue.then(task);
    queue = done.catch(() => undefined);
    return done;
  }

  function accept(record: LogRecord): void {
    waiting.push(record);
    session?.book?.apply(record);
  }

  async function writeWaiting(writer: Session): Promise<void> {
    cancelRetry?.();
    try {
      while (waiting.length > 0) {
        const batch = waiting.slice(0, MAX_WAITING);
        await writer.file.append(batch);
        waiting.splice(0, batch.length);
        if (leftOut === 0) continue;
        const incident = { kind: 'overflow', requests: leftOut } as const;
        accept({ type: 'incident', at: clock.now(), incident });
        leftOut = 0;
      }
      problem = null;
      retryMs = RETRY_MS.first;
    } catch (error) {
      problem = describeWriteFailure(error);
      if (session === writer) cancelRetry = clock.after(retryMs, write);
      retryMs = Math.min(retryMs * 2, RETRY_MS.longest);
    }
  }

  function write(): void {
    const writer = session;
    if (writer) void enqueue(() => writeWaiting(writer));
  }

  async function load(reader: Session): Promise<Book> {
    const book = createBook();
    try {
      book.damage = await reader.file.read((record) => {
        book.apply(record);
      }, reader.locking.signal);
    } catch (error) {
      throw session === reader ? unreadable(error) : locked();
    }
    for (const record of waiting) book.apply(record);
    return book;
  }

  return {
    unlock(key) {
      const file = logFileIn(directory, key, (incident) => {
        accept({ type: 'incident', at: clock.now(), incident });
      });
      session = { key, file, locking: new AbortController(), book: null };
      write();
    },
    async lock() {
      const ended = session;
      session = null;
      cancelRetry?.();
      if (ended) {
        ended.locking.abort();
        ended.book = null;
        void enqueue(() => writeWaiting(ended).finally(() => ended.key.fill(0)));
      }
      await queue;
    },
    add(record) {
      const isFull = waiting.length >= MAX_WAITING && (!session || problem !== null);
      if (isFull && signedNothing(record)) {
        leftOut++;
        return;
      }
      accept(record);
      write();
    },
    async book() {
      const reader = session;
      if (!reader) throw locked();
      const book = await enqueue(async () => {
        reader.book ??= await load(reader);
        // Reading may have come upon something that is to be recorded.
        if (!problem) await writeWaiting(reader);
        return reader.book;
      });
      if (session !== reader) throw locked();
      return book;
    },
    writeProblem: () => problem,
  };
}

function signedNothing(record: LogRecord): boolean {
  if (record.type !== 'request') return false;
  return record.request.transaction === null && record.request.result !== 'logged-in';
}

export function locked(): CapstanError {
  return new CapstanError('locked', 'The wallet is locked.');
}

function unreadable(error: unknown): CapstanError {
  return new CapstanError(
    'log-unreadable',
    `The file signing-log in the profile folder could not be read (${systemErrorCode(error)}).`,
    'Check that your user may read it and that the disk is working, then try again.',
  );
}

function describeWriteFailure(error: unknown): Problem {
  const code = systemErrorCode(error);
  const isFull = code === 'ENOSPC' || code === 'EDQUOT';
  const cause =
    error instanceof CapstanError
      ? error.message
      : isFull
        ? 'The disk is full.'
        : `Writing to the file signing-log failed (${code}).`;
  return {
    code: 'log-not-saved',
    message: `The latest entries are not saved yet. ${cause}`,
    advice: 'Capstan keeps trying. They are lost if it quits before it succeeds.',
  };
}
