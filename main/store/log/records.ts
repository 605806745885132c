// What a record of the log holds. Files outlive releases: a new field must be optional.
import * as v from 'valibot';
import { hash256Schema } from '../../common/schemas.ts';

const text = v.string();
const optionalText = v.nullable(text);
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
/** Any time that a `Date` can print. */
const time = v.pipe(v.number(), v.minValue(-8e15), v.maxValue(8e15));

export const resultSchema = v.picklist([
  'collecting',
  'logged-in',
  'signed',
  'broadcast',
  'rejected',
  'expired',
  'failed',
]);

const actionSchema = v.object({
  position: v.array(count),
  account: text,
  name: text,
  authorization: v.array(text),
  sentence: v.array(
    v.object({ kind: v.picklist(['text', 'account', 'amount', 'quote', 'code']), text }),
  ),
  details: v.array(text),
  addedByProvider: v.boolean(),
});

const reviewSchema = v.object({
  kind: v.picklist(['identity', 'transaction']),
  chain: v.object({ id: text, name: text, testnet: v.boolean() }),
  signer: v.object({ actor: text, permission: text }),
  digest: text,
  scope: optionalText,
  actions: v.array(actionSchema),
  actionsOmitted: count,
  findings: v.array(
    v.object({
      id: text,
      level: v.picklist(['danger', 'warning', 'note']),
      action: v.nullable(count),
      message: text,
    }),
  ),
  findingsOmitted: count,
  outflows: v.array(
    v.object({ account: text, amount: text, contract: text, share: v.nullable(v.number()) }),
  ),
  payer: v.nullable(v.object({ account: text, provider: optionalText, fee: optionalText })),
  prediction: optionalText,
});

const requestSchema = v.object({
  id: text,
  at: time,
  result: resultSchema,
  automatic: v.boolean(),
  problem: v.nullable(v.object({ code: text, message: text, advice: optionalText })),
  asker: v.object({
    via: v.picklist(['wallet', 'login', 'link', 'paste', 'file']),
    name: optionalText,
    site: optionalText,
    signature: v.nullable(
      v.object({ account: text, status: v.picklist(['verified', 'mismatch', 'unchecked']) }),
    ),
  }),
  summary: optionalText,
  callback: v.nullable(
    v.object({ destination: text, delivery: v.picklist(['post', 'open', 'copy']) }),
  ),
  review: v.nullable(reviewSchema),
  transaction: v.nullable(v.object({ id: hash256Schema, signedAt: time, expiresAt: time })),
});

const damageSchema = v.object({
  header: count,
  /** Stretches of bytes that are no record, where no record is missing: unfinished writes. */
  torn: count,
  damaged: count,
  missing: count,
  misplaced: count,
});

const incidentSchema = v.variant('kind', [
  v.object({ kind: v.picklist(['foreign-file', 'newer-file']), keptAs: text }),
  v.object({ kind: v.literal('count-lost') }),
  v.object({ kind: v.literal('overflow'), requests: count }),
]);

const recordSchema = v.variant('type', [
  v.object({ type: v.literal('request'), request: requestSchema }),
  v.object({
    type: v.literal('status'),
    at: time,
    chainId: text,
    transactionId: text,
    state: v.picklist(['unseen', 'in-block', 'irreversible', 'expired', 'unknown']),
    blockNumber: v.nullable(count),
  }),
  v.object({ type: v.literal('incident'), at: time, incident: incidentSchema }),
  v.object({ type: v.literal('dismissal'), at: time, damage: damageSchema }),
]);

export type LogRecord = v.InferOutput<typeof recordSchema>;
/** Narrower than the contract's types once those grow, so that the compiler points here. */
export type StoredRequest = v.InferOutput<typeof requestSchema>;
export type StoredReview = v.InferOutput<typeof reviewSchema>;
export type StoredAction = v.InferOutput<typeof actionSchema>;
export type Damage = v.InferOutput<typeof damageSchema>;
export type Incident = v.InferOutput<typeof incidentSchema>;

export const NO_DAMAGE: Damage = { header: 0, torn: 0, damaged: 0, missing: 0, misplaced: 0 };

export function parseRecord(payload: Buffer): LogRecord | null {
  try {
    // The parser's own objects are kept: the schema's copies take more memory.
    const json: unknown = JSON.parse(payload.toString('utf8'));
    return v.is(recordSchema, json) ? json : null;
  } catch {
    return null;
  }
}
