import type { PermissionLevel, Problem } from '../../../preload/contract/index.ts';
import { sha256, toHex } from '../../common/bytes.ts';
import { CapstanError, hasCode, toProblem } from '../../common/errors.ts';
import { type Abi, actionLayout } from '../../protocol/abi/index.ts';
import { selectKeys } from '../../protocol/authorities/authority.ts';
import {
  type AccountInfo,
  accountSnapshot,
  type AccountSource,
  authorityLookup,
  boundedSource,
  type Permission,
} from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';

const MOST_PERMISSIONS = 500;

/** One account as the chain shows it now, and the keys that are at hand for it. */
export interface Subject {
  connection: Connection;
  /** Its permissions form a tree, and are listed parents first. */
  account: AccountInfo;
  accounts: AccountSource;
  systemAbi: Abi | null;
  held: ReadonlySet<string>;
}

export async function loadSubject(
  connection: Connection,
  actor: string,
  held: ReadonlySet<string>,
): Promise<Subject> {
  const { chain, client } = connection;
  const accounts = boundedSource(accountSnapshot(client));
  const [account, system] = await Promise.all([
    accounts(actor),
    connection.contracts(chain.systemAccount),
  ]);
  if (!account) {
    throw new CapstanError('unknown-account', `There is no account ${actor} on ${chain.name}.`);
  }
  return {
    connection,
    account: { ...account, permissions: inTreeOrder(account) },
    accounts,
    systemAbi: system.abi,
    held,
  };
}

export function findPermission({ account }: Subject, name: string): Permission | undefined {
  return account.permissions.find((permission) => permission.name === name);
}

export function requirePermission(subject: Subject, name: string): Permission {
  const permission = findPermission(subject, name);
  if (permission) return permission;
  throw new CapstanError(
    'unknown-permission',
    `${subject.account.name} has no permission ${name}.`,
  );
}

/** The permission and those above it, weakest first. */
export function lineage(subject: Subject, name: string): string[] {
  const permission = findPermission(subject, name);
  return permission ? [name, ...lineage(subject, permission.parent)] : [];
}

export function revisionOf({ parent, authority }: Permission): string {
  return toHex(sha256(Buffer.from(JSON.stringify([parent, authority]))));
}

/** The permission, provided that it is still as the person saw it. */
export function unchangedPermission(subject: Subject, name: string, revision: string): Permission {
  const permission = findPermission(subject, name);
  if (permission && revisionOf(permission) === revision) return permission;
  throw new CapstanError(
    'permission-changed',
    `${subject.account.name}@${name} has changed on the chain since it was loaded.`,
    'Look at it again before you change it.',
  );
}

/** Null where the permission is too tangled to tell. */
export async function canSignFor(
  { accounts, held }: Pick<Subject, 'accounts' | 'held'>,
  level: PermissionLevel,
): Promise<boolean | null> {
  try {
    return (await selectKeys([level], held, authorityLookup(accounts))).met;
  } catch (error) {
    if (hasCode(error, 'authority-too-complex')) return null;
    throw error;
  }
}

export async function firstSignable(subject: Subject, names: string[]): Promise<string | null> {
  for (const permission of names)
    if (await canSignFor(subject, { actor: subject.account.name, permission })) return permission;
  return null;
}

/** Whether `firstSignable` finds none, although one that is too tangled to check may be. */
export async function isUndecided(subject: Subject, names: string[]): Promise<boolean> {
  const answers: (boolean | null)[] = [];
  for (const permission of names)
    answers.push(await canSignFor(subject, { actor: subject.account.name, permission }));
  return answers.includes(null) && !answers.includes(true);
}

export function readOnlyReason({ connection, systemAbi }: Subject): Problem | null {
  const layout = systemAbi && actionLayout(systemAbi, 'updateauth');
  if (layout && !layout.includes('max_fee:')) return null;
  const { name } = connection.chain;
  const cause = layout
    ? `${name} charges a fee for each change of permissions`
    : `The system contract of ${name} does not describe changes of permissions`;
  const message = `${cause}, so Capstan does not offer them there.`;
  return toProblem(new CapstanError('unsupported-action', message));
}

function inTreeOrder({ name, permissions }: AccountInfo): Permission[] {
  const below = (parent: string): Permission[] =>
    permissions.filter((it) => it.parent === parent).flatMap((it) => [it, ...below(it.name)]);
  const isPlausible =
    permissions.length <= MOST_PERMISSIONS &&
    new Set(permissions.map((it) => it.name)).size === permissions.length;
  const ordered = isPlausible ? below('') : [];
  if (ordered.length > 0 && ordered.length === permissions.length) return ordered;
  throw new CapstanError(
    'bad-answer',
    `The node’s list of the permissions of ${name} is not a tree that Capstan can read.`,
    'Choose another node in Settings.',
  );
}
