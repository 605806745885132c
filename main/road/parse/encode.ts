import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { SigningRequest as LibraryRequest } from '@wharfkit/signing-request';
import { packTransaction, type Transaction } from '../../protocol/transactions/transaction.ts';

const zlib = { deflateRaw: deflateRawSync, inflateRaw: inflateRawSync };

/** A link that holds exactly this transaction, with no callback. */
export function linkFor(
  chainId: string,
  transaction: Transaction,
  scheme = 'esr',
  broadcast = false,
): string {
  const request = LibraryRequest.fromTransaction(chainId, packTransaction(transaction), { zlib });
  request.setBroadcast(broadcast);
  return request.encode(true, true, `${scheme}:`);
}
