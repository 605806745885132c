import type { Connections } from '../protocol/node/connections.ts';
import { combineSigners, type Signer } from '../protocol/transactions/signer.ts';
import type { Network } from '../common/http.ts';
import type { Logins } from './logins/logins.ts';
import type { VaultContents } from '../store/contents.ts';
import type { ParkedRecord } from '../store/sections/pending-signatures.ts';
import { formOf, type Source } from './source.ts';

/** The vault's contents without the parts that hold keys. */
export type OpenContents = Omit<VaultContents, 'keys' | 'logins'>;

/** The parts of the wallet that a request passes through. */
export interface RequestContext {
  network: Network;
  connections: Connections;
  signer: Signer;
  isOffline(): boolean;
  logins: Pick<Logins, 'create'>;
  /** Null while locked. */
  contents(): OpenContents | null;
  /** Whether the login that this waiting transaction came through has been revoked. */
  isOrphaned: (parked: ParkedRecord) => boolean;
  changeParked(edit: (parked: ParkedRecord[]) => ParkedRecord[]): Promise<void>;
  openInBrowser(url: string): Promise<void>;
}








export function signerFor(context: RequestContext, source: Source): Signer {
  const own = formOf(source)?.signer;
  return own ? combineSigners(context.signer, own) : context.signer;
}
