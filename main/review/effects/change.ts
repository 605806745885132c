import type { Asset } from '../../protocol/abi/index.ts';
import type { Call } from './calls.ts';

/** Null stands for nobody that the action names: what is minted, burned or claimed. */
interface Parties {
  from: string | null;
  to: string | null;
}

export type Change =
  /** `author` tells apart the tokens that share one SimpleAssets contract. */
  | (Parties & { kind: 'token'; asset: Asset; author?: string })
  | (Parties & { kind: 'nfts'; ids: bigint[]; collection?: string });

export type Move = Change & { call: Call };
