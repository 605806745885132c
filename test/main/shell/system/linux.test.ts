import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { linuxRegistrations } from '../../../../main/shell/system/linux.ts';
import { tempDirectory } from '../../../support/temp.ts';

const has = (tool) => process.platform === 'linux' && !spawnSync(tool, ['--version']).error;
const LINK = 'esr:gmNg';
const AWKWARD = `my apps/it's "$5" \`a\` \\ é`;

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: 0o755 });
}

/** A home of its own, with a program that writes down its arguments. */
function machine(folder: string, self = {}) {
  const home = tempDirectory();
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    XDG_DATA_DIRS: join(home, 'system'),
    XDG_CONFIG_DIRS: join(home, 'system'),
    // xdg-open only looks whether it is set.
    DISPLAY: 'none',
    XDG_CURRENT_DESKTOP: 'X-Generic',
  };
  const program = join(home, folder, 'capstan');
  write(
    program,
    `#!/bin/sh\nprintf '%s\\n' "$@" > "$HOME/part" && mv "$HOME/part" "$HOME/heard"\n`,
  );
  const as = (changes) =>
    linuxRegistrations(
      { packaging: 'AppImage', program, args: [], standalone: true, ...self, ...changes },
      env,
    );
  const run = (tool, ...args) => execFileSync(tool, args, { env, encoding: 'utf8' }).trim();
  return {
    home,
    program,
    desktop: as({}),
    as,
    run,
    install(name, keys) {
      write(
        join(home, 'system/applications', name),
        `[Desktop Entry]\nType=Application\n${keys}\n`,
      );
    },
    heard: () =>
      vi.waitFor(() => readFileSync(join(home, 'heard'), 'utf8').split('\n').slice(0, -1), 20_000),
  };
}

describe.skipIf(!has('xdg-mime'))('links', () => {
  test.each(['apps', `${AWKWARD} 100%`])('xdg-open starts the program in %s', async (folder) => {
    const { desktop, run, heard } = machine(folder);
    expect(await desktop.linkHandler()).toEqual({ kind: 'none' });
    await desktop.takeOverLinks();
    expect(await desktop.linkHandler()).toEqual({ kind: 'capstan' });
    run('xdg-open', LINK);
    expect(await heard()).toEqual(['--', LINK]);
  });

  test('they are taken from another wallet, and web pages are left alone', async () => {
    const { desktop, as, install, run, home } = machine('my apps');
    install('anchor.desktop', 'Name=Anchor Wallet\nExec=/bin/true %U');
    run('xdg-mime', 'default', 'anchor.desktop', 'x-scheme-handler/esr', 'text/html');
    expect(await desktop.linkHandler()).toEqual({ kind: 'other', name: 'Anchor Wallet' });
    await desktop.takeOverLinks();
    expect(readFileSync(join(home, '.config/mimeapps.list'), 'utf8').trim().split('\n')).toEqual([
      '[Default Applications]',
      'x-scheme-handler/esr=capstan-links.desktop',
      'text/html=anchor.desktop',
      ...['esr-anchor', 'anchor', 'proton', 'proton-dev', 'achain'].map(
        (scheme) => `x-scheme-handler/${scheme}=capstan-links.desktop`,
      ),
    ]);
    for (const other of [{ program: '/moved away' }, { args: ['--profile=/other'] }])
      expect(await as(other).linkHandler()).toEqual({ kind: 'other-copy' });
  });

  test('an installed Capstan uses its installed entry, but not for another profile', async () => {
    const { desktop, as, install, run, home, program } = machine('opt', { packaging: 'installed' });
    install('capstan.desktop', `Name=Capstan\nExec=${program} %U`);
    await desktop.takeOverLinks();
    expect(run('xdg-mime', 'query', 'default', 'x-scheme-handler/esr')).toBe('capstan.desktop');
    expect(existsSync(join(home, '.local'))).toBe(false);
    expect(await desktop.linkHandler()).toEqual({ kind: 'capstan' });
    expect(await as({ standalone: false }).linkHandler()).toEqual({ kind: 'other-copy' });
  });
});

test('a system without xdg-mime is named as such', async () => {
  const home = tempDirectory();
  const desktop = linuxRegistrations({ program: '/capstan', args: [] }, { PATH: home, HOME: home });
  await expect(desktop.linkHandler()).rejects.toMatchObject({ code: 'xdg-mime-missing' });
});

describe.skipIf(!has('gio'))('GLib, which most desktops start entries with,', () => {
  test('opens a link through the per-user entry', async () => {
    const { desktop, run, heard } = machine(AWKWARD, { args: ['--profile=/100% mine'] });
    await desktop.takeOverLinks();
    run('gio', 'open', LINK);
    expect(await heard()).toEqual(['--profile=/100% mine', '--', LINK]);
  });

  test('reads the quoting of the login entry as it was meant', async () => {
    const args = [`--profile=/${AWKWARD} 100%U`];
    const { desktop, run, heard, home } = machine(AWKWARD, { args });
    await desktop.setStartAtLogin(true);
    run('gio', 'launch', join(home, '.config/autostart/capstan.desktop'));
    expect(await heard()).toEqual([...args, '--hidden']);
  });
});

test('start at login is off once removed, switched off by the desktop, or for another copy', async () => {
  const { desktop, as, home } = machine('my apps');
  const entry = join(home, '.config/autostart/capstan.desktop');
  expect(await desktop.startsAtLogin()).toBe(false);
  for (const off of ['Hidden=true', 'X-GNOME-Autostart-enabled=false']) {
    await desktop.setStartAtLogin(true);
    expect(await desktop.startsAtLogin()).toBe(true);
    expect(await as({ program: '/elsewhere' }).startsAtLogin()).toBe(false);
    appendFileSync(entry, `${off}\n`);
    expect(await desktop.startsAtLogin()).toBe(false);
  }
  await desktop.setStartAtLogin(false);
  expect(existsSync(entry)).toBe(false);
});
