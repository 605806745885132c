import * as v from 'valibot';
import type { Problem } from '../../preload/contract/index.ts';
import { isSecureUrl, parseUrl } from './url.ts';

export const hash256Schema = v.pipe(
  v.string(),
  v.regex(/^[0-9a-f]{64}$/i, 'must be 64 hexadecimal digits'),
  v.toLowerCase(),
);

export const hexSchema = v.pipe(
  v.string(),
  v.check((text) => text.length % 2 === 0 && !/[^0-9a-f]/i.test(text), 'must be hexadecimal'),
);

// The 13th character has four bits, and a name never ends in a dot.
const NAME = /^([.1-5a-z]{0,11}[1-5a-z]|[.1-5a-z]{12}[1-5a-j])$/;

export const nameSchema = v.pipe(
  v.string(),
  v.regex(NAME, 'must be at most 12 characters from a to z, 1 to 5 and the dot'),
);

export const levelSchema = v.object({ actor: nameSchema, permission: nameSchema });

export const accountRefSchema = v.object({ chainId: hash256Schema, ...levelSchema.entries });

export const timeSchema = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** The address of a node, relay or provider, without its closing slash. */
export const serviceUrlSchema = v.pipe(
  v.string(),
  v.trim(),
  v.maxLength(2000, 'is too long'),
  v.check((text) => {
    const url = parseUrl(text);
    return url !== null && isSecureUrl(url) && !/[?#]/.test(text);
  }, 'must be an https address (or http on this machine) with no user name or query'),
  v.transform((text) => new URL(text).href.replace(/\/+$/, '')),
);

/** Valibot's own wording quotes the value, which could be a secret. */
function ruleOf({ message }: v.BaseIssue<unknown>): string {
  return /^(must|is) /.test(message) ? message : 'is missing or not of the expected form';
}

/** Names the field of a file, and the rule. */
export function describeIssue(issue: v.BaseIssue<unknown>): string {
  return `${v.getDotPath(issue) ?? 'input'} ${ruleOf(issue)}`;
}

/** For a command's input. The message is for where no field answers to it, so it has no path. */
export function inputProblem(issue: v.BaseIssue<unknown>): Problem {
  const [field, rule] = [v.getDotPath(issue) ?? 'input', ruleOf(issue)];
  const [, name = 'input', index] = /([a-z]\w*)(?:\.(\d+))?$/i.exec(field) ?? [];
  const words = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const subject = index === undefined ? 'The' : `Entry ${Number(index) + 1} of the`;
  const message = `${subject} ${words} ${rule}.`;
  return { code: 'invalid-input', message, advice: null, field, rule };
}
