import { type Asset, parseAsset, symbolOf } from '../abi/index.ts';
import type { Chain } from '../chains/known-chains.ts';
import { wholeTokens } from '../node/balances.ts';

export function feeCapOf(chain: Chain, caps: Record<string, string>): Asset {
  const chosen = parseAsset(caps[chain.id] ?? '');
  return chosen && symbolOf(chosen) === chain.token.symbol
    ? chosen
    : wholeTokens(chain.token, chain.defaultFeeCap);
}
