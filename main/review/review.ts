import type { ActionView, Finding, Outflow } from '../../preload/contract/index.ts';
import type { Json } from '../protocol/abi/index.ts';
import { actionViews } from './action-views.ts';
import { type Evidence, gatherEvidence } from './evidence/index.ts';
import { outflowOf } from './evidence/totals.ts';
import type { ReviewInput } from './input.ts';
import { realIssuers } from './rules/funds.ts';
import { applyRules } from './rules/index.ts';

export interface ReviewResult {
  actions: ActionView[];
  /** Each action's data as nodeos prints it; null where it cannot be decoded. */
  data: (Json | null)[];
  /** Dangers first, then warnings, then notes. */
  findings: Finding[];
  outflows: Outflow[];
  /** With `codeHashes`, what the wallet should remember once it has signed. */
  payees: string[];
  codeHashes: Record<string, string>;
}

/** Only what the person really sends earns trust: no proposal, empty transfer or counterfeit. */
function payeesOf({ moves, root, person, input, recipients }: Evidence): string[] {
  const candidates = new Set(
    recipients.filter((it) => it.exists !== false).map(({ name }) => name),
  );
  const paid = moves.filter(({ kind, step, from, funds }) => {
    if (step.scope !== root || !person.owns(from)) return false;
    const isReal = funds.some((it) => realIssuers(input.chain, it).length === 0);
    return kind === 'goods' || (kind === 'payment' && isReal);
  });
  return [...new Set(paid.flatMap(({ to }) => (to !== null && candidates.has(to) ? [to] : [])))];
}

/** Bad data and failed look-ups come back as findings, never as a rejection. */
export async function reviewTransaction(input: ReviewInput): Promise<ReviewResult> {
  const evidence = await gatherEvidence(input);
  const { steps } = evidence.root;
  const views = actionViews(evidence);
  return {
    actions: views.actions,
    data: steps.map(({ decoded }) => decoded?.json ?? null),
    findings: [...views.findings, ...applyRules(evidence)],
    outflows: evidence.totals.map(outflowOf),
    payees: payeesOf(evidence),
    codeHashes: Object.fromEntries(
      steps.flatMap(({ action, contract }) =>
        contract?.codeHash ? [[action.account, contract.codeHash]] : [],
      ),
    ),
  };
}
