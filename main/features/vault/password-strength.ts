import type { ZxcvbnFactory, ZxcvbnResult } from '@zxcvbn-ts/core';
import type { PasswordStrength } from '../../../preload/contract/index.ts';

const FEWEST_CHARACTERS = 8;
const LOWEST_ACCEPTABLE_SCORE = 2;
// The estimate slows down steeply with length, and it runs on the main thread at every keystroke.
const CHARACTERS_RATED = 64;
const OBVIOUS_WORDS = 'capstan wallet anchor antelope eosio vaulta telos proton crypto'.split(' ');

const PATTERN_HINTS: Record<string, string> = {
  dictionary: 'Common words and passwords are tried first. Add a few unrelated words.',
  spatial: 'Runs of neighbouring keys are easy to guess. Try a few unrelated words.',
  repeat: 'Repeating something adds little. Try a few unrelated words.',
  sequence: 'Sequences like abc or 123 are easy to guess. Try a few unrelated words.',
  date: 'Dates are easy to guess. Try a few unrelated words.',
};

let estimator: Promise<ZxcvbnFactory> | undefined;

export async function ratePassword(password: string): Promise<PasswordStrength> {
  // Cutting first keeps a huge paste cheap. No character takes more than a few code units.
  const start = password.slice(0, CHARACTERS_RATED * 8).normalize('NFC');
  const characters = Array.from(start).slice(0, CHARACTERS_RATED);
  estimator ??= loadEstimator();
  const result = (await estimator).check(characters.join(''), OBVIOUS_WORDS);
  if (characters.length < FEWEST_CHARACTERS) {
    return {
      score: Math.min(result.score, LOWEST_ACCEPTABLE_SCORE - 1),
      acceptable: false,
      hint: `Use at least ${String(FEWEST_CHARACTERS)} characters. A few unrelated words work well.`,
    };
  }
  const acceptable = result.score >= LOWEST_ACCEPTABLE_SCORE;
  return { score: result.score, acceptable, hint: hintFor(result) };
}

/** The word lists are large and most launches never need them. */
async function loadEstimator(): Promise<ZxcvbnFactory> {
  const [core, { dictionary, adjacencyGraphs }] = await Promise.all([
    import('@zxcvbn-ts/core'),
    import('@zxcvbn-ts/language-common'),
  ]);
  return new core.ZxcvbnFactory({ dictionary, graphs: adjacencyGraphs, l33tMaxSubstitutions: 32 });
}

function hintFor({ score, sequence }: ZxcvbnResult): string {
  if (score === 4) return 'Strong. Keep a copy somewhere safe: nobody can reset it.';
  if (score === 3) return 'Good. One more word would make it strong.';
  if (score === 2)
    return 'Usable, but a thief with the wallet file could guess it. Add more words.';
  const longest = sequence.toSorted((left, right) => right.token.length - left.token.length)[0];
  return PATTERN_HINTS[longest?.pattern ?? ''] ?? 'Too easy to guess. Add a few unrelated words.';
}
