import { Bytes, PrivateKey, PublicKey, Serializer, TimePointSec } from '@wharfkit/antelope';
import { sealMessage } from '@wharfkit/protocol-esr';
import type { SigningRequestCreateArguments } from '@wharfkit/signing-request';
import { anchorLinkDapp } from '../../network/clients/index.ts';
import { makeRequest, transferAction } from '../../support/requests.ts';
import type { Rig } from '../../support/wallet-rig.ts';

export interface SealedRequest {
  memo: string;
  channel: string;
  callback: string;
  bytes: Buffer;
}

/** Logs in with anchor-link. Its requests are sealed by WharfKit, and left to the test to post. */
export async function channelDapp(rig: Rig, name: string) {
  const dapp = rig.dapp(anchorLinkDapp, { name });
  await rig.logIn(dapp);
  const { channel, requestKey } = dapp.session.serialize().data;
  const [from, to] = [PrivateKey.from(String(requestKey)), PublicKey.from(String(channel.key))];

  /** A null lifetime names no expiry. `args` take the place of the default payment. */
  return async function seal(
    memo: string,
    lifetimeMs: number | null = 600_000,
    args: Partial<SigningRequestCreateArguments> = {
      action: transferAction({ quantity: '0.0001 EOS', memo }),
    },
  ): Promise<SealedRequest> {
    const callback = rig.network.relay.newChannel();
    const expiration = TimePointSec.fromMilliseconds(rig.clock.now() + (lifetimeMs ?? 0));
    const link = Bytes.from(Serializer.encode({ object: expiration }));
    const request = makeRequest({
      chainId: rig.chain.chainId,
      broadcast: true,
      callback: { url: callback, background: true },
      info: lifetimeMs === null ? {} : { link },
      ...args,
    });
    const sealed = await sealMessage(request.encode(true, false), from, to);
    const bytes = Buffer.from(Serializer.encode({ object: sealed }).array);
    return { memo, channel: channel.url, callback, bytes };
  };
}

/** Posts the same bytes until the relay says that the wallet acknowledged them. Gives the tries. */
export async function postUntilDelivered({ channel, bytes }: SealedRequest) {
  for (let tries = 1; ; tries++) {
    const init = { method: 'POST', body: bytes, headers: { 'x-buoy-wait': '60' } };
    const response = await fetch(channel, init).catch(() => null);
    await response?.body?.cancel();
    if (response?.status === 200) return tries;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

/** The bodies of the posts to the request's callback that the relay got, refused ones included. */
export function postsFor({ network }: Rig, { callback }: Pick<SealedRequest, 'callback'>) {
  return network.relay.callsTo(endpointOf(callback));
}

export const endpointOf = (url: string) => new URL(url).pathname.slice(1);
