import { BUILT_IN_CHAINS, type Chain } from './known-chains.ts';

/** Account to the exchange's name. Without a chain, those of every built-in chain. */
export function knownExchanges(chain: Chain | null): Map<string, string> {
  const chains = chain ? [chain] : BUILT_IN_CHAINS;
  return new Map(chains.flatMap(({ exchanges }) => Object.entries(exchanges)));
}
