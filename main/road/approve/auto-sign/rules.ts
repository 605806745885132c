import { randomUUID } from 'node:crypto';
import * as v from 'valibot';
import type { AutoSignTerms, FieldNode } from '../../../../preload/contract/index.ts';
import { CapstanError } from '../../../common/errors.ts';
import { invalidAmount, parseTypedAmount } from '../../../common/typed-amount.ts';
import { formatAsset, parseAsset, symbolOf } from '../../../protocol/abi/index.ts';
import type { AutoSignRule } from '../../../store/sections/auto-sign-rule.ts';
import { amountsIn, unitsOf } from './amounts.ts';
import type { Asking, Repeatable } from './repeatable.ts';

const HOUR_MS = 60 * 60_000;

const fieldSchema: v.GenericSchema<FieldNode> = v.object({
  name: v.string(),
  type: v.string(),
  value: v.nullable(v.string()),
  children: v.array(v.lazy(() => fieldSchema)),
});
const printSchema = v.pipe(v.string(), v.parseJson(), fieldSchema);

export function ruleFor(
  request: Repeatable,
  terms: AutoSignTerms,
  now: number,
  clockOffset: number,
): AutoSignRule {
  const { loginId, chainId, contract, action, shape, cosigner, notes, spends } = request;
  const cap = spends && { ...spends, units: parseTypedAmount(terms.cap ?? '', spends) };
  const fixed = request.fields.filter(
    ({ name, required }) => required || terms.fixedFields.includes(name),
  );
  if (terms.fixedFields.some((name) => !fixed.some((field) => field.name === name))) {
    throw new CapstanError('invalid-input', 'The action has no such field.');
  }
  const endsAt = now + terms.minutes * 60_000;
  const rule = {
    id: randomUUID(),
    loginId,
    chainId,
    contract,
    action,
    shape,
    cosigner,
    fixed: fixed.map(({ name, print, shown }) => ({ name, print, shown })),
    layouts: request.fields.map(({ layout }) => layout),
    notes,
    budget: cap && { cap: formatAsset(cap), spent: formatAsset({ ...cap, units: 0n }) },
    perHour: terms.perHour,
    endsAt,
    endsOnChainAt: Math.round(endsAt + clockOffset),
    recentUses: [],
    useCount: 0,
  };
  if (cap && isSpent(rule)) {
    const least = formatAsset({ ...cap, units: leastSpend(rule) });
    throw invalidAmount(`One repeat costs at least ${least}, so the cap cannot be less.`);
  }
  return rule;
}

function leastSpend({ fixed }: AutoSignRule): bigint {
  const amounts = fixed.flatMap(({ print }) => {
    const field = v.safeParse(printSchema, print);
    return field.success ? amountsIn(field.output) : [];
  });
  return unitsOf(amounts) || 1n;
}

/** Whether what is left of its cap is too little for any repeat. */
export function isSpent(rule: AutoSignRule): boolean {
  if (!rule.budget) return false;
  const [cap, spent] = [parseAsset(rule.budget.cap), parseAsset(rule.budget.spent)];
  return !cap || !spent || cap.units - spent.units < leastSpend(rule);
}

export function isAbout(
  rule: AutoSignRule,
  other: Pick<Repeatable, 'loginId' | 'contract' | 'action'>,
): boolean {
  return (
    rule.loginId === other.loginId &&
    rule.contract === other.contract &&
    rule.action === other.action
  );
}

/** The rule after one more use, if the request is within it. */
export function afterUse(
  rule: AutoSignRule,
  request: Repeatable,
  now: number,
): AutoSignRule | Asking {
  const difference = differenceFrom(rule, request);
  if (difference) return { why: difference };
  const recentUses = [...rule.recentUses.filter((at) => at > now - HOUR_MS), now];
  if (recentUses.length > rule.perHour) return { why: 'It is over the rule’s repeats an hour.' };
  const used = { ...rule, recentUses, useCount: rule.useCount + 1 };
  if (!request.spends) return used;

  const [cap, spent] = [parseAsset(rule.budget?.cap ?? ''), parseAsset(rule.budget?.spent ?? '')];
  if (!cap || !spent || symbolOf(cap) !== symbolOf(request.spends))
    return { why: 'It names another token than the rule’s cap.' };
  const units = spent.units + request.spends.units;
  if (units > cap.units || isSpent(rule)) {
    const left = formatAsset({ ...cap, units: cap.units - spent.units });
    return { why: `It names ${formatAsset(request.spends)}, and ${left} is left of the cap.` };
  }
  return { ...used, budget: { cap: formatAsset(cap), spent: formatAsset({ ...cap, units }) } };
}

function differenceFrom(rule: AutoSignRule, request: Repeatable): string | null {
  if (rule.chainId !== request.chainId || rule.shape !== request.shape)
    return 'Its permission, its token, the form of its data or the contract’s code has changed.';
  if (request.cosigner && request.cosigner !== rule.cosigner)
    return 'The app has added a payer that the first request did not have.';
  for (const [index, { name, print, layout, required, hidesAmount }] of request.fields.entries()) {
    const fixed = rule.fixed.find((field) => field.name === name);
    if (fixed && fixed.print !== print) return `Its field “${name}” has another value.`;
    if (!fixed && (required || hidesAmount || layout !== (rule.layouts?.[index] ?? '')))
      return `Its field “${name}” could spend what the cap does not count.`;
  }
  return request.notes.every((id) => rule.notes.includes(id))
    ? null
    : 'It has a note that the first request did not have.';
}
