import { CapstanError } from '../common/errors.ts';
import { revealHiddenInLine } from '../review/visible-text.ts';

const LONGEST_NAME = 12;

/** Trims an account name as a person types it. Any other fault is refused, never repaired. */
export function parseTypedName(input: string): string {
  const name = input.trim();
  const fault = faultOf(name);
  if (fault) throw new CapstanError('invalid-name', fault);
  return name;
}

/** Quotes one character at most: what was pasted here could be a secret. */
function faultOf(name: string): string | null {
  if (name === '') return 'Enter an account name.';
  const [stray] = /[^.1-5a-z]/u.exec(name) ?? [];
  if (stray !== undefined) {
    if (/[A-Z]/.test(stray)) return 'Account names have no capital letters.';
    if (/\s/.test(stray)) return 'Account names have no spaces.';
    if (/[06-9]/.test(stray)) return `Account names have no ${stray}, only the digits 1 to 5.`;
    return `Account names have no “${revealHiddenInLine(stray)}”, only a to z, 1 to 5 and the dot.`;
  }
  if (name.length > LONGEST_NAME)
    return `Account names have at most ${LONGEST_NAME} characters. This has ${name.length}.`;
  return name.endsWith('.') ? 'Account names do not end in a dot.' : null;
}
