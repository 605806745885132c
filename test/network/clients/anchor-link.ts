import type { Link, LinkOptions, LinkSession, LinkTransport, SigningRequest } from 'anchor-link';
import type { Network } from '../index.ts';
import { createDapp, type Dapp, type DappOptions } from './dapp.ts';
import type { Tab } from './tab.ts';

type LinkClass = new (options: LinkOptions & { scheme?: string }) => Link;
type Servers = Pick<Network, 'chain' | 'relay'>;

/** `anchor-link`, which checks the login's proof against the chain. */
export function anchorLinkDapp(network: Servers, options: DappOptions): Dapp<LinkSession> {
  return linkDapp(network, options, (tab) => tab.require<LinkClass>('anchor-link'), {
    verifyProofs: true,
  });
}

/**
 * `@proton/link`, a fork of `anchor-link` with the same interface. Proofs are not checked: its
 * logins are version 2, whose proofs have no expiration and so always count as expired.
 */
export function protonDapp(
  network: Servers,
  options: DappOptions & { scheme?: string },
): Dapp<LinkSession> {
  return linkDapp(network, options, (tab) => tab.require<LinkClass>('@proton/link'), {
    scheme: options.scheme ?? 'proton',
  });
}

function linkDapp(
  network: Servers,
  options: DappOptions,
  load: (tab: Tab) => LinkClass,
  settings: { verifyProofs?: boolean; scheme?: string },
): Dapp<LinkSession> {
  return createDapp(network, options, (tab, name, chains) => {
    const link = new (load(tab))({
      ...settings,
      transport: transportFor(tab),
      service: network.relay.url,
      chains: chains.map(({ chainId, url }) => ({ chainId, nodeUrl: url })),
    });
    return {
      async login() {
        const { session } = await link.login(name);
        const { actor, permission } = session.auth;
        const login = {
          actor: String(actor),
          permission: String(permission),
          chainId: String(session.chainId),
        };
        return { login, session };
      },
      transact(session, actions, { broadcast, allowModify }) {
        const noModify = allowModify === undefined ? undefined : !allowModify;
        const request = actions.length === 1 ? { action: actions[0] } : { actions };
        return session.transact(request, { broadcast, noModify });
      },
    };
  });
}

/** Opens what the browser transport opens on a desktop. It asks no resource provider. */
function transportFor(tab: Tab): LinkTransport {
  function onRequest(request: SigningRequest): void {
    const sameDevice = request.clone();
    sameDevice.setInfoKey('same_device', true);
    sameDevice.setInfoKey('return_path', tab.url);
    tab.open(sameDevice.encode(true, false));
  }
  return {
    onRequest,
    onSessionRequest({ type, metadata }, request) {
      if (type === 'fallback') onRequest(request);
      else if (metadata.sameDevice && metadata.launchUrl) tab.open(String(metadata.launchUrl));
    },
  };
}
