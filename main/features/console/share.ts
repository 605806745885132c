import type { SharedTransaction } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { qrModules } from '../../common/qr.ts';
import { packTransaction, type Transaction } from '../../protocol/transactions/transaction.ts';
import { linkFor } from '../../road/parse/encode.ts';
import { MAX_INFLATED_BYTES } from '../../road/parse/envelope.ts';

/** The chain id, the flags and the empty callback, with room to spare. */
const ENVELOPE_BYTES = 64;
/** Denser codes than this are more than a phone can scan from a screen. */
const MAX_QR_LENGTH = 1800;

export interface Shareable {
  chainId: string;
  transaction: Transaction;
  broadcast: boolean;
}

export function shareTransaction({
  chainId,
  transaction,
  broadcast,
}: Shareable): SharedTransaction {
  if (packTransaction(transaction).length + ENVELOPE_BYTES > MAX_INFLATED_BYTES) {
    throw new CapstanError('request-too-large', 'A link holds at most 2 MB, and this is more.');
  }
  const link = linkFor(chainId, transaction, 'esr', broadcast);
  return { link, qr: link.length <= MAX_QR_LENGTH ? qrModules(link) : null };
}
