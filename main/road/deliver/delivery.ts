import { broadcast, packedBody, type Receipt } from '../../protocol/node/broadcast.ts';
import type { RequestContext } from '../context.ts';
import type { NewLogin } from '../logins/logins.ts';
import type { Callback, Payload } from '../parse/callback.ts';
import { signatureFields } from './payload.ts';

/** What is to happen to approved bytes once they are signed. */
export interface Delivery {
  chainId: string;
  isLogin: boolean;
  broadcast: boolean;
  callback: Callback | null;
  fields: Payload;
  /** They are inside `req`, and anchor-link would count them twice if the answer repeated them. */
  appSignatures: string[];
  /** The login to open a channel for. */
  login: NewLogin | null;
}

export interface Signed {
  result: 'collecting' | 'logged-in' | 'signed' | 'broadcast';
  payload: Payload;
  /** The transaction in the form that a node takes, for when no callback carries it away. */
  exported: string | null;
  /** Present when Capstan sent it to the chain itself. */
  receipt?: Receipt;
}

export async function deliver(
  context: RequestContext,
  delivery: Delivery,
  packed: Uint8Array,
  signatures: string[],
): Promise<Signed> {
  const news = signatures.filter((signature) => !delivery.appSignatures.includes(signature));
  const payload = { ...signatureFields(news.length > 0 ? news : signatures), ...delivery.fields };
  if (delivery.isLogin) {
    const channel = delivery.login && (await context.logins.create(delivery.login));
    return { result: 'logged-in', payload: { ...payload, ...channel }, exported: null };
  }
  if (!delivery.broadcast) {
    return {
      result: 'signed',
      payload,
      exported: delivery.callback ? null : JSON.stringify(packedBody(packed, signatures)),
    };
  }
  const { client } = context.connections.to(delivery.chainId);
  const receipt = await broadcast(client, context.network.clock, packed, signatures);
  const block: Payload = receipt.blockNumber === null ? {} : { bn: String(receipt.blockNumber) };
  return { result: 'broadcast', payload: { ...payload, ...block }, exported: null, receipt };
}
