import { CapstanError } from '../../common/errors.ts';

export function wrongPassword(
  advice = 'Use the password that the other wallet had when it saved this file.',
): CapstanError {
  return new CapstanError('wrong-password', 'That password does not open this file.', advice);
}

export function damagedFile(
  noun: string,
  reason: string,
  advice = 'Your password is not the problem. Use another copy.',
): CapstanError {
  return new CapstanError('file-damaged', `The ${noun} is damaged: ${reason}.`, advice);
}

export function tooMany(things: string, limit: number): CapstanError {
  return new CapstanError(
    'too-many-items',
    `This holds more than the ${limit.toLocaleString('en')} ${things} that Capstan imports at once.`,
  );
}

export function checkSize(length: number, limit: number, noun: string): void {
  if (length <= limit) return;
  throw new CapstanError(
    'file-too-large',
    `This is larger than the ${limit / 2 ** 20} MiB that Capstan reads as ${noun}.`,
  );
}
