import type { Outflow } from '../../../preload/contract/index.ts';
import { type Asset, formatAsset, symbolOf } from '../../protocol/abi/index.ts';
import { FUEL_FEE_ACCOUNT } from '../../protocol/built-in/contracts.ts';
import { knownTokens } from '../../protocol/chains/known-tokens.ts';
import type { ReviewInput } from '../input.ts';
import { nameText } from '../wording.ts';
import type { Lookups } from './lookups.ts';
import type { Move } from './moves.ts';
import type { Person } from './person.ts';
import type { Step } from './step.ts';

/** A move from an account that the person answers for. */
export interface PlacedMove extends Move {
  step: Step;
  /** It stays with the sender, or goes to another account of the person's. */
  isKept: boolean;
  /** A resource provider's charge, which is shown apart and held under a cap. */
  isFee: boolean;
}

/** All of one token that leaves one account. */
export interface Total {
  account: string;
  contract: string;
  amount: Asset;
  /** The part that is neither kept nor a fee, and the steps that take it. */
  lost: bigint;
  losingSteps: Step[];
  balance: bigint | null;
  top: number;
}

export function placeMove(move: Move, step: Step, person: Person): PlacedMove {
  const { kind, from, to } = move;
  // A treasury that pays the approver has lost the money all the same.
  const staysOwn = to === from || (to !== null && person.owns(to) && person.owns(from));
  return { ...move, step, isKept: kind === 'keep' || staysOwn, isFee: step.addedByProvider };
}

/** Where the app fetched the provider's offer itself, only the recipient tells a fee. One counts. */
export function markCosignedFee(moves: PlacedMove[], { chain }: ReviewInput): void {
  const fee = moves.find(({ kind, to }) => kind === 'payment' && to === FUEL_FEE_ACCOUNT);
  if (!fee) return;
  const cap = chain?.defaultFeeCap ?? 1n;
  const contracts = chain?.tokens.map(({ contract }) => contract) ?? ['eosio.token'];
  fee.isFee ||= fee.funds.every(
    ({ contract, amount }) =>
      contracts.includes(contract) && amount.units <= cap * 10n ** BigInt(amount.precision),
  );
}

export async function totalsOf(
  moves: PlacedMove[],
  { chain }: ReviewInput,
  person: Person,
  lookups: Lookups,
): Promise<Total[]> {
  const totals = new Map<string, Total>();
  for (const { step, from: account, funds, isKept, isFee } of moves) {
    if (step.scope.isRepeat) continue;
    for (const { contract, amount } of funds) {
      const key = `${account} ${contract} ${symbolOf(amount)}`;
      const total = totals.get(key) ?? {
        account,
        contract,
        amount: { ...amount, units: 0n },
        lost: 0n,
        losingSteps: [],
        balance: null,
        top: step.top,
      };
      totals.set(key, total);
      total.amount.units += amount.units;
      if (isKept || isFee) continue;
      total.lost += amount.units;
      if (total.losingSteps.at(-1) !== step) total.losingSteps.push(step);
    }
  }

  // Known tokens and own accounts first, so that a heap of decoys cannot use up the look-ups.
  const known = new Set(knownTokens(chain).map(({ contract, symbol }) => `${contract} ${symbol}`));
  const rank = ({ account, contract, amount }: Total): number =>
    2 * Number(!known.has(`${contract} ${symbolOf(amount)}`)) + Number(!person.owns(account));
  await Promise.all(
    [...totals.values()]
      .sort((left, right) => rank(left) - rank(right))
      .map(async (total) => {
        const token = { contract: total.contract, symbol: symbolOf(total.amount) };
        const balance = await lookups.balance(total.top, total.account, token);
        if (balance.known) total.balance = balance.value.units;
      }),
  );
  return [...totals.values()];
}

export function shareOf(units: bigint, balance: bigint): number {
  return units >= balance ? 1 : Number((units * 10n ** 12n) / balance) / 1e12;
}

export function outflowOf({ account, contract, amount, balance }: Total): Outflow {
  return {
    account: nameText(account),
    amount: formatAsset(amount),
    contract,
    share: balance === null ? null : shareOf(amount.units, balance),
  };
}
