import type { LinkedAction } from '../../../preload/contract/index.ts';
import { type Authority, sortAuthority } from '../../protocol/authorities/authority.ts';
import type { Permission } from '../../protocol/node/account-info.ts';

/** One of the system contract's four actions on permissions, before its account is filled in. */
export interface PermissionOrder {
  name: 'updateauth' | 'deleteauth' | 'linkauth' | 'unlinkauth';
  data: Record<string, unknown>;
}

export function singleKey(key: string): Authority {
  return { threshold: 1, keys: [{ key, weight: 1 }], accounts: [], waits: [] };
}

/** In the field names and the order that the chain demands. */
export function authorityData(authority: Authority): Record<string, unknown> {
  const { waits, ...rest } = sortAuthority(authority);
  return { ...rest, waits: waits.map(({ waitSec, weight }) => ({ wait_sec: waitSec, weight })) };
}

export function updateAuth({ name, parent, authority }: Permission): PermissionOrder {
  return { name: 'updateauth', data: { permission: name, parent, auth: authorityData(authority) } };
}

export function deleteAuth(permission: string): PermissionOrder {
  return { name: 'deleteauth', data: { permission } };
}

export function linkAuth({ contract, action }: LinkedAction, requirement: string): PermissionOrder {
  return { name: 'linkauth', data: { code: contract, type: action, requirement } };
}

export function unlinkAuth({ contract, action }: LinkedAction): PermissionOrder {
  return { name: 'unlinkauth', data: { code: contract, type: action } };
}
