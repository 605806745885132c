/**
 * What the texts of one review may cost together. Each action has limits of its own too, but a
 * request can hold hundreds of actions.
 */
export interface RicardianBudget {
  /** Tags and loop turns. */
  steps: number;
  /** Characters put out. */
  characters: number;
  /** Work for the Markdown parser. A text that comes again is not counted again. */
  markdown: number;
  parsed: Set<string>;
  /** Characters of the texts and clauses that are read, each counted once. */
  source: number;
  read: Set<string>;
  /** The length of all views as JSON, which is what the page gets. */
  view: number;
}

export function createRicardianBudget(): RicardianBudget {
  return {
    steps: 150_000,
    characters: 8_000_000,
    markdown: 1_000_000,
    parsed: new Set(),
    source: 500_000,
    read: new Set(),
    view: 6_000_000,
  };
}

export function mayRead(budget: RicardianBudget, text: string): boolean {
  if (budget.read.has(text)) return true;
  const length = Math.min(text.length, LIMITS.sourceCharacters);
  if (length > budget.source) return false;
  budget.source -= length;
  budget.read.add(text);
  return true;
}

/** The longest real texts have about 18,000 characters. */
export const LIMITS = {
  sourceCharacters: 100_000,
  steps: 5000,
  characters: 100_000,
  valueCharacters: 20_000,
  titleCharacters: 200,
  loopTurns: 250,
  /** The specification's three passes. */
  clauseDepth: 3,
  blockDepth: 64,
  markdown: 150_000,
};
