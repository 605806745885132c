import type { Finding } from '../../../preload/contract/index.ts';
import { formatExpiration, type Transaction } from '../../protocol/transactions/transaction.ts';
import { durationText } from '../../review/wording.ts';

const SUSPICIOUS_OFFSET_MS = 15 * 60_000;

/** Expiry is set and judged by the node's time, so only our own clock can show that it lies. */
export function clockFindings({ expiration }: Transaction, clockOffset: number): Finding[] {
  if (expiration === 0 || Math.abs(clockOffset) <= SUSPICIOUS_OFFSET_MS) return [];
  const gap = durationText(Math.round(Math.abs(clockOffset) / 60_000) * 60);
  const until = `${formatExpiration(expiration).replace('T', ' ')} UTC`;
  const isAhead = clockOffset > 0;
  const doubt = isAhead
    ? `ahead of this computer’s, and the signature can be used until ${until}`
    : 'behind this computer’s, so what it says of the chain may be out of date';
  const message = `The node’s clock is ${gap} ${doubt}. If this computer’s clock is right, choose another node.`;
  return [{ id: 'clock-doubt', level: isAhead ? 'warning' : 'note', action: null, message }];
}
