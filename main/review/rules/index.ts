import type { Finding } from '../../../preload/contract/index.ts';
import type { Evidence } from '../evidence/index.ts';
import { countText } from '../wording.ts';
import { DATA_RULES } from './data.ts';
import { FUNDS_RULES } from './funds.ts';
import { PERMISSION_RULES } from './permissions.ts';
import { PROPOSAL_RULES } from './proposals.ts';
import { RECIPIENT_RULES } from './recipients.ts';
import type { Hit, Rule } from './rule.ts';
import { TEXT_RULES } from './text.ts';
import { TIMING_RULES } from './timing.ts';
import { TRADE_RULES } from './trades.ts';
import { UNCHECKED_RULES } from './unchecked.ts';

const LEVELS: Finding['level'][] = ['danger', 'warning', 'note'];

/** For one rule. Dangers and warnings are cut only within an action, or decoys could push the real one out. */
const MOST_NOTES = 5;
const MOST_IN_ONE_ACTION = 20;

/** Dangers first, then warnings, then notes. */
export const RULES: readonly Rule[] = [
  ...PERMISSION_RULES,
  ...PROPOSAL_RULES,
  ...DATA_RULES,
  ...TEXT_RULES,
  ...FUNDS_RULES,
  ...RECIPIENT_RULES,
  ...TRADE_RULES,
  ...TIMING_RULES,
  ...UNCHECKED_RULES,
].sort((left, right) => LEVELS.indexOf(left.level) - LEVELS.indexOf(right.level));

export const RULE_FAILED: Omit<Rule, 'check'> = {
  id: 'rule-failed',
  level: 'note',
  reason: 'A rule met a fault in Capstan, so what it looks for was not checked.',
};

/** One list in an action's data can raise the same rule a hundred thousand times. */
function withoutFloods(hits: Hit[]): Hit[] {
  const counts = new Map<Hit['at'], number>();
  return hits.flatMap((hit) => {
    const count = (counts.get(hit.at) ?? 0) + 1;
    counts.set(hit.at, count);
    if (hit.at === null || count <= MOST_IN_ONE_ACTION) return hit;
    const message = 'This action has more cases like those above, too many to list.';
    return count === MOST_IN_ONE_ACTION + 1 ? { ...hit, message } : [];
  });
}

function toFindings({ id, level }: Rule, hits: Hit[]): Finding[] {
  const findings: Finding[] = [];
  const said = new Set<string>();
  for (const { at, message: text } of hits) {
    const step = typeof at === 'object' ? at : null;
    const action = typeof at === 'number' ? at : (step?.top ?? null);
    const message = step?.scope.label ? `Inside ${step.scope.label}: ${text}` : text;
    // Proposing, approving and executing one proposal is one risk, not three.
    if (said.has(step?.scope.isRepeat ? message : `${action ?? ''} ${message}`)) continue;
    said.add(message).add(`${action ?? ''} ${message}`);
    findings.push({ id, level, action, message });
  }
  if (level !== 'note' || findings.length <= MOST_NOTES + 1) return findings;
  const message = `The note above also applies in ${countText(findings.length - MOST_NOTES, 'more case')}.`;
  return [...findings.slice(0, MOST_NOTES), { id, level, action: null, message }];
}

export function applyRules(evidence: Evidence, rules = RULES): Finding[] {
  const failures: Finding[] = [];
  const findings = rules.flatMap((rule) => {
    try {
      return toFindings(rule, withoutFloods(rule.check(evidence)));
    } catch {
      const message = `The check “${rule.id}” failed, so this request was not checked for it. Please report this.`;
      failures.push({ id: RULE_FAILED.id, level: RULE_FAILED.level, action: null, message });
      return [];
    }
  });
  return [...findings, ...failures];
}
