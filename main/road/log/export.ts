// The fields of an export are public surface: docs/signing-log.md lists them.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { LogEntry, LoggedRequest, LoggedReview } from '../../../preload/contract/index.ts';
import { toCsv } from '../../common/csv.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';
import { sentenceText } from '../../review/index.ts';
import type { Book } from './book.ts';

const ENTRIES_PER_TURN = 250;

export type ExportFormat = 'csv' | 'json';

const COLUMNS: Record<string, (entry: LogEntry) => string | number | null | undefined> = {
  time: ({ at }) => isoTime(at),
  result: ({ result }) => result,
  automatic: ({ automatic }) => String(automatic),
  app: ({ asker }) => asker.name,
  site: ({ asker }) => asker.site,
  via: ({ asker }) => asker.via,
  request_signature: ({ asker: { signature } }) =>
    signature && `${signature.account} (${signature.status})`,
  kind: ({ review }) => review?.kind,
  chain: ({ review }) => review?.chain.name,
  chain_id: ({ review }) => review?.chain.id,
  signer: ({ review }) => review && formatLevel(review.signer),
  summary: ({ summary }) => summary,
  actions: ({ review }) => review && actionLines(review),
  findings: ({ review }) => review && findingLines(review),
  payer: ({ review }) => review?.payer?.account,
  fee: ({ review }) => review?.payer?.fee,
  prediction: ({ review }) => review?.prediction,
  callback: ({ callback }) => callback?.destination,
  problem_code: ({ problem }) => problem?.code,
  problem: ({ problem }) => problem?.message,
  transaction_id: ({ transaction }) => transaction?.id,
  state: ({ status }) => status?.state,
  block: ({ status }) => status?.blockNumber,
  digest: ({ review }) => review?.digest,
  id: ({ id }) => id,
};

export async function exportEntries(
  requests: LoggedRequest[],
  book: Book,
  format: ExportFormat,
): Promise<Buffer> {
  const isCsv = format === 'csv';
  const start = isCsv
    ? toCsv([Object.keys(COLUMNS)])
    : '{"format":"capstan-signing-log","version":1,"entries":[';
  const pieces = [Buffer.from(start)];
  for (let done = 0; done < requests.length; done += ENTRIES_PER_TURN) {
    const entries = requests
      .slice(done, done + ENTRIES_PER_TURN)
      .map((request) => ({ ...request, status: book.statusOf(request) }));
    const text = isCsv
      ? toCsv(entries.map(csvRow)).replace(/^\ufeff/, '')
      : `${done > 0 ? ',' : ''}\n${entries.map(jsonLine).join(',\n')}`;
    pieces.push(Buffer.from(text));
    await letOthersRun();
  }
  return Buffer.concat([...pieces, Buffer.from(isCsv ? '' : '\n]}\n')]);
}

function isoTime(time: number): string {
  return new Date(time).toISOString();
}

function csvRow(entry: LogEntry): (string | number | null)[] {
  return Object.values(COLUMNS).map((column) => column(entry) ?? null);
}

function jsonLine(entry: LogEntry): string {
  const { at, review, transaction } = entry;
  return JSON.stringify({
    ...entry,
    at: isoTime(at),
    review: review && {
      ...review,
      actions: review.actions.map((action) => ({
        ...action,
        sentence: sentenceText(action.sentence),
      })),
    },
    transaction: transaction && {
      id: transaction.id,
      signedAt: isoTime(transaction.signedAt),
      expiresAt: isoTime(transaction.expiresAt),
    },
  });
}

/** A line break in a memo could pose as another action. */
function asLines(lines: string[], omitted: number): string {
  return [...lines, ...(omitted > 0 ? [`and ${omitted} more`] : [])]
    .map((line) => line.replace(/[\r\n]+/g, ' '))
    .join('\n');
}

function actionLines({ actions, actionsOmitted }: LoggedReview): string {
  const lines = actions.map(
    ({ position, account, name, sentence, details }) =>
      `${position.join('.')} ${account}::${name}: ${[sentenceText(sentence), ...details].join(' | ')}`,
  );
  return asLines(lines, actionsOmitted);
}

function findingLines({ findings, findingsOmitted }: LoggedReview): string {
  return asLines(
    findings.map(({ level, id, message }) => `${level} ${id}: ${message}`),
    findingsOmitted,
  );
}
