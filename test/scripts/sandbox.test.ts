import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { launchCommand } from '../../scripts/lib/launch.ts';
import { scratch } from './scratch.ts';

// As Electron 25 prints it where it may not make a user namespace.
const ABORTS = `echo '[1:FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but is not configured correctly.' >&2; exit 133`;

function asOrdinaryUser(script: string, kind = 'official') {
  const user = vi.spyOn(process, 'getuid').mockReturnValue(1000);
  onTestFinished(() => user.mockRestore());
  const files = { "Jo's apps/electron": `#!/bin/sh\n${script}`, "Jo's apps/chrome-sandbox": '' };
  const folder = join(scratch(files), "Jo's apps");
  const executable = join(folder, 'electron');
  chmodSync(executable, 0o755);
  try {
    return { folder, ...launchCommand({ kind, executable }, { profile: null }) };
  } catch (error) {
    return { folder, error };
  }
}

describe.skipIf(process.platform !== 'linux')("Chromium's sandbox", () => {
  test('where it cannot start, the remedy is a line to paste', () => {
    const { folder, error } = asOrdinaryUser(ABORTS);
    expect(error).toMatchObject({ code: 'no-sandbox' });
    const line = error.advice.split('\n').at(-1);
    const shown = spawnSync('sh', ['-c', `sudo() { printf '%s|' "$@"; }; ${line}`]);
    const helper = join(folder, 'chrome-sandbox');
    expect(String(shown.stdout)).toBe(`chown|root:root|${helper}|chmod|4755|${helper}|`);
  });

  test("a third party's runtime is not offered root", () => {
    expect(asOrdinaryUser(ABORTS, 'test').error.advice).toMatch(/^[^/]*sudo sysctl[^/]*$/);
  });

  test('where it starts, it stays on', () => {
    expect(asOrdinaryUser('echo v45.0.0').args).not.toContain('--no-sandbox');
  });
});
