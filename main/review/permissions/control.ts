import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { CODE_PERMISSION } from '../../protocol/authorities/authority.ts';
import { GREATEST_DEPTH } from '../../protocol/authorities/authority-checker.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';
import type { Person } from '../evidence/person.ts';
import { type AccountLookup, permissionIn, type Tree } from './tree.ts';

/** For one question. Real authorities have a few entries, and the largest has 21. */
const MOST_ENTRIES = 256;

/**
 * `wallet` has the keys of this wallet and does not wait. `others` is everyone else together: all
 * other keys, accounts and contracts, and time.
 */
export type Party = 'wallet' | 'others';

/** Whether the party can use the permission on its own. Null when that cannot be told. */
export function canUse(
  party: Party,
  root: PermissionLevel,
  tree: Tree | null,
  person: Pick<Person, 'holds' | 'owns'>,
  lookup: AccountLookup,
): Promise<boolean | null> {
  const { holds } = person;
  const isOthers = party === 'others';
  let entriesLeft = MOST_ENTRIES;

  async function meets(level: PermissionLevel, path: string[]): Promise<boolean | null> {
    if (!holds) return null;
    const name = formatLevel(level);
    if (path.length > 0) {
      if (level.permission === CODE_PERMISSION) return isOthers;
      if (path.includes(name) || path.length >= GREATEST_DEPTH) return false;
      // Whoever owns that account can change its keys at any time.
      if (isOthers && level.actor !== root.actor && !person.owns(level.actor)) return true;
    }
    const permission = await permissionIn(tree, level, lookup);
    if (!permission) return permission === null ? false : null;
    const { threshold, keys, accounts, waits } = permission.authority;
    entriesLeft -= keys.length + accounts.length + waits.length;
    if (entriesLeft < 0) return null;

    const own = [...keys.filter(({ key }) => holds(key) !== isOthers), ...(isOthers ? waits : [])];
    let sure = own.reduce((sum, { weight }) => sum + weight, 0);
    if (sure >= threshold) return true;
    let possible = 0;
    const answers = await Promise.all(accounts.map((it) => meets(it.permission, [...path, name])));
    for (const [index, { weight }] of accounts.entries()) {
      if (answers[index] === null) possible += weight;
      else if (answers[index]) sure += weight;
    }
    if (sure >= threshold) return true;
    return sure + possible >= threshold ? null : false;
  }

  return meets(root, []);
}
