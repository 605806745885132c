import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { type Authority, CODE_PERMISSION } from '../../protocol/authorities/authority.ts';
import type { Person } from '../evidence/person.ts';
import { revealHiddenInLine } from '../visible-text.ts';
import { durationText, levelText, listText, nameText } from '../wording.ts';
import type { Standing } from './effects.ts';

function delegateText(level: PermissionLevel): string {
  return level.permission === CODE_PERMISSION
    ? `the contract on ${nameText(level.actor)} (${CODE_PERMISSION})`
    : levelText(level);
}

/** Of each kind. The action's fields have them all. */
const MOST_LISTED = 50;

/** One line for the threshold and one for each entry, so that two versions compare line by line. */
export function authorityLines(authority: Authority, { holds }: Person): string[] {
  const whose = (key: string): string =>
    holds ? ` (${holds(key) ? '' : 'not '}in this wallet)` : '';
  const lines = <Entry extends { weight: number }>(
    entries: Entry[],
    describe: (entry: Entry) => string,
  ): string[] => [
    ...entries.slice(0, MOST_LISTED).map((entry) => `Weight ${entry.weight}: ${describe(entry)}`),
    ...(entries.length > MOST_LISTED ? [`and ${entries.length - MOST_LISTED} more`] : []),
  ];
  return [
    `Threshold ${authority.threshold}`,
    ...lines(authority.keys, ({ key }) => `key ${key}${whose(key)}`),
    ...lines(authority.accounts, ({ permission }) => delegateText(permission)),
    ...lines(authority.waits, ({ waitSec }) => `a wait of ${durationText(waitSec)}`),
  ];
}

/** Those in the authority who are not keys of this wallet. */
function outsidersText({ keys, accounts, waits }: Authority, { holds }: Person): string {
  const count = keys.length + accounts.length + waits.length;
  if (count > MOST_LISTED) return `a list of ${count} keys, accounts and waits`;
  const outsiders = listText([
    ...accounts.map(({ permission }) => delegateText(permission)),
    ...keys.filter(({ key }) => !holds?.(key)).map(({ key }) => `the key ${key}`),
    ...waits.map(({ waitSec }) => `a wait of ${durationText(waitSec)}`),
  ]);
  // What a node says a key is need not be one.
  return revealHiddenInLine(outsiders);
}

/** Who besides the wallet can use the permission afterwards, as whole sentences. */
export function othersText(
  { permission, othersCanUse, walletCanUse }: Standing,
  person: Person,
): string {
  if (permission === undefined) return 'Capstan could not look up who holds it.';
  if (permission === null) return 'It does not exist once this has run.';
  const { authority } = permission;
  if (authority.waits.reduce((sum, { weight }) => sum + weight, 0) >= authority.threshold) {
    return 'Anyone at all can use it, just by waiting.';
  }
  const outsiders = outsidersText(authority, person);
  if (othersCanUse) return `It can be used without this wallet, through ${outsiders}.`;
  if (othersCanUse === null) {
    return outsiders === ''
      ? 'It lists only keys of this wallet.'
      : `Afterwards it is held by ${outsiders}. Capstan cannot tell whether that is you.`;
  }
  if (walletCanUse) return 'Nobody can use it without this wallet.';
  return outsiders === ''
    ? 'Its weights do not reach its threshold.'
    : `It also needs ${outsiders}.`;
}

export function controlText({ permission, walletCanUse, rescuer }: Standing): string {
  if (!permission) return '';
  if (walletCanUse === null) return 'Capstan cannot tell whether you keep control of it.';
  if (walletCanUse) return 'You keep control of it.';
  return rescuer
    ? `The keys in this wallet cannot use it, but can change it again through ${nameText(rescuer)}.`
    : 'The keys in this wallet do not control it.';
}
