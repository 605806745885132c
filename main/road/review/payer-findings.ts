import type { Finding, PermissionLevel } from '../../../preload/contract/index.ts';
import { isNoop } from '../../protocol/built-in/known-action.ts';
import {
  type Action,
  formatLevel,
  sameLevel,
  type Transaction,
} from '../../protocol/transactions/transaction.ts';

/**
 * A chain bills the first authorizer. Where that is us in someone else's transaction, this says
 * whether we do anything but pay. `alsoSigned` are other accounts that our signature counts for.
 */
export function payerFindings(
  { actions }: Transaction,
  payer: string,
  alsoSigned: PermissionLevel[] = [],
): Finding[] {
  const isShared = ({ authorization }: Action): boolean =>
    authorization.some(({ actor }) => actor !== payer);
  const [first] = actions;
  if (first?.authorization[0]?.actor !== payer) return [];
  if (!(isNoop(first) ? actions.some(isShared) : isShared(first))) return [];

  const besides = actions.flatMap((action, index): Finding[] => {
    if (isNoop(action)) return [];
    const { authorization } = action;
    const other = authorization.find((level) => alsoSigned.some((it) => sameLevel(it, level)));
    const use = authorization.some(({ actor }) => actor === payer)
      ? 'this action uses its authority too'
      : other && `your signature also authorizes this action, as ${formatLevel(other)}`;
    if (!use) return [];
    const message = `${payer} does not only pay for this transaction: ${use}.`;
    return [{ id: 'more-than-paying', level: 'warning', action: index, message }];
  });
  if (besides.length > 0) return besides;
  const message = `${payer} only pays the CPU and NET of this transaction. No other action uses it.`;
  return [{ id: 'only-paying', level: 'note', action: null, message }];
}
