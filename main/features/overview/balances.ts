import type { AccountRef, Problem, Standing } from '../../../preload/contract/index.ts';
import type { Cancel, Clock } from '../../common/clock.ts';
import { toProblem } from '../../common/errors.ts';
import type { Connections } from '../../protocol/node/connections.ts';
import { createLane, type Lane } from './lane.ts';
import { fetchStanding } from './standing.ts';

/** For each chain. Public nodes throttle bursts, and a review must not queue behind 200 accounts. */
const PARALLEL_LOOKUPS = 2;
/** So many accounts from the top of the list are read on every refresh; the others when they are due. */
const ALWAYS_READ = 8;
const DUE_AFTER_MS = 5 * 60_000;
/** After so many look-ups in a row that no node answered, the chain's other accounts are not tried. */
const MOST_FAILURES = 3;
/** Every change sends the page all accounts, so changes are told in batches. */
const BATCH_MS = 250;
/** A dapp that broadcasts by itself does so a moment after it gets the signature. */
const SETTLE_MS = 2000;

export type Holder = Pick<AccountRef, 'chainId' | 'actor'>;

/** The last look-up of an account since the wallet was unlocked. */
type Reading = { at: number } & ({ standing: Standing } | { problem: Problem });

export interface BalanceBook {
  of(account: Holder): Reading | null;
  /** Reads the accounts in view and those that are due. Never rejects: a failure becomes a reading. */
  refresh(): Promise<void>;
  rereadAll(): Promise<void>;
  /** Names the accounts in view beyond the top of the list, and reads those that were not. */
  follow(accounts: Holder[]): Promise<void>;
  refreshAfterSigning(): void;
  /** Hears of new readings just before the page does. */
  onReadings(listener: () => void): Cancel;
}

export const holderKey = ({ chainId, actor }: Holder): string => `${chainId}:${actor}`;

export function createBalanceBook(
  connections: Connections,
  clock: Clock,
  accounts: () => AccountRef[],
  onChange: () => void,
): BalanceBook {
  const readings = new Map<string, Reading & { setup: string }>();
  const lanes = new Map<string, Lane>();
  const listeners = new Set<() => void>();
  let followed: string[] = [];
  let cancelSettling: Cancel | null = null;
  let cancelBatch: Cancel | null = null;

  /** A reading made under other settings of its chain is due at once. */
  function setupOf(chainId: string): string {
    const chain = connections.find(chainId);
    return JSON.stringify([chain?.enabled, chain?.nodes, chain?.token]);
  }

  function tell(): void {
    if (!cancelBatch) return;
    cancelBatch();
    cancelBatch = null;
    for (const listener of listeners) listener();
    onChange();
  }

  function note(holder: Holder, setup: string, reading: Reading): void {
    const { chainId, actor } = holder;
    if (!accounts().some((held) => held.actor === actor && held.chainId === chainId)) return;
    readings.set(holderKey(holder), { ...reading, setup });
    cancelBatch ??= clock.after(BATCH_MS, tell);
  }

  function openLane(chainId: string): Lane {
    let failures = 0;
    const lane = createLane(PARALLEL_LOOKUPS, async (actor) => {
      const setup = setupOf(chainId);
      const reading = await read({ chainId, actor });
      failures = 'problem' in reading && reading.problem.code === 'no-node' ? failures + 1 : 0;
      const givesUp = failures >= MOST_FAILURES && setup === setupOf(chainId);
      for (const name of [actor, ...(givesUp ? lane.clear() : [])])
        note({ chainId, actor: name }, setup, reading);
    });
    lanes.set(chainId, lane);
    return lane;
  }

  async function read({ chainId, actor }: Holder): Promise<Reading> {
    try {
      return { standing: await fetchStanding(connections.to(chainId), actor), at: clock.now() };
    } catch (error) {
      return { problem: toProblem(error), at: clock.now() };
    }
  }

  function inView(): Set<string> {
    return new Set([...followed, ...accounts().slice(0, ALWAYS_READ).map(holderKey)]);
  }

  function isDue(account: Holder): boolean {
    const reading = readings.get(holderKey(account));
    if (!reading || 'problem' in reading || reading.setup !== setupOf(account.chainId)) return true;
    return Math.abs(clock.now() - reading.at) >= DUE_AFTER_MS;
  }

  async function readEach(wanted: Holder[]): Promise<void> {
    const first = inView();
    const rank = (account: Holder): number => Number(!first.has(holderKey(account)));
    const ordered = wanted.toSorted((left, right) => rank(left) - rank(right));
    await Promise.all(
      [...new Set(ordered.map(({ chainId }) => chainId))].map(async (chainId) => {
        const own = ordered.filter((account) => account.chainId === chainId);
        await (lanes.get(chainId) ?? openLane(chainId)).add(own.map(({ actor }) => actor));
        tell();
      }),
    );
  }

  function forgetRemoved(): void {
    const held = new Set(accounts().map(holderKey));
    const removed = [...readings.keys()].filter((key) => !held.has(key));
    for (const key of removed) readings.delete(key);
    if (removed.length > 0) cancelBatch ??= clock.after(BATCH_MS, tell);
    followed = followed.filter((key) => held.has(key));
    if (held.size > 0) return;
    for (const lane of lanes.values()) lane.clear();
    cancelSettling?.();
  }

  function refresh(): Promise<void> {
    forgetRemoved();
    const shown = inView();
    return readEach(
      accounts().filter((account) => shown.has(holderKey(account)) || isDue(account)),
    );
  }

  return {
    of: (account) => readings.get(holderKey(account)) ?? null,
    refresh,
    rereadAll: () => readEach(accounts()),
    follow(wanted) {
      const before = inView();
      followed = wanted.map(holderKey);
      const added = followed.filter((key) => !before.has(key));
      return readEach(accounts().filter((account) => added.includes(holderKey(account))));
    },
    refreshAfterSigning() {
      cancelSettling?.();
      cancelSettling = clock.after(SETTLE_MS, () => void refresh());
    },
    onReadings(listener) {
      listeners.add(listener);
      return () => {
        listeners.delete(listener);
      };
    },
  };
}
