import { app } from 'electron';
import type { LinkHandler } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { LINK_SCHEMES } from '../../road/parse/link-text.ts';
import type { Registrations } from './linux.ts';
import { HIDDEN_SWITCH, type Self } from './self.ts';

/** Windows and macOS, where Electron's own calls do the work. */
export function nativeRegistrations(self: Self): Registrations {
  // Windows pastes the link after these arguments, and nothing after `--` is read as an option.
  const linkArgs = [...self.args, '--'];
  // Only Windows reads these. Unquoted, the path is looked up only as far as its first space.
  const loginItem = { path: `"${self.program}"`, args: [...self.args, HIDDEN_SWITCH] };
  // macOS starts an app bundle, and passes it no arguments.
  const canRegister = process.platform !== 'darwin' || self.standalone;

  function linkHandler(): LinkHandler {
    if (canRegister && app.isDefaultProtocolClient('esr', self.program, linkArgs))
      return { kind: 'capstan' };
    const name = app.getApplicationNameForProtocol('esr://').replace(/\.app$/, '');
    if (name === '') return { kind: 'none' };
    return name === 'Capstan' ? { kind: 'other-copy' } : { kind: 'other', name };
  }

  function startsAtLogin(): boolean {
    const found = app.getLoginItemSettings(loginItem);
    if (process.platform === 'darwin') return found.openAtLogin;
    // Task Manager switches an entry off, and leaves it in place.
    return found.openAtLogin && found.executableWillLaunchAtLogin;
  }

  function register(change: () => void): Promise<void> {
    if (canRegister) return Promise.resolve().then(change);
    const message = 'macOS can start only the installed Capstan, on its default profile.';
    return Promise.reject(new CapstanError('not-installed', message));
  }

  return {
    linkHandler: () => Promise.resolve(linkHandler()),
    takeOverLinks: () =>
      register(() => {
        for (const scheme of LINK_SCHEMES)
          app.setAsDefaultProtocolClient(scheme, self.program, linkArgs);
      }),
    startsAtLogin: () => Promise.resolve(canRegister && startsAtLogin()),
    setStartAtLogin: (openAtLogin) =>
      register(() => app.setLoginItemSettings({ ...loginItem, openAtLogin })),
  };
}
