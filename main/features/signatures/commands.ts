import { setImmediate } from 'node:timers/promises';
import * as v from 'valibot';
import type {
  PendingTransactionView,
  CosigningCommands,
  FileFormat,
} from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { qrModules } from '../../common/qr.ts';
import { hash256Schema } from '../../common/schemas.ts';
import type { PendingSignatures } from '../../road/deliver/pending-signatures.ts';
import { codesOf } from '../../road/parse/files/codes.ts';
import { readText } from '../../road/parse/files/reader.ts';
import { type Export, transactionFileJson } from '../../road/parse/files/write.ts';
import type { FileIntake } from '../../road/queue/file-intake.ts';
import type { PendingRecord } from '../../store/sections/pending-signatures.ts';
import { type Handlers, idSchema, noInput } from '../command.ts';
import { type Feature, untilLocked } from '../context.ts';
import { saveFile } from '../save-file.ts';
import { exportOffline, exportOnline } from './export.ts';

type Context = Feature & { pending: PendingSignatures; files: FileIntake };

const FORMATS = ['anchor', 'cleos'] as const;
const idInput = v.object({ id: hash256Schema });

const cameraOf = untilLocked(
  ({ host }: Context) => host.allowCamera,
  (allow) => allow(false),
);

function endingOf({
  broadcast,
  callback,
  isLogin,
}: PendingRecord): PendingTransactionView['ending'] {
  if (broadcast) return 'broadcast';
  if (callback) return 'answer';
  return isLogin ? null : 'sign-only';
}

function viewOf({ connections }: Context, record: PendingRecord): PendingTransactionView {
  const { id, account, name, summary, isLogin, expiresAt } = record;
  const chain = connections.find(record.chainId);
  return {
    id,
    account,
    chainName: chain?.name ?? 'Unknown chain',
    testnet: chain?.testnet ?? false,
    name,
    summary,
    isLogin,
    signatures: record.signatures.length,
    expiresAt,
    ending: endingOf(record),
    hasApp: record.callback !== null,
  };
}

async function exportOf(
  { pending, store: { settings }, connections, host }: Context,
  id: string,
): Promise<Export> {
  const waiting = pending.get(id);
  return settings.read().offline
    ? exportOffline(waiting)
    : exportOnline(waiting, connections.to(waiting.chainId), host.clock.now());
}

function fileText(exported: Export, format: FileFormat): string {
  return `${JSON.stringify(transactionFileJson(exported, format), null, 2)}\n`;
}

function signaturesText({ pending }: Context, id: string): string {
  const { signatures } = pending.get(id);
  if (signatures.length === 0)
    throw new CapstanError('signatures-missing', 'Nobody has signed it yet.');
  return signatures.join('\n');
}

export const cosigningCommands: Handlers<keyof CosigningCommands, Context> = {
  listPendingTransactions: {
    input: noInput,
    run: (context) =>
      context.store
        .read()
        .parked.map((record) => viewOf(context, record))
        .reverse(),
  },
  pendingTransactionProgress: {
    input: idInput,
    run: ({ pending }, { id }) => pending.progress(id),
  },
  savePendingTransaction: {
    input: v.object({ id: hash256Schema, format: v.picklist(FORMATS) }),
    async run(context, { id, format }) {
      const exported = await exportOf(context, id);
      const name = `${exported.signatures.length > 0 ? 'signed' : 'tx'}-${id.slice(0, 8)}.json`;
      return { path: await saveFile(context.host, name, fileText(exported, format)) };
    },
  },
  copyPendingTransaction: {
    input: v.object({ id: hash256Schema, what: v.picklist([...FORMATS, 'signatures']) }),
    async run(context, { id, what }) {
      await context.host.copyText(
        what === 'signatures'
          ? signaturesText(context, id)
          : fileText(await exportOf(context, id), what),
      );
    },
  },
  pendingTransactionCodes: {
    input: v.object({ id: hash256Schema, what: v.picklist(['transaction', 'signatures']) }),
    async run(context, { id, what }) {
      const texts =
        what === 'signatures'
          ? [signaturesText(context, id)]
          : codesOf(JSON.stringify(transactionFileJson(await exportOf(context, id), 'cleos')));
      const codes: boolean[][][] = [];
      for (const text of texts) {
        await setImmediate();
        codes.push(qrModules(text));
      }
      return codes;
    },
  },
  finishPendingTransaction: { input: idInput, run: ({ pending }, { id }) => pending.finish(id) },
  discardPendingTransaction: { input: idInput, run: ({ pending }, { id }) => pending.discard(id) },
  openCode: {
    input: v.object({ text: v.string() }),
    async run({ files }, { text }) {
      const brought = readText(text);
      await files.open(brought, 'file');
      return { complete: brought.kind !== 'codes' || files.view().codes === null };
    },
  },
  chooseFileChain: {
    input: v.object({ fileId: idSchema, chainId: v.nullable(hash256Schema) }),
    run: ({ files }, { fileId, chainId }) => files.chooseChain(fileId, chainId),
  },
  forgetCodes: { input: noInput, run: ({ files }) => files.forgetCodes() },
  allowCamera: {
    input: v.object({ allowed: v.boolean() }),
    run: (context, { allowed }) => cameraOf(context)(allowed),
  },
};
