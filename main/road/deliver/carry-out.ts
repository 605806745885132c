import { neededSignatures, signaturesByKey } from '../../protocol/authorities/progress.ts';
import { authorityLookup } from '../../protocol/node/account-info.ts';
import { levelsOf } from '../../protocol/transactions/transaction.ts';
import type { Approved } from '../approve/approval.ts';
import type { RequestContext } from '../context.ts';
import { claimedName } from '../parse/request.ts';
import type { Plan } from '../review/plan.ts';
import { sign } from '../sign/signing.ts';
import { deliver, type Delivery, type Signed } from './delivery.ts';
import { rebuildingFields } from './payload.ts';
import { keepPending } from './pending-record.ts';

/** Signs, and then sends the transaction on or keeps it for the signatures that it still needs. */
export async function carryOut(
  context: RequestContext,
  approved: Approved,
  signal: AbortSignal,
): Promise<Signed> {
  const { plan } = approved;
  const { transaction, digest, draft, review } = plan;
  const { request } = draft;
  const ours = await sign(context, approved, signal);
  const all = [...new Set([...ours, ...plan.providerSignatures, ...request.info.cosignatures])];
  if (review.signing?.then === 'collect') {
    await keepPending(context, plan, deliveryOf(plan), all);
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
