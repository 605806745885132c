import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Problem } from '../../preload/contract/index.ts';
import { looksLikeLink } from '../road/parse/link-text.ts';

/** What a launch was asked to open. */
export type Target = { kind: 'link'; link: string } | { kind: 'file'; path: string };

export interface Opening {
  kind: 'open';
  /** An absolute path; null for the default profile. */
  profile: string | null;
  target: Target | null;
  /** Options that are not Capstan's. Electron and the operating system add some of their own. */
  switches: string[];
}

/** What runs in plain Node, without a window. */
export type Windowless =
  | { kind: 'help' | 'version' }
  | { kind: 'inspect' | 'check-backup'; args: string[]; cwd: string }
  | { kind: 'refusal'; problem: Problem };

// Two letters at least, as one is a Windows drive.
const SCHEME = /^[a-z][a-z0-9+.-]+:/i;

/**
 * Nothing may follow a link, and no option counts after `--`. Windows pastes a link into a command
 * line, where a quote inside it would otherwise let a web page add options of its own.
 */
export function parseArguments(args: readonly string[], cwd: string): Opening | Windowless {
  const opening: Opening = { kind: 'open', profile: null, target: null, switches: [] };
  const rest = [...args];
  let takesOptions = true;
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    if (opening.target?.kind === 'link') {
      return refusal('Nothing may follow the link; options go before it.');
    }
    if (
      takesOptions &&
      !opening.target &&
      (argument === 'inspect' || argument === 'check-backup')
    ) {
      return rest.includes('--help') ? { kind: 'help' } : { kind: argument, args: rest, cwd };
    }
    if (!takesOptions || !argument.startsWith('-')) {
      if (opening.target) return refusal('Capstan opens one link or file at a time.');
      if (argument !== '') opening.target = readTarget(argument, cwd);
    } else if (argument === '--') {
      takesOptions = false;
    } else if (argument === '--help' || argument === '-h') {
      return { kind: 'help' };
    } else if (argument === '--version') {
      return { kind: 'version' };
    } else if (argument === '--profile' || argument.startsWith('--profile=')) {
      const folder = argument === '--profile' ? rest.shift() : argument.slice('--profile='.length);
      if (!folder || folder.startsWith('-') || looksLikeLink(folder)) {
        return refusal('--profile needs a folder.');
      }
      if (opening.profile !== null) return refusal('--profile was given twice.');
      opening.profile = resolve(cwd, folder);
    } else {
      opening.switches.push(argument);
    }
  }
  return opening;
}

export function isLinkArgument(argument: string): boolean {
  return looksLikeLink(argument) || SCHEME.test(argument);
}

export function refusal(message: string): Windowless {
  const problem = { code: 'bad-arguments', message, advice: 'See `capstan --help`.' };
  return { kind: 'refusal', problem };
}

/** A link of an unknown scheme stays a link, so the wallet can say that it is not a request. */
function readTarget(argument: string, cwd: string): Target {
  if (!isLinkArgument(argument)) {
    return { kind: 'file', path: resolve(cwd, argument) };
  }
  try {
    // Linux file managers pass files as file: URLs.
    return { kind: 'file', path: fileURLToPath(argument) };
  } catch {
    return { kind: 'link', link: argument };
  }
}
