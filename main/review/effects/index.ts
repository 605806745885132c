import type { Effect, PredictedEffects, UnlistedAction } from '../../../preload/contract/index.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import type { DryRun, Step } from '../../protocol/node/dry-run.ts';
import type { Facts } from '../facts.ts';
import { type Call, callsOf, type Listed } from './calls.ts';
import type { Move } from './change.ts';
import { movesOf } from './moves.ts';
import { nftFlows } from './nft-flows.ts';
import { returnsOf } from './returns.ts';
import { tokenFlows } from './token-flows.ts';

export const MOST_ROWS = 40;

export interface EffectsInput extends Listed {
  chain: Chain;
  /** The accounts that the person signs for. */
  own: ReadonlySet<string>;
  facts: Facts;
}

/** Throws `bad-trace` if the run is not one of these actions. */
export async function effectsOf(input: EffectsInput, run: DryRun): Promise<PredictedEffects> {
  const { chain, own, facts } = input;
  const calls = callsOf(chain, input, run.steps);
  const [{ moves, unread }, { returns, isCut }] = await Promise.all([
    movesOf(chain, facts, calls),
    returnsOf(facts, calls),
  ]);
  const tokens = await tokenFlows(chain, facts, moves, own);
  const nfts = nftFlows(moves, own);
  const leaving = gravestFirst([...tokens.leaving, ...nfts.leaving]);
  const arriving = gravestFirst([...tokens.arriving, ...nfts.arriving]);
  const unlisted = unlistedActions(calls, moves, own);
  return {
    leaving: leaving.slice(0, MOST_ROWS),
    arriving: arriving.slice(0, MOST_ROWS),
    unlisted: unlisted.slice(0, MOST_ROWS),
    ram: ramOf(run.steps, own),
    cpuMicroseconds: run.cpuMicroseconds,
    netBytes: run.netBytes,
    returns,
    incomplete:
      isCut ||
      unread.length > 0 ||
      [leaving, arriving, unlisted].some(({ length }) => length > MOST_ROWS),
  };
}

/** So that a flood of worthless tokens cannot push a real one off the list. */
function gravestFirst(effects: Effect[]): Effect[] {
  const weight = ({ standing, takenBy }: Effect): number =>
    (standing === 'known' ? 2 : 0) + (takenBy === null ? 0 : 1);
  return effects.sort((left, right) => weight(right) - weight(left));
}

/** Leaves out those that are shown as something leaving. */
function unlistedActions(calls: Call[], moves: Move[], own: ReadonlySet<string>): UnlistedAction[] {
  const shown = new Set(
    moves.filter(({ from }) => from !== null && own.has(from)).map(({ call }) => call),
  );
  const found = new Map<string, UnlistedAction>();
  for (const call of calls) {
    const { account: contract, name, sentBy, authorization } = call;
    if (sentBy === null || shown.has(call) || !authorization.some(({ actor }) => own.has(actor)))
      continue;
    // A contract on the person's own account calls itself as a matter of course.
    if (contract === sentBy && own.has(contract)) continue;
    found.set([contract, name, sentBy].join(' '), { contract, name, sentBy });
  }
  return [...found.values()];
}

/** A notified contract runs code of its own, so every step counts here. */
function ramOf(steps: Step[], own: ReadonlySet<string>): PredictedEffects['ram'] {
  const totals = new Map<string, number>();
  for (const { account, delta } of steps.flatMap(({ ramDeltas }) => ramDeltas)) {
    if (own.has(account)) totals.set(account, (totals.get(account) ?? 0) + delta);
  }
  return [...totals]
    .filter(([, bytes]) => bytes !== 0)
    .map(([account, bytes]) => ({ account, bytes }));
}
