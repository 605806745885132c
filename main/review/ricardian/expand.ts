import type { RichInline } from '../../../preload/contract/index.ts';
import { cachedPerAbi, type Json } from '../../protocol/abi/index.ts';
import { revealHidden } from '../visible-text.ts';
import { LIMITS } from './budget.ts';
import type { Expression } from './expression.ts';
import { slotMark, withoutMarks } from './marks.ts';
import { printJson, printPlain, takeText } from './print.ts';
import { type Block, type Node, parseTemplate, type Tag } from './template.ts';
import {
  authorValue,
  evaluate,
  member,
  type RicardianSubject,
  rootScope,
  type Scope,
  type Value,
} from './values.ts';

/** The author's words, with a numbered slot wherever something was filled in. */
export interface Expansion {
  text: string;
  slots: RichInline[];
  isPartial: boolean;
}

export interface Allowance {
  steps: number;
  characters: number;
  mayRead(clause: string): boolean;
}

interface Run extends Expansion {
  subject: RicardianSubject;
  allowance: Allowance;
  depth: number;
  /** The clauses being expanded, outermost first. */
  clauses: string[];
}

const CHARACTERS_PER_STEP = 32;
const TEMPLATE_BYTES_PER_CHARACTER = 16;

const templateOf = cachedPerAbi(
  (_abi, text) => {
    const source = takeText([text.replace(/\r\n?/g, '\n')], LIMITS.sourceCharacters);
    const { nodes, isBalanced } = parseTemplate(withoutMarks(source.text));
    return { nodes, isWhole: isBalanced && !source.isCut };
  },
  (_template, text) =>
    TEMPLATE_BYTES_PER_CHARACTER * Math.min(text.length, LIMITS.sourceCharacters),
);

/** Spends from the allowance, and stops with a note when it runs out. */
export function expand(text: string, subject: RicardianSubject, allowance: Allowance): Expansion {
  const run: Run = {
    text: '',
    slots: [],
    isPartial: false,
    subject,
    allowance,
    depth: 0,
    clauses: [],
  };
  if (text !== '') expandText(run, text, rootScope(subject));
  if (text !== '' && isSpent(run)) {
    run.text += '\n\n';
    addMissing(run, 'the rest is too long to show');
  }
  return { text: run.text, slots: run.slots, isPartial: run.isPartial };
}

function isSpent({ allowance }: Run): boolean {
  return allowance.steps <= 0 || allowance.characters <= 0;
}

function addSlot(run: Run, kind: 'value' | 'text' | 'missing', raw: string): void {
  const text = revealHidden(raw);
  const mark = slotMark(run.slots.push({ kind, text }) - 1);
  run.text += mark;
  run.allowance.characters -= text.length + mark.length;
}

function addMissing(run: Run, name: string): void {
  addSlot(run, 'missing', name.replace(/\s+/g, ' ') || '?');
  run.isPartial = true;
}

function expandText(run: Run, text: string, scope: Scope): void {
  const template = templateOf(run.subject.abi, text);
  if (!template.isWhole) run.isPartial = true;
  expandNodes(run, template.nodes, scope);
}

function expandNodes(run: Run, nodes: Node[], scope: Scope): void {
  for (const node of nodes) {
    if (isSpent(run)) return;
    run.allowance.steps -= node.kind === 'text' ? 1 : 1 + node.source.length / CHARACTERS_PER_STEP;
    if (node.kind === 'text') {
      run.text += takeText([node.text], run.allowance.characters).text;
      run.allowance.characters -= node.text.length;
    } else if (node.kind === 'print') {
      expandPrint(run, node, scope);
    } else if (node.kind === 'block' && run.depth < LIMITS.blockDepth) {
      run.depth++;
      expandBlock(run, node, scope);
      run.depth--;
    } else {
      addMissing(run, node.source);
    }
  }
}

function expandPrint(run: Run, tag: Tag, scope: Scope): void {
  const expression = tag.expression();
  const value = expression && evaluate(expression, scope, run.subject);
  if (!value) {
    addMissing(run, nameOf(tag));
  } else if (value.origin === 'clause' && typeof value.json === 'string') {
    expandClause(run, value.json, tag, scope);
  } else {
    const limit = LIMITS.valueCharacters;
    const asJson = expression.kind === 'call' && expression.helper === 'to_json';
    const { text, isCut } = takeText(
      asJson ? printJson(value.json, limit) : printPlain(value.json),
      limit,
    );
    addSlot(run, value.origin === 'transaction' ? 'value' : 'text', text);
    if (isCut) addMissing(run, `the rest of ${nameOf(tag)}`);
  }
}

/** `nowrap` and the other helpers mean nothing to a reader. */
function nameOf({ source }: Tag): string {
  return source.replace(
    /^(nowrap|to_json|\w{1,6}_to_symbol_code|amount_from_asset|each|with)\s+/,
    '',
  );
}

function expandClause(run: Run, clause: string, tag: Tag, scope: Scope): void {
  if (
    run.clauses.length >= LIMITS.clauseDepth ||
    run.clauses.includes(clause) ||
    !run.allowance.mayRead(clause)
  ) {
    addMissing(run, nameOf(tag));
    return;
  }
  run.clauses.push(clause);
  expandText(run, clause, scope);
  run.clauses.pop();
}

/** As in Handlebars, where an empty list is false too. */
function isTrue(json: Json | undefined): boolean {
  return Array.isArray(json) ? json.length > 0 : Boolean(json);
}

const CONDITIONS = new Map<string, (json: Json | undefined) => boolean>([
  ['if', isTrue],
  ['unless', (json) => !isTrue(json)],
  ['if_has_value', (json) => json !== null && json !== undefined],
]);

function expandBlock(run: Run, block: Block, scope: Scope): void {
  // `wrap` asks for its content to be styled as data, which the author's words never are.
  if (block.source === 'wrap') {
    expandNodes(run, block.body, scope);
    return;
  }
  const [helper, argument] = splitCall(block.expression());
  const value = argument && evaluate(argument, scope, run.subject);
  const condition = CONDITIONS.get(helper);

  if (condition && argument && (value || argument.kind === 'path')) {
    // A field that is not there counts as false: it may be a binary extension that was left out.
    expandNodes(run, condition(value?.json) ? block.body : block.otherwise, scope);
  } else if (value && (helper === 'each' || (helper === '' && Array.isArray(value.json)))) {
    expandLoop(run, block, value, scope);
  } else if (value && (helper === 'with' || helper === '')) {
    const isEmpty = !isTrue(value.json) && (helper === '' || value.json !== 0);
    if (isEmpty) expandNodes(run, block.otherwise, scope);
    else expandNodes(run, block.body, innerScope(scope, block, value, null));
  } else if (helper === 'each' || helper === 'with') {
    addMissing(run, nameOf(block));
  } else {
    // Nobody knows which branch was meant, so both are shown, marked.
    addMissing(run, block.source);
    expandNodes(run, block.body, scope);
    if (block.otherwise.length > 0) addMissing(run, 'otherwise');
    expandNodes(run, block.otherwise, scope);
  }
}

/** The helper is empty for a bare section, `{{#field}}`. */
function splitCall(expression: Expression | null): [string, Expression | undefined] {
  if (expression?.kind !== 'call') return ['', expression ?? undefined];
  return [expression.helper, expression.args.length === 1 ? expression.args[0] : undefined];
}

function innerScope(parent: Scope, block: Block, value: Value, key: Value | null): Scope {
  const [itemName, keyName] = block.names;
  const locals = new Map<string, Value>();
  if (itemName) locals.set(itemName, value);
  if (keyName && key) locals.set(keyName, key);
  return { value, parent, locals };
}

function expandLoop(run: Run, block: Block, list: Value, scope: Scope): void {
  const { json } = list;
  const keys = typeof json === 'object' && json && !Array.isArray(json) ? Object.keys(json) : [];
  const count = Array.isArray(json) ? json.length : keys.length;
  run.allowance.steps -= keys.length;
  if (count === 0) expandNodes(run, block.otherwise, scope);

  for (let index = 0; index < Math.min(count, LIMITS.loopTurns) && !isSpent(run); index++) {
    run.allowance.steps--;
    const key = keys[index] ?? index;
    const item = member(list, String(key), run.subject.abi);
    if (!item) continue;
    const inner = innerScope(scope, block, item, authorValue(key));
    inner.locals
      .set('@key', authorValue(key))
      .set('@index', authorValue(index))
      .set('@first', authorValue(index === 0))
      .set('@last', authorValue(index === count - 1));
    expandNodes(run, block.body, inner);
  }
  if (count > LIMITS.loopTurns && !isSpent(run)) {
    addMissing(run, `${count - LIMITS.loopTurns} more of ${nameOf(block)}`);
    run.text += '\n';
  }
}
