import * as v from 'valibot';
import { accountRefSchema, hash256Schema, timeSchema } from '../../common/schemas.ts';

/** An approved transaction that waits for more signatures, and what to do with it then. */
export const pendingRecordSchema = v.object({
  /** The transaction id. */
  id: hash256Schema,
  chainId: hash256Schema,
  packedHex: v.string(),
  signatures: v.array(v.string()),
  account: accountRefSchema,
  via: v.picklist(['wallet', 'login', 'link', 'paste', 'file']),
  loginId: v.optional(v.string()),
  name: v.nullable(v.string()),
  summary: v.string(),
  /** By this machine's clock. */
  expiresAt: timeSchema,
  isLogin: v.boolean(),
  broadcast: v.boolean(),
  callback: v.nullable(
    v.object({
      template: v.string(),
      destination: v.string(),
      delivery: v.picklist(['post', 'open', 'copy']),
    }),
  ),
  fields: v.record(v.string(), v.string()),
  /** JSON: the ABIs and authorities that it came with, kept by an offline wallet to pass on. */
  enclosures: v.optional(v.string()),
  appSignatures: v.array(v.string()),
  login: v.nullable(
    v.object({
      ...accountRefSchema.entries,
      name: v.string(),
      site: v.nullable(v.string()),
      dappKey: v.string(),
      waitsForReturn: v.optional(v.boolean()),
    }),
  ),
});

export type PendingRecord = v.InferOutput<typeof pendingRecordSchema>;
