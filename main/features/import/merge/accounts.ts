import type { ImportItem } from '../../../../preload/contract/index.ts';
import { accountKey } from '../../../common/account-key.ts';
import type { VaultContents } from '../../../keys/contents.ts';
import type { Chain } from '../../../protocol/chains/known-chains.ts';
import { formatLevel } from '../../../protocol/transactions/transaction.ts';
import { heldKeys } from '../../../store/edits.ts';
import type { Bundle, ImportedAccount } from '../importers/types.ts';
import { item, type Merged, unknownChainName } from './item.ts';
import { ledgerPathsIn } from './keys.ts';

type Standing = { watchOnly: boolean } & Partial<Pick<ImportItem, 'note' | 'warning'>>;

/** `contents` has the bundle's keys already. */
export function mergeAccounts(
  contents: VaultContents,
  bundle: Bundle,
  chains: ReadonlyMap<string, Chain>,
): Merged<VaultContents> {
  const accounts = new Map(contents.accounts.map((account) => [accountKey(account), account]));
  const held = heldKeys(contents);
  const brought = new Set([
    ...bundle.keys.map(({ publicKey }) => publicKey),
    ...ledgerPathsIn(bundle).keys(),
  ]);

  const items = bundle.accounts.map((imported): ImportItem => {
    const { chainId, actor, permission, label, publicKey } = imported;
    const name = formatLevel(imported);
    const detail = chains.get(chainId)?.name ?? unknownChainName(chainId);
    const { watchOnly, ...remarks } = standingOf(imported, held);
    const known = accounts.get(accountKey(imported));
    if (!known) {
      accounts.set(accountKey(imported), { chainId, actor, permission, label, watchOnly });
      return item('account', name, 'new', { detail, ...remarks });
    }
    // A file's say-so does not undo a choice to only watch. Capstan's own files name no key.
    const bringsKey = publicKey === null ? bundle.capstan !== undefined : brought.has(publicKey);
    const startsSigning = known.watchOnly && !watchOnly && bringsKey;
    const gainsLabel = known.label === null && label !== null;
    if (!startsSigning && !gainsLabel) return item('account', name, 'present', { detail });
    accounts.set(accountKey(known), {
      ...known,
      label: known.label ?? label,
      watchOnly: known.watchOnly && !startsSigning,
    });
    const note = startsSigning
      ? 'No longer watch-only: this brings its key.'
      : 'It had no label before.';
    return item('account', name, 'changed', { detail, note });
  });
  return { merged: { ...contents, accounts: [...accounts.values()] }, items };
}

function standingOf({ mode, publicKey }: ImportedAccount, held: ReadonlySet<string>): Standing {
  if (mode === 'watch') return { watchOnly: true, note: 'Watch-only.' };
  if (mode === 'delegated') return { watchOnly: false, note: 'Another account signs for it.' };
  // Where no key is named, any of them may be the one; the chain decides when it comes to signing.
  const hasKey = publicKey === null ? mode === 'key' && held.size > 0 : held.has(publicKey);
  if (!hasKey) return { watchOnly: true, warning: 'Watch-only, because its key is missing.' };
  return { watchOnly: false, note: mode === 'ledger' ? 'A Ledger signs for it.' : null };
}
