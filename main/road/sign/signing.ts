import { authorityLookup } from '../../protocol/node/account-info.ts';
import { neededSignatures, signaturesByKey } from '../../protocol/authorities/progress.ts';
import { formOf, type RequestContext, signerFor } from '../context.ts';
import { deliver, type Delivery, type Signed } from '../deliver/delivery.ts';
import { rebuildingFields } from '../deliver/payload.ts';
import { claimedName } from '../parse/request.ts';
import type { Plan } from '../review/plan.ts';
import { levelsOf } from '../resolve/authorize.ts';
import { park } from '../deliver/pending-record.ts';

/** The one place where an account key is used. */
export async function carryOut(
  context: RequestContext,
  plan: Plan,
  signal: AbortSignal,
): Promise<Signed> {
  const { transaction, digest, draft, review } = plan;
  const { request, source } = draft;
  await formOf(source)?.beforeSigning?.();
  const ours = await signInTime(context, plan, signal);
  const all = [...new Set([...ours, ...plan.providerSignatures, ...request.info.cosignatures])];
  if (review.signing?.then === 'collect') {
    await park(context, plan, deliveryOf(plan), all);
    return { result: 'collecting', payload: {}, exported: null };
  }
  // Signatures from elsewhere may be more than the chain will accept.
  const needed =
    request.broadcast && request.info.cosignatures.length > 0
      ? await neededSignatures(
          levelsOf(transaction.actions),
          signaturesByKey(all, digest),
          authorityLookup(draft.accounts),
        )
      : null;
  return deliver(context, deliveryOf(plan), plan.packed, needed ?? all);
}

/** A device may wait for the person for ever, but the request does not. */
async function signInTime(
  context: RequestContext,
  { transaction, digest, draft, review }: Plan,
  interruption: AbortSignal,
): Promise<string[]> {
  const { clock } = context.network;
  const waiting = new AbortController();
  const stop = (): void => waiting.abort();
  const cancelTimer = clock.after(draft.deadline - clock.steady(), stop);
  interruption.addEventListener('abort', stop);
  if (interruption.aborted) stop();
  try {
    const job = { chainId: review.chain.id, transaction, digest, signal: waiting.signal };
    return await signerFor(context, draft.source).sign(job, draft.keys);
  } finally {
    cancelTimer();
    interruption.removeEventListener('abort', stop);
  }
}

function deliveryOf(plan: Plan): Delivery {
  const { review } = plan;
  const { request } = plan.draft;
  const { linkCreate, site, waitsForReturn, cosignatures } = request.info;
  const chainId = review.chain.id;
  const opensChannel = review.kind === 'identity' && review.opensChannel;
  const name = claimedName(request) ?? 'Unnamed app';
  return {
    chainId,
    isLogin: review.kind === 'identity',
    broadcast: request.broadcast,
    callback: request.callback,
    fields: rebuildingFields(plan),
    appSignatures: cosignatures,
    login:
      opensChannel && linkCreate
        ? { chainId, ...review.signer, name, site, dappKey: linkCreate.dappKey, waitsForReturn }
        : null,
  };
}
