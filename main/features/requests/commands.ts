import * as v from 'valibot';
import { accountRefSchema, hash256Schema } from '../../common/schemas.ts';
import { readContents, readText } from '../../road/parse/files/reader.ts';
import { MAX_REQUEST_FILE_BYTES } from '../../road/parse/link-text.ts';
import { type Handlers, idSchema } from '../command.ts';
import type { Feature } from '../context.ts';
import type { Inbox } from '../../road/queue/file-intake.ts';
import type { RequestDesk } from '../../road/queue/request-queue.ts';

type Context = Feature & { desk: RequestDesk; inbox: Inbox };

const requestInput = v.object({ requestId: idSchema });
const outcomeInput = v.object({ outcomeId: idSchema });

export const requestCommands: Handlers<'pasteRequest' | 'openRequestFile' | 'bringToFront' | 'chooseSigner' | 'chooseKey' | 'chooseFuel' | 'approve' | 'reject' | 'dismissOutcome' | 'copyText' | 'copyOutcome' | 'openExplorer', Context> = {
  pasteRequest: {
    input: v.object({ text: v.string() }),
    whileLocked: true,
    run: ({ inbox }, { text }) => inbox.open(readText(text), 'paste'),
  },
  openRequestFile: {
    input: v.object({ contents: v.instance(Uint8Array) }),
    whileLocked: true,
    run: async ({ inbox }, { contents }) => inbox.open(await readContents(contents), 'file'),
  },
  bringToFront: {
    input: requestInput,
    run({ desk }, input) {
      desk.bringToFront(input);
    },
  },
  chooseSigner: {
    input: v.object({ reviewId: idSchema, account: accountRefSchema }),
    run: ({ desk }, input) => desk.chooseSigner(input),
  },
  chooseKey: {
    input: v.object({ reviewId: idSchema, publicKey: v.string() }),
    run: ({ desk }, input) => desk.chooseKey(input),
  },
  chooseFuel: {
    input: v.object({ reviewId: idSchema, accept: v.boolean() }),
    run: ({ desk }, input) => desk.chooseFuel(input),
  },
  approve: {
    input: v.object({
      reviewId: idSchema,
      digest: hash256Schema,
      confirmation: v.nullable(v.string()),
    }),
    run: ({ desk }, input) => desk.approve(input),
  },
  reject: {
    input: requestInput,
    run({ desk }, input) {
      desk.reject(input);
    },
  },
  dismissOutcome: {
    input: outcomeInput,
    run({ desk }, { outcomeId }) {
      desk.outcomes.dismiss(outcomeId);
    },
  },
  copyText: {
    input: v.object({ text: v.pipe(v.string(), v.maxLength(MAX_REQUEST_FILE_BYTES)) }),
    run: ({ host }, { text }) => host.copyText(text),
  },
  copyOutcome: {
    input: outcomeInput,
    run: ({ desk, host }, { outcomeId }) => host.copyText(desk.outcomes.textToCopy(outcomeId)),
  },
  openExplorer: {
    input: outcomeInput,
    run: ({ desk, host }, { outcomeId }) =>
      host.openInBrowser(desk.outcomes.explorerUrl(outcomeId)),
  },
};
