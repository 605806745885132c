// What the loss of a key does to the permissions that count on it, directly or through others.
import type {
  AccountRef,
  AffectedPermission,
  KeyRemoval,
  PermissionLevel,
} from '../../../preload/contract/index.ts';
import { authoritiesBehind, selectKeys } from '../../protocol/authorities/authority.ts';
import { GREATEST_DEPTH } from '../../protocol/authorities/authority-checker.ts';
import { type AccountSource, authorityLookup } from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';
import { findListings } from '../accounts/control/authorizers.ts';
import { existingAccount } from '../accounts/control/check.ts';
import { someNames, surveyAccounts, surveyEach } from '../accounts/control/survey.ts';
import { findKeyUses } from './uses.ts';

/** Anyone can list a key or an account in their own permissions. */
const MOST_LEVELS_CHECKED = 1000;

export type Consequences = Omit<KeyRemoval, 'stillHeld'>;

interface Removal {
  key: string;
  /** The keys that stay in the wallet. */
  kept: ReadonlySet<string>;
}

export async function findConsequences(
  connection: Connection,
  own: readonly AccountRef[],
  removal: Removal,
): Promise<Consequences> {
  const { id: chainId, name: chainName } = connection.chain;
  const accounts = surveyAccounts(connection.client);
  const { uses, unchecked } = await findKeyUses(connection, new Set([removal.key]), own, accounts);
  // These are checked even where there is no search. `unchecked` already names the unreadable.
  const ownLevels = await surveyEach(own, async ({ actor }) => {
    const account = await accounts(actor).catch(() => null);
    return (account?.permissions ?? []).map(({ name }) => ({ actor, permission: name }));
  });

  const found: Record<Loss, AffectedPermission[]> = { lockedOut: [], shared: [] };
  const undecided: string[] = [];
  const [seen, searched] = [new Set<string>(), new Set<string>()];
  let candidates: PermissionLevel[] = [...ownLevels.flat(), ...uses];
  for (let depth = 0; depth < GREATEST_DEPTH && candidates.length > 0; depth++) {
    const room = Math.max(MOST_LEVELS_CHECKED - seen.size, 0);
    const fresh = candidates.filter(
      (it) => !seen.has(formatLevel(it)) && seen.add(formatLevel(it)),
    );
    undecided.push(...fresh.splice(room).map(formatLevel));
    const verdicts = await surveyEach(fresh, async ({ actor, permission }) => {
      const level = { actor, permission };
      try {
        // A node that is behind denies an account that the search has just listed.
        existingAccount(await accounts(actor), actor, chainName);
        const loss = await lossOf(level, removal, accounts);
        if (!loss) return [];
        const rescuer = await rescuerOf(level, removal.kept, accounts);
        return [{ loss, affected: { chainId, chainName, ...level, rescuer } }];
      } catch {
        undecided.push(formatLevel(level));
        return [];
      }
    });
    for (const { loss, affected } of verdicts.flat()) found[loss].push(affected);

    // Whoever names one of these accounts depends on the key without listing it.
    const actors = verdicts
      .flat()
      .map(({ affected }) => affected.actor)
      .filter((actor) => !searched.has(actor) && searched.add(actor));
    const { listings, gap } = await findListings(connection, 'accounts', actors);
    if (gap !== null && !unchecked.includes(gap)) unchecked.push(gap);
    candidates = listings;
  }
  if (undecided.length > 0)
    unchecked.push(`On ${chainName}, ${someNames(undecided.sort())} may depend on the key.`);
  return { ...found, unchecked };
}

type Loss = 'lockedOut' | 'shared';

/** Null when the permission can do without the key. Rejects when that cannot be told. */
async function lossOf(
  level: PermissionLevel,
  { key, kept }: Removal,
  accounts: AccountSource,
): Promise<Loss | null> {
  if (await meets(level, kept, accounts)) return null;
  const authorities = await authoritiesBehind([level], authorityLookup(accounts));
  const others = new Set(
    [...authorities.values()].flatMap((authority) => authority?.keys.map((it) => it.key) ?? []),
  );
  if (!others.delete(key)) return null;
  if (await meets(level, new Set([...kept, key]), accounts)) return 'lockedOut';
  // Waits are not counted on: most chains have switched delayed transactions off.
  return (await meets(level, others, accounts)) ? 'shared' : 'lockedOut';
}

/** It only adds comfort, so one that cannot be confirmed is none. */
async function rescuerOf(
  { actor, permission }: PermissionLevel,
  kept: ReadonlySet<string>,
  accounts: AccountSource,
): Promise<string | null> {
  const parents = new Map((await accounts(actor))?.permissions.map((it) => [it.name, it.parent]));
  let name = permission;
  // Each is taken out as it is passed, as a node can list parents in a circle.
  for (let parent = parents.get(name); parent && parents.delete(name); parent = parents.get(name)) {
    name = parent;
    if (await meets({ actor, permission: name }, kept, accounts).catch(() => false)) return name;
  }
  return null;
}

async function meets(
  level: PermissionLevel,
  keys: ReadonlySet<string>,
  accounts: AccountSource,
): Promise<boolean> {
  return (await selectKeys([level], keys, authorityLookup(accounts))).met;
}
