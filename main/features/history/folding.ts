import type { FoldReason, HistoryEntry } from '../../../preload/contract/index.ts';
import { type Asset, parseAsset } from '../../protocol/abi/index.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import type { ListedToken } from '../overview/tokens.ts';

export const NFT_CONTRACTS = ['atomicassets', 'simpleassets'];

/** A payment with an address in its memo is an advertisement up to this many times the dust limit. */
const ADVERTISING_FACTOR = 100n;

const ADDRESS =
  /:\/\/|\bwww\.|[a-z\d]\.(?:com|net|org|io|app|xyz|me|co|gg|cc|info|site|top|online|finance|link)\b/i;

/** For an entry that none of the wallet's accounts brought about. Null keeps it in view. */
export function foldReason(
  { contract, transfer }: Pick<HistoryEntry, 'contract' | 'transfer'>,
  chain: Chain,
  tokens: ListedToken[],
): FoldReason | null {
  if (!transfer) {
    const isFamiliar =
      [...chain.systemContracts, ...NFT_CONTRACTS].includes(contract) ||
      contract.startsWith(`${chain.systemAccount}.`) ||
      tokens.some((token) => token.contract === contract);
    return isFamiliar ? null : 'unrelated';
  }
  const { goods, direction, memo } = transfer;
  if (goods.kind === 'nfts') return null;
  // Also when it goes out: any contract can claim a payment that the account never made.
  if (goods.trust === 'counterfeit') return 'counterfeit';
  if (goods.trust === 'unknown') return 'unknown-token';
  const quantity = parseAsset(goods.quantity);
  if (direction === 'out' || !quantity) return null;
  const id = `${contract}:${quantity.code}`;
  const limit = dustLimit(quantity, tokens.find((token) => token.id === id)?.origin === 'system');
  if (quantity.units < limit * ADVERTISING_FACTOR && ADDRESS.test(memo)) return 'advertising';
  return quantity.units < limit || quantity.units === 0n ? 'dust' : null;
}

/** A hundredth of another token could be a fortune, so there only the very last digit counts. */
function dustLimit({ precision }: Asset, isSystemToken: boolean): bigint {
  if (isSystemToken) return 10n ** BigInt(precision) / 100n;
  return precision >= 4 ? 10n : 0n;
}
