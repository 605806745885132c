// Predicts which signatures nodeos counts, and searches for a set that it counts completely.
import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { formatLevel } from '../transactions/transaction.ts';

/** nodeos' default `max_authority_depth`. The declared permission is the first of the six. */
export const GREATEST_DEPTH = 6;

export interface Authority {
  threshold: number;
  /** In the `PUB_` form. */
  keys: { key: string; weight: number }[];
  accounts: { permission: PermissionLevel; weight: number }[];
  waits: { waitSec: number; weight: number }[];
}

/** Counted in entries weighed. Enough for every combination of about 15 keys. */
const SEARCH_STEPS = 500_000;

export interface Checker {
  /** The available keys that occur in any of the authorities. */
  candidates: string[];
  /** The signers that nodeos would count toward these permissions; null if one is not met. */
  keysUsed(permissions: string[], signers: ReadonlySet<string>): Set<string> | null;
  /** Work done so far. */
  steps(): number;
}

interface Entry {
  kind: 'key' | 'permission';
  name: string;
  weight: number;
}

export function buildChecker(
  authorities: ReadonlyMap<string, Authority | null>,
  available: ReadonlySet<string>,
): Checker {
  const rules = new Map<string, { threshold: number; entries: Entry[] }>();
  const candidates = new Set<string>();
  for (const [name, authority] of authorities) {
    if (!authority) continue;
    const keys = authority.keys
      .map(({ key, weight }): Entry => ({ kind: 'key', name: key, weight }))
      .filter((entry) => available.has(entry.name));
    const delegates = authority.accounts
      .map((it): Entry => ({
        kind: 'permission',
        name: formatLevel(it.permission),
        weight: it.weight,
      }))
      .filter((entry) => authorities.get(entry.name));
    // Heaviest first. The sort is stable, which leaves keys ahead of accounts of the same weight.
    const entries = [...keys, ...delegates].sort((left, right) => right.weight - left.weight);
    rules.set(name, { threshold: authority.threshold, entries });
    for (const key of keys) candidates.add(key.name);
  }

  let steps = 0;

  function keysUsed(permissions: string[], signers: ReadonlySet<string>): Set<string> | null {
    const used: string[] = [];

    // As in nodeos, a verdict is reused wherever the permission turns up again, even when it was
    // reached at another depth or its keys were given back. One still being weighed is not met.
    function meets(name: string, depth: number, verdicts: Map<string, boolean>): boolean {
      const known = verdicts.get(name);
      const rule = rules.get(name);
      if (known !== undefined || !rule || depth >= GREATEST_DEPTH) return known ?? false;
      verdicts.set(name, false);
      const usedBefore = used.length;
      let total = 0;
      for (const entry of rule.entries) {
        steps++;
        if (entry.kind === 'key') {
          if (!signers.has(entry.name)) continue;
          used.push(entry.name);
        } else if (!meets(entry.name, depth + 1, verdicts)) continue;
        total += entry.weight;
        if (total >= rule.threshold) {
          verdicts.set(name, true);
          return true;
        }
      }
      used.length = usedBefore;
      return false;
    }

    steps += 1 + signers.size;
    return permissions.every((name) => meets(name, 0, new Map())) ? new Set(used) : null;
  }

  return { candidates: [...candidates], keysUsed, steps: () => steps };
}

/** Takes a quick answer first, then tries smaller sets in order of size while the steps last. */
export function findSmallestSet(checker: Checker, permissions: string[]): string[] | null {
  const quick = shrink(checker, permissions);
  const largest = quick ? quick.length - 1 : checker.candidates.length;
  const lastStep = checker.steps() + SEARCH_STEPS;
  for (let size = 1; size <= largest; size++) {
    for (const keys of combinations(checker.candidates, size)) {
      if (checker.keysUsed(permissions, new Set(keys))?.size === size) return keys;
      if (checker.steps() > lastStep) return quick;
    }
  }
  return quick;
}

/** Starts from all candidates and drops every key that the rest can do without. */
function shrink(checker: Checker, permissions: string[]): string[] | null {
  const lastStep = checker.steps() + SEARCH_STEPS;
  let best = settle(checker, permissions, checker.candidates);
  for (const key of checker.candidates) {
    if (checker.steps() > lastStep) break;
    if (best && !best.includes(key)) continue;
    const others = (best ?? checker.candidates).filter((other) => other !== key);
    best = settle(checker, permissions, others) ?? best;
  }
  return best;
}

/** Leaves out what nodeos would not count, until it counts all that is left. */
function settle(checker: Checker, permissions: string[], keys: string[]): string[] | null {
  const used = checker.keysUsed(permissions, new Set(keys));
  if (!used) return null;
  return used.size === keys.length ? keys : settle(checker, permissions, [...used]);
}

function* combinations(items: string[], size: number, from = 0): Generator<string[]> {
  if (size === 0) {
    yield [];
    return;
  }
  for (let index = from; index + size <= items.length; index++) {
    const first = items.slice(index, index + 1);
    for (const rest of combinations(items, size - 1, index + 1)) yield first.concat(rest);
  }
}
