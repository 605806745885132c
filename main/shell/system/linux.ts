import { dirname, join } from 'node:path';
import type { LinkHandler } from '../../../preload/contract/index.ts';
import { removeFileDurably, writeFileAtomically } from '../../common/atomic-file.ts';
import type { Desktop } from '../../features/desktop/machine.ts';
import { LINK_SCHEMES } from '../../road/parse/link-text.ts';
import {
  entryText,
  execLine,
  isPlainWord,
  launcherScript,
  programOf,
  readEntry,
} from './desktop-entry.ts';
import { HIDDEN_SWITCH, type Self } from './self.ts';
import {
  configHome,
  dataHome,
  type Environment,
  findEntry,
  findProgram,
  readTextOrNull,
  xdgMime,
} from './xdg.ts';

const INSTALLED_ENTRY = 'capstan.desktop';
/** Under the installed entry's name it would hide that one, also once its own program is gone. */
const USER_ENTRY = 'capstan-links.desktop';
const LINK_TYPES = LINK_SCHEMES.map((scheme) => `x-scheme-handler/${scheme}`);

export type Registrations = Omit<Desktop, 'version' | 'releaseFeed' | 'facts'>;

export function linuxRegistrations(self: Self, env: Environment): Registrations {
  const loginEntry = join(configHome(env), 'autostart', INSTALLED_ENTRY);
  const loginCommand = execLine([self.program, ...self.args, HIDDEN_SWITCH]);
  return {
    linkHandler: () => linkHandler(self, env),
    async takeOverLinks() {
      const installed = await startsSelf(self, env, await findEntry(env, INSTALLED_ENTRY));
      if (!installed) {
        for (const [path, text] of linkFiles(self, env))
          await writeFileAtomically(path, Buffer.from(text));
      }
      await xdgMime(env, ['default', installed ? INSTALLED_ENTRY : USER_ENTRY, ...LINK_TYPES]);
    },
    async startsAtLogin() {
      const keys = readEntry((await readTextOrNull(loginEntry)) ?? '');
      // A desktop's own settings switch an entry off by one of these, and leave it in place.
      const isOff =
        keys.get('Hidden') === 'true' || keys.get('X-GNOME-Autostart-enabled') === 'false';
      return keys.get('Exec') === loginCommand && !isOff;
    },
    setStartAtLogin(enabled) {
      if (!enabled) return removeFileDurably(loginEntry);
      const keys = { Name: 'Capstan', Icon: 'capstan', TryExec: self.program, Exec: loginCommand };
      return writeFileAtomically(loginEntry, Buffer.from(entryText(keys)));
    },
  };
}

/**
 * The per-user entry, after any file that it needs. xdg-utils 1.1 splits Exec at spaces whatever
 * the quotes say, so a command that needs quotes goes into a script.
 */
function linkFiles(self: Self, env: Environment): [path: string, text: string][] {
  // Nothing after `--` is read as an option.
  const command = [self.program, ...self.args, '--'];
  const script = join(dataHome(env), 'capstan', 'open-link.sh');
  const direct = command.every(isPlainWord);
  const entry: [string, string] = [
    join(dataHome(env), 'applications', USER_ENTRY),
    entryText({
      Name: 'Capstan',
      Icon: 'capstan',
      NoDisplay: 'true',
      TryExec: self.program,
      Exec: `${execLine(direct ? command : ['/bin/sh', script])} %U`,
      MimeType: LINK_TYPES.map((type) => `${type};`).join(''),
    }),
  ];
  return direct ? [entry] : [[script, launcherScript(command)], entry];
}

async function linkHandler(self: Self, env: Environment): Promise<LinkHandler> {
  const answer = await xdgMime(env, ['query', 'default', 'x-scheme-handler/esr']);
  const [name = ''] = answer.split(/[;\n]/);
  if (name === '') return { kind: 'none' };
  const entry = await findEntry(env, name);
  const isOurs = name === USER_ENTRY ? hasLinkFiles(self, env) : startsSelf(self, env, entry);
  if (await isOurs) return { kind: 'capstan' };
  const title = readEntry(entry ?? '').get('Name') ?? name.replace(/\.desktop$/, '');
  return title === 'Capstan' ? { kind: 'other-copy' } : { kind: 'other', name: title };
}

async function hasLinkFiles(self: Self, env: Environment): Promise<boolean> {
  for (const [path, text] of linkFiles(self, env))
    if ((await readTextOrNull(path)) !== text) return false;
  return true;
}

/** For an entry that an installer or an AppImage manager wrote. */
async function startsSelf(self: Self, env: Environment, entry: string | null): Promise<boolean> {
  const exec = readEntry(entry ?? '').get('Exec');
  if (!self.standalone || !exec || exec.includes('--profile')) return false;
  const theirs = await findProgram(env, programOf(exec));
  const ours = await findProgram(env, self.program);
  if (theirs === null || ours === null) return false;
  // A package may start the program through a wrapper beside it.
  return self.packaging === 'installed' ? dirname(theirs) === dirname(ours) : theirs === ours;
}
