import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { expect, test } from 'vitest';
import electron from '../../node_modules/electron/package.json' with { type: 'json' };
import { LINK_SCHEMES } from '../../main/road/parse/link-text.ts';
import { ROOT } from '../../scripts/lib/paths.ts';
import { setFuses } from '../../scripts/package/fuses.ts';
import { beforePack } from '../../scripts/package/hooks.ts';
import { formatNotices } from '../../scripts/package/notices.ts';
import { scratch } from './scratch.ts';

const config = await getConfig(ROOT, null, null);
const validate = (value) => validateConfiguration(value, { isEnabled: false });

test("electron-builder.yml passes electron-builder's own schema", async () => {
  await expect(validate(config)).resolves.toBeUndefined();
  await expect(validate({ ...config, nsis: { oneClik: true } })).rejects.toThrow(/nsis/);
});

test('every installer registers the schemes that the wallet reads', () => {
  expect(config.protocols.flatMap(({ schemes }) => schemes)).toEqual(LINK_SCHEMES);
  const script = readFileSync(join(ROOT, config.nsis.include), 'utf8');
  const schemes = [...script.matchAll(/\$\{ACTION\} "(.+)"/g)].map(([, scheme]) => scheme);
  expect(schemes).toEqual(LINK_SCHEMES);
  expect(script).toContain(`Classes\\${config.fileAssociations[0].name}\\shell`);
  // Electron compares the whole line, and quotes only what has a space, a quote or a backslash.
  expect(script.match(/.{5}"%1"/g)).toEqual(['" -- "%1"']);
});

test('Linux is built for both processors, and a Ledger works on each', () => {
  const both = ['x64', 'arm64'];
  expect(config.linux.target).toEqual(
    ['deb', 'AppImage'].map((target) => ({ target, arch: both })),
  );
  const prebuilt = readdirSync(join(ROOT, 'node_modules', 'node-hid', 'prebuilds'));
  for (const arch of both) expect(prebuilt).toContain(`HID_hidraw-linux-${arch}`);
});

test('no desktop entry turns the sandbox off', () => {
  expect(config.appImage.executableArgs).toEqual([]);
  expect(JSON.stringify(config)).not.toContain('no-sandbox');
});

test('`npm run package` refuses a stand-in for Electron, and writes nothing', () => {
  const out = join(scratch(), 'out');
  const env = { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: join(ROOT, '.cache', 'test-runtime') };
  const args = [join(ROOT, 'scripts', 'run.js'), 'package', '--out', out];
  expect(spawnSync(process.execPath, args, { env, encoding: 'utf8' })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^A release is built only on the official Electron/),
  });
  expect(existsSync(out)).toBe(false);
});

test.each([
  ['capstan', { electronVersion: electron.version }, true],
  ['capstan', { electronVersion: '25.1.1' }, false],
  ['capstan', { electronVersion: electron.version, electronDist: '.cache/test-runtime' }, false],
  ['capstan-test', { electronVersion: '25.1.1', electronDist: '.cache/test-runtime' }, true],
])('packing %s with %o is allowed: %s', (name, config, allowed) => {
  const pack = () => beforePack({ packager: { config, info: { metadata: { name } } } });
  if (allowed) expect(pack).not.toThrow();
  else expect(pack).toThrow(/only on the official Electron/);
});

// In Electron's binary: this marker, the format's version, the number of fuses, then a digit each.
const SENTINEL = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX';

async function fused(wire: string) {
  const path = join(scratch(), 'electron');
  writeFileSync(path, `${SENTINEL}\x01${String.fromCharCode(wire.length)}${wire}`);
  await setFuses(path);
  return readFileSync(path, 'latin1').slice(SENTINEL.length + 2);
}

test('the fuses follow the runtime, and an unknown one stops the build', async () => {
  expect(await fused('1011000')).toBe('0000110');
  expect(await fused('101100011')).toBe('000011001');
  await expect(fused('1011000111')).rejects.toThrow(/new fuse/);
});

test('a bundled package that names no licence stops the build', () => {
  expect(() => formatNotices([{ name: 'mystery', version: '1.0.0' }])).toThrow(/mystery 1\.0\.0/);
});

test.each(['ci', 'install'])('`prepare` builds nothing after `npm %s` in a checkout', (command) => {
  const script = join(ROOT, 'scripts', 'bootstrap', 'prepare.js');
  // A folder with no scripts/run.js, where an attempt to build fails.
  const root = scratch({
    'package.json': '{"type": "module"}',
    'scripts/bootstrap/prepare.js': readFileSync(script, 'utf8'),
    'scripts/bootstrap/run-to-end.js': readFileSync(join(script, '..', 'run-to-end.js'), 'utf8'),
  });
  const prepareFor = (project) =>
    spawnSync(process.execPath, ['scripts/bootstrap/prepare.js'], {
      cwd: root,
      env: { npm_command: command, npm_config_local_prefix: project },
      encoding: 'utf8',
    });
  expect(prepareFor(root)).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(prepareFor(scratch()).stderr).toMatch(/Cannot find module .*run\.js/);
});
