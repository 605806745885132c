import type { TokenHolding } from '../../../preload/contract/index.ts';
import { formatAsset } from '../../protocol/abi/index.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import { knownTokens } from '../../protocol/chains/known-tokens.ts';
import type { Memo } from './last-known.ts';
import { swapTargetOf } from './swap.ts';
import type { ListedToken, TokenBalance } from './tokens.ts';

type Remembered = NonNullable<Memo['tokens']>;

/** Whether the symbol is that of a known token and the contract is none of its issuers. */
export function isCounterfeit(chain: Chain, contract: string, code: string): boolean {
  const issuers = knownTokens(chain).filter(({ symbol }) => symbol.endsWith(`,${code}`));
  return issuers.length > 0 && !issuers.some((issuer) => issuer.contract === contract);
}

/** A token that comes without a balance gets its remembered one, marked as stale. */
export function holdingsOf(
  chain: Chain,
  tokens: (ListedToken & Partial<TokenBalance>)[],
  remembered: Remembered = [],
): TokenHolding[] {
  return tokens.map(({ id, contract, code, origin, balance, problem = null }) => {
    const last = balance ? undefined : remembered.find((token) => token.id === id);
    return {
      id,
      contract,
      code,
      origin,
      counterfeit: isCounterfeit(chain, contract, code),
      swapsTo: swapTargetOf(chain, id),
      balance: balance ? formatAsset(balance) : (last?.balance ?? null),
      staleSince: last?.at ?? null,
      problem,
    };
  });
}

export function toRemember(holdings: TokenHolding[], now: number): Remembered {
  return holdings.flatMap(({ id, balance, staleSince }) =>
    balance === null ? [] : [{ id, balance, at: staleSince ?? now }],
  );
}
