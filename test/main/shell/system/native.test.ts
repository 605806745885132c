import { app } from 'electron';
import { expect, test, vi } from 'vitest';
import { nativeRegistrations } from '../../../../main/shell/system/native.ts';

vi.mock('electron', () => ({ app: { getLoginItemSettings: vi.fn() } }));

const INSTALLED = { program: 'C:\\Users\\Jo Ann\\Capstan.exe', args: [], standalone: true };

test.each([
  ['win32', { openAtLogin: true, executableWillLaunchAtLogin: true }, true],
  ['win32', { openAtLogin: true, executableWillLaunchAtLogin: false }, false],
  ['win32', { openAtLogin: false, executableWillLaunchAtLogin: true }, false],
  ['darwin', { openAtLogin: true, status: 'enabled' }, true],
  ['darwin', { openAtLogin: false, status: 'requires-approval' }, false],
])('on %s, %o means that Capstan starts at login: %s', async (platform, answer, starts) => {
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  app.getLoginItemSettings.mockReturnValue(answer);
  expect(await nativeRegistrations(INSTALLED).startsAtLogin()).toBe(starts);
});
