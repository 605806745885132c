import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';

const FUSES: Record<FuseV1Options, boolean> = {
  [FuseV1Options.RunAsNode]: false,
  // Capstan keeps no cookie, and an unsigned app would ask for the Keychain after each update.
  [FuseV1Options.EnableCookieEncryption]: false,
  [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
  [FuseV1Options.EnableNodeCliInspectArguments]: false,
  [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
  [FuseV1Options.OnlyLoadAppFromAsar]: true,
  [FuseV1Options.LoadBrowserProcessSpecificV8Snapshot]: false,
  [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
  [FuseV1Options.WasmTrapHandlers]: true,
};

/** Sets every fuse that this version of Electron has: seven in 25, nine in 45. */
export async function setFuses(executable: string): Promise<void> {
  const wire = await getCurrentFuseWire(executable);
  const present = Object.entries(FUSES).filter(([fuse]) => fuse in wire);
  const count = Object.keys(wire).filter((key) => key !== 'version').length;
  if (present.length < count) {
    throw new Error('This Electron has a new fuse. Decide on it in scripts/package/fuses.ts.');
  }
  await flipFuses(executable, {
    ...Object.fromEntries(present),
    version: FuseVersion.V1,
    // Apple silicon runs no program whose signature the fuses have broken.
    resetAdHocDarwinSignature: executable.endsWith('.app'),
  });
}
