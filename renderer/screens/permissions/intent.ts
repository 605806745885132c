import type { LinkedAction, PermissionNode } from '../../../preload/contract/index.ts';

/** What a button in the tree asks for. */
export type Intent =
  | { kind: 'edit' | 'link' | 'delete'; node: PermissionNode }
  | { kind: 'rotate'; node: PermissionNode; oldKey: string }
  | { kind: 'unlink'; link?: LinkedAction }
  | { kind: 'add' };
