// Another line of this wallet's history. Neither side can tell what the other has taken away from
// what it never had, so nothing that lets an app in comes across, while all that shuts one out does.
import type { VaultContents } from '../../../keys/contents.ts';
import type { Login } from '../../../store/contents.ts';
import { withRulesEnded } from '../../../store/edits.ts';
import type { Settings } from '../../../store/settings/schema.ts';
import type { Bundle } from '../importers/types.ts';
import { mergeContents } from './index.ts';
import { item, type Merged } from './item.ts';
import { LEFT_FOR_RESTORE } from './own-file.ts';

export interface Copy {
  bundle: Bundle;
  vault: VaultContents;
}

export function isRevokedIn({ vault }: Copy, login: Login): boolean {
  return vault.logins.some(({ id, revokedAt }) => id === login.id && revokedAt !== null);
}

export function mergeCopy(
  contents: VaultContents,
  settings: Settings,
  { bundle, vault: copy }: Copy,
  now: number,
): Merged<VaultContents> {
  const { merged, items } = mergeContents(contents, settings, bundle, now);
  const logins = contents.logins.map((login) => {
    const seen = copy.logins.find(({ id }) => id === login.id)?.seenNonces ?? [];
    return { ...login, seenNonces: [...new Set([...login.seenNonces, ...seen])] };
  });
  const ordered = copy.pendingAccounts.filter(
    ({ chainId, actor }) =>
      ![...merged.pendingAccounts, ...merged.accounts].some(
        (known) => known.chainId === chainId && known.actor === actor,
      ),
  );
  const lacking = <Entry extends { id: string }>(theirs: Entry[], ours: Entry[]): Entry[] =>
    theirs.filter(({ id }) => !ours.some((known) => known.id === id));
  const leftOut = [
    ...lacking(copy.logins, logins)
      .filter(({ revokedAt }) => revokedAt === null)
      .map(({ name }) =>
        item('unread', 'An app login', 'skipped', {
          detail: name,
          note: 'Log in again to use it.',
        }),
      ),
    ...lacking(copy.parked, contents.parked).map(({ summary }) =>
      item('unread', 'A transaction that waited for signatures', 'skipped', { detail: summary }),
    ),
  ];
  return {
    // Each side may have spent from the same cap, and the sum is not known.
    merged: withRulesEnded({
      ...merged,
      logins,
      pendingAccounts: [...merged.pendingAccounts, ...ordered],
    }),
    items: [...items.filter(({ name }) => name !== LEFT_FOR_RESTORE), ...leftOut],
  };
}
