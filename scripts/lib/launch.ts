import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { CapstanError } from '../../main/common/errors.ts';
import { isRoot } from './debian.ts';
import { ROOT } from './paths.ts';
import type { Runtime } from './runtime.ts';
import { requireSandbox } from './sandbox.ts';

export interface LaunchOptions {
  /** Null is the default profile, which on the test runtime lies in .cache/test-profiles. */
  profile: string | null;
  /** For Electron itself, such as `--remote-debugging-port=9222`. */
  switches?: string[];
  /** For Capstan: a link or a file. */
  args?: string[];
  /** The folder of the app's package.json. */
  app?: string;
}

export interface LaunchCommand {
  executable: string;
  args: string[];
  env: Record<string, string>;
}

/** How to start the built wallet. Call it once there is a display: it copies the environment. */
export function launchCommand(runtime: Runtime, options: LaunchOptions): LaunchCommand {
  const { profile, switches = [], args = [], app = ROOT } = options;
  if (runtime.kind === 'test' && profile !== null && isRealProfile(profile)) {
    throw new CapstanError(
      'real-profile',
      `The test runtime does not open ${profile}: that is where real keys are kept.`,
      'Give --profile another folder.',
    );
  }
  const env = electronEnvironment();
  if (!isRoot() && !switches.includes('--no-sandbox')) requireSandbox(runtime, env);
  return {
    executable: runtime.executable,
    args: [
      // Chromium's sandbox refuses to start as root.
      ...(isRoot() ? ['--no-sandbox'] : []),
      ...switches,
      app,
      ...(profile === null ? [] : [`--profile=${resolve(profile)}`]),
      ...args,
    ],
    env,
  };
}

function isRealProfile(profile: string): boolean {
  const homes = [join(homedir(), '.config'), process.env.XDG_CONFIG_HOME ?? []].flat();
  return homes.some((home) => withoutLinks(join(home, 'Capstan')) === withoutLinks(profile));
}

function withoutLinks(path: string): string {
  const absolute = resolve(path);
  if (existsSync(absolute)) return realpathSync(absolute);
  return join(withoutLinks(dirname(absolute)), basename(absolute));
}

// Terminals inside editors set ELECTRON_RUN_AS_NODE, which would start Node instead of the app.
function electronEnvironment(): Record<string, string> {
  const kept = Object.entries(process.env).filter(
    (entry): entry is [string, string] =>
      entry[1] !== undefined && !['ELECTRON_RUN_AS_NODE', 'NODE_OPTIONS'].includes(entry[0]),
  );
  return Object.fromEntries(kept);
}
