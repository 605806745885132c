// Unstaked tokens on their way back, whichever kind of stake they were.
import type { RefundView } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { type Customer, money, type ResourcePlan } from './customer.ts';

export interface Unstaked {
  units: bigint;
  dueAt: number;
}

export function refundView(customer: Customer, refund: Unstaked | null): RefundView | null {
  if (!refund) return null;
  const { units, dueAt } = refund;
  return { amount: money(customer, units), dueAt, isDue: dueAt <= customer.account.now };
}

export function restartNotes(customer: Customer, refund: Unstaked | null): string[] {
  if (!refund) return [];
  return [
    `The wait starts again for the ${money(customer, refund.units)} that you unstaked earlier.`,
  ];
}

export function planClaimOf(
  customer: Customer,
  refund: Unstaked | null,
  action: string,
): ResourcePlan {
  const { account, contract } = customer;
  if (!refund) {
    throw new CapstanError(
      'nothing-to-claim',
      `${account.name} has no pending refund. The chain may have paid it already.`,
    );
  }
  if (refund.dueAt > account.now)
    throw new CapstanError('nothing-to-claim', 'The refund is not due yet.');
  return {
    name: 'Refund',
    orders: [{ account: contract, name: action, data: { owner: account.name } }],
    lines: [{ label: 'You get', text: money(customer, refund.units) }],
    notes: [],
  };
}
