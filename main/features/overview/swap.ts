import { CapstanError } from '../../common/errors.ts';
import type { Asset } from '../../protocol/abi/index.ts';
import { VAULTA_CONTRACT } from '../../protocol/built-in/contracts.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import type { ActionOrder } from '../encode.ts';
import { encodeTransfer, parseSpending } from '../send/transfer.ts';
import { type ListedToken, tokensOf } from './tokens.ts';

/** Both system tokens where a chain has two; the contract of the second swaps either for the other. */
function pairOf(chain: Chain): ListedToken[] {
  const system = tokensOf(chain, { tokens: [] }).filter(({ origin }) => origin === 'system');
  return system.length === 2 ? system : [];
}

/** The id of the token that this one can be swapped for, one to one. */
export function swapTargetOf(chain: Chain, tokenId: string): string | null {
  const ids = pairOf(chain).map(({ id }) => id);
  return ids.includes(tokenId) ? (ids.find((id) => id !== tokenId) ?? null) : null;
}

export async function planSwap(
  connection: Connection,
  from: string,
  tokenId: string,
  amount: string,
): Promise<ActionOrder> {
  const token = pairOf(connection.chain).find(({ id }) => id === tokenId);
  if (!token) {
    throw new CapstanError(
      'unsupported-action',
      `That token has no swap on ${connection.chain.name}.`,
    );
  }
  return swapOrder(token.contract, from, await parseSpending(connection, from, token, amount));
}

/** `contract` is that of the token to give. */
export function swapOrder(contract: string, from: string, quantity: Asset): ActionOrder {
  const data = encodeTransfer({ from, to: VAULTA_CONTRACT, quantity, memo: '' });
  return { account: contract, name: 'transfer', data };
}
