import { Serializer, Transaction as LibraryTransaction } from '@wharfkit/antelope';
import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { fromHex, sameBytes, sha256, toHex } from '../../common/bytes.ts';
import { CapstanError } from '../../common/errors.ts';

export interface Action {
  account: string;
  name: string;
  authorization: PermissionLevel[];
  data: Uint8Array;
}

export interface TransactionHeader {
  /** Seconds since 1970, by the chain's clock. */
  expiration: number;
  refBlockNum: number;
  refBlockPrefix: number;
  maxNetUsageWords: number;
  maxCpuUsageMs: number;
  delaySec: number;
}

export interface Transaction extends TransactionHeader {
  contextFreeActions: Action[];
  actions: Action[];
  extensions: { type: number; data: Uint8Array }[];
}

export const EMPTY_HEADER: TransactionHeader = {
  expiration: 0,
  refBlockNum: 0,
  refBlockPrefix: 0,
  maxNetUsageWords: 0,
  maxCpuUsageMs: 0,
  delaySec: 0,
};

export function transactionOf(actions: Action[], header = EMPTY_HEADER): Transaction {
  return { ...header, contextFreeActions: [], actions, extensions: [] };
}

/** As a review numbers them: the context-free ones come last, although a chain runs them first. */
export function allActions({ actions, contextFreeActions }: Transaction): Action[] {
  return [...actions, ...contextFreeActions];
}

export function toLibraryTransaction(transaction: Transaction): LibraryTransaction {
  return LibraryTransaction.from({
    expiration: transaction.expiration,
    ref_block_num: transaction.refBlockNum,
    ref_block_prefix: transaction.refBlockPrefix,
    max_net_usage_words: transaction.maxNetUsageWords,
    max_cpu_usage_ms: transaction.maxCpuUsageMs,
    delay_sec: transaction.delaySec,
    context_free_actions: transaction.contextFreeActions,
    actions: transaction.actions,
    transaction_extensions: transaction.extensions,
  });
}

export function packTransaction(transaction: Transaction): Uint8Array {
  return Serializer.encode({ object: toLibraryTransaction(transaction) }).array;
}

export function transactionId(packed: Uint8Array): string {
  return toHex(sha256(packed));
}

/** The 32 zero bytes stand for context-free data, which no link carries and a file is refused for. */
export function signingDigest(chainId: string, packed: Uint8Array): Uint8Array {
  return sha256(fromHex(chainId), packed, new Uint8Array(32));
}

/** The form nodeos and the dapp libraries use: UTC, whole seconds, no `Z`. */
export function formatExpiration(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, 19);
}

export function formatLevel(level: PermissionLevel): string {
  return `${level.actor}@${level.permission}`;
}

export function sameLevel(left: PermissionLevel, right: PermissionLevel): boolean {
  return left.actor === right.actor && left.permission === right.permission;
}

export function sameAction(left: Action, right: Action): boolean {
  return (
    left.account === right.account &&
    left.name === right.name &&
    left.authorization.map(formatLevel).join() === right.authorization.map(formatLevel).join() &&
    sameBytes(left.data, right.data)
  );
}

/** Each costs a look-up on chain. */
const MAX_AUTHORIZERS = 32;

export function levelsOf(actions: Action[]): PermissionLevel[] {
  const levels = actions.flatMap(({ authorization }) => authorization);
  const distinct = [...new Map(levels.map((level) => [formatLevel(level), level])).values()];
  if (distinct.length > MAX_AUTHORIZERS) {
    throw new CapstanError(
      'request-too-large',
      `The request uses ${distinct.length} permissions; Capstan checks at most ${MAX_AUTHORIZERS}.`,
    );
  }
  return distinct;
}
