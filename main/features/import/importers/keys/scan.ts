// Finds what is shaped like a key in any text. Nothing is verified here, so it is quick.
import { BUILT_IN_CHAINS } from '../../../../protocol/chains/known-chains.ts';
import { tooMany } from '../../../../protocol/pictures/failures.ts';
import { CERTIFICATE_TEXT } from '../certificate.ts';
import { MOST_ITEMS } from '../json.ts';
import { isListedWord } from '../words.ts';

type Kind = 'private' | 'hex' | 'public' | 'chain-id' | 'keosd-password' | 'words' | 'certificate';

export interface Sighting {
  kind: Kind;
  /** Without the spaces or line breaks that it was written with. */
  text: string;
  start: number;
  end: number;
  line: number;
}

type Token = Omit<Sighting, 'kind'>;

const TOKEN = new RegExp(
  String.raw`${CERTIFICATE_TEXT.source}|(?:(?:PVT|PUB|SIG)_[A-Z0-9]{2}_)?[A-Z0-9]+`,
  'gi',
);
const CHAIN_IDS = new Set(BUILT_IN_CHAINS.map(({ id }) => id));
/** A row of a table may hold a private key, its public key and a chain id. */
const MOST_SIGHTINGS = 3 * MOST_ITEMS;
/** One short of the shortest phrase, in case its first or last word is misspelt. */
const FEWEST_WORDS = 11;

const SHAPES: [Kind | null, RegExp][] = [
  ['certificate', /^anchorcert:/i],
  [null, /^SIG_/],
  ['public', /^(PUB_\w{20,}|(EOS|FIO)\w{40,}|(0x)?0[23][0-9a-f]{64})$/i],
  ['hex', /^(0x)?[0-9a-f]{60,68}$/i],
  ['keosd-password', /^PW5\w{50}$/],
  ['private', /^(PVT_\w{12,}|5[HJK]\w{20,}|[5KL]\w{44,56})$/i],
  ['public', /^[A-Z]{2,10}[4-8]\w{49}$/],
  // With a wrong or missing first character, or with something stuck to its front.
  ['private', /^\w?[HJK]\w{49}$|^\w{1,12}5[HJK]\w{49}$/],
  // Bitcoin's test network, so that the refusal can say so.
  ['private', /^(9\w{50}|c\w{51})$/],
];

/** How a key that was written in pieces starts, and the shortest and longest that it can be. */
const IN_PIECES: [RegExp, number, number][] = [
  [/^5[HJK]\w\w/, 51, 51],
  [/^(K[w-z]|L[1-5])\w\w/, 52, 52],
  [/^PVT_[KR]1_/, 56, 57],
];

export function scan(text: string): Sighting[] {
  const tokens = tokenize(text);
  const sightings: Sighting[] = [];
  let consumedTo = 0;
  for (const [index, token] of tokens.entries()) {
    if (token.start < consumedTo) continue;
    const sighting = pieces(text, tokens, index) ?? whole(token) ?? words(tokens, index);
    if (!sighting) continue;
    if (sightings.push(sighting) > MOST_SIGHTINGS) throw tooMany('keys', MOST_ITEMS);
    consumedTo = sighting.end;
  }
  return sightings;
}

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let lineStart = 0;
  let line = 0;
  for (const { 0: found, index: start } of text.matchAll(TOKEN)) {
    for (; lineStart <= start; line++) lineStart = text.indexOf('\n', lineStart) + 1 || Infinity;
    tokens.push({ text: found, start, end: start + found.length, line });
  }
  return tokens;
}

function whole(token: Token): Sighting | null {
  if (token.text.length < 11) return null;
  if (CHAIN_IDS.has(token.text.toLowerCase())) return { ...token, kind: 'chain-id' };
  const [kind] = SHAPES.find(([, shape]) => shape.test(token.text)) ?? [];
  return kind ? { ...token, kind } : null;
}

/** A key in groups, wrapped over lines, or cut in two by a look-alike letter of another script. */
function pieces(text: string, tokens: Token[], index: number): Sighting | null {
  const first = tokens[index];
  const [, shortest = 0, longest = 0] =
    IN_PIECES.find(([start]) => start.test(first?.text ?? '')) ?? [];
  if (!first || first.text.length >= shortest) return null;
  const joined = { ...first };
  for (const next of tokens.slice(index + 1, index + longest)) {
    const isNear = /^(-?\s{0,12}|[^,;"'|])$/.test(text.slice(joined.end, next.start));
    if (!isNear || joined.text.length >= shortest) break;
    if (joined.text.length + next.text.length > longest) break;
    joined.text += next.text;
    joined.end = next.end;
  }
  const looksRandom = joined.text.replace(/[^A-Z]/g, '').length >= 10;
  return joined.text.length >= shortest - 4 && looksRandom ? { ...joined, kind: 'private' } : null;
}

/** A phrase kept beside keys must be reported, and must never end up in a label. */
function words(tokens: Token[], index: number): Sighting | null {
  const isWord = (token?: Token): boolean => isListedWord(token?.text.toLowerCase() ?? '');
  const first = tokens[index];
  if (!first || !isWord(first)) return null;
  let count = 0;
  let end = first.end;
  for (let at = index, next = tokens[at]; next; next = tokens[++at]) {
    if (isWord(next)) {
      count++;
      end = next.end;
    } else if (!/^\d\d?$/.test(next.text) || !isWord(tokens[at + 1])) break;
  }
  return count >= FEWEST_WORDS ? { ...first, end, kind: 'words' } : null;
}
