// The permissions of accounts as a transaction leaves them. Undefined stands for "could not be looked up".
import type { PermissionLevel } from '../../../preload/contract/index.ts';
import type { AccountInfo, ActionLink, Permission } from '../../protocol/node/account-info.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';

export type AccountLookup = (name: string) => Promise<AccountInfo | null | undefined>;

/** The changes of one transaction. A proposal has its own, as it may never run. Null is a removal. */
export interface Tree {
  outer: Tree | null;
  /** By `actor@permission`. */
  permissions: Map<string, Permission | null>;
  /** By account, then by `linkKey`. */
  links: Map<string, Map<string, ActionLink | null>>;
}

export function treeOver(outer: Tree | null): Tree {
  return { outer, permissions: new Map(), links: new Map() };
}

export function linkKey({ contract, action }: Omit<ActionLink, 'permission'>): string {
  return `${contract} ${action}`;
}

export function setLink(tree: Tree, account: string, key: string, link: ActionLink | null): void {
  const links = tree.links.get(account) ?? new Map<string, ActionLink | null>();
  tree.links.set(account, links.set(key, link));
}

export async function permissionIn(
  tree: Tree | null,
  level: PermissionLevel,
  lookup: AccountLookup,
): Promise<Permission | null | undefined> {
  for (let layer = tree; layer; layer = layer.outer) {
    const changed = layer.permissions.get(formatLevel(level));
    if (changed !== undefined) return changed;
  }
  const account = await lookup(level.actor);
  return account && (account.permissions.find(({ name }) => name === level.permission) ?? null);
}

export async function linkIn(
  tree: Tree | null,
  account: string,
  key: string,
  lookup: AccountLookup,
): Promise<ActionLink | null | undefined> {
  for (let layer: Tree | null = tree; layer; layer = layer.outer) {
    const changed = layer.links.get(account)?.get(key);
    if (changed !== undefined) return changed;
  }
  const info = await lookup(account);
  if (info === null) return null;
  return info?.links ? (info.links.find((link) => linkKey(link) === key) ?? null) : undefined;
}

/** By permission. Where the chain's own links are unknown, only those that the changes made. */
export async function linksIn(
  tree: Tree,
  account: string,
  lookup: AccountLookup,
): Promise<Map<string, ActionLink[]>> {
  const links = new Map<string, ActionLink | null>();
  for (let layer: Tree | null = tree; layer; layer = layer.outer) {
    for (const [key, link] of layer.links.get(account) ?? [])
      if (!links.has(key)) links.set(key, link);
  }
  for (const link of (await lookup(account))?.links ?? []) {
    if (!links.has(linkKey(link))) links.set(linkKey(link), link);
  }
  const byPermission = new Map<string, ActionLink[]>();
  for (const link of links.values()) {
    if (!link) continue;
    const list = byPermission.get(link.permission) ?? [];
    byPermission.set(link.permission, list);
    list.push(link);
  }
  return byPermission;
}
