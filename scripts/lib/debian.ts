import { spawnSync } from 'node:child_process';
import { CapstanError } from '../../main/common/errors.ts';
import { runToEnd } from '../bootstrap/run-to-end.js';

export const ELECTRON_PACKAGES = [
  'libgtk-3-0',
  'libnss3',
  'libasound2',
  'libgbm1',
  // For a Ledger; the .deb depends on it.
  'libusb-1.0-0',
  'fonts-dejavu-core',
];
export const XVFB_PACKAGES = ['xvfb'];
/** The browser that the sample dapp runs in, and the tool that hands it links. */
export const BROWSER_PACKAGES = ['chromium', 'xdg-utils'];

export function isRoot(): boolean {
  return process.getuid?.() === 0;
}

/**
 * Installs the packages that are missing when run as root; otherwise prints the line that does,
 * and returns false. Does nothing on a system without dpkg.
 */
export async function ensureDebianPackages(wanted: string[]): Promise<boolean> {
  if (process.platform !== 'linux') return true;
  const format = '--showformat=${db:Status-Status}\t${Package}\t${Provides}\n';
  const query = spawnSync('dpkg-query', ['--show', format], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (query.status !== 0) return true;
  const missing = missingPackages(wanted, query.stdout);
  if (missing.length === 0) return true;

  const install = ['install', '-y', '--no-install-recommends', ...missing];
  const line = `sudo apt-get update && sudo apt-get ${install.join(' ')}`;
  if (!isRoot()) {
    console.error(`Some system packages are missing. To install them, run:\n  ${line}`);
    return false;
  }
  console.error(`Installing ${missing.join(', ')}…`);
  // One unreachable source fails the update, though the others may hold all that is needed.
  await aptGet(['update']);
  if ((await aptGet(install)) !== 0) {
    throw new CapstanError(
      'no-packages',
      'System packages could not be installed.',
      `Run: ${line}`,
    );
  }
  return true;
}

/** A package also counts under the names it provides: newer releases renamed several libraries. */
export function missingPackages(wanted: string[], listing: string): string[] {
  const present = listing.split('\n').flatMap((row) => {
    const [status, name, provides = ''] = row.split('\t');
    if (status !== 'installed') return [];
    return [name, ...provides.split(', ').map((entry) => entry.split(' ')[0])];
  });
  // There, several packages provide the old name, and apt-get will not choose among them.
  const isRenamed = present.some((name) => name?.endsWith('t64'));
  return wanted
    .filter((name) => !present.includes(name))
    .map((name) => (isRenamed && name === 'libasound2' ? 'libasound2t64' : name));
}

function aptGet(args: string[]): Promise<number> {
  return runToEnd('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=300', ...args], {
    stdio: ['ignore', 2, 2],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}
