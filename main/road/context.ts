import type { Network } from '../common/http.ts';
import type { Connections } from '../protocol/node/connections.ts';
import { combineSigners, type Signer } from '../protocol/transactions/signer.ts';
import type { Store } from '../store/index.ts';
import type { Logins } from './logins/logins.ts';
import { formOf, type Source } from './source.ts';

/** The parts of the wallet that a request passes through. */
export interface RequestContext {
  network: Network;
  connections: Connections;
  signer: Signer;
  store: Store;
  logins: Pick<Logins, 'create'>;
  openInBrowser(url: string): Promise<void>;
}

export function signerFor(context: RequestContext, source: Source): Signer {
  const own = formOf(source)?.signer;
  return own ? combineSigners(context.signer, own) : context.signer;
}
