import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import { isRoot } from '../../../scripts/lib/debian.ts';
import { launchCommand, type LaunchOptions } from '../../../scripts/lib/launch.ts';
import { chosenRuntime } from '../../../scripts/lib/runtime.ts';
import { shortenFirstUnlock } from './first-unlock.ts';

export interface Launch extends Pick<LaunchOptions, 'args' | 'switches' | 'app'> {
  profile: string;
  /** Added to the app's environment. */
  env?: Record<string, string>;
  cwd?: string;
}

export interface RunningCapstan {
  app: ElectronApplication;
  page: Page;
  /** Quits as the menu does and waits for the exit. Harmless once the app has ended. */
  close: () => Promise<void>;
}

// The built-in chains name public nodes. With this, the app cannot reach them from a test.
const LOOPBACK_ONLY = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost';

function commandFor(launch: Launch) {
  const switches = [LOOPBACK_ONLY, ...(launch.switches ?? [])];
  return launchCommand(chosenRuntime(), { ...launch, switches });
}

/** Starts the built app and waits until its window shows, unless it is to stay hidden. */
export async function launchCapstan(launch: Launch): Promise<RunningCapstan> {
  const { executable, args, env } = commandFor(launch);
  const app = await _electron.launch({
    executablePath: executable,
    args,
    env: { ...env, ...launch.env },
    cwd: launch.cwd,
    chromiumSandbox: !isRoot(),
    // Playwright would otherwise force the light theme on the page.
    colorScheme: null,
  });
  const close = () => app.close();
  try {
    const page = await app.firstWindow();
    await page.waitForURL('app://capstan/**');
    // Without a graphics card, a spinner keeps a core busy.
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await shortenFirstUnlock(app);
    if (launch.args?.includes('--hidden')) return { app, page, close };
    const window = await app.browserWindow(page);
    while (!(await window.evaluate((shown) => shown.isVisible()))) await page.waitForTimeout(20);
    return { app, page, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Starts the app as the operating system does for a link, and waits for that process to end. */
export async function secondLaunch(launch: Launch) {
  const { executable, args, env } = commandFor(launch);
  const child = spawn(executable, args, {
    env: { ...env, ...launch.env },
    cwd: launch.cwd,
    // If no wallet was running, this one stays open.
    timeout: 60_000,
    killSignal: 'SIGKILL',
  });
  const [stdout, stderr] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  // On Windows, Electron starts with an empty line.
  return { status: child.exitCode, stdout: stdout.replace(/^\r\n/, ''), stderr };
}
