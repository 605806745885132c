import type { FieldNode } from '../../../../preload/contract/index.ts';
import { shortened } from '../../../common/short-text.ts';
import { type Asset, symbolOf } from '../../../protocol/abi/index.ts';
import { isNoop } from '../../../protocol/built-in/known-action.ts';
import { formatLevel } from '../../../protocol/transactions/transaction.ts';
import type { Plan } from '../../review/plan.ts';
import { loginOf } from '../../source.ts';
import {
  amountsIn,
  hidesAmount,
  issuersIn,
  layoutOf,
  qualifiesAmounts,
  unitsOf,
} from './amounts.ts';

const LONGEST_SHOWN = 120;
/** A rule keeps whole values, and compares those of a review that has left nothing out. */
const MOST_DATA_BYTES = 2048;

/** Why a request is put to the person, as a sentence for its review. */
export interface Asking {
  why: string;
}

/** A reviewed request, reduced to what an auto-sign rule can speak of. */
export interface Repeatable {
  loginId: string;
  chainId: string;
  contract: string;
  action: string;
  shape: string;
  cosigner: string | undefined;
  fields: {
    name: string;
    print: string;
    shown: string;
    layout: string;
    required: boolean;
    hidesAmount: boolean;
  }[];
  notes: string[];
  spends: Asset | null;
}

export function repeatableOf(plan: Plan): Repeatable | Asking {
  const { review, draft, lessons } = plan;
  const login = loginOf(draft.source);
  if (!login || review.kind !== 'transaction' || review.callback?.delivery !== 'post')
    return { why: 'It does not take its answer in the background.' };
  const obstacle = obstacleIn(plan);
  if (obstacle) return { why: obstacle };

  // Only a checked offer's additions ride along: any other contract's code would run.
  const cosigner = cosignerOf(plan);
  const [action, second] = review.actions
    .slice(cosigner ? 1 : 0)
    .filter(({ addedByProvider }) => !addedByProvider);
  if (!action || second || action.inner) return { why: 'It holds more than one action.' };
  const codeHash = new Map(Object.entries(lessons?.codeHashes ?? {})).get(action.account);
  const { fields } = action;
  if (!fields || !codeHash || action.hex.length > 2 * MOST_DATA_BYTES)
    return { why: 'Its data is too long, or could not be read.' };
  if (action.authorization.length !== 1) return { why: 'It needs another signer.' };
  // Of the actions that Capstan understands, only a payment's whole cost is an amount that a cap can hold.
  const isPayment = action.name === 'transfer' && review.outflows.length === 1;
  const isKnown =
    action.recognised || draft.connection.chain.systemContracts.includes(action.account);
  const amounts = fields.flatMap(amountsIn);
  if ((isKnown && !isPayment) || new Set(amounts.map(symbolOf)).size > 1)
    return { why: 'No single cap can hold what it costs.' };

  const [first] = amounts;
  return {
    loginId: login.id,
    chainId: review.chain.id,
    contract: action.account,
    action: action.name,
    shape: JSON.stringify([
      action.authorization.map(formatLevel),
      fields.map((field) => [field.name, field.type, issuersIn(field)]),
      codeHash,
    ]),
    cosigner,
    fields: fields.map((field) => ({
      name: field.name,
      print: JSON.stringify(field),
      shown: shortened(show(field), LONGEST_SHOWN),
      layout: layoutOf(field),
      required: first !== undefined && qualifiesAmounts(field),
      hidesAmount: hidesAmount(field),
    })),
    notes: review.findings.map(({ id }) => id),
    spends: first ? { ...first, units: unitsOf(amounts) } : null,
  };
}

/** Who pays, where an app has asked Fuel itself. Only a rule that was made with it covers its no-op. */
function cosignerOf({ transaction, payment, draft }: Plan): string | undefined {
  const [first] = transaction.actions;
  if (payment?.kind !== 'cosigned' || !first || !isNoop(first) || !draft.connection.chain.fuel)
    return undefined;
  return first.authorization.map(formatLevel).join();
}

function obstacleIn({ review, transaction, payment }: Plan): string | null {
  const { findings, signing } = review;
  if (findings.some(({ level }) => level !== 'note')) return 'It has a warning.';
  if (findings.some(({ id }) => id.startsWith('unchecked-') || id === 'rule-failed'))
    return 'Something about it could not be checked.';
  // A device, like a second signer, needs the person anyway.
  if (signing || findings.some(({ id }) => id.startsWith('ledger-')))
    return 'It needs another signer.';
  if (transaction.contextFreeActions.length > 0 || transaction.extensions.length > 0)
    return 'It holds more than one action.';
  const mayCost = payment?.kind === 'asking' || (payment?.kind === 'offer' && payment.offer.fee);
  return mayCost ? 'It comes with a fee.' : null;
}

function show({ value, children }: FieldNode): string {
  return value ?? `[${children.map(show).join(', ')}]`;
}
