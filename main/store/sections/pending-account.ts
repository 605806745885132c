import * as v from 'valibot';
import { hash256Schema, nameSchema } from '../../common/schemas.ts';

/** An account that was ordered but is not yet on its chain. Its private keys are among `keys`. */
export const pendingAccountSchema = v.object({
  chainId: hash256Schema,
  actor: nameSchema,
  ownerKey: v.string(),
  activeKey: v.string(),
  ramBytes: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
});

export type PendingAccount = v.InferOutput<typeof pendingAccountSchema>;
