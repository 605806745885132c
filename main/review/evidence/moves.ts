// What an action does with the things of an account, in the terms that the rules need.
import { type Asset, formatAsset, symbolOf } from '../../protocol/abi/index.ts';
import { VAULTA_CONTRACT, wrapsSystem } from '../../protocol/built-in/contracts.ts';
import type { KnownAction } from '../../protocol/built-in/known-action.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import { countText } from '../wording.ts';

export interface Funds {
  contract: string;
  amount: Asset;
}

export interface Move {
  /**
   * `payment` and `goods` (NFTs) go to a recipient. `stake`, `ram` and `rent` become the
   * receiver's. `spend` buys something that is used up, `burn` buys nothing, and with `keep` the
   * value stays the sender's.
   */
  kind: 'payment' | 'goods' | 'stake' | 'ram' | 'rent' | 'spend' | 'burn' | 'keep';
  from: string;
  to: string | null;
  /** What it takes from token balances. */
  funds: Funds[];
  what: string;
  memo?: string;
  /** Set where RAM is bought by the byte. */
  ramBytes?: number;
}

export function isSending({ kind }: Move): boolean {
  return kind === 'payment' || kind === 'goods';
}

function sumText(amounts: Asset[]): string {
  const [first] = amounts;
  if (!first) return 'nothing';
  return amounts.every((amount) => symbolOf(amount) === symbolOf(first))
    ? formatAsset({ ...first, units: amounts.reduce((sum, { units }) => sum + units, 0n) })
    : amounts.map(formatAsset).join(' and ');
}

export function moveOf(known: KnownAction, contract: string, chain: Chain | null): Move | null {
  const baseToken = chain?.token.contract ?? 'eosio.token';
  const isWrapper = wrapsSystem(chain, contract);

  function move(
    kind: Move['kind'],
    from: string,
    to: string | null,
    amounts: Asset[],
    token = isWrapper ? contract : baseToken,
  ): Move {
    // The chain refuses a negative amount, and counting one would cancel out a real one.
    const real = amounts.filter(({ units }) => units > 0n);
    const funds = real.map((amount) => ({ contract: token, amount }));
    return { kind, from, to, funds, what: sumText(real) };
  }
  const goods = (from: string, to: string): Move => ({
    ...move('goods', from, to, []),
    what: 'NFTs',
  });
  const bytes = (
    kind: Move['kind'],
    from: string,
    to: string | null,
    count: bigint | number,
  ): Move => ({
    ...move(kind, from, to, []),
    what: `${countText(count, 'byte')} of RAM`,
  });

  const { kind, data } = known;
  switch (kind) {
    case 'token.transfer': {
      const isSwap = isSwapTransfer(known, contract, chain);
      if (isSwap) return move('keep', data.from, null, [data.quantity], contract);
      return { ...move('payment', data.from, data.to, [data.quantity], contract), memo: data.memo };
    }
    case 'vaulta.swapto': {
      const token = data.quantity.code === 'A' ? contract : baseToken;
      return { ...move('payment', data.from, data.to, [data.quantity], token), memo: data.memo };
    }
    case 'system.delegatebw': {
      const amounts = [data.stake_cpu_quantity, data.stake_net_quantity];
      return move(data.transfer ? 'stake' : 'keep', data.from, data.receiver, amounts);
    }
    case 'system.stakexpr':
      return move('stake', data.from, data.receiver, [data.stake_xpr_quantity]);
    case 'system.buyram':
    case 'system.buyramsys':
      return {
        ...move('ram', data.payer, data.receiver, [data.quant]),
        what: `${formatAsset(data.quant)} worth of RAM`,
      };
    case 'system.buyrambytes':
    case 'system.buyrambsys':
      return { ...bytes('ram', data.payer, data.receiver, data.bytes), ramBytes: data.bytes };
    case 'system.ramtransfer':
    case 'system.giftram':
      return bytes('ram', data.from, data.to, data.bytes);
    case 'system.buyramself':
      return move('keep', data.account, null, [data.quant]);
    case 'system.deposit':
      return move('keep', data.owner, null, [data.amount]);
    case 'system.powerup':
      // `max_payment` is only a ceiling, and apps set it generously.
      if (data.payer === data.receiver) return null;
      return move('spend', data.payer, data.receiver, [data.max_payment]);
    case 'system.rentcpu':
    case 'system.rentnet':
      // Paid from the REX fund, not from the balance.
      return {
        ...move('rent', data.from, data.receiver, [data.loan_payment, data.loan_fund]),
        funds: [],
      };
    case 'system.bidname':
      return move('spend', data.bidder, null, [data.bid]);
    case 'system.buyramburn':
    case 'system.donatetorex':
      return move('burn', data.payer, null, [data.quantity]);
    case 'system.distviarex':
      return move('burn', data.from, null, [data.amount]);
    case 'system.ramburn':
      return bytes('burn', data.owner, null, data.bytes);
    case 'atomicassets.transfer':
    case 'simpleassets.transfer':
    case 'simpleassets.transferf':
    case 'eosionft.transferid':
    case 'drealms.transfernft':
      return goods(data.from, data.to);
    case 'atomicassets.createoffer':
      return goods(data.sender, data.recipient);
    case 'simpleassets.offer':
      return goods(data.owner, data.newowner);
    case 'simpleassets.delegate':
      return goods(data.owner, data.to);
    default:
      return null;
  }
}

/** `core.vaulta` answers either system token with the other, one to one. */
export function isSwapTransfer(known: KnownAction, contract: string, chain: Chain | null): boolean {
  return (
    known.kind === 'token.transfer' &&
    known.data.to === VAULTA_CONTRACT &&
    (chain?.systemContracts.includes(VAULTA_CONTRACT) ?? false) &&
    ['eosio.token', VAULTA_CONTRACT].includes(contract)
  );
}
