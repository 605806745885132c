import * as v from 'valibot';
import { accountRefSchema, hash256Schema } from '../../common/schemas.ts';
import { readContents, readText } from '../../road/parse/files/reader.ts';
import { MAX_REQUEST_FILE_BYTES } from '../../road/parse/link-text.ts';
import type { FileIntake } from '../../road/queue/file-intake.ts';
import type { RequestQueue } from '../../road/queue/request-queue.ts';
import { type Handlers, idSchema } from '../command.ts';
import type { Feature } from '../context.ts';

type Context = Feature & { queue: RequestQueue; files: FileIntake };

const requestInput = v.object({ requestId: idSchema });
const outcomeInput = v.object({ outcomeId: idSchema });

export const requestCommands: Handlers<
  | 'pasteRequest'
  | 'openRequestFile'
  | 'bringToFront'
  | 'chooseSigner'
  | 'chooseKey'
  | 'chooseFuel'
  | 'approve'
  | 'reject'
  | 'dismissOutcome'
  | 'copyText'
  | 'copyOutcome'
  | 'openExplorer',
  Context
> = {
  pasteRequest: {
    input: v.object({ text: v.string() }),
    whileLocked: true,
    run: ({ files }, { text }) => files.open(readText(text), 'paste'),
  },
  openRequestFile: {
    input: v.object({ contents: v.instance(Uint8Array) }),
    whileLocked: true,
    run: async ({ files }, { contents }) => files.open(await readContents(contents), 'file'),
  },
  bringToFront: {
    input: requestInput,
    run({ queue }, input) {
      queue.bringToFront(input);
    },
  },
  chooseSigner: {
    input: v.object({ reviewId: idSchema, account: accountRefSchema }),
    run: ({ queue }, input) => queue.chooseSigner(input),
  },
  chooseKey: {
    input: v.object({ reviewId: idSchema, publicKey: v.string() }),
    run: ({ queue }, input) => queue.chooseKey(input),
  },
  chooseFuel: {
    input: v.object({ reviewId: idSchema, accept: v.boolean() }),
    run: ({ queue }, input) => queue.chooseFuel(input),
  },
  approve: {
    input: v.object({
      reviewId: idSchema,
      digest: hash256Schema,
      confirmation: v.nullable(v.string()),
    }),
    run: ({ queue }, input) => queue.approve(input),
  },
  reject: {
    input: requestInput,
    run({ queue }, input) {
      queue.reject(input);
    },
  },
  dismissOutcome: {
    input: outcomeInput,
    run({ queue }, { outcomeId }) {
      queue.outcomes.dismiss(outcomeId);
    },
  },
  copyText: {
    input: v.object({ text: v.pipe(v.string(), v.maxLength(MAX_REQUEST_FILE_BYTES)) }),
    run: ({ host }, { text }) => host.copyText(text),
  },
  copyOutcome: {
    input: outcomeInput,
    run: ({ queue, host }, { outcomeId }) => host.copyText(queue.outcomes.textToCopy(outcomeId)),
  },
  openExplorer: {
    input: outcomeInput,
    run: ({ queue, host }, { outcomeId }) =>
      host.openInBrowser(queue.outcomes.explorerUrl(outcomeId)),
  },
};
