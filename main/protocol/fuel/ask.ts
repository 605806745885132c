import * as v from 'valibot';
import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { type Network, postJson } from '../../common/http.ts';
import { hostOf } from '../../common/url.ts';
import type { Transaction } from '../transactions/transaction.ts';
import { transactionJsonSchema } from '../transactions/transaction-json.ts';

const LIMITS = { timeoutMs: 3000, maxBytes: 8 * 1024 * 1024 };
const FREE = 200;
const FOR_A_FEE = 402;

// `fee` and `costs` are left unread on purpose: what counts is what the actions do.
const answerSchema = v.object({
  data: v.object({
    request: v.tuple([v.literal('transaction'), transactionJsonSchema]),
    signatures: v.pipe(v.array(v.string()), v.minLength(1), v.maxLength(8)),
  }),
});

/** A provider's answer, not yet checked. */
export interface Proposal {
  transaction: Transaction;
  signatures: string[];
}

/** `link` holds the bare transaction: the dapp's callback and info are none of the provider's business. */
export async function askProvider(
  network: Network,
  provider: string,
  link: string,
  signer: PermissionLevel,
): Promise<Proposal> {
  const url = `${provider}/v1/resource_provider/request_transaction`;
  const { status, json } = await postJson(network, url, { request: link, signer }, LIMITS);
  if (status !== FREE && status !== FOR_A_FEE) {
    throw new CapstanError('fuel-declined', `${hostOf(provider)} declined to pay.`);
  }
  const answer = v.safeParse(answerSchema, json, { abortEarly: true });
  if (!answer.success) {
    throw new CapstanError('bad-answer', `${hostOf(provider)} sent an answer that makes no sense.`);
  }
  const { request, signatures } = answer.output.data;
  return { transaction: request[1], signatures };
}
