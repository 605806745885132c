// BIP39's English words, as people write them down.
import { wordlist } from '@scure/bip39/wordlists/english.js';
import { CapstanError } from '../../../common/errors.ts';

const LISTED = new Set(wordlist);
/** Four letters tell every word apart, and metal backups keep no more. */
const BY_START = new Map(wordlist.map((word) => [word.slice(0, 4), word]));

/** Words that are not in the list, and two pairs that are. */
const HEADING =
  /\b(my|the|recovery|mnemonic|words|backup|wallet|certificate)\b|^(seed|secret) phrase$|^(number|index) word$/;
const LONGEST_HEADING = 6;
const LONGEST_TEXT = 16_384;

export function isListedWord(word: string): boolean {
  return LISTED.has(word);
}

/** In lower case and in order, without numbering, labels and headings. Misspelt words stay. */
export function wordsIn(text: string): string[] {
  if (text.length > LONGEST_TEXT) return [];
  const lines = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\p{Cf}|\w{32,}|(?<=\d)(st|nd|rd|th)\b/gu, '')
    .split('\n');
  const tokens = inNumberedOrder(lines.flatMap(tokensOfLine));
  const isAbridged = tokens.every((word) => word.length <= 4);
  return isAbridged ? tokens.map((word) => BY_START.get(word) ?? word) : tokens;
}

/** Whether these were meant as such words, rather than as prose or a password. */
export function mostlyListed(words: string[]): boolean {
  return words.length > 0 && words.filter(isListedWord).length >= (words.length * 2) / 3;
}

export function checkSpelling(words: string[], noun: string): void {
  const places = words.flatMap((word, index) => (isListedWord(word) ? [] : [index + 1]));
  if (places.length === 0) return;
  const several = places.length > 1;
  throw new CapstanError(
    'word-misspelt',
    `${several ? 'Words' : 'Word'} ${places.join(', ')} of the ${noun} ${several ? 'are' : 'is'} not in the English word list.`,
    'Compare the spelling with the original.',
  );
}

function tokensOfLine(line: string): string[] {
  const numbered = line.replace(/\bword ?#?(?=\d)/g, '');
  // The `1:` of a numbered word is not a label.
  const label = /^(?!\W*\d+\s*[:=])[^:=]{1,60}[:=]/.exec(numbered)?.[0] ?? '';
  const tokens = numbered.slice(label.length).match(/\p{L}[\p{L}\p{M}]*|\d+/gu) ?? [];
  const words = tokens.filter((token) => !isNumber(token));
  const known = words.filter((word) => isListedWord(word) || BY_START.has(word)).length;
  const mayBeProse = label !== '' || (words.length > 1 && !isNumber(tokens[0] ?? ''));
  const isProse = mayBeProse && (known === 0 || known < words.length / 2);
  const isHeading =
    words.length <= LONGEST_HEADING && HEADING.test(words.join(' ')) && !isNumber(tokens[0] ?? '');
  return isProse || isHeading ? [] : tokens;
}

/** A card printed in columns reads 1, 7, 2, 8 when it is copied by rows. */
function inNumberedOrder(tokens: string[]): string[] {
  const words = tokens.filter((token) => !isNumber(token));
  // The numbers stand before or after their words, start at 0 or 1, and one may be mistyped.
  for (const side of [-1, 1]) {
    const numbered = tokens.flatMap((word, at) =>
      isNumber(word) ? [] : { word, place: Number(tokens[at + side]) },
    );
    const places = numbered.map(({ place }) => place);
    if (places.every((it) => it <= words.length) && new Set(places).size >= words.length - 1)
      return numbered.sort((left, right) => left.place - right.place).map(({ word }) => word);
  }
  return words;
}

/** Without numbers, nothing says which way a grid of words runs. Empty if the text is no such grid. */
export function wordsByColumns(text: string): string[] {
  const lines = text.length > LONGEST_TEXT ? [] : text.split('\n');
  const rows = lines
    .map((line) => tokensOfLine(line.toLowerCase()))
    .filter((row) => row.length > 0);
  const [first = []] = rows;
  const isGrid = rows.every((row) => row.length === first.length && !row.some(isNumber));
  if (!isGrid || rows.length < 2 || first.length < 2) return [];
  return wordsIn(first.flatMap((_, column) => rows.map((row) => row[column])).join('\n'));
}

function isNumber(token: string): boolean {
  return /^\d/.test(token);
}
