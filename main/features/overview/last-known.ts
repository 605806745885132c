import { join } from 'node:path';
import * as v from 'valibot';
import type { AccountView } from '../../../preload/contract/index.ts';
import { timeSchema } from '../../common/schemas.ts';
import { type BalanceBook, type Holder, holderKey } from './balances.ts';
import { readCacheFile, writeCacheFile } from './cache-file.ts';
import { nftCursorSchema } from './nfts.ts';

const CACHE_FILE = 'overview.cache';
export const CACHE_KEY_PURPOSE = 'overview cache';

const usageSchema = v.object({ used: v.number(), limit: v.nullable(v.number()) });

const memoSchema = v.object({
  balances: v.optional(
    v.object({
      at: timeSchema,
      standing: v.object({
        amounts: v.array(v.string()),
        staked: v.nullable(v.string()),
        refunding: v.nullable(v.string()),
        cpu: usageSchema,
        net: usageSchema,
        ram: usageSchema,
      }),
    }),
  ),
  tokens: v.optional(v.array(v.object({ id: v.string(), balance: v.string(), at: timeSchema }))),
  nfts: v.optional(
    v.object({
      at: timeSchema,
      nfts: v.array(
        v.object({
          standard: nftCursorSchema.entries.standard,
          id: v.string(),
          collection: v.string(),
          name: v.nullable(v.string()),
        }),
      ),
      next: v.nullable(nftCursorSchema),
    }),
  ),
});

const fileSchema = v.fallback(v.array(v.tuple([v.string(), memoSchema])), []);

/** What was last read about one account. It is only ever shown, and never sways a review. */
export type Memo = v.InferOutput<typeof memoSchema>;

export interface LastKnown {
  of(account: Holder): Memo;
  keep(account: Holder, news: Memo): void;
  /** The book's reading where it has a good one, and otherwise the last good one, marked. */
  balancesOf(account: Holder): AccountView['balances'];
  /** Wipes the key. Later news is dropped. */
  close(): void;
}

export interface LastKnownOptions {
  directory: string;
  key: Uint8Array;
  book: BalanceBook;
  accounts: () => Holder[];
}

export function hasLastKnownBalances(directory: string, key: Uint8Array): boolean {
  const memos = v.parse(fileSchema, readCacheFile(join(directory, CACHE_FILE), key));
  return memos.some(([, { balances }]) => balances !== undefined);
}

export function openLastKnown({ directory, key, book, accounts }: LastKnownOptions): LastKnown {
  const path = join(directory, CACHE_FILE);
  const memos = new Map<string, Memo>(v.parse(fileSchema, readCacheFile(path, key)));
  const of = (account: Holder): Memo => memos.get(holderKey(account)) ?? {};
  let isOpen = true;

  function save(): void {
    const held = new Set(accounts().map(holderKey));
    for (const known of memos.keys()) if (!held.has(known)) memos.delete(known);
    writeCacheFile(path, key, [...memos]);
  }

  const stopListening = book.onReadings(() => {
    for (const account of accounts()) {
      const reading = book.of(account);
      if (!reading || 'problem' in reading) continue;
      const { at, standing } = reading;
      memos.set(holderKey(account), { ...of(account), balances: { at, standing } });
    }
    save();
  });

  return {
    of,
    keep(account, news) {
      if (!isOpen) return;
      memos.set(holderKey(account), { ...of(account), ...news });
      save();
    },
    balancesOf(account) {
      const reading = book.of(account);
      const problem = reading && 'problem' in reading ? reading.problem : null;
      const good = reading && 'standing' in reading ? reading : of(account).balances;
      if (!good) return problem ? { kind: 'failed', problem } : { kind: 'loading' };
      return {
        kind: 'loaded',
        ...good.standing,
        readAt: good.at,
        stale: good !== reading,
        problem,
      };
    },
    close() {
      isOpen = false;
      stopListening();
      memos.clear();
      key.fill(0);
    },
  };
}
