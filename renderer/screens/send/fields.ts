import type { ContactView, PayableToken } from '../../../preload/contract/index.ts';

/** What the contact dialog opens with. A new contact has no id. */
export type ContactStart = Omit<ContactView, 'id' | 'shownMemo'> & { id: string | null };

/** `12.3400 EOS` gives `12.3400`. */
export function digitsOf(asset: string): string {
  return asset.replace(/ .*/, '');
}

/** Always with the contract: anyone can issue a token under a familiar code. */
export function tokenLabel({ code, contract }: PayableToken, balance?: string | null): string {
  return `${code} · ${contract}${balance ? ` · ${digitsOf(balance)}` : ''}`;
}
