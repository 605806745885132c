import type { Token } from '../../../preload/contract/index.ts';
import { BUILT_IN_CHAINS, type Chain } from './known-chains.ts';

const OF_ALL_CHAINS = BUILT_IN_CHAINS.flatMap((chain) => knownTokens(chain));

/** The system tokens come first. Without a chain, those of every built-in chain. */
export function knownTokens(chain: Chain | null): readonly Token[] {
  return chain ? [...chain.tokens, ...chain.wellKnownTokens] : OF_ALL_CHAINS;
}
