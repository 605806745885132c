import * as v from 'valibot';
import type { LogCommands } from '../../../preload/contract/index.ts';
import { writeFileAtomically } from '../../common/atomic-file.ts';
import type { SigningLog } from '../../road/log/index.ts';
import { resultSchema } from '../../store/log/records.ts';
import { type Handlers, idSchema, noInput } from '../command.ts';
import type { Feature } from '../context.ts';

type Context = Feature & { log: SigningLog };

const filterSchema = v.object({
  text: v.pipe(v.string(), v.maxLength(200, 'must be at most 200 characters')),
  result: v.nullable(resultSchema),
});
const entryInput = v.object({ entryId: idSchema });

export const logCommands: Handlers<keyof LogCommands, Context> = {
  searchLog: {
    input: v.object({
      filter: filterSchema,
      page: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
    }),
    run: ({ log }, { filter, page }) => log.search(filter, page),
  },
  followLog: { input: noInput, run: ({ log }) => log.followRecent() },
  followLogEntry: { input: entryInput, run: ({ log }, { entryId }) => log.follow(entryId) },
  openLogEntryInExplorer: {
    input: entryInput,
    run: async ({ log, host }, { entryId }) => host.openInBrowser(await log.explorerUrl(entryId)),
  },
  dismissLogNotices: { input: noInput, run: ({ log }) => log.dismissNotices() },
  exportLog: {
    input: v.object({ filter: filterSchema, format: v.picklist(['csv', 'json']) }),
    async run({ log, host }, { filter, format }) {
      const day = new Date(host.clock.now()).toISOString().slice(0, 10);
      // The path comes first: a dialog that is left open over a lock must give nothing away.
      const path = await host.chooseSavePath(`capstan-signing-log-${day}.${format}`);
      if (path === null) return null;
      const { bytes, count } = await log.export(filter, format);
      await writeFileAtomically(path, bytes);
      return { path, count };
    },
  },
};
