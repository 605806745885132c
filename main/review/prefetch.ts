import type { PermissionLevel } from '../../preload/contract/index.ts';
import { ACTOR_PLACEHOLDER, symbolOf } from '../protocol/abi/index.ts';
import { readAs, readBuiltIn } from '../protocol/built-in/choose-layout.ts';
import { standardAbis } from '../protocol/built-in/contracts.ts';
import type { KnownAction } from '../protocol/built-in/known-action.ts';
import type { Action } from '../protocol/transactions/transaction.ts';
import { moveOf } from './evidence/moves.ts';
import type { Facts } from './facts.ts';

/** Few, because they count toward the review's limits before it can choose what matters most. */
const MOST_ACTIONS = 8;

function guess(action: Action): KnownAction | null {
  return standardAbis(action.name).reduce(
    (known, standard) => known ?? readAs(standard, action),
    readBuiltIn(null, action),
  );
}

/**
 * Starts the look-ups of an ordinary transfer, stake or purchase before any ABI has arrived, so that
 * its review takes one round trip. A wrong guess costs a look-up and changes no result.
 */
export function prefetchFacts(
  actions: Action[],
  signer: PermissionLevel | null,
  facts: Facts,
): void {
  const resolve = (name: string | null): string | null =>
    name === ACTOR_PLACEHOLDER ? (signer?.actor ?? null) : name;
  for (const action of actions.slice(0, MOST_ACTIONS)) {
    const known = guess(action);
    const move = known && moveOf(known, action.account, null);
    if (!move) continue;
    const [from, to] = [resolve(move.from), resolve(move.to)];
    if (to && to !== from) void facts.account(to);
    for (const { contract, amount } of move.funds) {
      if (from) void facts.balance(from, { contract, symbol: symbolOf(amount) });
    }
  }
}
