import type { LinkedAction, LinkForecast } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { hasAction } from '../../protocol/abi/index.ts';
import { ANY_PERMISSION } from '../../protocol/node/account-info.ts';
import type { Change } from './change.ts';
import { linkAuth, unlinkAuth } from './orders.ts';
import { firstSignable, isUndecided, lineage, requirePermission, type Subject } from './subject.ts';

const UNLINKABLE = ['updateauth', 'deleteauth', 'linkauth', 'unlinkauth', 'canceldelay'];

export async function linkingOf(
  subject: Subject,
  target: LinkedAction,
  permission: string,
): Promise<Change> {
  const { chain, contracts } = subject.connection;
  const { contract, action } = target;
  requirePermission(subject, permission);
  if (contract === chain.systemAccount && UNLINKABLE.includes(action))
    throw invalidLink(`The chain does not allow ${nameOf(target)} to be linked.`);
  if (linkedTo(subject, target) === permission)
    throw invalidLink(`${permission} is already linked to ${nameOf(target)}.`);
  const { abi, codeHash } = await contracts(contract);
  if (codeHash === null)
    throw new CapstanError('unknown-account', `There is no account ${contract} on ${chain.name}.`);
  // The chain would take a misspelt action, and leave the real one unlinked.
  if (abi && action !== '' && !hasAction(abi, action))
    throw invalidLink(`${contract} has no action ${action}.`);
  return { order: linkAuth(target, permission), allowed: allowedToRelink(subject, target) };
}

export function unlinkingOf(subject: Subject, target: LinkedAction): Change {
  if (subject.account.links && linkedTo(subject, target) === undefined)
    throw invalidLink(`${subject.account.name} has no link for ${nameOf(target)}.`);
  return { order: unlinkAuth(target), allowed: allowedToRelink(subject, target) };
}

/** A null permission stands for unlinking. */
export async function forecastLink(
  subject: Subject,
  target: LinkedAction,
  permission: string | null,
): Promise<LinkForecast> {
  const linksKnown = subject.account.links !== null;
  const wide = target.action === '' ? undefined : linkedTo(subject, { ...target, action: '' });
  const requirement =
    permission ?? (linksKnown || target.action === '' ? (wide ?? 'active') : null);
  const now = allowedToRelink(subject, target);
  const later = requirement === null ? [] : meeting(subject, requirement);
  const signsNow = await firstSignable(subject, now);
  const undecided = (await isUndecided(subject, now)) || (await isUndecided(subject, later));
  return {
    ...(undecided && { undecided }),
    hasControl: linksKnown ? signsNow !== null : null,
    requirement,
    keptWith: await firstSignable(subject, later),
  };
}

/** A link is changed by whoever may authorize its action now. */
function allowedToRelink(subject: Subject, target: LinkedAction): string[] {
  const least = linkedTo(subject, target) ?? linkedTo(subject, { ...target, action: '' });
  return meeting(subject, least ?? 'active');
}

/** The permissions that meet a link's requirement, weakest first. */
function meeting(subject: Subject, requirement: string): string[] {
  if (requirement !== ANY_PERMISSION) return lineage(subject, requirement);
  return subject.account.permissions.map(({ name }) => name).reverse();
}

function linkedTo({ account }: Subject, { contract, action }: LinkedAction): string | undefined {
  return account.links?.find((link) => link.contract === contract && link.action === action)
    ?.permission;
}

function nameOf({ contract, action }: LinkedAction): string {
  return action === '' ? `all of ${contract}` : `${contract}::${action}`;
}

function invalidLink(message: string): CapstanError {
  return new CapstanError('invalid-link', message);
}
