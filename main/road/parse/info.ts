import type { ABIDecoder } from '@wharfkit/antelope';
import { shortened } from '../../common/short-text.ts';
import { parseUrl } from '../../common/url.ts';
import {
  readList,
  readName,
  readPublicKey,
  readSignature,
  readUint,
  unpackExactly,
} from '../../protocol/transactions/unpack.ts';
import { revealHidden } from '../../review/visible-text.ts';
import {
  type ChainReference,
  type Envelope,
  malformedRequest,
  readChainReference,
} from './envelope.ts';

const MAX_NAME_LENGTH = 60;
const MAX_CHAINS = 256;
const MAX_COSIGNATURES = 16;

/** The info keys that Capstan acts on. Each is only a claim of the sender. */
export interface RequestInfo {
  /** Present when the dapp wants a channel for later requests. */
  linkCreate: { sessionName: string; dappKey: string } | null;
  /** When the dapp stops waiting, in seconds since 1970. */
  linkExpiration: number | null;
  appName: string | null;
  site: string | null;
  /**
   * Told that its wallet is on the same device, this page would not listen for an answer until its
   * tab had been hidden and shown again. WharfKit does that on an address with a `#fragment`.
   */
  waitsForReturn: boolean;
  chains: ChainReference[] | null;
  noModify: boolean;
  noFee: boolean;
  cosignatures: string[];
}

export function readInfo(pairs: Envelope['info']): RequestInfo {
  const values = new Map(pairs);
  // The libraries disagree on which of two equal keys counts.
  if (values.size !== pairs.length) throw malformedRequest('it gives one info key twice');

  function typed<Value>(key: string, read: (decoder: ABIDecoder) => Value): Value | null {
    const bytes = values.get(key);
    if (!bytes) return null;
    const value = unpackExactly(bytes, read);
    if (value === null) throw malformedRequest(`its info key ${key} is invalid`);
    return value;
  }

  // One key has two meanings, told apart by length.
  const linkIsExpiration = values.get('link')?.length === 4;
  const page = pageOf(values.get('return_path'));
  // The user agent, which Proton’s library shares.
  const isAnchorLink = Buffer.from(values.get('link') ?? []).includes('AnchorLink/');
  return {
    linkCreate: linkIsExpiration ? null : typed('link', readLinkCreate),
    linkExpiration: linkIsExpiration ? typed('link', (decoder) => readUint(decoder, 4)) : null,
    appName: appNameOf(values.get('scope')) ?? appNameOf(values.get('req_account')),
    site: page && page.host.length <= 260 ? page.host : null,
    waitsForReturn: Boolean(page?.hash) && !isAnchorLink,
    chains: typed('chain_ids', (decoder) =>
      readList(decoder, 'chains', MAX_CHAINS, readChainReference),
    ),
    noModify: typed('no_modify', readFlag) ?? false,
    noFee: typed('no_fee', readFlag) ?? false,
    cosignatures:
      typed('cosig', (decoder) =>
        readList(decoder, 'cosignatures', MAX_COSIGNATURES, readSignature),
      ) ?? [],
  };
}

function readFlag(decoder: ABIDecoder): boolean {
  return readUint(decoder, 1) !== 0;
}

function readLinkCreate(decoder: ABIDecoder): NonNullable<RequestInfo['linkCreate']> {
  const linkCreate = { sessionName: readName(decoder), dappKey: readPublicKey(decoder) };
  if (!linkCreate.dappKey.startsWith('PUB_K1_'))
    throw new RangeError('Messages are sealed with K1');
  // The user agent, and whatever a later client adds after it.
  while (decoder.canRead()) decoder.advance(1);
  return linkCreate;
}

function textOf(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

function appNameOf(bytes: Uint8Array | undefined): string | null {
  if (!bytes) return null;
  const text = textOf(bytes);
  // anchor-link sends the eight bytes of a name when the dapp passed one instead of a string.
  const isPackedName = bytes.length === 8 && (text === null || /\p{Cc}/u.test(text));
  const name = (isPackedName ? unpackExactly(bytes, readName) : text)?.replace(/\s+/g, ' ').trim();
  if (!name) return null;
  return revealHidden(shortened(name, MAX_NAME_LENGTH));
}

function pageOf(bytes: Uint8Array | undefined): URL | null {
  const url = bytes && parseUrl(textOf(bytes) ?? '');
  return url && /^https?:$/.test(url.protocol) ? url : null;
}
