import { formatExpiration, transactionId } from '../../protocol/transactions/transaction.ts';
import type { Payload } from '../parse/callback.ts';
import type { Plan } from '../review/plan.ts';

/** Dapps never get the signed bytes: they rebuild the transaction from these fields. */
export function rebuildingFields({ transaction, packed, link, draft }: Plan): Payload {
  return {
    tx: transactionId(packed),
    rbn: String(transaction.refBlockNum),
    rid: String(transaction.refBlockPrefix),
    ex: formatExpiration(transaction.expiration),
    req: link,
    sa: draft.signer.actor,
    sp: draft.signer.permission,
    cid: draft.connection.chain.id,
  };
}

/**
 * `sig0` repeats `sig`, the only numbering that both anchor-link and WharfKit read whole; no other
 * key may start with "sig".
 */
export function signatureFields(signatures: string[]): Payload {
  return {
    sig: signatures[0] ?? '',
    ...Object.fromEntries(signatures.map((signature, index) => [`sig${index}`, signature])),
  };
}
