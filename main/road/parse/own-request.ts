import { randomUUID } from 'node:crypto';
import type { Transaction } from '../../protocol/transactions/transaction.ts';
import type { RequestBody } from './envelope.ts';
import { readInfo } from './info.ts';
import { checkTransaction, type SigningRequest } from './request.ts';

/** The request that one of the wallet's own forms makes. No dapp waits for it. */
export function ownRequest(
  chainId: string,
  transaction: Transaction,
  broadcast: boolean,
): SigningRequest {
  checkTransaction(transaction, broadcast);
  return bareRequest(chainId, { kind: 'transaction', transaction }, broadcast);
}

/** A request that came as no link. */
export function bareRequest(
  chainId: string,
  body: RequestBody,
  broadcast: boolean,
): SigningRequest {
  return {
    link: '',
    scheme: 'esr',
    version: 2,
    body,
    broadcast,
    signature: null,
    fingerprint: randomUUID(),
    chainIds: [chainId],
    callback: null,
    info: readInfo([]),
  };
}
