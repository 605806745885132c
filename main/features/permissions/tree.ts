import type { LinkedAction, PermissionTree } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { ANY_PERMISSION } from '../../protocol/node/account-info.ts';
import { revealHiddenInLine } from '../../review/visible-text.ts';
import { canSignFor, lineage, readOnlyReason, revisionOf, type Subject } from './subject.ts';

const MOST_ENTRIES = 10_000;

export async function treeOf(
  subject: Subject,
  labels: ReadonlyMap<string, string | null>,
): Promise<PermissionTree> {
  const { name: actor, permissions, links } = subject.account;
  const entries = permissions.reduce(
    (sum, { authority: { keys, accounts, waits } }) =>
      sum + keys.length + accounts.length + waits.length,
    links?.length ?? 0,
  );
  if (entries > MOST_ENTRIES) {
    throw new CapstanError(
      'authority-too-complex',
      `The permissions of ${actor} have more entries than Capstan shows.`,
    );
  }

  const signable = new Map<string, boolean | null>();
  for (const { name } of permissions)
    signable.set(name, await canSignFor(subject, { actor, permission: name }));
  const linksTo = (name: string): LinkedAction[] =>
    (links ?? [])
      .filter(({ permission }) => permission === name)
      .map(({ contract, action }) => ({ contract, action }));

  return {
    permissions: permissions.map((permission) => {
      const { name, parent, authority } = permission;
      return {
        name,
        parent,
        revision: revisionOf(permission),
        threshold: authority.threshold,
        keys: authority.keys.map(({ key, weight }) => ({
          // A key of an unknown kind is whatever text the node sent.
          key: revealHiddenInLine(key),
          weight,
          held: subject.held.has(key),
          label: labels.get(key) ?? null,
        })),
        accounts: authority.accounts.map(({ permission: level, weight }) => ({ ...level, weight })),
        waits: authority.waits.map(({ waitSec, weight }) => ({ seconds: waitSec, weight })),
        links: linksTo(name),
        canSign: signable.get(name) ?? null,
        changedWith: lineage(subject, name).find((each) => signable.get(each)) ?? null,
      };
    }),
    openLinks: linksTo(ANY_PERMISSION),
    linksKnown: links !== null,
    readOnly: readOnlyReason(subject),
  };
}
