import type { ProviderOffer } from '../../../preload/contract/index.ts';
import { formatAsset } from '../abi/index.ts';
import { FUEL_FEE_ACCOUNT } from '../built-in/contracts.ts';
import type { Chain } from '../chains/known-chains.ts';
import type { Action } from '../transactions/transaction.ts';
import { readAddition } from './additions.ts';

/**
 * Describes a transaction whose payer the dapp chose. Without the original, a fee is known only by
 * where it goes; the `txfee` info key is the dapp's word and is not used.
 */
export function describeCosigned(
  actions: Action[],
  chain: Chain,
  payer: string,
  signer: string,
): ProviderOffer {
  const additions = actions.map((action) => readAddition(action, chain));
  const fees = additions.flatMap((addition) =>
    addition?.kind === 'fee' &&
    addition.from === signer &&
    [FUEL_FEE_ACCOUNT, payer].includes(addition.to)
      ? [formatAsset(addition.amount)]
      : [],
  );
  const buysRam = additions.some(
    (addition) =>
      addition?.kind === 'ram' && addition.payer === payer && addition.receiver === signer,
  );
  return { payer, fee: fees.length > 0 ? fees.join(' + ') : null, buysRam };
}
