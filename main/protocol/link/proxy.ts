import type { Agent } from 'node:http';

/** The system's answer for an address, in the form of a PAC script's: `PROXY host:port;DIRECT`. */
export type ResolveProxy = (url: string) => Promise<string>;

const SCHEMES = new Map([
  ['PROXY', 'http'],
  ['HTTPS', 'https'],
  ['SOCKS', 'socks4'],
  // With the h, the proxy looks the name up, as it does for Chromium.
  ['SOCKS5', 'socks5h'],
]);

/**
 * The agent for one of the routes that the system lists, taken in turn; none for a direct route.
 * Throws on a route that it cannot take: going direct instead would show the person's address.
 */
export async function agentFor(
  routes: string,
  turn: number,
  signal: AbortSignal,
): Promise<Agent | undefined> {
  const listed = routes.split(';').filter((route) => route.trim() !== '');
  const [kind = '', address] = listed[turn % listed.length]?.trim().split(/\s+/) ?? [];
  if (kind === 'DIRECT') return undefined;
  const scheme = SCHEMES.get(kind);
  if (!scheme || !address) throw new RangeError('The system names no proxy that can be used.');
  const proxy = `${scheme}://${address}`;
  // Loaded on demand, since most people have no proxy.
  if (scheme.startsWith('socks')) {
    const { SocksProxyAgent } = await import('socks-proxy-agent');
    return new SocksProxyAgent(proxy);
  }
  const { HttpsProxyAgent } = await import('https-proxy-agent');
  // Ending the websocket does not end a tunnel that the proxy has not yet answered; the signal does.
  return new HttpsProxyAgent(proxy, { signal });
}
