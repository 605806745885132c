import * as v from 'valibot';
import type { AccountRef, HistoryCursor, HistoryPage } from '../../../preload/contract/index.ts';
import { writeFileAtomically } from '../../common/atomic-file.ts';
import { pause } from '../../common/clock.ts';
import { CapstanError } from '../../common/errors.ts';
import { accountRefSchema, hash256Schema, timeSchema } from '../../common/schemas.ts';
import type { Handlers } from '../command.ts';
import type { Feature } from '../context.ts';
import { entriesOf } from './entries.ts';
import { collectHistory, EXPORT_LIMIT, historyCsv } from './export.ts';
import { fetchHistory } from './services/index.ts';
import { tokenSchema } from './services/roborovski.ts';

const SCREEN_ROWS = 50;
const EXPORT_ROWS = 100;
/** Public history services throttle harder than nodes do. */
const EXPORT_PAUSE_MS = 200;

const countSchema = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const place = { node: v.string(), before: countSchema };
const cursorSchema = v.variant('api', [
  v.object({ api: v.literal('v1'), ...place }),
  v.object({ api: v.literal('roborovski'), ...place, token: tokenSchema }),
  v.object({
    api: v.literal('hyperion'),
    ...place,
    time: v.pipe(timeSchema, v.maxValue(2 ** 32 * 1000)),
    skip: countSchema,
  }),
]);

async function readPage(
  { connections, host, store }: Feature,
  { chainId, actor: account }: AccountRef,
  cursor: HistoryCursor | null,
  size: number,
): Promise<HistoryPage> {
  const connection = connections.to(chainId);
  const { actions, next, source } = await fetchHistory(host, connection, { account, cursor, size });
  // Fails if the wallet has locked meanwhile, which also ends an export.
  const contents = store.read();
  const entries = entriesOf(actions, { chain: connection.chain, account, contents });
  return { entries, next, source, exportLimit: EXPORT_LIMIT };
}

export const historyCommands: Handlers<
  'readHistory' | 'exportHistory' | 'openTransactionInExplorer'
> = {
  readHistory: {
    input: v.object({ account: accountRefSchema, cursor: v.nullable(cursorSchema) }),
    run: (context, { account, cursor }) => readPage(context, account, cursor, SCREEN_ROWS),
  },
  exportHistory: {
    input: accountRefSchema,
    async run(context, account) {
      const { host } = context;
      const day = new Date(host.clock.now()).toISOString().slice(0, 10);
      const path = await host.chooseSavePath(`${account.actor}-history-${day}.csv`);
      if (path === null) return null;
      const { entries, ...ending } = await collectHistory(async (cursor) => {
        if (cursor) await pause(host.clock, EXPORT_PAUSE_MS);
        return readPage(context, account, cursor, EXPORT_ROWS);
      });
      await writeFileAtomically(path, Buffer.from(historyCsv(entries)));
      return { path, count: entries.length, ...ending };
    },
  },
  openTransactionInExplorer: {
    input: v.object({ chainId: hash256Schema, transactionId: hash256Schema }),
    run({ connections, host }, { chainId, transactionId }) {
      const explorer = connections.find(chainId)?.explorer;
      if (!explorer) throw new CapstanError('no-explorer', 'No explorer is known for that chain.');
      return host.openInBrowser(`${explorer}${transactionId}`);
    },
  },
};
