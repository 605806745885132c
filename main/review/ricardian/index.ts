import type { RicardianView, RichInline } from '../../../preload/contract/index.ts';
import { cachedPerAbi, type Json } from '../../protocol/abi/index.ts';
import { createRicardianBudget, LIMITS, mayRead, type RicardianBudget } from './budget.ts';
import { expand } from './expand.ts';
import { splitFrontMatter } from './front-matter.ts';
import { reduceHtml } from './html.ts';
import { parseMarkdown } from './markdown.ts';
import { withoutMarks } from './marks.ts';
import { inlineText } from './plain-text.ts';
import { takeText } from './print.ts';
import { toBlocks, toInlines } from './rich-text.ts';
import { tokenize } from './tags.ts';
import type { RicardianSubject } from './values.ts';

export { createRicardianBudget } from './budget.ts';
export { ricardianPlainText } from './plain-text.ts';

export interface RicardianInput extends RicardianSubject {
  /** Give all the actions of one review the same budget. */
  budget?: RicardianBudget;
}

const TOO_LONG = 'the rest is too long to show';

const sectionsOf = cachedPerAbi(
  (abi, action) => {
    const whole = abi.actions.get(action)?.ricardian ?? '';
    const { text, isCut } = takeText([whole], LIMITS.sourceCharacters);
    const { title, summary, body } = splitFrontMatter(text);
    return { title: toTitle(title), summary, body, isCut };
  },
  ({ summary, body }) => 2 * (summary.length + body.length),
);

/** What the contract's author says the action means. Never throws, whatever the text holds. */
export function renderRicardian(input: RicardianInput): RicardianView {
  const budget = input.budget ?? createRicardianBudget();
  const source = input.abi.actions.get(input.action.name)?.ricardian ?? '';
  if (source !== '' && (budget.view < 0 || !mayRead(budget, source))) return leftOut(TOO_LONG);
  try {
    const view = render({ ...input, transaction: once(input.transaction) }, budget);
    budget.view -= JSON.stringify(view).length;
    return budget.view < 0 && source !== '' ? leftOut(TOO_LONG) : view;
  } catch {
    return leftOut('this text could not be read');
  }
}

function leftOut(why: string): RicardianView {
  return { status: 'partial', title: null, summary: [{ kind: 'missing', text: why }], body: [] };
}

function render(subject: RicardianSubject, budget: RicardianBudget): RicardianView {
  const sections = sectionsOf(subject.abi, subject.action.name);
  const granted = {
    steps: Math.min(LIMITS.steps, budget.steps),
    characters: Math.min(LIMITS.characters, budget.characters),
  };
  const allowance = { ...granted, mayRead: (text: string) => mayRead(budget, text) };
  const summary = expand(sections.summary, subject, allowance);
  const body = expand(sections.body, subject, allowance);
  budget.steps -= granted.steps - allowance.steps;
  budget.characters -= granted.characters - allowance.characters;

  const view = {
    title: sections.title,
    summary: toLine(summary.text, summary.slots),
    body: toBlocks(parseMarkdown(reduceHtml(body.text), budget).children, body.slots),
  };
  // Left over from files that keep a rule between the texts of their actions.
  if (view.body.at(-1)?.kind === 'rule') view.body.pop();
  if (sections.isCut || summary.isPartial || body.isPartial) return { status: 'partial', ...view };
  const isEmpty = view.title === null && view.summary.length === 0 && view.body.length === 0;
  return { status: isEmpty ? 'none' : 'rendered', ...view };
}

/** A transaction that cannot be had leaves only its own variables missing. */
function once(transaction: () => Json): () => Json {
  let result: Json | undefined;
  return () => {
    try {
      if (result === undefined) result = transaction();
    } catch {
      result = null;
    }
    return result;
  };
}

/** Titles and summaries are not Markdown. */
function toLine(text: string, slots: RichInline[]): RichInline[] {
  const value = reduceHtml(text).replace(/\s+/g, ' ').trim();
  return toInlines([{ type: 'text', value }], slots);
}

/** A title may not hold variables, and as one string it could not mark them as data. */
function toTitle(source: string): string | null {
  const words = tokenize(withoutMarks(source)).map((token) =>
    token.kind === 'text' ? token.text : '…',
  );
  const { text, isCut } = takeText(
    [inlineText(toLine(words.join(''), []))],
    LIMITS.titleCharacters,
  );
  return isCut ? `${text}…` : text || null;
}
