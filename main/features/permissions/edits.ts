import type { ControlForecast, PermissionDraft } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { isValidName } from '../../protocol/abi/index.ts';
import { CODE_PERMISSION } from '../../protocol/authorities/authority.ts';
import { authorityLookup, type Permission } from '../../protocol/node/account-info.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';
import { canUse } from '../../review/permissions/control.ts';
import type { Change } from './change.ts';
import { deleteAuth, updateAuth } from './orders.ts';
import {
  findPermission,
  firstSignable,
  isUndecided,
  lineage,
  requirePermission,
  type Subject,
  unchangedPermission,
} from './subject.ts';
import { parseAuthority } from './typed-authority.ts';

/** The permission as it would be, once all that the chain would refuse is ruled out. */
export async function checkDraft(subject: Subject, draft: PermissionDraft): Promise<Permission> {
  const { name, parent } =
    draft.revision === null
      ? checkNewPlace(subject, draft)
      : unchangedPermission(subject, draft.name, draft.revision);
  const authority = parseAuthority(draft.authority);
  for (const { permission: level } of authority.accounts) {
    const exists =
      level.permission === CODE_PERMISSION
        ? await subject.accounts(level.actor)
        : await authorityLookup(subject.accounts)(level);
    if (!exists) {
      throw new CapstanError(
        'unknown-permission',
        `${formatLevel(level)} does not exist on ${subject.connection.chain.name}.`,
      );
    }
  }
  return { name, parent, authority };
}

export function savingOf(subject: Subject, permission: Permission): Change {
  const least = findPermission(subject, permission.name) ? permission.name : permission.parent;
  return { order: updateAuth(permission), allowed: lineage(subject, least) };
}

export function deletionOf(subject: Subject, name: string, revision: string): Change {
  const deleted = unchangedPermission(subject, name, revision);
  const { permissions, links } = subject.account;
  const refuse = (cause: string, advice: string | null): CapstanError =>
    new CapstanError('permission-in-use', `${name} cannot be deleted: ${cause}.`, advice);
  if (name === 'owner' || name === 'active') throw refuse('every account needs it', null);
  const child = permissions.find(({ parent }) => parent === name);
  if (child) throw refuse(`${child.name} is beneath it`, `Delete ${child.name} first.`);
  if (links?.some(({ permission }) => permission === name))
    throw refuse('actions are linked to it', 'Unlink them first.');
  // nodeos looks the authorizer up again after the actions have run, so it cannot delete itself.
  return { order: deleteAuth(name), allowed: lineage(subject, deleted.parent) };
}

export async function forecastControl(
  subject: Subject,
  permission: Permission,
): Promise<ControlForecast> {
  const after = withPermission(subject, permission);
  const level = { actor: subject.account.name, permission: permission.name };
  // A delegate is judged by its own keys, whoever owns its account.
  const person = { holds: (key: string) => subject.held.has(key), owns: () => true };
  const line = lineage(after, permission.name);
  const keptWith = await firstSignable(after, line);
  const undecided =
    (await isUndecided(subject, savingOf(subject, permission).allowed)) ||
    (keptWith !== permission.name &&
      (await isUndecided(after, keptWith === null ? line : [permission.name])));
  return {
    ...(undecided && { undecided }),
    keptWith,
    othersSuffice: await canUse('others', level, null, person, after.accounts),
  };
}

/** Delegates see the change too: `owner` may be held through `active`. */
function withPermission(subject: Subject, permission: Permission): Subject {
  const others = subject.account.permissions.filter(({ name }) => name !== permission.name);
  const account = { ...subject.account, permissions: [...others, permission] };
  return {
    ...subject,
    account,
    accounts: async (name) => (name === account.name ? account : subject.accounts(name)),
  };
}

function checkNewPlace(subject: Subject, draft: PermissionDraft): Omit<Permission, 'authority'> {
  const name = draft.name.trim();
  if (!isValidName(name) || name.length > 12) {
    throw new CapstanError(
      'invalid-name',
      'The name of a permission has 1 to 12 characters from a to z, 1 to 5 and the dot, and does not end in a dot.',
    );
  }
  if (name.startsWith('eosio.'))
    throw new CapstanError('invalid-name', 'Names that start with “eosio.” are reserved.');
  if (findPermission(subject, name)) {
    throw new CapstanError(
      'permission-exists',
      `${subject.account.name} already has a permission ${name}.`,
      'Edit that one, or choose another name.',
    );
  }
  return { name, parent: requirePermission(subject, draft.parent).name };
}
