import type { Submitted } from '../../preload/contract/index.ts';
import type { Connections } from '../protocol/node/connections.ts';
import {
  EMPTY_HEADER,
  type TransactionHeader,
  transactionOf,
} from '../protocol/transactions/transaction.ts';
import type { RequestQueue } from '../road/queue/request-queue.ts';
import type { OwnForm } from '../road/source.ts';
import { type ActionOrder, encodeActions } from './encode.ts';

export interface SubmitOptions {
  /** Expiration and reference block are set all together, or left to the review. */
  header?: Partial<TransactionHeader>;
  signOnly?: boolean;
}

/** The only way from a form to a signature: through the same review as a dapp's request. */
export async function submitActions(
  connections: Connections,
  queue: Pick<RequestQueue, 'propose'>,
  form: OwnForm,
  orders: ActionOrder[],
  options: SubmitOptions = {},
): Promise<Submitted> {
  const actions = await encodeActions(connections.to(form.account.chainId), orders, form.account);
  const transaction = transactionOf(actions, { ...EMPTY_HEADER, ...options.header });
  return { requestId: queue.propose(form, transaction, !options.signOnly) };
}
