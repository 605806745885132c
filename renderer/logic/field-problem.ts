import type { Problem } from '../../preload/contract/index.ts';
import { problemText } from './format.ts';

/** Which of its form's problems a field answers to. */
export interface FieldAddress {
  /** Where its value is in the command's input, such as `chain.nodes`. */
  path?: string;
  /** Codes that can only be about this field, for problems that name none. */
  codes?: string[];
}

export function isAbout({ field, code }: Problem, { path, codes }: FieldAddress): boolean {
  if (field === undefined || path === undefined) return codes?.includes(code) ?? false;
  return field === path || field.startsWith(`${path}.`);
}

/** A broken rule is said of the field by its label, or of the entry's place in it. */
export function textAtField(problem: Problem, label: string, path = ''): string | null {
  if (problem.rule === undefined) return problemText(problem);
  const index = /^\.(\d+)$/.exec(problem.field?.slice(path.length) ?? '')?.[1];
  return `${index === undefined ? label : `Entry ${Number(index) + 1}`} ${problem.rule}.`;
}
