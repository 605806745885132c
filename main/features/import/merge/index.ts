// Adds what was read from a file to what the wallet has. Pure, so a preview is the merge unsaved.
import type { VaultContents } from '../../../keys/contents.ts';
import { chainsOf } from '../../../store/settings/chains.ts';
import type { Settings } from '../../../store/settings/schema.ts';
import type { Bundle } from '../importers/types.ts';
import { mergeAccounts } from './accounts.ts';
import { item, type Merged } from './item.ts';
import { mergeKeys } from './keys.ts';
import { mergeContacts, mergeTokens } from './lists.ts';
import { leftForRestore } from './own-file.ts';

export { mergeChains } from './chains.ts';

/** `settings` are those that `mergeChains` gives, so that new chains have their names. */
export function mergeContents(
  contents: VaultContents,
  settings: Settings,
  bundle: Bundle,
  now: number,
): Merged<VaultContents> {
  const chains = new Map(chainsOf(settings).map((chain) => [chain.id, chain]));
  const keys = mergeKeys(contents, bundle, now);
  const accounts = mergeAccounts(keys.merged, bundle, chains);
  const contacts = mergeContacts(accounts.merged, bundle);
  const tokens = mergeTokens(contacts.merged, bundle, chains);
  return {
    merged: tokens.merged,
    items: [
      ...[keys, accounts, contacts, tokens].flatMap(({ items }) => items),
      ...bundle.skipped.map(({ what, why }) => item('unread', what, 'skipped', { note: why })),
      ...leftForRestore(bundle),
    ],
  };
}
