import { randomUUID } from 'node:crypto';
import type { PermissionProgress } from '../../../preload/contract/index.ts';
import { fromHex } from '../../common/bytes.ts';
import type { Cancel } from '../../common/clock.ts';
import { CapstanError } from '../../common/errors.ts';
import type { AuthorityLookup } from '../../protocol/authorities/authority.ts';
import {
  countingSignatures,
  neededSignatures,
  progressOf,
  signaturesByKey,
} from '../../protocol/authorities/progress.ts';
import { accountSnapshot, authorityLookup } from '../../protocol/node/account-info.ts';
import {
  levelsOf,
  signingDigest,
  type Transaction,
} from '../../protocol/transactions/transaction.ts';
import { readTransaction, unpackExactly } from '../../protocol/transactions/unpack.ts';
import { explainChainError } from '../../review/chain-errors.ts';
import { liveLoginIds } from '../../store/edits.ts';
import type { PendingRecord } from '../../store/sections/pending-signatures.ts';
import type { RequestContext } from '../context.ts';
import { MAX_SIGNATURES } from '../parse/files/read.ts';
import { forAsker } from '../review/advice.ts';
import { deliver } from './delivery.ts';
import type { EndedRequest, Outcomes, Refusal } from './outcomes.ts';
import { changeRecords } from './pending-record.ts';
import { ORPHANED, REJECTED, UNFINISHED } from './refusals.ts';

export interface PendingTransaction extends PendingRecord {
  transaction: Transaction;
  packed: Uint8Array;
  digest: Uint8Array;
}

/** Approved transactions that wait for more signatures. Nothing here signs. */
export interface PendingSignatures {
  list(): PendingTransaction[];
  get(id: string): PendingTransaction;
  /** Offline, no threshold is known. */
  progress(id: string): Promise<{ progress: PermissionProgress[]; complete: boolean }>;
  /** Returns how many were new. Throws with the cause if none counts. */
  addSignatures(id: string, signatures: string[]): Promise<number>;
  /** Broadcasts it, answers the app, or both. If that fails it stays, to be tried again. */
  finish(id: string): Promise<void>;
  discard(id: string): Promise<void>;
  /** Ends those that expired while timers stood still. */
  watch(): void;
}

function unpack(record: PendingRecord): PendingTransaction {
  const packed = fromHex(record.packedHex);
  const transaction = unpackExactly(packed, readTransaction);
  if (!transaction) throw new CapstanError('vault-damaged', 'A stored transaction cannot be read.');
  return { ...record, transaction, packed, digest: signingDigest(record.chainId, packed) };
}

function endedOf({
  id,
  via,
  name,
  callback,
  account,
  summary,
  isLogin,
  expiresAt,
}: PendingRecord): EndedRequest {
  return {
    id: randomUUID(),
    source: { via: 'file' },
    automatic: false,
    asker: { via, name, site: null, signature: null },
    callback,
    plan: null,
    subject: { account, summary, transactionId: isLogin ? null : id },
    prediction: null,
    deadline: expiresAt,
  };
}

export function createPendingSignatures(
  context: RequestContext,
  outcomes: Outcomes,
): PendingSignatures {
  const { store } = context;
  const { clock } = context.network;
  /** Ended, but still in the vault: it had locked by then, or the disk was full. */
  const answered = new Set<string>();
  const records = (): PendingRecord[] =>
    store.contents()?.parked.filter(({ id }) => !answered.has(id)) ?? [];
  /** Those that are being ended, so that none ends twice. */
  const ending = new Set<string>();
  /** By the steady clock. */
  const deadlines = new Map<string, number>();
  let cancelTimer: Cancel | undefined;

  function get(id: string): PendingTransaction {
    const record = records().find((candidate) => candidate.id === id);
    if (!record)
      throw new CapstanError('request-ended', 'That transaction no longer waits for signatures.');
    return unpack(record);
  }

  function authoritiesOn(chainId: string): AuthorityLookup {
    return store.isOffline()
      ? () => Promise.resolve(null)
      : authorityLookup(accountSnapshot(context.connections.to(chainId).client));
  }

  /** If it fails, the next change or unlock tries again. */
  async function forget(id: string): Promise<void> {
    try {
      await changeRecords(store, (all) => all.filter((other) => other.id !== id));
      answered.delete(id);
      deadlines.delete(id);
    } catch {
      // The person and the app have had their answer, and it must not turn into a failure.
    }
  }

  async function end(
    id: string,
    answer: (waiting: PendingTransaction) => Promise<void> | void,
  ): Promise<void> {
    const waiting = get(id);
    if (ending.has(id))
      throw new CapstanError('request-ended', 'That transaction is already being finished.');
    ending.add(id);
    try {
      await answer(waiting);
      answered.add(id);
      await forget(id);
    } finally {
      ending.delete(id);
    }
  }

  const refuse = (id: string, refusal: Refusal): Promise<void> =>
    end(id, (waiting) => outcomes.refused(endedOf(waiting), refusal));

  /** The signatures to finish it with; null while some are missing. */
  async function sufficient(
    waiting: PendingTransaction,
    authorities: AuthorityLookup,
  ): Promise<string[] | null> {
    const byKey = signaturesByKey(waiting.signatures, waiting.digest);
    // An app that sends the transaction itself may hold the other accounts' signatures.
    const isAppsToSend = !waiting.broadcast && waiting.callback !== null;
    const levels = levelsOf(waiting.transaction.actions);
    const own = levels.filter(({ actor }) => actor === waiting.account.actor);
    const all = await neededSignatures(levels, byKey, authorities);
    if (all || !isAppsToSend) return all;
    const ours = await neededSignatures(own, byKey, authorities);
    if (!ours) return null;
    // The app rebuilds the transaction with a provider's signature, so that one goes along.
    const others = levels.filter((level) => !own.includes(level));
    return [...new Set([...ours, ...(await countingSignatures(others, byKey, authorities))])];
  }

  async function complete(waiting: PendingTransaction): Promise<void> {
    const signatures = await sufficient(waiting, authoritiesOn(waiting.chainId));
    if (!signatures)
      throw new CapstanError('signatures-missing', 'It does not have all its signatures yet.');
    const signed = await deliver(context, waiting, waiting.packed, signatures).catch(
      (error: unknown) => {
        const { code, message, advice } = forAsker(explainChainError(error), waiting.via);
        throw new CapstanError(code, message, advice);
      },
    );
    outcomes.signed(endedOf(waiting), signed);
  }

  function timeLeft({ id, expiresAt }: PendingRecord): number {
    const deadline = deadlines.get(id) ?? expiresAt + clock.setBack();
    deadlines.set(id, deadline);
    return deadline - clock.steady();
  }

  function watch(): void {
    cancelTimer?.();
    for (const { id } of store.contents()?.parked ?? [])
      if (answered.has(id) && !ending.has(id)) void forget(id);
    const idle = records().filter(({ id }) => !ending.has(id));
    const live = liveLoginIds(store.contents()?.logins ?? []);
    for (const { id, loginId } of idle)
      if (loginId !== undefined && !live.includes(loginId)) void refuse(id, ORPHANED);
    const [next] = records().toSorted((left, right) => timeLeft(left) - timeLeft(right));
    if (!next) return;
    cancelTimer = clock.after(timeLeft(next), () => {
      if (timeLeft(next) > 0) watch();
      // If it is being finished, that looks again when it is done.
      else refuse(next.id, UNFINISHED).catch(() => undefined);
    });
  }

  store.onStatus(watch);
  store.watch(({ parked, logins }) => [parked, liveLoginIds(logins)], watch);

  return {
    list: () => records().map(unpack),
    get,
    watch,
    async progress(id) {
      const waiting = get(id);
      const authorities = authoritiesOn(waiting.chainId);
      const keys = new Set(signaturesByKey(waiting.signatures, waiting.digest).keys());
      return {
        progress: await progressOf(levelsOf(waiting.transaction.actions), keys, authorities),
        complete: (await sufficient(waiting, authorities)) !== null,
      };
    },
    async addSignatures(id, signatures) {
      const waiting = get(id);
      const known = signaturesByKey(waiting.signatures, waiting.digest);
      const offered = signaturesByKey(signatures.slice(0, MAX_SIGNATURES), waiting.digest);
      const fresh = new Map([...offered].filter(([key]) => !known.has(key)));
      if (fresh.size === 0 && offered.size > 0) return 0;
      const levels = levelsOf(waiting.transaction.actions);
      const added = store.isOffline()
        ? [...fresh.values()].slice(0, Math.max(MAX_SIGNATURES - known.size, 0))
        : await countingSignatures(levels, fresh, authoritiesOn(waiting.chainId));
      if (added.length === 0) {
        throw new CapstanError(
          'signature-not-needed',
          'That signature does not count for this transaction.',
          'It is for another transaction or chain, or from a key that none of its permissions lists.',
        );
      }
      await changeRecords(store, (all) =>
        all.map((other) =>
          other.id === id
            ? { ...other, signatures: [...new Set([...other.signatures, ...added])] }
            : other,
        ),
      );
      return added.length;
    },
    finish(id) {
      if (store.isOffline())
        throw new CapstanError(
          'offline',
          'Capstan is in offline mode.',
          'Take the signature to the online wallet.',
        );
      // Its expiry may have passed unanswered while it was being sent.
      return end(id, complete).finally(watch);
    },
    discard: (id) => refuse(id, REJECTED),
  };
}
