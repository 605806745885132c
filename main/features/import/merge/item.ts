import type { ImportItem } from '../../../../preload/contract/index.ts';

/** What a merge would leave, and what it says of each thing that it was given. */
export interface Merged<Value> {
  merged: Value;
  items: ImportItem[];
}

export function item(
  kind: ImportItem['kind'],
  name: string,
  status: ImportItem['status'],
  more: Partial<Pick<ImportItem, 'detail' | 'note' | 'warning' | 'offer'>> = {},
): ImportItem {
  return { kind, name, status, detail: null, note: null, warning: null, offer: null, ...more };
}

export function unknownChainName(chainId: string): string {
  return `Unknown chain ${chainId.slice(0, 8)}`;
}
