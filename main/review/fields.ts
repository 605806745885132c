import type { FieldNode } from '../../preload/contract/index.ts';
import { shortened } from '../common/short-text.ts';
import { type AbiValue, formatScalar, type Scalar } from '../protocol/abi/index.ts';
import { revealHidden, revealHiddenInLine } from './visible-text.ts';
import { countText } from './wording.ts';

/** In characters. Room for the largest transaction in hex. */
const VIEW_SIZE = 6_000_000;
/** More than a chain takes in one transaction by default. */
const LONGEST_TEXT = 600_000;
/** What a node without names or a value takes as JSON. */
const NODE_SIZE = 48;
/** Longer than any number, which would read as another if it were cut short. */
const ALWAYS_SHOWN = 1000;
const LONGEST_MARKER = '⟨U+0000⟩'.length;

/** To be shared by all the trees that go to the page together. */
export interface FieldBudget {
  left: number;
  /** How many values and lists have been cut short. */
  cuts: number;
}

export function fieldBudget(): FieldBudget {
  return { left: VIEW_SIZE, cuts: 0 };
}

/**
 * Every value of the data, as far as the budget goes. What is cut short ends in a note of how
 * much is missing. List items are named by position, a variant's by its type.
 */
export function fieldTree(value: AbiValue, budget = fieldBudget()): FieldNode[] {
  // A long list repeats the same few names, so each is revealed once and the result shared.
  const labels = new Map<string, string>();

  function label(text: string): string {
    const revealed = labels.get(text) ?? revealHiddenInLine(text);
    labels.set(text, revealed);
    return revealed;
  }

  function cutNote(count: number, noun: string): string {
    budget.cuts++;
    return `⟨${countText(count, `more ${noun}`)} not shown⟩`;
  }

  function each<Item>(
    items: Item[],
    noun: string,
    nodeOf: (item: Item, index: number) => FieldNode,
  ): FieldNode[] {
    const nodes: FieldNode[] = [];
    for (const [index, item] of items.entries()) {
      if (budget.left <= 0) {
        const value = cutNote(items.length - index, noun);
        return [...nodes, { name: '…', type: '', value, children: [] }];
      }
      nodes.push(nodeOf(item, index));
    }
    return nodes;
  }

  function textOf(scalar: Scalar): string {
    const whole = formatScalar(scalar);
    const longest = scalar.kind === 'bytes' ? Infinity : LONGEST_TEXT;
    const room = Math.max(Math.min(longest, budget.left), ALWAYS_SHOWN);
    const revealed = whole.length <= room ? revealHidden(whole) : null;
    if (revealed !== null && revealed.length <= room) return revealed;
    const start = shortened(whole, Math.floor(room / LONGEST_MARKER));
    return `${revealHidden(start)} ${cutNote(whole.length - start.length + 1, 'character')}`;
  }

  function toNode(name: string, value: AbiValue): FieldNode {
    const type = label(value.type);
    budget.left -= NODE_SIZE + name.length + type.length;
    const branch = (children: FieldNode[]): FieldNode => ({ name, type, value: null, children });
    switch (value.kind) {
      case 'struct':
        return branch(each(value.fields, 'field', (it) => toNode(label(it.name), it.value)));
      case 'list':
        return branch(each(value.items, 'item', (item, index) => toNode(String(index), item)));
      case 'variant':
        return branch([toNode(label(value.value.type), value.value)]);
      case 'none':
        return { name, type, value: '(not set)', children: [] };
      default: {
        const text = textOf(value);
        budget.left -= text.length;
        return { name, type, value: text, children: [] };
      }
    }
  }

  const root = toNode('value', value);
  return value.kind === 'struct' ? root.children : [root];
}
