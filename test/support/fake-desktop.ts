import type { Desktop } from '../../main/features/desktop/machine.ts';

/** A desktop on which another wallet has the links, and which does as it is told. */
export function fakeDesktop(changes: Partial<Desktop> = {}): Desktop {
  let hasLinks = false;
  let atLogin = false;
  return {
    version: '1.2.3',
    releaseFeed: null,
    facts: () => ({
      packaging: 'installed',
      runtime: 'Node',
      system: 'linux 6.1, x64',
      session: 'GNOME, X11',
      defaultProfile: true,
      sandboxed: true,
      notifications: true,
      faults: 0,
    }),
    linkHandler: async () => (hasLinks ? { kind: 'capstan' } : { kind: 'other', name: 'Anchor' }),
    takeOverLinks: async () => void (hasLinks = true),
    startsAtLogin: async () => atLogin,
    setStartAtLogin: async (enabled) => void (atLogin = enabled),
    ...changes,
  };
}
