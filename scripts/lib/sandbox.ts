import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CapstanError } from '../../main/common/errors.ts';
import type { Runtime } from './electron-package.ts';

const SETUID = 0o4000;
const LONGEST_TRIAL_MS = 30_000;
const CHROMIUM_REFUSES = /SUID sandbox helper|No usable sandbox/;

/**
 * On Linux, Chromium's sandbox needs user namespaces, which Ubuntu 24.04 denies to unknown programs,
 * or a helper that is setuid root. Whether it gets them depends on the kernel, AppArmor and any
 * container, so Chromium itself is asked.
 */
export function requireSandbox({ kind, executable }: Runtime, env: NodeJS.ProcessEnv): void {
  const helper = join(dirname(executable), 'chrome-sandbox');
  const found = statSync(helper, { throwIfNoEntry: false });
  if (!found || (found.uid === 0 && found.mode & SETUID)) return;
  const trial = spawnSync(executable, ['--version'], {
    env,
    encoding: 'utf8',
    timeout: LONGEST_TRIAL_MS,
  });
  if (!CHROMIUM_REFUSES.test(trial.stderr)) return;
  const quoted = `'${helper.replaceAll("'", `'\\''`)}'`;
  throw new CapstanError(
    'no-sandbox',
    'This system does not let Electron set up its sandbox, and Capstan does not run without it.',
    // The test runtime comes from a third party, so no part of it is given root.
    kind === 'test'
      ? 'Allow user namespaces. On Ubuntu, until the next restart:\n  sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0'
      : `Give its helper the right to, then try again:\n  sudo chown root:root ${quoted} && sudo chmod 4755 ${quoted}`,
  );
}
