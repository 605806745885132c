import { Name, Serializer } from '@wharfkit/antelope';
import { ChainId, ChainName } from '@wharfkit/signing-request';
import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import {
  allActions,
  EMPTY_HEADER,
  type Transaction,
  transactionOf,
} from '../../protocol/transactions/transaction.ts';
import { type Callback, readCallback } from './callback.ts';
import { type ChainReference, type Envelope, openEnvelope } from './envelope.ts';
import { readInfo, type RequestInfo } from './info.ts';

/** A request that breaks none of the rules that can be checked without a chain. */
export interface SigningRequest extends Pick<
  Envelope,
  'link' | 'scheme' | 'version' | 'body' | 'broadcast' | 'signature' | 'fingerprint'
> {
  /** The chains it may be signed for; null for any. */
  chainIds: string[] | null;
  callback: Callback | null;
  info: RequestInfo;
}

export function parseRequest(text: string): SigningRequest {
  return checkEnvelope(openEnvelope(text));
}

export function checkEnvelope(envelope: Envelope): SigningRequest {
  const { link, scheme, version, body, broadcast, signature, fingerprint } = envelope;
  const callback = readCallback(envelope);
  const info = readInfo(envelope.info);
  if (body.kind === 'transaction') {
    checkTransaction(body.transaction, broadcast);
  } else if (broadcast) {
    throw invalidRequest(
      'invalid-identity',
      'A login cannot be sent to the chain, yet this one asks to be.',
    );
  } else if (!callback) {
    throw invalidRequest('invalid-identity', 'This login has no address to send the answer to.');
  }
  const chainIds = chainIdsOf(envelope.chain, info.chains);
  return {
    link,
    scheme,
    version,
    body,
    broadcast,
    signature,
    fingerprint,
    chainIds,
    callback,
    info,
  };
}

export function scopeOf({ body }: SigningRequest): string | null {
  return body.kind === 'identity' ? body.scope : null;
}

/** What the request says the app is called. */
export function claimedName({ info }: SigningRequest): string | null {
  return info.appName ?? (info.linkCreate?.sessionName || null);
}

export function hasHeader(transaction: Transaction): boolean {
  return (
    transaction.expiration !== 0 ||
    transaction.refBlockNum !== 0 ||
    transaction.refBlockPrefix !== 0
  );
}

export function checkTransaction(transaction: Transaction, broadcast: boolean): void {
  const { actions, contextFreeActions, extensions } = transaction;
  if (allActions(transaction).some(({ account }) => account === '')) {
    throw new CapstanError(
      'disguised-identity',
      'This is a login disguised as a transaction. Its signature would let the sender log in as you.',
      'Do not trust whoever sent it.',
    );
  }
  if (actions.length === 0) throw invalidRequest('no-actions', 'The request holds no action.');
  if (contextFreeActions.some(({ authorization }) => authorization.length > 0)) {
    throw invalidRequest(
      'context-free-actions',
      'A context-free action of the request has an authorization, which chains refuse.',
    );
  }
  if (extensions.length > 0) {
    throw invalidRequest(
      'transaction-extensions',
      'The request holds transaction extensions, which chains refuse.',
    );
  }
  const hasReference = transaction.refBlockNum !== 0 || transaction.refBlockPrefix !== 0;
  // Dapps ask for a signature with no reference block as a proof that can never be broadcast.
  if (transaction.expiration === 0 ? hasReference : !hasReference && broadcast) {
    throw invalidRequest(
      'incomplete-header',
      'The request sets only one of its expiry and its reference block, so no chain would accept it.',
    );
  }
}

function chainIdsOf(chain: ChainReference, allowed: ChainReference[] | null): string[] | null {
  if (chain === 0 && allowed === null) return null;
  const references = chain === 0 && allowed ? allowed : [chain];
  const ids = references.map(chainIdOf).filter((id) => id !== null);
  if (ids.length === 0) {
    const cause =
      chain === 0
        ? 'allows no chain that exists'
        : `names chain number ${chain}, which does not exist`;
    throw invalidRequest('unknown-chain', `The request ${cause}.`);
  }
  return [...new Set(ids)];
}

/** Proton's library knows one alias more than the others. */
const XPR_TESTNET = {
  alias: 13,
  id: '71ee83bcf52142d61019d95f9cc5427ba6a0d7ff8accd9e2088ae2abeaf3d3dd',
};

function chainIdOf(reference: ChainReference): string | null {
  if (typeof reference === 'string') return reference;
  if (reference === XPR_TESTNET.alias) return XPR_TESTNET.id;
  const alias = Object.values(ChainName).find((known) => (known as unknown) === reference);
  return alias ? ChainId.from(alias).hexString : null;
}

function invalidRequest(code: string, message: string): CapstanError {
  return new CapstanError(code, message, 'Tell the makers of the app.');
}

/** What a login signs. A version 2 proof (null scope) has no expiration. */
export function identityTransaction(
  scope: string | null,
  signer: PermissionLevel,
  expiration: number,
): Transaction {
  const packName = (name: string): Uint8Array =>
    Serializer.encode({ object: Name.from(name) }).array;
  const data = Buffer.concat([
    scope === null ? new Uint8Array() : packName(scope),
    Uint8Array.of(1),
    packName(signer.actor),
    packName(signer.permission),
  ]);
  const header = { ...EMPTY_HEADER, expiration: scope === null ? 0 : expiration };
  return transactionOf([{ account: '', name: 'identity', authorization: [signer], data }], header);
}

/** The expiration in a header that the request sets itself, in seconds since 1970. */
export function fixedExpiration({ body }: SigningRequest): number | null {
  return body.kind === 'transaction' && hasHeader(body.transaction)
    ? body.transaction.expiration
    : null;
}
