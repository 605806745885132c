import * as v from 'valibot';
import { accountRefSchema, hash256Schema, nameSchema, timeSchema } from '../common/schemas.ts';
import { autoSignRuleSchema } from './sections/auto-sign-rule.ts';
import { pendingAccountSchema } from './sections/pending-account.ts';
import { pendingRecordSchema } from './sections/pending-signatures.ts';

const labelSchema = v.optional(v.nullable(v.string()), null);

function listOf<Item extends v.GenericSchema>(
  item: Item,
): v.OptionalSchema<v.ArraySchema<Item, undefined>, () => []> {
  return v.optional(v.array(item), (): [] => []);
}

export const keySchema = v.object({
  publicKey: v.string(),
  label: labelSchema,
  addedAt: timeSchema,
  backedUpAt: v.optional(v.nullable(timeSchema), null),
});

const accountSchema = v.object({
  ...accountRefSchema.entries,
  label: labelSchema,
  watchOnly: v.optional(v.boolean(), false),
});

/** A null chain means every chain, as in Anchor's address book. */
const contactSchema = v.object({
  chainId: v.nullable(hash256Schema),
  actor: nameSchema,
  label: v.string(),
  memo: v.string(),
});

export const loginSchema = v.object({
  id: v.string(),
  ...accountRefSchema.entries,
  name: v.string(),
  site: v.nullable(v.string()),
  channel: v.string(),
  dappKey: v.string(),
  createdAt: timeSchema,
  lastUsedAt: timeSchema,
  revokedAt: v.nullable(timeSchema),
  /** Nonces of the latest sealed messages, oldest first: a relay can replay any of them. */
  seenNonces: v.array(v.string()),
  /** The latest expiry that any of its requests has claimed, in seconds since 1970. */
  latestExpiry: v.optional(v.number()),
});

export const idleLockMinutesSchema = v.pipe(
  v.number(),
  v.integer('must be a whole number of minutes'),
  v.minValue(1, 'must be at least 1 minute'),
  v.maxValue(24 * 60, 'must be at most 24 hours'),
);

export const portSchema = v.pipe(
  v.number('must be a number'),
  v.integer('must be a whole number'),
  v.minValue(1024, 'must be from 1024 to 65535'),
  v.maxValue(65535, 'must be from 1024 to 65535'),
);

/** All that the vault holds, but for private keys. */
export const contentsSchema = v.object({
  keys: v.array(keySchema),
  ledgerKeys: listOf(v.object({ publicKey: v.string(), path: v.string() })),
  /** Not a plain setting: whoever chose it could pass their own keys off as a Ledger's. */
  ledgerEmulatorPort: v.optional(v.nullable(portSchema)),
  accounts: v.array(accountSchema),
  selectedAccount: v.optional(v.nullable(accountRefSchema), null),
  pendingAccounts: listOf(pendingAccountSchema),
  contacts: listOf(contactSchema),
  /** Tokens that the person added to the known ones. */
  tokens: listOf(v.object({ chainId: hash256Schema, contract: nameSchema, code: v.string() })),
  /** Whom this wallet has paid, by chain id. Having been paid by someone earns them no place here. */
  payees: v.optional(v.record(hash256Schema, v.array(v.string())), () => ({})),
  /** Each contract's code hash when this wallet last signed for it, by chain id. */
  codeHashes: v.optional(
    v.record(hash256Schema, v.array(v.tuple([v.string(), v.string()]))),
    () => ({}),
  ),
  /** Transactions that wait for signatures. */
  parked: listOf(pendingRecordSchema),
  autoSignRules: listOf(autoSignRuleSchema),
  predictEffects: v.optional(v.boolean(), true),
  /** Ids of the set-aside files that were merged or dismissed. */
  settledCopies: v.optional(v.array(v.string())),
  logins: v.array(loginSchema),
  idleLockMinutes: idleLockMinutesSchema,
  /** The most a resource provider may charge, by chain id. */
  feeCaps: v.record(hash256Schema, v.string()),
});

export type Contents = v.InferOutput<typeof contentsSchema>;
export type StoredAccount = v.InferOutput<typeof accountSchema>;
export type Contact = v.InferOutput<typeof contactSchema>;
export type Login = v.InferOutput<typeof loginSchema>;
