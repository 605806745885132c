// What a file carries so that a wallet with no node can review it: ABIs, authorities and proposals.
import * as v from 'valibot';
import { hasCode } from '../../../common/errors.ts';
import { levelSchema, nameSchema } from '../../../common/schemas.ts';
import { type Abi, type Json, parseAbiJson } from '../../../protocol/abi/index.ts';
import { type AccountInfo, authoritySchema } from '../../../protocol/node/account-info.ts';
import { type Fields, plain } from './fields.ts';

const MAX_ABIS = 256;
const MAX_PERMISSIONS = 256;
/** About 2,000 ordinary keys. Each is read from Base58 and written again, which is slow. */
const MAX_KEY_CHARACTERS = 120_000;

export interface Attachments {
  contracts: { contract: string; abi: Json }[];
  permissions: Json[];
  proposals: string[];
}

/** Anchor has named the account in each of these ways. */
const contractSchema = v.object({
  contract: v.optional(nameSchema),
  account: v.optional(nameSchema),
  account_name: v.optional(nameSchema),
  abi: v.unknown(),
});

/** An ABI that cannot be read is left out: a wallet with a node has no need of it. */
export function attachedAbis(file: Fields): Map<string, Abi> {
  const list = file.get('contracts');
  const entries = [...(Array.isArray(list) ? list.slice(0, MAX_ABIS) : []), file.get('contract')];
  const abis = new Map<string, Abi>();
  for (const entry of entries.map(plain)) {
    if (!v.is(contractSchema, entry)) continue;
    const account = entry.contract ?? entry.account ?? entry.account_name;
    if (account === undefined || abis.has(account)) continue;
    try {
      abis.set(account, parseAbiJson(entry.abi));
    } catch (error) {
      if (!hasCode(error, 'invalid-abi')) throw error;
    }
  }
  return abis;
}

const unreadKeysSchema = v.looseObject({ keys: v.array(v.looseObject({ key: v.string() })) });

export const attachedAccountsSchema = v.pipe(
  v.array(v.looseObject({ authority: unreadKeysSchema })),
  v.maxLength(MAX_PERMISSIONS, 'is too long'),
  v.check((permissions) => {
    const keys = permissions.flatMap(({ authority }) => authority.keys);
    return keys.reduce((sum, { key }) => sum + key.length, 0) <= MAX_KEY_CHARACTERS;
  }, 'must not list so many keys'),
  v.transform((permissions): unknown => permissions),
  v.array(v.object({ ...levelSchema.entries, authority: authoritySchema })),
  v.transform((permissions) => {
    const resources = { cpuMicroseconds: Infinity, netBytes: Infinity, ramBytes: Infinity };
    const accounts = new Map<string, AccountInfo>();
    for (const { actor: name, permission, authority } of permissions) {
      const account = accounts.get(name) ?? { name, permissions: [], links: null, resources };
      account.permissions.push({ name: permission, parent: '', authority });
      accounts.set(name, account);
    }
    return accounts;
  }),
);
