// Plays the permission actions of a transaction in order, then asks who can do what at its end.
import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { type Authority, CODE_PERMISSION } from '../../protocol/authorities/authority.ts';
import type { ActionData } from '../../protocol/built-in/known-action.ts';
import type { ActionLink, Permission } from '../../protocol/node/account-info.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';
import type { Lookups } from '../evidence/lookups.ts';
import { newAccountOf, type Person } from '../evidence/person.ts';
import type { Scope, Step } from '../evidence/step.ts';
import { canUse, type Party } from './control.ts';
import { canRun, requirementIn } from './links.ts';
import {
  type AccountLookup,
  linkIn,
  linkKey,
  linksIn,
  permissionIn,
  setLink,
  type Tree,
  treeOver,
} from './tree.ts';

/** Changes can claim any parent, even in a circle. */
const MOST_ANCESTORS = 6;

/** How a permission stands once the whole transaction has run. Null answers could not be told. */
export interface Standing {
  level: PermissionLevel;
  /** Null when it does not exist, undefined when it could not be looked up. */
  permission: Permission | null | undefined;
  links: ActionLink[];
  /** The node answered, but is too old to list links, so there may be more. */
  linksUnlisted: boolean;
  walletCouldUse: boolean | null;
  walletCanUse: boolean | null;
  othersCanUse: boolean | null;
  /** The nearest permission above it that the wallet can use, and so undo the change with. */
  rescuer: string | null;
  /** Whether this transaction sets its authority. */
  isSetHere: boolean;
}

/** `before` is undefined when it could not be looked up. */
type Change =
  | { kind: 'authority'; before: Permission | null | undefined; after: Permission | null }
  | {
      kind: 'link';
      link: ActionLink;
      before: ActionLink | null | undefined;
      after: ActionLink | null;
    };

/** How the actions that a link covers stand once the whole transaction has run. */
export interface Access {
  /** The least permission that runs them. Undefined when it could not be looked up. */
  requirement: string | undefined;
  /** With the links as they were. The loss of a permission is told on its own. */
  walletCouldRun: boolean | null;
  walletCanRun: boolean | null;
}

export type PermissionEffect = { standing: Standing } & (
  | (Extract<Change, { kind: 'authority' }> & {
      /** Where the wallet loses it: the delegated permissions of its accounts that it cannot use either. */
      dependents: Standing[];
    })
  | (Extract<Change, { kind: 'link' }> & { access: Access })
);

export function authorityOf(auth: ActionData<'system.updateauth'>['auth']): Authority {
  const waits = auth.waits.map(({ wait_sec, weight }) => ({ waitSec: wait_sec, weight }));
  return { ...auth, waits };
}

/** The permission that an action changes, or links an action to. */
function subjectOf({ known }: Step): PermissionLevel | null {
  switch (known?.kind) {
    case 'system.updateauth':
    case 'system.deleteauth':
      return { actor: known.data.account, permission: known.data.permission };
    case 'system.linkauth':
      return { actor: known.data.account, permission: known.data.requirement };
    case 'system.unlinkauth':
      return { actor: known.data.account, permission: 'active' };
    default:
      return null;
  }
}

async function apply(
  step: Step,
  level: PermissionLevel,
  tree: Tree,
  lookup: AccountLookup,
): Promise<Change> {
  const { known } = step;
  if (known?.kind === 'system.linkauth' || known?.kind === 'system.unlinkauth') {
    const link = {
      contract: known.data.code,
      action: known.data.type,
      permission: level.permission,
    };
    const before = await linkIn(tree, level.actor, linkKey(link), lookup);
    const after = known.kind === 'system.linkauth' ? link : null;
    setLink(tree, level.actor, linkKey(link), after);
    return { kind: 'link', link, before, after };
  }
  const before = await permissionIn(tree, level, lookup);
  const after =
    known?.kind === 'system.updateauth'
      ? {
          name: level.permission,
          parent: known.data.parent,
          authority: authorityOf(known.data.auth),
        }
      : null;
  tree.permissions.set(formatLevel(level), after);
  return { kind: 'authority', before, after };
}

function addNewAccount(step: Step, tree: Tree): void {
  const account = newAccountOf(step);
  if (!account) return;
  for (const [name, parent] of [
    ['owner', ''],
    ['active', 'owner'],
  ] as const) {
    const authority = authorityOf(account[name]);
    tree.permissions.set(`${account.name}@${name}`, { name, parent, authority });
  }
}

function memo<Value>(): (key: string, compute: () => Value) => Value {
  const values = new Map<string, Value>();
  return (key, compute) => {
    const value = values.get(key) ?? compute();
    values.set(key, value);
    return value;
  };
}

/** For a tree that changes no more. */
function effectsIn(
  tree: Tree,
  person: Person,
  ownAccounts: ReadonlySet<string>,
): (level: PermissionLevel, change: Change, lookup: AccountLookup) => Promise<PermissionEffect> {
  const answers = memo<Promise<boolean | null>>();
  const links = memo<Promise<Map<string, ActionLink[]>>>();
  const delegated = memo<Promise<Standing[]>>();

  function can(
    party: Party,
    level: PermissionLevel,
    at: Tree | null,
    lookup: AccountLookup,
  ): Promise<boolean | null> {
    return answers(`${party} ${formatLevel(level)} ${at ? 'after' : 'before'}`, () =>
      canUse(party, level, at, person, lookup),
    );
  }

  async function standingOf(level: PermissionLevel, lookup: AccountLookup): Promise<Standing> {
    const { actor } = level;
    const permission = await permissionIn(tree, level, lookup);

    let rescuer: string | null = null;
    let parent = (permission ?? (await permissionIn(null, level, lookup)))?.parent ?? '';
    for (let count = 0; parent !== '' && rescuer === null && count < MOST_ANCESTORS; count++) {
      const above = { actor, permission: parent };
      if (await can('wallet', above, tree, lookup)) rescuer = parent;
      parent = (await permissionIn(tree, above, lookup))?.parent ?? '';
    }
    return {
      level,
      permission,
      links: (await links(actor, () => linksIn(tree, actor, lookup))).get(level.permission) ?? [],
      linksUnlisted: (await lookup(actor))?.links === null,
      walletCouldUse: await can('wallet', level, null, lookup),
      walletCanUse: await can('wallet', level, tree, lookup),
      othersCanUse: await can('others', level, tree, lookup),
      rescuer,
      isSetHere: tree.permissions.has(formatLevel(level)),
    };
  }

  async function delegatedIn(actor: string, lookup: AccountLookup): Promise<Standing[]> {
    const levels = ((await lookup(actor))?.permissions ?? [])
      .filter(({ authority }) =>
        authority.accounts.some(({ permission }) => permission.permission !== CODE_PERMISSION),
      )
      .map(({ name }) => ({ actor, permission: name }))
      .filter((level) => !tree.permissions.has(formatLevel(level)));
    return Promise.all(levels.map((level) => standingOf(level, lookup)));
  }

  /** Nothing is lost through a permission that is kept, so most reviews look up no more. */
  async function dependentsOf(standing: Standing, lookup: AccountLookup): Promise<Standing[]> {
    if (standing.walletCouldUse === false || standing.walletCanUse !== false) return [];
    const actors = [...new Set([standing.level.actor, ...ownAccounts])];
    const found = actors.map((actor) => delegated(actor, () => delegatedIn(actor, lookup)));
    return (await Promise.all(found)).flat().filter((it) => it.walletCanUse === false);
  }

  async function accessTo(actor: string, link: ActionLink, lookup: AccountLookup): Promise<Access> {
    const runs = (at: Tree | null, needed: string | undefined): Promise<boolean | null> =>
      canRun(at, actor, needed, lookup, (permission) =>
        can('wallet', { actor, permission }, at, lookup),
      );
    const former = await requirementIn(null, actor, link, lookup);
    const requirement = await requirementIn(tree, actor, link, lookup);
    return {
      requirement,
      walletCouldRun: (await runs(tree, former)) ?? (await runs(null, former)),
      walletCanRun: await runs(tree, requirement),
    };
  }

  return async (level, change, lookup) => {
    const { actor } = level;
    const standing = await standingOf(level, lookup);
    return change.kind === 'link'
      ? { ...change, standing, access: await accessTo(actor, change.link, lookup) }
      : { ...change, standing, dependents: await dependentsOf(standing, lookup) };
  };
}

export async function permissionEffects(
  root: Scope,
  steps: Step[],
  person: Person,
  ownAccounts: ReadonlySet<string>,
  lookups: Lookups,
): Promise<Map<Step, PermissionEffect>> {
  const effects = new Map<Step, PermissionEffect>();
  const accounts = memo<ReturnType<AccountLookup>>();
  const lookupFor =
    ({ top }: Step): AccountLookup =>
    (name) =>
      accounts(name, async () => {
        const account = name === '' ? null : await lookups.account(top, 'permissions', name);
        return account && (account.known ? account.value : undefined);
      });

  async function play(scope: Scope, tree: Tree): Promise<void> {
    const changes: [Step, PermissionLevel, Change][] = [];
    for (const step of scope.steps) {
      addNewAccount(step, tree);
      const level = subjectOf(step);
      if (level) changes.push([step, level, await apply(step, level, tree, lookupFor(step))]);
      if (step.inner) await play(step.inner, treeOver(tree));
    }
    const effectOf = effectsIn(tree, person, ownAccounts);
    for (const [step, level, change] of changes) {
      effects.set(step, await effectOf(level, change, lookupFor(step)));
    }
  }

  // All at once, the person's own accounts first.
  for (const isOwn of [true, false]) {
    for (const step of steps) {
      const actor = subjectOf(step)?.actor;
      if (actor !== undefined && person.owns(actor) === isOwn) void lookupFor(step)(actor);
    }
  }
  await play(root, treeOver(null));
  return effects;
}
