// Contacts and tokens.
import type { ImportItem } from '../../../../preload/contract/index.ts';
import type { VaultContents } from '../../../keys/contents.ts';
import type { Chain } from '../../../protocol/chains/known-chains.ts';
import { revealHiddenInLine } from '../../../review/visible-text.ts';
import type { Contact } from '../../../store/contents.ts';
import { tokensOf } from '../../overview/tokens.ts';
import type { Bundle } from '../importers/types.ts';
import { item, type Merged, unknownChainName } from './item.ts';

/** A contact is where a payment goes. A second name for the same place is not a second contact. */
function destination({ chainId, actor, memo }: Contact): string {
  return JSON.stringify([chainId, actor, memo]);
}

export function mergeContacts(contents: VaultContents, bundle: Bundle): Merged<VaultContents> {
  const contacts = [...contents.contacts];
  const known = new Map(contacts.map((contact) => [destination(contact), contact]));
  const labels = new Set(contacts.map(({ label }) => label.toLowerCase()).filter(Boolean));

  const items = bundle.contacts.map((contact): ImportItem => {
    const { actor, label, memo } = contact;
    const note = memo === '' ? null : `Memo: ${revealHiddenInLine(memo)}`;
    const same =
      known.get(destination(contact)) ?? known.get(destination({ ...contact, chainId: null }));
    if (same) {
      const detail = revealHiddenInLine(same.label) || null;
      return item('contact', actor, 'present', { detail, note });
    }
    contacts.push(contact);
    known.set(destination(contact), contact);
    const warning = labels.has(label.toLowerCase())
      ? 'You already have a different contact with this name. Both are kept.'
      : null;
    return item('contact', actor, 'new', { detail: label || null, note, warning });
  });
  return { merged: { ...contents, contacts }, items };
}

export function mergeTokens(
  contents: VaultContents,
  bundle: Bundle,
  chains: ReadonlyMap<string, Chain>,
): Merged<VaultContents> {
  const tokens = [...contents.tokens];
  const idOf = ({ chainId, contract, code }: Bundle['tokens'][number]): string =>
    `${chainId}:${contract}:${code}`;
  const added = new Set(tokens.map(idOf));

  const items = bundle.tokens.map((token): ImportItem => {
    const { chainId, contract, code } = token;
    const chain = chains.get(chainId);
    const name = `${code} of ${contract}`;
    const detail = chain?.name ?? unknownChainName(chainId);
    const namesakes = (chain ? tokensOf(chain, { tokens: [] }) : []).filter(
      (known) => known.code === code,
    );
    if (added.has(idOf(token)) || namesakes.some((known) => known.contract === contract))
      return item('token', name, 'present', { detail });
    tokens.push(token);
    const warning = namesakes[0] ? `This is not the ${code} of ${namesakes[0].contract}.` : null;
    return item('token', name, 'new', { detail, warning });
  });
  return { merged: { ...contents, tokens }, items };
}
