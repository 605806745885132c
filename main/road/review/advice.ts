import type { Asker, Problem } from '../../../preload/contract/index.ts';

const AGAIN = 'Nothing was sent. Start it again.';

/** By code, in place of advice that speaks of an app. */
const FOR_OWN_FORMS = new Map([
  ['expired', AGAIN],
  ['transaction-expired', AGAIN],
  ['reference-block', AGAIN],
  ['expiry-too-far', 'Choose a shorter expiry, or another node in Settings.'],
  ['unneeded-signature', 'The keys on chain may have changed. Start it again.'],
  ['authority-missing', 'Check which account and permission the action needs.'],
  ['chain-refused', 'Nothing was spent. Try again.'],
]);

/** No app stands behind one of the wallet's own forms, so none can be gone back to. */
export function forAsker(problem: Problem, via: Asker['via']): Problem {
  if (via !== 'wallet' || !/\bapp\b/.test(problem.advice ?? '')) return problem;
  return { ...problem, advice: FOR_OWN_FORMS.get(problem.code) ?? null };
}
