import type {
  AutoSignOffer,
  AutoSignRuleView,
  AutoSignTerms,
} from '../../../preload/contract/index.ts';
import { countOf, formatDateTime } from '../../logic/format.ts';

export const DURATIONS = [
  { value: 15, label: '15 minutes' },
  { value: 60, label: '1 hour' },
  { value: 8 * 60, label: '8 hours' },
  { value: 24 * 60, label: '1 day' },
  { value: 7 * 24 * 60, label: '1 week' },
];

export function codeOf(amount: string): string {
  return amount.split(' ')[1] ?? '';
}

export function describeTerms(
  { spends }: AutoSignOffer,
  { cap, perHour, minutes }: AutoSignTerms,
): string {
  const duration = DURATIONS.find(({ value }) => value === minutes)?.label ?? `${minutes} minutes`;
  const typed = cap?.replace(/[a-z]/gi, '').trim();
  const budget = spends && typed ? `, up to ${typed} ${codeOf(spends)} in all` : '';
  return `for ${duration}, at most ${perHour} an hour${budget}`;
}

export function describeUse({ useCount, budget, perHour, endsAt }: AutoSignRuleView): string {
  const spent = budget ? ` for ${budget.spent} of ${budget.cap}` : '';
  return `Used ${countOf(useCount, 'time')}${spent} · at most ${perHour} an hour · until ${formatDateTime(endsAt)}`;
}
