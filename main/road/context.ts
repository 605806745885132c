import type { AccountRef, OutcomeView } from '../../preload/contract/index.ts';
import type { Receipt } from '../protocol/node/broadcast.ts';
import type { Connections } from '../protocol/node/connections.ts';
import { combineSigners, type Signer } from '../protocol/transactions/signer.ts';
import type { Network } from '../common/http.ts';
import type { Arrival } from './logins/inbox.ts';
import type { Logins } from './logins/logins.ts';
import type { VaultContents } from '../store/contents.ts';
import type { ParkedRecord } from '../store/sections/pending-signatures.ts';
import type { AutoSign } from './approve/auto-sign/index.ts';
import type { SigningRequest } from './parse/request.ts';
import type { TransactionFile } from './parse/transaction-file.ts';

/** The vault's contents without the parts that hold keys. */
export type OpenContents = Omit<VaultContents, 'keys' | 'logins'>;

/** The parts of the wallet that a request passes through. */
export interface RequestContext {
  network: Network;
  connections: Connections;
  signer: Signer;
  autoSign: AutoSign;
  isOffline(): boolean;
  logins: Pick<Logins, 'create'>;
  /** Null while locked. */
  contents(): OpenContents | null;
  /** Whether the login that this waiting transaction came through has been revoked. */
  isOrphaned: (parked: ParkedRecord) => boolean;
  changeParked(edit: (parked: ParkedRecord[]) => ParkedRecord[]): Promise<void>;
  openInBrowser(url: string): Promise<void>;
}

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
  | { via: 'login'; login: LoginRef; arrival?: Arrival }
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

export function signerFor(context: RequestContext, source: Source): Signer {
  const own = formOf(source)?.signer;
  return own ? combineSigners(context.signer, own) : context.signer;
}
