// Whether the wallet can run the actions that a link covers.
import { type ActionLink, ANY_PERMISSION } from '../../protocol/node/account-info.ts';
import { type AccountLookup, linkIn, linkKey, permissionIn, type Tree } from './tree.ts';

/** Changes can claim any parent, even in a circle. */
const MOST_ANCESTORS = 16;

type Covered = Omit<ActionLink, 'permission'>;

/** The action's own link, else its contract's, else `active`. Undefined when links are unknown. */
export async function requirementIn(
  tree: Tree | null,
  actor: string,
  covered: Covered,
  lookup: AccountLookup,
): Promise<string | undefined> {
  for (const action of [covered.action, '']) {
    const link = await linkIn(tree, actor, linkKey({ ...covered, action }), lookup);
    if (link !== null) return link?.permission;
  }
  return 'active';
}

/** With the required permission or one above it. Null when that cannot be told. */
export async function canRun(
  tree: Tree | null,
  actor: string,
  requirement: string | undefined,
  lookup: AccountLookup,
  canUse: (permission: string) => Promise<boolean | null>,
): Promise<boolean | null> {
  if (requirement === undefined) return null;
  if (requirement === ANY_PERMISSION) return true;
  let answer: boolean | null = false;
  let name = requirement;
  for (let count = 0; name !== ''; count++) {
    const permission = await permissionIn(tree, { actor, permission: name }, lookup);
    if (!permission || count === MOST_ANCESTORS) return null;
    const usable = await canUse(name);
    if (usable) return true;
    if (usable === null) answer = null;
    name = permission.parent;
  }
  return answer;
}
