import { CapstanError } from '../common/errors.ts';
import type { Host } from '../features/host.ts';

/** The one gate for offline mode: no part of the wallet gets any other way to fetch or open an address. */
export function gatedHost(host: Host, isOffline: () => boolean): Host {
  const refuse = (): Promise<never> =>
    Promise.reject(
      new CapstanError(
        'offline',
        'Capstan is in offline mode.',
        'It can be turned off in Settings.',
      ),
    );
  return {
    ...host,
    fetch: (url, init) => (isOffline() ? refuse() : host.fetch(url, init)),
    openInBrowser: (url) => (isOffline() ? refuse() : host.openInBrowser(url)),
  };
}
