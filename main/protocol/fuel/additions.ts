import { type Asset, symbolOf } from '../abi/index.ts';
import { readBuiltIn } from '../built-in/choose-layout.ts';
import type { Chain } from '../chains/known-chains.ts';
import type { Action } from '../transactions/transaction.ts';

/** The actions that a provider may add, read with layouts of our own and never a node's ABI. */
export type Addition =
  | { kind: 'noop' }
  | { kind: 'fee'; from: string; to: string; amount: Asset }
  | { kind: 'ram'; payer: string; receiver: string; price: Asset | { bytes: number } };

export function readAddition(action: Action, chain: Chain): Addition | null {
  const known = readBuiltIn(chain, action);
  const isOnSystem = chain.systemContracts.includes(action.account);
  const isSystemToken = (amount: Asset, contract?: string): boolean =>
    amount.units > 0n &&
    chain.tokens.some(
      (token) =>
        token.symbol === symbolOf(amount) && token.contract === (contract ?? token.contract),
    );

  switch (known?.kind) {
    case 'fuel.noop':
      return { kind: 'noop' };
    case 'token.transfer': {
      const { from, to, quantity: amount } = known.data;
      return isSystemToken(amount, action.account) ? { kind: 'fee', from, to, amount } : null;
    }
    case 'system.buyram': {
      const { payer, receiver, quant: price } = known.data;
      return isOnSystem && isSystemToken(price) ? { kind: 'ram', payer, receiver, price } : null;
    }
    case 'system.buyrambytes': {
      const { payer, receiver, bytes } = known.data;
      return isOnSystem ? { kind: 'ram', payer, receiver, price: { bytes } } : null;
    }
    default:
      return null;
  }
}
