import * as v from 'valibot';
import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { normalizePublicKey } from '../../common/key-text.ts';
import { onceEach } from '../../common/once-each.ts';
import { levelSchema, nameSchema } from '../../common/schemas.ts';
import { shortened } from '../../common/short-text.ts';
import type { Authority, AuthorityLookup } from '../authorities/authority.ts';
import type { NodeClient } from './node-client.ts';
import { isUnknownAccount } from './node-error.ts';
import { nameOrEmptySchema, numberSchema } from './schemas.ts';

/** Base58 is slow, and only a K1 or R1 key has a second spelling or can be one of ours. */
const LONGEST_KEY_READ = 64;
const LONGEST_WEBAUTHN_KEY = 512;
const LONGEST_UNKNOWN_KEY = 200;
const MOST_KEYS = 1000;

// A key of a kind we do not know still counts in an authority; it just never matches ours.
const keySchema = v.pipe(
  v.string(),
  v.transform((text) => {
    if (text.length <= LONGEST_KEY_READ) return normalizePublicKey(text) ?? text;
    return text.length <= LONGEST_WEBAUTHN_KEY ? text : shortened(text, LONGEST_UNKNOWN_KEY);
  }),
);

export const authoritySchema = v.pipe(
  v.object({
    threshold: v.number(),
    keys: v.array(v.object({ key: keySchema, weight: v.number() })),
    accounts: v.array(v.object({ permission: levelSchema, weight: v.number() })),
    waits: v.array(v.object({ wait_sec: v.number(), weight: v.number() })),
  }),
  v.transform((authority): Authority => ({
    ...authority,
    waits: authority.waits.map(({ wait_sec, weight }) => ({ waitSec: wait_sec, weight })),
  })),
);

const limitSchema = v.object({
  available: numberSchema,
  max: numberSchema,
  current_used: v.optional(numberSchema),
});

const linkedSchema = v.optional(
  v.array(v.object({ account: nameSchema, action: v.nullish(nameOrEmptySchema, '') })),
);

const accountSchema = v.object({
  permissions: v.pipe(
    v.array(v.looseObject({ required_auth: v.looseObject({ keys: v.array(v.unknown()) }) })),
    v.check((all) => all.flatMap(({ required_auth }) => required_auth.keys).length <= MOST_KEYS),
    v.transform((all): unknown => all),
    v.array(
      v.object({
        perm_name: nameSchema,
        parent: nameOrEmptySchema,
        required_auth: authoritySchema,
        linked_actions: linkedSchema,
      }),
    ),
  ),
  eosio_any_linked_actions: linkedSchema,
  cpu_limit: limitSchema,
  net_limit: limitSchema,
  ram_quota: numberSchema,
  ram_usage: numberSchema,
});

export interface Permission {
  name: string;
  parent: string;
  authority: Authority;
}

/** Stands for every permission of an account in a link. */
export const ANY_PERMISSION = 'eosio.any';

/** Names the least permission that may authorize an action, in place of `active`. */
export interface ActionLink {
  contract: string;
  /** Empty for all actions of the contract. */
  action: string;
  permission: string;
}

/** What is left to use; Infinity where the chain sets no limit. */
export interface Resources {
  cpuMicroseconds: number;
  netBytes: number;
  ramBytes: number;
}

export interface AccountInfo {
  name: string;
  permissions: Permission[];
  /** Null when the node is too old to list them. */
  links: ActionLink[] | null;
  resources: Resources;
}

/** Null when the account does not exist. */
export type AccountSource = (name: string) => Promise<AccountInfo | null>;

export async function fetchAccount(client: NodeClient, name: string): Promise<AccountInfo | null> {
  try {
    const account = await client.call('get_account', { account_name: name }, accountSchema);
    return {
      name,
      permissions: account.permissions.map(({ perm_name, parent, required_auth }) => ({
        name: perm_name,
        parent,
        authority: required_auth,
      })),
      links: linksOf(account),
      resources: {
        cpuMicroseconds: leftOf(account.cpu_limit),
        netBytes: leftOf(account.net_limit),
        ramBytes: account.ram_quota < 0 ? Infinity : account.ram_quota - account.ram_usage,
      },
    };
  } catch (error) {
    if (isUnknownAccount(error)) return null;
    throw error;
  }
}

function linksOf(account: v.InferOutput<typeof accountSchema>): ActionLink[] | null {
  if (account.permissions.every(({ linked_actions }) => !linked_actions)) return null;
  const any = { perm_name: ANY_PERMISSION, linked_actions: account.eosio_any_linked_actions };
  return [...account.permissions, any].flatMap(({ perm_name: permission, linked_actions = [] }) =>
    linked_actions.map(({ account: contract, action }) => ({ contract, action, permission })),
  );
}

/** `available` dates from the account's last transaction; `current_used` has decayed since. */
function leftOf(limit: v.InferOutput<typeof limitSchema>): number {
  if (limit.max < 0) return Infinity;
  return Math.max(
    limit.current_used === undefined ? limit.available : limit.max - limit.current_used,
    0,
  );
}

/** One look-up an account, for one task: the next request must see the chain afresh. */
export function accountSnapshot(client: NodeClient): AccountSource {
  return onceEach((name) => fetchAccount(client, name));
}

const MOST_ACCOUNTS_ASKED = 256;

/** A node decides who is delegated to, so it could otherwise keep us asking. */
export function boundedSource(source: AccountSource): AccountSource {
  const asked = new Set<string>();
  return async (name) => {
    if (!asked.has(name) && asked.size >= MOST_ACCOUNTS_ASKED) {
      throw new CapstanError(
        'authority-too-complex',
        'The permissions name more accounts than Capstan looks up.',
      );
    }
    asked.add(name);
    return source(name);
  };
}

export function authorityLookup(accounts: AccountSource): AuthorityLookup {
  return async (level: PermissionLevel) => {
    const account = await accounts(level.actor);
    return account?.permissions.find(({ name }) => name === level.permission)?.authority ?? null;
  };
}
