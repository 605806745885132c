import type { PermissionLevel, SentencePart } from '../../../preload/contract/index.ts';
import { ACTOR_PLACEHOLDER, type Asset, formatAsset } from '../../protocol/abi/index.ts';
import type { ActionData, Kind } from '../../protocol/built-in/known-action.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import type { Step } from '../evidence/step.ts';
import type { Trade } from '../evidence/trades.ts';
import { hasPrivateKey, hasSeedPhrase } from '../secrets.ts';
import { revealHidden, revealHiddenInLine } from '../visible-text.ts';
import { countText, levelText, nameText } from '../wording.ts';

/** The chain's own limit for a token memo. The fields show a longer text in full. */
const LONGEST_QUOTE = 256;
export const MOST_NAMED = 3;

export type Sentence = SentencePart[];

export interface Setting {
  step: Step;
  chain: Chain | null;
  trade: Trade | null;
}

/** One sentence for every action of the families, so that none can be forgotten. */
export type Phrasebook<Families extends string> = {
  [Of in Extract<Kind, `${Families}.${string}`>]: (
    data: ActionData<Of>,
    setting: Setting,
  ) => Sentence;
};

/** A bare string must be Capstan's own words: data goes in through the functions below. */
export function say(words: TemplateStringsArray, ...slots: (Sentence | string)[]): Sentence {
  const sentence: Sentence = [];
  for (const piece of words.flatMap((word, index) => [word, slots[index] ?? ''])) {
    const parts: Sentence = typeof piece === 'string' ? [{ kind: 'text', text: piece }] : piece;
    for (const { kind, text } of parts) {
      const last = sentence.at(-1);
      if (kind === 'text' && last?.kind === 'text') last.text += text;
      else if (text !== '') sentence.push({ kind, text });
    }
  }
  return sentence;
}

export function account(name: string): Sentence {
  return [{ kind: name === ACTOR_PLACEHOLDER ? 'text' : 'account', text: nameText(name) }];
}

export function level(permission: PermissionLevel): Sentence {
  return [{ kind: 'account', text: levelText(permission) }];
}

export function code(text: string | bigint): Sentence {
  return [{ kind: 'code', text: nameText(String(text)) }];
}

export function amount(asset: Asset): Sentence {
  return [{ kind: 'amount', text: formatAsset(asset) }];
}

export function bytes(count: number | bigint): Sentence {
  return [{ kind: 'amount', text: countText(count, 'byte') }];
}

/** Sentences go on into the log and into notifications, where no secret belongs. */
function isSecret(text: string): boolean {
  return hasPrivateKey(text) || hasSeedPhrase(text);
}

export function quote(text: string): Sentence {
  if (isSecret(text)) return say`(left out here: it looks like a secret)`;
  const start = Array.from(text.slice(0, 2 * LONGEST_QUOTE))
    .slice(0, LONGEST_QUOTE)
    .join('');
  return [{ kind: 'quote', text: revealHidden(start) + (start.length < text.length ? '…' : '') }];
}

export function memo(text: string): Sentence {
  return text === '' ? [] : say` with the memo ${quote(text)}`;
}

/** `a`, `a and b`, `a, b, c and 4 more`. */
export function list<Item>(items: Item[], toSentence: (item: Item) => Sentence): Sentence {
  const shown = items.slice(0, MOST_NAMED).map(toSentence);
  if (items.length > MOST_NAMED) shown.push(say`${String(items.length - MOST_NAMED)} more`);
  return shown.flatMap((item, index) => {
    const joint = index === shown.length - 1 ? ' and ' : ', ';
    return index === 0 ? item : say`${joint}${item}`;
  });
}

/** A memo can neither close its quotation nor pose as the next line of a log or a terminal. */
export function sentenceText(sentence: Sentence): string {
  return sentence
    .map(({ kind, text }) =>
      kind === 'quote' ? `“${revealHiddenInLine(text).replace(/[“”]/g, '"')}”` : text,
    )
    .join('');
}
