import type { FieldNode } from './review.ts';
import type { Problem } from './state.ts';

interface EffectBase {
  /** Which of the person's accounts it leaves or reaches. */
  account: string;
  contract: string;
  /** `counterfeit`: it bears the symbol of a known token of another contract. */
  standing: 'known' | 'unknown' | 'counterfeit';
  /** The contract that takes it although no action says so; null for all else. */
  takenBy: string | null;
}

export interface TokenEffect extends EffectBase {
  kind: 'token';
  amount: string;
  /** Of what leaves: 0 to 1, null if the balance is unknown. */
  share: number | null;
  /** Set where the balance could not be looked up, so that this may be all of it. */
  balanceUnknown?: true;
}

export interface NftEffect extends EffectBase {
  kind: 'nfts';
  collection: string | null;
  count: number;
  /** The first of them. */
  ids: string[];
}

export type Effect = TokenEffect | NftEffect;

/** An action that a contract runs with the person's authority, and that the request does not list. */
export interface UnlistedAction {
  contract: string;
  name: string;
  sentBy: string;
}

export interface PredictedReturn {
  /** Index of the action. */
  action: number;
  /** Null when the value could not be decoded. */
  fields: FieldNode[] | null;
  hex: string;
}

export interface PredictedEffects {
  leaving: Effect[];
  arriving: Effect[];
  unlisted: UnlistedAction[];
  /** Bytes that the person's accounts use more, or less if negative. */
  ram: { account: string; bytes: number }[];
  cpuMicroseconds: number;
  netBytes: number;
  returns: PredictedReturn[];
  /** Part of the trace could not be read or was too long to list, so more may move. */
  incomplete: boolean;
}

/** What a dry run on a node says the transaction would do. */
export type Prediction =
  | { status: 'pending' | 'off' }
  | { status: 'unavailable'; reason: string }
  | { status: 'fails'; problem: Problem }
  | ({ status: 'succeeds' } & PredictedEffects);
