import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { authoritiesBehind, type AuthorityLookup } from '../../protocol/authorities/authority.ts';
import { GREATEST_DEPTH } from '../../protocol/authorities/authority-checker.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';

export interface Approvers {
  approvers: PermissionLevel[];
  /** Those that need several signatures for their one approval: a proposal counts no keys. */
  jointlyHeld: PermissionLevel[];
}

function total(entries: { weight: number }[]): number {
  return entries.reduce((sum, { weight }) => sum + weight, 0);
}

/** Follows each permission down to those that can approve by themselves, nearest first. */
export async function approversFor(
  levels: PermissionLevel[],
  lookup: AuthorityLookup,
): Promise<Approvers> {
  const authorities = await authoritiesBehind(levels, lookup);
  const found: Approvers = { approvers: [], jointlyHeld: [] };
  const reached = new Map(levels.map((level) => [formatLevel(level), { level, depth: 1 }]));
  for (const [name, { level, depth }] of reached) {
    const authority = authorities.get(name);
    if (!authority) {
      found.approvers.push(level);
      continue;
    }
    const { threshold, keys, accounts } = authority;
    // This leaves out `eosio.code`, and permissions that have been deleted.
    const delegates = accounts.filter(({ permission }) => authorities.get(formatLevel(permission)));
    const delegatesSuffice = depth < GREATEST_DEPTH && total(delegates) >= threshold;
    if (!delegatesSuffice || total(keys) >= threshold) found.approvers.push(level);
    if (!delegatesSuffice) {
      const hasSoleKey = keys.some(({ weight }) => weight >= threshold);
      if (keys.length > 0 && !hasSoleKey) found.jointlyHeld.push(level);
      continue;
    }
    for (const { permission } of delegates) {
      if (!reached.has(formatLevel(permission)))
        reached.set(formatLevel(permission), { level: permission, depth: depth + 1 });
    }
  }
  return found;
}
