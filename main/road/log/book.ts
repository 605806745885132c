import { setImmediate as letOthersRun } from 'node:timers/promises';
import type {
  LogFilter,
  LoggedRequest,
  Problem,
  TransactionSighting,
} from '../../../preload/contract/index.ts';
import { UNSEEN } from '../../protocol/node/transaction-status.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';
import { sentenceText } from '../../review/index.ts';
import { damageNotices, incidentNotice } from '../../store/log/notices.ts';
import { type Damage, type Incident, type LogRecord, NO_DAMAGE } from '../../store/log/records.ts';

const ENTRIES_PER_TURN = 1000;

/** The log in memory: what its records add up to. */
export interface Book {
  damage: Damage;
  /** A request that is applied twice is listed once. */
  apply(record: LogRecord): void;
  size(): number;
  find(id: string): LoggedRequest | undefined;
  /** Null without a transaction. */
  statusOf(request: LoggedRequest): TransactionSighting | null;
  /** Newest first. */
  search(filter: LogFilter): Promise<LoggedRequest[]>;
  notices(): Problem[];
}

export function createBook(): Book {
  const rows: { request: LoggedRequest; words: string }[] = [];
  const byId = new Map<string, LoggedRequest>();
  /** By chain and transaction: one transaction can be signed twice, and has one fate. */
  const sightings = new Map<string, TransactionSighting>();
  let incidents: Incident[] = [];
  let dismissed = NO_DAMAGE;

  const book: Book = {
    damage: NO_DAMAGE,
    apply(record) {
      if (record.type === 'request') {
        const { request } = record;
        if (byId.has(request.id)) return;
        byId.set(request.id, request);
        rows.push({ request, words: wordsOf(request) });
      } else if (record.type === 'status') {
        const { chainId, transactionId, state, blockNumber } = record;
        if (sightings.get(chainId + transactionId)?.state !== 'irreversible')
          sightings.set(chainId + transactionId, { state, blockNumber });
      } else if (record.type === 'incident') {
        incidents.push(record.incident);
      } else {
        incidents = [];
        dismissed = record.damage;
      }
    },
    size: () => rows.length,
    find: (id) => byId.get(id),
    statusOf: ({ review, transaction }) =>
      review && transaction && (sightings.get(review.chain.id + transaction.id) ?? UNSEEN),
    async search({ text, result }) {
      const terms = [...new Set(fold(text).split(/\s+/))].filter(Boolean);
      const found: LoggedRequest[] = [];
      for (const [index, { request, words }] of rows.toReversed().entries()) {
        if (index % ENTRIES_PER_TURN === ENTRIES_PER_TURN - 1) await letOthersRun();
        if (result !== null && request.result !== result) continue;
        if (terms.every((term) => words.includes(term))) found.push(request);
      }
      return found;
    },
    notices: () => [...damageNotices(book.damage, dismissed), ...incidents.map(incidentNotice)],
  };
  return book;
}

function fold(text: string): string {
  return text.normalize('NFC').toLowerCase();
}

function wordsOf(request: LoggedRequest): string {
  const { asker, summary, problem, callback, review, transaction } = request;
  const texts = [
    asker.name,
    asker.site,
    asker.signature?.account,
    review?.kind === 'identity' && summary,
    problem?.code,
    problem?.message,
    callback?.destination,
    transaction?.id,
    review && formatLevel(review.signer),
    review?.chain.name,
    review?.digest,
    review?.scope,
    review?.payer?.account,
    ...(review?.findings.flatMap(({ id, level, message }) => [id, level, message]) ?? []),
    ...(review?.actions.flatMap(({ account, name, sentence, details }) => [
      `${account}::${name}`,
      sentenceText(sentence),
      ...details,
    ]) ?? []),
  ];
  return fold(texts.filter(Boolean).join('\n'));
}
