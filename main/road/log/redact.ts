// A memo can hold a key, and so can a contract's complaint about that memo.
import { wordlist } from '@scure/bip39/wordlists/english.js';

const BASE58 = '[1-9A-HJ-NP-Za-km-z]';
const SECRET_TEXT = new RegExp(
  [
    `(?:PVT|SIG)_(?:K1|R1|WA)_${BASE58}+`,
    `5[HJK]${BASE58}{49}`,
    `xprv${BASE58}{20,}`,
    // From the start of a word only, or these would match inside public keys.
    `(?<!\\w)(?:5[HJK]${BASE58}{20,}|[KL]${BASE58}{51})`,
  ].join('|'),
  'g',
);
const SEED_WORDS = new Set(wordlist);
const SHORTEST_PHRASE = 12;
const WITHHELD = '⟨withheld⟩';

/** Takes out whatever looks like a private key, a seed phrase or a signature. */
export function redact(text: string): string {
  return withoutPhrases(text.replace(SECRET_TEXT, WITHHELD));
}

function withoutPhrases(text: string): string {
  let kept = '';
  let keptUntil = 0;
  let run = { start: 0, end: 0, words: 0 };
  const endRun = (): void => {
    if (run.words >= SHORTEST_PHRASE) {
      kept += text.slice(keptUntil, run.start) + WITHHELD;
      keptUntil = run.end;
    }
    run = { start: 0, end: 0, words: 0 };
  };
  for (const { 0: word, index } of text.matchAll(/[a-z]+/gi)) {
    if (SEED_WORDS.has(word.toLowerCase())) {
      if (run.words++ === 0) run.start = index;
      run.end = index + word.length;
    } else endRun();
  }
  endRun();
  return kept + text.slice(keptUntil);
}
