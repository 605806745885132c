import type { PermissionLevel } from '../../preload/contract/index.ts';
import { ACTOR_PLACEHOLDER, PERMISSION_PLACEHOLDER } from '../protocol/abi/index.ts';

/** No real name holds a space, so none can pose as these words. */
export function nameText(name: string): string {
  if (name === ACTOR_PLACEHOLDER) return 'your account';
  if (name === PERMISSION_PLACEHOLDER) return 'the signing permission';
  return name === '' ? '(no name)' : name;
}

export function levelText({ actor, permission }: PermissionLevel): string {
  const slot = permission === ACTOR_PLACEHOLDER ? PERMISSION_PLACEHOLDER : permission;
  if (actor === ACTOR_PLACEHOLDER) {
    const which =
      slot === PERMISSION_PLACEHOLDER ? nameText(slot) : `the permission ${nameText(slot)}`;
    return `${which} of ${nameText(actor)}`;
  }
  return `${nameText(actor)}@${nameText(slot)}`;
}

export function permissionText(level: PermissionLevel): string {
  return level.actor === ACTOR_PLACEHOLDER
    ? levelText(level)
    : `the permission ${levelText(level)}`;
}

export function permissionTitle(level: PermissionLevel): string {
  return permissionText(level).replace(/^the (.)/, (_all, first: string) => first.toUpperCase());
}

/** `a`, `a and b`, `a, b, c and 4 more`. */
export function listText(items: readonly string[], most = 3): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  const last = shown.at(-1) ?? '';
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${last}` : last;
}

export function countText(count: number | bigint, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

const UNITS = [
  ['year', 31_536_000],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

export function durationText(seconds: number): string {
  const fits = ([, size]: (typeof UNITS)[number]): boolean =>
    seconds >= 2 * size || seconds === size;
  const [unit, size] = UNITS.find(fits) ?? ['second', 1];
  return `${seconds % size === 0 ? '' : 'about '}${countText(Math.round(seconds / size), unit)}`;
}

/** What a link covers. */
export function linkText(contract: string, action: string): string {
  return action === ''
    ? `every action of ${nameText(contract)}`
    : `${nameText(contract)}::${action}`;
}
