// Inside a form, a problem that a field answers to stands at that field, and not in the notice.
import { getContext, setContext, untrack } from 'svelte';
import { SvelteSet } from 'svelte/reactivity';
import type { Problem } from '../../preload/contract/index.ts';

type Report = () => Problem | null;
type Claim = (problem: Problem) => boolean;

interface FormProblems {
  reports: SvelteSet<Report>;
  claims: SvelteSet<Claim>;
}

const KEY = Symbol('form problems');

export function gatherProblems(): void {
  setContext<FormProblems>(KEY, { reports: new SvelteSet(), claims: new SvelteSet() });
}

function joinWhileMounted<Member>(set: SvelteSet<Member> | undefined, member: Member): void {
  $effect(() => {
    untrack(() => set?.add(member));
    return (): void => void set?.delete(member);
  });
}

/** For a notice: offers its problem to the form's fields, and gives it back if none takes it. */
export function unclaimed(report: Report): Report {
  const form = getContext<FormProblems | undefined>(KEY);
  joinWhileMounted(form?.reports, report);
  return () => {
    const problem = report();
    return problem && [...(form?.claims ?? [])].some((claim) => claim(problem)) ? null : problem;
  };
}

/** For a field: the problem of its form that it answers to. */
export function claimed(claim: Claim): Report {
  const form = getContext<FormProblems | undefined>(KEY);
  joinWhileMounted(form?.claims, claim);
  return () =>
    [...(form?.reports ?? [])].map((report) => report()).find((it) => it && claim(it)) ?? null;
}
