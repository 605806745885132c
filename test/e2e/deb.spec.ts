import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FuseState, FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { expect } from '@playwright/test';
import { LINK_SCHEMES } from '../../main/road/parse/link-text.ts';
import { isRoot } from '../../scripts/lib/debian.ts';
import { ROOT } from '../../scripts/lib/paths.ts';
import { anchorLinkDapp } from '../network/clients/index.ts';
import { writeSettings, writeVault } from '../support/profile.ts';
import { call } from './support/bare-wallet.ts';
import { expectCommandsToWork, run, start, succeed } from './support/outside.ts';
import { approve, approving, test, unlock } from './support/wallet.ts';

const ENTRY = 'capstan-test.desktop';
const PROGRAM = 'opt/Capstan-Test/capstan-test';

test.skip(process.platform !== 'linux', 'A .deb and xdg-open are for Linux.');
test.skip(!fs.existsSync('/usr/bin/dpkg-deb'), 'A .deb is built with dpkg-deb.');

let scratch: string;
let deb: string;
let unpacked: string;

test.beforeAll(async () => {
  test.setTimeout(600_000);
  scratch = fs.mkdtempSync(join(tmpdir(), 'capstan-deb-'));
  const out = join(scratch, 'out');
  await succeed(process.execPath, [
    join(ROOT, 'scripts/run.js'),
    'package',
    '--test',
    '--out',
    out,
  ]);
  deb = join(
    out,
    fs.readdirSync(out).find((name) => name.endsWith('.deb')),
  );
  unpacked = join(scratch, 'My Programs');
  await succeed('dpkg-deb', ['--extract', deb, unpacked]);
});

test.afterAll(() => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

/** A person with an empty home folder. Of this machine's session they have only the display. */
function newUser() {
  const home = fs.mkdtempSync(join(scratch, 'home-'));
  fs.mkdirSync(join(home, '.config'));
  const { PATH, DISPLAY, XAUTHORITY } = process.env;
  const env = {
    PATH,
    DISPLAY,
    XAUTHORITY,
    HOME: home,
    // Chromium's sandbox refuses to start as root.
    ELECTRON_DISABLE_SANDBOX: isRoot() ? '1' : undefined,
    CAPSTAN_TEST_SWITCHES: JSON.stringify({
      'remote-debugging-port': '0',
      'host-resolver-rules': 'MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    }),
  };
  return { home, env };
}

function hasLedger() {
  const devices = '/sys/bus/hid/devices';
  return fs.existsSync(devices) && fs.readdirSync(devices).some((name) => name.includes(':2C97:'));
}

async function logInAndPayFromClosed(network, { home, env }) {
  const profile = join(home, '.config', 'Capstan-Test');
  writeSettings(profile, network);
  await writeVault(profile, network.chain, [network.accounts.rich]);
  // Another wallet on this machine must not get the link.
  const types = LINK_SCHEMES.map((scheme) => `x-scheme-handler/${scheme}`);
  await succeed('xdg-mime', ['default', ENTRY, ...types], { env });

  const launches = [];
  const dapp = anchorLinkDapp(network, {
    onLink: (link) => void launches.push(start('xdg-open', [link], env)),
  });
  try {
    const login = dapp.login();
    await expect.poll(() => dapp.links[0]).toMatch(/^esr:/);
    const page = await launches[0].window();
    await unlock(page);
    await approve(page);
    expect(await login).toMatchObject({ actor: 'alice', permission: 'active' });

    const { id } = await approving(page, dapp.transfer({ to: 'bob', quantity: 3 }));
    expect(network.chain.transactions().map((accepted) => accepted.id)).toEqual([id]);
    expect(fs.existsSync(join(home, '.config', 'Capstan'))).toBe(false);

    // Only the native module, loaded from beside the archive, can tell that none is plugged in.
    if (!hasLedger()) {
      const reading = await call(page, 'readLedgerKeys', { path: "44'/194'/0'/0/0", count: 1 });
      expect(JSON.stringify(reading)).toContain('ledger-not-found');
    }
  } finally {
    dapp.close();
    await Promise.all(launches.map(({ end }) => end()));
  }
}

test('installed, xdg-open starts the closed wallet and the dapp gets its signatures', async ({
  network,
}) => {
  test.skip(!isRoot(), 'Installing needs root. The next test unpacks the package instead.');
  test.skip(fs.existsSync(`/${PROGRAM}`), 'A test build is installed already, and is left alone.');
  test.setTimeout(300_000);
  const options = { env: { ...process.env, PKGSYSTEM_ENABLE_FSYNC: '0' } };
  const hadOpt = fs.existsSync('/opt');
  try {
    await succeed('dpkg', ['--force-unsafe-io', '--install', deb], options);
    expect(fs.realpathSync('/usr/bin/capstan-test')).toBe(`/${PROGRAM}`);
    await logInAndPayFromClosed(network, newUser());
  } finally {
    await succeed('dpkg', ['--purge', 'capstan-test'], options);
    // dpkg takes an empty folder away with the last package that used it.
    if (hadOpt) fs.mkdirSync('/opt', { recursive: true });
  }
  for (const path of [
    '/opt/Capstan-Test',
    '/usr/bin/capstan-test',
    `/usr/share/applications/${ENTRY}`,
  ]) {
    expect(fs.lstatSync(path, { throwIfNoEntry: false }), path).toBeUndefined();
  }
});

test('so it does when unpacked into a path with a space', async ({ network }) => {
  const user = newUser();
  // xdg-open splits Exec at spaces whatever the quotes say, so the entry names a link.
  const link = join(user.home, 'capstan-test');
  fs.symlinkSync(join(unpacked, PROGRAM), link);
  const entry = fs.readFileSync(join(unpacked, 'usr/share/applications', ENTRY), 'utf8');
  const applications = join(user.home, '.local/share/applications');
  fs.mkdirSync(applications, { recursive: true });
  fs.writeFileSync(join(applications, ENTRY), entry.replace(`/${PROGRAM}`, link));
  await logInAndPayFromClosed(network, user);
});

test('its commands need no display, and store nothing', async () => {
  const { home, env } = newUser();
  await expectCommandsToWork(
    (args, input) => run(join(unpacked, PROGRAM), args, { env: { ...env, DISPLAY: '' } }, input),
    scratch,
  );
  expect(fs.readdirSync(home, { recursive: true })).toEqual(['.config']);
});

test('it is fused, marked as a test build, and has its entry, notices and checksum', async () => {
  const read = (path: string) => fs.readFileSync(join(unpacked, path), 'utf8');
  expect(await getCurrentFuseWire(join(unpacked, PROGRAM))).toMatchObject({
    [FuseV1Options.RunAsNode]: FuseState.DISABLE,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: FuseState.DISABLE,
    [FuseV1Options.EnableNodeCliInspectArguments]: FuseState.DISABLE,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: FuseState.ENABLE,
    [FuseV1Options.OnlyLoadAppFromAsar]: FuseState.ENABLE,
  });
  const entry = read(`usr/share/applications/${ENTRY}`).split('\n');
  expect(entry).toContain('Name=Capstan (test build)');
  expect(entry).toContain(`Exec=/${PROGRAM} %U`);
  expect(entry).toContainEqual(expect.stringMatching(/^MimeType=.*x-scheme-handler\/esr;/));
  expect(read('usr/share/mime/packages/capstan-test.xml')).toContain('<glob pattern="*.esr"/>');

  const notices = read('opt/Capstan-Test/resources/THIRD-PARTY-NOTICES.txt');
  for (const name of ['@noble/curves', 'svelte', '@fontsource-variable/inter', 'node-hid']) {
    expect(notices).toContain(`\n${name} `);
  }
  await succeed('sha256sum', ['--check', 'SHA256SUMS-linux.txt'], { cwd: join(scratch, 'out') });
});

test('a test build refuses the real profile under any name', async () => {
  const { home, env } = newUser();
  const real = join(home, '.config', 'Capstan');
  fs.mkdirSync(real);
  fs.writeFileSync(join(real, 'vault'), '');
  fs.symlinkSync(real, join(home, 'alias'));
  const args = ['--profile', join(home, 'alias')];
  expect(await run(join(unpacked, PROGRAM), args, { env, timeout: 60_000 })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('A test build does not open'),
  });
  expect(fs.readdirSync(real)).toEqual(['vault']);
});

test('as an AppImage whose launcher dropped the sandbox, it opens no wallet', async () => {
  const { env } = newUser();
  const launch = start(join(unpacked, PROGRAM), ['--no-sandbox'], { ...env, APPDIR: unpacked });
  try {
    await expect.poll(launch.log).toContain('Capstan does not run without its sandbox');
  } finally {
    await launch.end();
  }
});
