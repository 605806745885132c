import type { AccountRef } from '../../../preload/contract/index.ts';

/** Who a form acts for, and the code of the token that its amounts are in. */
export interface Subject {
  account: AccountRef;
  token: string;
}

export interface PairDraft {
  cpu: string;
  net: string;
  receiver: string;
}

/** What is typed into each tab, kept so that a look at another loses nothing. */
export interface Drafts {
  powerUp: PairDraft;
  stake: PairDraft & { mode: 'Stake' | 'Unstake' };
  xprStake: { mode: 'Stake' | 'Unstake'; amount: string };
  ram: { mode: 'Buy by size' | 'Buy by price' | 'Sell'; amount: string; receiver: string };
  rex: { mode: 'Deposit' | 'Withdraw' | 'Release savings'; amount: string };
}

export const EMPTY_PAIR: PairDraft = { cpu: '', net: '', receiver: '' };

export function emptyDrafts(): Drafts {
  return {
    powerUp: { ...EMPTY_PAIR },
    stake: { ...EMPTY_PAIR, mode: 'Stake' },
    xprStake: { mode: 'Stake', amount: '' },
    ram: { mode: 'Buy by size', amount: '', receiver: '' },
    rex: { mode: 'Deposit', amount: '' },
  };
}

export function isBlank(...texts: string[]): boolean {
  return texts.join('').trim() === '';
}
