import type { AccountRef, OutcomeView } from '../../preload/contract/index.ts';
import type { Receipt } from '../protocol/node/broadcast.ts';
import type { Signer } from '../protocol/transactions/signer.ts';
import type { SigningRequest } from './parse/request.ts';
import type { TransactionFile } from './parse/transaction-file.ts';

export interface LoginRef extends AccountRef {
  id: string;
  name: string;
  site: string | null;
}

/** One of the wallet's own forms, as the sender of a request. */
export interface OwnForm {
  /** What the review calls it, such as "Send". */
  name: string;
  account: AccountRef;
  /** Holds a key that is used for this request alone and never stored. */
  signer?: Signer;
  /** Throws if what the form read from the chain has changed while the review was open. */
  beforeSigning?: () => Promise<unknown>;
  /** The request that this takes the place of once it is signed, and what its app then hears. */
  insteadOf?: { request: SigningRequest; reason: string };
  onEnd?: (outcome: OutcomeView, receipt: Receipt | null) => void;
}

/** How a request reached the wallet. */
export type Source =
  | { via: 'link' | 'paste' | 'file'; file?: TransactionFile }
  | { via: 'login'; login: LoginRef; arrival?: LoginArrival }
  | { via: 'wallet'; form: OwnForm };

export function loginOf(source: Source): LoginRef | null {
  return source.via === 'login' ? source.login : null;
}

export function formOf(source: Source): OwnForm | null {
  return source.via === 'wallet' ? source.form : null;
}

/** The same for a request and for all that was made to take its place. */
export function originOf(asked: { request: SigningRequest; source: Source }): SigningRequest {
  return formOf(asked.source)?.insteadOf?.request ?? asked.request;
}

export function fileOf(source: Source): TransactionFile | null {
  return 'file' in source ? (source.file ?? null) : null;
}

export function senderOf(source: Source): string {
  return loginOf(source)?.id ?? (source.via === 'link' ? 'links' : 'the person');
}

/** `held` came while the wallet was locked. Only `new` is certain not to have come before. */
export type LoginArrival = 'new' | 'held' | 'maybe-replayed';
