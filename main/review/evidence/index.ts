import type { AccountInfo } from '../../protocol/node/account-info.ts';
import type { ReviewInput } from '../input.ts';
import { type PermissionEffect, permissionEffects } from '../permissions/effects.ts';
import { createLookups, type Gap, type Lookups } from './lookups.ts';
import { isSending, moveOf } from './moves.ts';
import { type Person, personOf } from './person.ts';
import { allSteps, type Scope, type Step } from './step.ts';
import { markCosignedFee, type PlacedMove, placeMove, type Total, totalsOf } from './totals.ts';
import { type TradeAnswer, tradesOf } from './trades.ts';
import { unfold } from './unfold.ts';

/** Someone else's account that gets something, with the first move that sends to it or else names it. */
interface Recipient {
  name: string;
  move: PlacedMove;
  /** Null when it could not be looked up. */
  exists: boolean | null;
}

/** All that is known about a transaction. The rules and the views read it and ask nothing more. */
export interface Evidence {
  input: ReviewInput;
  root: Scope;
  /** Every action at every depth. */
  steps: Step[];
  person: Person;
  moves: PlacedMove[];
  totals: Total[];
  recipients: Recipient[];
  permissions: ReadonlyMap<Step, PermissionEffect>;
  trades: ReadonlyMap<Step, TradeAnswer>;
  /** The accounts whose `owner` permission authorizes something. */
  owners: ReadonlyMap<string, AccountInfo>;
  gaps: Gap[];
}

export async function gatherEvidence(input: ReviewInput): Promise<Evidence> {
  const lookups = createLookups(input.facts);
  const root = await unfold(input, lookups);
  const steps = allSteps(root);
  const person = personOf(input, root);
  const moves = steps.flatMap((step) => {
    const move = step.known && moveOf(step.known, step.action.account, input.chain);
    return move && person.answersFor(step, move.from) ? [placeMove(move, step, person)] : [];
  });
  markCosignedFee(moves, input);

  // In order of importance, as the look-ups are limited.
  const [permissions, owners, totals, trades, recipients] = await Promise.all([
    permissionEffects(root, steps, person, input.ownAccounts, lookups),
    ownersOf(steps, person, lookups),
    totalsOf(moves, input, person, lookups),
    tradesOf(steps, lookups),
    recipientsOf(moves, person, lookups),
  ]);
  const gaps = lookups.gaps.toSorted((left, right) => left.top - right.top);
  return {
    input,
    root,
    steps,
    person,
    moves,
    totals,
    recipients,
    permissions,
    trades,
    owners,
    gaps,
  };
}

async function ownersOf(
  steps: Step[],
  person: Person,
  lookups: Lookups,
): Promise<Map<string, AccountInfo>> {
  const tops = new Map<string, number>();
  for (const step of steps) {
    for (const { actor, permission } of step.action.authorization) {
      if (permission === 'owner' && person.answersFor(step, actor)) tops.set(actor, step.top);
    }
  }
  const owners = new Map<string, AccountInfo>();
  await Promise.all(
    [...tops].map(async ([actor, top]) => {
      const account = await lookups.account(top, 'permissions', actor);
      if (account.known && account.value) owners.set(actor, account.value);
    }),
  );
  return owners;
}

function recipientsOf(moves: PlacedMove[], person: Person, lookups: Lookups): Promise<Recipient[]> {
  const firstMoves = new Map<string, PlacedMove>();
  for (const move of moves) {
    const { from, to, isFee } = move;
    if (to === null || to === from || isFee || person.owns(to)) continue;
    const earlier = firstMoves.get(to);
    if (!earlier || (isSending(move) && !isSending(earlier))) firstMoves.set(to, move);
  }
  return Promise.all(
    [...firstMoves].map(async ([name, move]): Promise<Recipient> => {
      if (name === '') return { name, move, exists: false };
      if (person.isNew(move.step, name)) return { name, move, exists: true };
      const account = await lookups.account(move.step.top, 'recipient', name);
      return { name, move, exists: account.known ? account.value !== null : null };
    }),
  );
}
