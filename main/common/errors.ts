import type { Problem } from '../../preload/contract/index.ts';

/**
 * A failure that a person can be told about. The code is public surface and never changes; the
 * message names the cause and holds no secret.
 */
export class CapstanError extends Error {
  readonly code: string;
  readonly advice: string | null;
  /** The part of a command's input that is at fault. */
  readonly field: string | undefined;

  constructor(code: string, message: string, advice: string | null = null, field?: string) {
    super(message);
    this.name = 'CapstanError';
    this.code = code;
    this.advice = advice;
    this.field = field;
  }
}

/** Any other error may quote its input, which could be a key, so only its kind is passed on. */
export function toProblem(error: unknown): Problem {
  if (error instanceof CapstanError) {
    const { code, message, advice, field } = error;
    return { code, message, advice, ...(field !== undefined && { field }) };
  }
  const kind = error instanceof Error ? error.name : typeof error;
  return {
    code: 'internal',
    message: `Capstan met an unexpected fault (${kind}).`,
    advice: 'Try again. If it happens again, please report it.',
  };
}

/** Lays a failure of `work` at a field of the command's input, unless it names one already. */
export async function atField<Value>(
  field: string,
  work: () => Value | Promise<Value>,
): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof CapstanError)) throw error;
    throw new CapstanError(error.code, error.message, error.advice, error.field ?? field);
  }
}

export function hasCode(error: unknown, ...codes: string[]): error is CapstanError {
  return error instanceof CapstanError && codes.includes(error.code);
}

/** The `ENOENT` kind of code that Node puts on a failed system call. */
export function systemErrorCode(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? error.code : null;
  return typeof code === 'string' ? code : 'unknown';
}
