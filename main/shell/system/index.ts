import { release } from 'node:os';
import { app } from 'electron';
import type { Opening } from '../../cli/arguments.ts';
import type { Desktop } from '../../features/desktop/machine.ts';
import { canNotify } from '../attention.ts';
import { faultCount } from '../faults.ts';
import { releaseFeedIn } from './build-info.ts';
import { linuxRegistrations } from './linux.ts';
import { nativeRegistrations } from './native.ts';
import { HIDDEN_SWITCH, selfOf } from './self.ts';
import { sessionText, systemText } from './system-text.ts';

export function createDesktop({ profile }: Opening): Desktop {
  const { env, platform, versions } = process;
  const self = selfOf({
    executable: process.execPath,
    appFolder: process.defaultApp ? app.getAppPath() : null,
    profile,
    isRoot: process.getuid?.() === 0,
    env,
  });
  return {
    ...(platform === 'linux' ? linuxRegistrations(self, env) : nativeRegistrations(self)),
    version: app.getVersion(),
    releaseFeed: releaseFeedIn(app.getAppPath()),
    facts: () => ({
      packaging: self.packaging,
      runtime: `Electron ${versions.electron}, Chromium ${versions.chrome}, Node ${versions.node}`,
      system: systemText(platform, release(), process.arch),
      session: platform === 'linux' ? sessionText(env) : 'native',
      defaultProfile: profile === null,
      sandboxed: !app.commandLine.hasSwitch('no-sandbox'),
      notifications: canNotify(),
      faults: faultCount(),
    }),
  };
}

export function startsHidden({ switches }: Opening): boolean {
  if (switches.includes(HIDDEN_SWITCH)) return true;
  return process.platform === 'darwin' && app.getLoginItemSettings().wasOpenedAtLogin;
}
