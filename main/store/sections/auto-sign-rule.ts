import * as v from 'valibot';
import { hash256Schema, timeSchema } from '../../common/schemas.ts';

export const autoSignRuleSchema = v.object({
  id: v.string(),
  loginId: v.string(),
  chainId: hash256Schema,
  contract: v.string(),
  action: v.string(),
  /** The authorization, field names and types, and contract code that were reviewed. */
  shape: v.string(),
  /** The payer whose no-op the app had put before the reviewed action. */
  cosigner: v.optional(v.string()),
  /** `print` is the field's whole value; `shown` is a short form for the list of rules. */
  fixed: v.array(v.object({ name: v.string(), print: v.string(), shown: v.string() })),
  /** For each field, where it holds amounts. A free field must keep that. */
  layouts: v.optional(v.array(v.string())),
  /** Ids of the notes that the reviewed request had. Any other finding needs the person. */
  notes: v.array(v.string()),
  /** Amounts as the chain writes them. Null for an action that names no amount. */
  budget: v.nullable(v.object({ cap: v.string(), spent: v.string() })),
  perHour: v.number(),
  endsAt: timeSchema,
  /** The same moment by the chain's clock. */
  endsOnChainAt: v.optional(v.number()),
  /** The reviewed request had no dry run, so a repeat needs none. */
  withoutDryRun: v.optional(v.boolean()),
  /** Tells an older copy of the vault from the present one. */
  stamp: v.optional(v.string()),
  /** The times of the last hour's uses. */
  recentUses: v.array(timeSchema),
  useCount: v.number(),
});

export type AutoSignRule = v.InferOutput<typeof autoSignRuleSchema>;
