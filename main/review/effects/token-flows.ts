import type { Token, TokenEffect } from '../../../preload/contract/index.ts';
import { type Asset, formatAsset, symbolOf } from '../../protocol/abi/index.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import { knownTokens } from '../../protocol/chains/known-tokens.ts';
import { shareOf } from '../evidence/totals.ts';
import type { Facts } from '../facts.ts';
import { realIssuers } from '../rules/funds.ts';
import type { Move } from './change.ts';

/** All that one token does on one account. */
interface Tally {
  account: string;
  contract: string;
  author: string | undefined;
  symbol: Asset;
  /** By the contract that takes it; null for what the actions say themselves. */
  leaving: Map<string | null, bigint>;
  arriving: bigint;
  /** Well-known contracts pass tokens to and fro to carry out one action, so only the sum counts. */
  carriedOut: bigint;
}

function talliesOf(moves: Move[], own: ReadonlySet<string>): Tally[] {
  const tallies = new Map<string, Tally>();
  for (const move of moves) {
    // No sound contract moves a negative amount, and one must not cancel a real payment.
    if (move.kind !== 'token' || move.asset.units <= 0n || move.from === move.to) continue;
    const { asset, author, call } = move;
    for (const account of [move.from, move.to]) {
      if (account === null || !own.has(account)) continue;
      const key = [account, call.account, author, symbolOf(asset)].join(' ');
      const tally: Tally = tallies.get(key) ?? {
        account,
        contract: call.account,
        author,
        symbol: asset,
        leaving: new Map(),
        arriving: 0n,
        carriedOut: 0n,
      };
      tallies.set(key, tally);
      const leaves = account === move.from;
      if (call.creator && call.sentBy === null)
        tally.carriedOut += leaves ? -asset.units : asset.units;
      else if (leaves) addLeaving(tally, call.sentBy, asset.units);
      else tally.arriving += asset.units;
    }
  }
  for (const tally of tallies.values()) {
    if (tally.carriedOut < 0n) addLeaving(tally, null, -tally.carriedOut);
    else tally.arriving += tally.carriedOut;
  }
  return [...tallies.values()];
}

function addLeaving({ leaving }: Tally, takenBy: string | null, units: bigint): void {
  leaving.set(takenBy, (leaving.get(takenBy) ?? 0n) + units);
}

function tokenOf({ contract, symbol }: Tally): Token {
  return { contract, symbol: symbolOf(symbol) };
}

function standingOf(chain: Chain, { contract, symbol }: Tally): TokenEffect['standing'] {
  if (realIssuers(chain, { contract, amount: symbol }).length > 0) return 'counterfeit';
  const isKnown = knownTokens(chain).some(
    (token) => token.contract === contract && token.symbol === symbolOf(symbol),
  );
  return isKnown ? 'known' : 'unknown';
}

/** Null when it could not be looked up. */
async function balanceOf(facts: Facts, tally: Tally): Promise<bigint | null> {
  if (tally.leaving.size === 0 || tally.author !== undefined) return 0n;
  const balance = await facts.balance(tally.account, tokenOf(tally));
  return balance.known ? balance.value.units : null;
}

/** What leaves is never set off against what arrives: a refund is only the node's word. */
export async function tokenFlows(
  chain: Chain,
  facts: Facts,
  moves: Move[],
  own: ReadonlySet<string>,
): Promise<{ leaving: TokenEffect[]; arriving: TokenEffect[] }> {
  // Known tokens first, so that a flood of others cannot use up their balance look-ups.
  const isKnown = (tally: Tally): number => Number(standingOf(chain, tally) === 'known');
  const tallies = talliesOf(moves, own).sort((left, right) => isKnown(right) - isKnown(left));
  const balances = await Promise.all(tallies.map((tally) => balanceOf(facts, tally)));

  const effect = (tally: Tally, units: bigint): TokenEffect => ({
    kind: 'token',
    account: tally.account,
    contract: tally.contract,
    standing: standingOf(chain, tally),
    takenBy: null,
    amount: formatAsset({ ...tally.symbol, units }),
    share: null,
  });
  return {
    leaving: tallies.flatMap((tally, index) => {
      const balance = balances[index] ?? null;
      return [...tally.leaving].map(([takenBy, units]) => ({
        ...effect(tally, units),
        takenBy,
        share: balance !== null && balance > 0n ? shareOf(units, balance) : null,
        ...(balance === null && { balanceUnknown: true }),
      }));
    }),
    arriving: tallies
      .filter(({ arriving }) => arriving > 0n)
      .map((tally) => effect(tally, tally.arriving)),
  };
}
