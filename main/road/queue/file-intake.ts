import { randomUUID } from 'node:crypto';
import type { ChainQuestion, InboxView } from '../../../preload/contract/index.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';
import type { Abi } from '../../protocol/abi/index.ts';
import {
  levelsOf,
  packTransaction,
  transactionId,
} from '../../protocol/transactions/transaction.ts';
import type { RequestContext } from '../context.ts';
import type { PendingTransaction } from '../deliver/pending-signatures.ts';
import { createCodeCollector } from '../parse/files/codes.ts';
import { type ParsedFile, withPackedData } from '../parse/files/read.ts';
import { type Brought, fileOfCodes } from '../parse/files/reader.ts';
import { fetchContracts } from '../resolve/chain-access.ts';
import { fileOfLink } from '../resolve/file-of-link.ts';
import type { RequestQueue } from './request-queue.ts';

const MAX_HELD = 20;
const MOST_ACTIONS_NAMED = 5;

/** Whatever the person brings by hand: a link, a transaction file, a QR code's text or signatures. */
export interface FileIntake {
  open(brought: Brought, via: 'paste' | 'file'): Promise<void>;
  /** A null chain drops the file. If the chain cannot be used, the question stays. */
  chooseChain(fileId: string, chainId: string | null): Promise<void>;
  forgetCodes(): void;
  waiting(): number;
  view(): InboxView;
}

type FileIntakeContext = Pick<RequestContext, 'connections' | 'store'>;

export function createFileIntake(
  context: FileIntakeContext,
  queue: RequestQueue,
  onChange: () => void,
): FileIntake {
  const { connections } = context;
  const codes = createCodeCollector();
  /** Files that wait for the unlock, or for the person to name their chain. */
  const held = new Map<string, ParsedFile>();
  let merged: InboxView['merged'] = null;

  const enabledChains = (): ReturnType<typeof connections.chains> =>
    connections.chains().filter(({ enabled }) => enabled);

  function hold(file: ParsedFile): void {
    if (held.size >= MAX_HELD) {
      const message = `${MAX_HELD} files are already waiting.`;
      throw new CapstanError('too-many-requests', message, 'Answer those first.');
    }
    // The question lists them, so too many are refused now.
    levelsOf(file.transaction.actions);
    held.set(randomUUID(), file);
  }

  function waitingAs({
    transaction,
  }: Pick<ParsedFile, 'transaction'>): PendingTransaction | undefined {
    const id = transactionId(packTransaction(transaction));
    return context.store.contents()?.parked.some((record) => record.id === id)
      ? queue.pending.get(id)
      : undefined;
  }

  async function merge({ id }: PendingTransaction, signatures: string[]): Promise<number> {
    const added = await queue.pending.addSignatures(id, signatures);
    merged = { serial: (merged?.serial ?? 0) + 1, id, added };
    return added;
  }

  async function openOn(parsed: ParsedFile, chainId: string): Promise<void> {
    const connection = connections.to(chainId);
    const unpacked = [
      ...parsed.unpackedData.keys(),
      ...(parsed.restated?.unpackedData.keys() ?? []),
    ];
    const asked = context.store.isOffline() ? [] : unpacked;
    const contracts = await fetchContracts(connection.contracts, asked);
    const abiOf = (account: string): Abi | null => contracts.get(account)?.abi ?? null;
    const file = { ...withPackedData(parsed, connection.chain, abiOf), chainId };
    const waiting = waitingAs(file);
    if (waiting?.chainId !== chainId) {
      queue.openTransaction(file);
      return;
    }
    if (file.signatures.length > 0 && (await merge(waiting, file.signatures)) > 0) return;
    // It brings nothing new, so the person may want to add a key. How it ends is already settled.
    if (context.store.isOffline() || !(await queue.pending.progress(waiting.id)).complete)
      queue.openTransaction({ ...file, signatures: waiting.signatures, isWaiting: true });
    else await merge(waiting, waiting.signatures);
  }

  async function openFile(file: ParsedFile): Promise<void> {
    const [only, another] = enabledChains();
    const chainId = file.chainId ?? waitingAs(file)?.chainId ?? (another ? null : only?.id);
    if (chainId && context.store.contents()) await openOn(file, chainId);
    else hold(file);
  }

  /** A signature does not say what it is for, so it goes to the transaction that it counts for. */
  async function openSignatures(signatures: string[]): Promise<void> {
    if (context.store.isOffline()) {
      const message = 'Offline, Capstan cannot tell what a signature alone is for.';
      throw new CapstanError('offline', message, 'Bring the whole transaction instead.');
    }
    let failure: unknown = new CapstanError(
      'signature-not-needed',
      'That signature counts for no transaction that waits here.',
      'It is for another transaction or chain, or from a key that none of the permissions lists.',
    );
    for (const waiting of queue.pending.list()) {
      try {
        await merge(waiting, signatures);
        return;
      } catch (error) {
        if (!hasCode(error, 'signature-not-needed')) failure = error;
      }
    }
    throw failure;
  }

  async function open(brought: Brought, via: 'paste' | 'file'): Promise<void> {
    if (brought.kind === 'codes') {
      const whole = codes.add(...brought.codes);
      if (whole !== null) await openFile(fileOfCodes(whole));
    } else if (brought.kind === 'transaction') {
      await openFile(brought.file);
    } else if (brought.kind === 'signatures') {
      await openSignatures(brought.signatures);
    } else if (context.store.isOffline() && context.store.contents()?.accounts.length === 0) {
      await openFile(fileOfLink(brought.link));
    } else {
      queue.submit(brought.link, via);
    }
  }

  function questionAbout(fileId: string, { transaction }: ParsedFile): ChainQuestion {
    const actors = [...new Set(levelsOf(transaction.actions).map(({ actor }) => actor))];
    const accounts = context.store.contents()?.accounts ?? [];
    const called = new Set(transaction.actions.map(({ account, name }) => `${account}::${name}`));
    return {
      fileId,
      actors,
      actions: [...called].slice(0, MOST_ACTIONS_NAMED),
      chains: enabledChains()
        .map(({ id, name }) => ({
          id,
          name,
          hasAccount: accounts.some(
            ({ chainId, actor }) => chainId === id && actors.includes(actor),
          ),
        }))
        .sort((left, right) => Number(right.hasAccount) - Number(left.hasAccount)),
    };
  }

  context.store.onStatus(() => {
    codes.clear();
    if (!context.store.contents()) return;
    const files = [...held.values()];
    held.clear();
    for (const file of files)
      void openFile(file)
        .catch((error: unknown) => queue.reportUnreadable(error))
        .then(onChange);
  });

  return {
    open: (brought, via) => open(brought, via).finally(onChange),
    async chooseChain(fileId, chainId) {
      const file = held.get(fileId);
      if (!file) throw new CapstanError('request-ended', 'That file is no longer open.');
      if (chainId !== null) await openOn(file, chainId);
      held.delete(fileId);
    },
    forgetCodes: () => codes.clear(),
    waiting: () => held.size,
    view() {
      if (!context.store.contents()) return { question: null, codes: null, merged: null };
      const [first] = held;
      return { question: first ? questionAbout(...first) : null, codes: codes.progress(), merged };
    },
  };
}
