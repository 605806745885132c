import { resolve } from 'node:path';
import { systemClock } from '../common/clock.ts';
import { CapstanError, toProblem } from '../common/errors.ts';
import { readSmallFile } from '../common/read-file.ts';
import {
  identify,
  MAX_IMPORT_BYTES,
  readImport,
  unwrapImage,
} from '../features/import/importers/index.ts';
import type { Identified, ImportOptions } from '../features/import/importers/types.ts';
import { revealHiddenInLine } from '../review/visible-text.ts';
import { describe, toJson } from './check-backup-print.ts';
import { askSecret } from './check-backup-secret.ts';
import { REFUSED, write, type Terminal } from './terminal.ts';

const PROMPTS = {
  password: 'Password',
  'password-or-phrase': "Password, or Scatter's 12 words",
  'encryption-words': 'The six encryption words',
};
const PASSPHRASE_WAIT = 3000;

/** Returns the exit status. `args` are those after `check-backup`. */
export async function checkBackup(
  args: string[],
  cwd: string,
  terminal: Terminal,
): Promise<number> {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const asJson = args.slice(0, end).includes('--json');
  try {
    const file = fileAmong(args.slice(0, end), args.slice(end + 1));
    const contents = await unwrapImage(await readFile(resolve(cwd, file)));
    const kind = identify(contents);
    const bundle = await readImport(contents, await secretsFor(kind, terminal));
    await write(terminal.stdout, `${asJson ? toJson(bundle) : describe(kind.title, bundle)}\n`);
    return 0;
  } catch (error) {
    const { code, message, advice } = toProblem(error);
    const forPeople = revealHiddenInLine(`Refused (${code}): ${message} ${advice ?? ''}`.trimEnd());
    if (asJson) await write(terminal.stdout, `${JSON.stringify({ error: { code, message } })}\n`);
    else await write(terminal.stderr, `${forPeople}\n`);
    return REFUSED;
  }
}

// No argument is ever quoted back: one could be a password or a key, given in the wrong place.
function fileAmong(beforeDashes: string[], afterDashes: string[]): string {
  const given = beforeDashes.filter((argument) => argument !== '--json');
  const [file, ...more] = [...given, ...afterDashes];
  if (!file || more.length > 0 || given.some((argument) => argument.startsWith('-'))) {
    throw new CapstanError(
      'bad-arguments',
      'check-backup takes one file, and no option but --json.',
      'A password goes to its prompt, or on the first line of standard input.',
    );
  }
  return file;
}

async function readFile(path: string): Promise<Uint8Array> {
  try {
    return await readSmallFile(path, MAX_IMPORT_BYTES);
  } catch (error) {
    const { code, message, advice } = toProblem(error);
    throw new CapstanError(code, message.replace(/\w{40,}|([a-z]+ ){11,}(?=does)/g, '… '), advice);
  }
}

async function secretsFor(kind: Identified, terminal: Terminal): Promise<ImportOptions> {
  if (kind.format === 'bip39') return { passphrase: (await askPassphrase(terminal)) ?? '' };
  if (kind.secret === 'none') return {};
  return { secret: (await askSecret(PROMPTS[kind.secret], terminal)) ?? undefined };
}

/** Most phrases have no passphrase, so a pipe that was merely left open must not hold the check up. */
async function askPassphrase(terminal: Terminal): Promise<string | null> {
  const answer = askSecret('Passphrase (Enter if it has none)', terminal);
  if (terminal.stdin.isTTY) return answer;
  return new Promise((resolve, reject) => {
    const stopTimer = systemClock.after(PASSPHRASE_WAIT, () => {
      terminal.stderr.write('No passphrase came on standard input, so none is used.\n');
      resolve(null);
      terminal.stdin.destroy();
    });
    answer.finally(stopTimer).then(resolve, reject);
  });
}
