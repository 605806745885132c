import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Bytes, KeyType, PrivateKey } from '@wharfkit/antelope';
import { describe, expect, test } from 'vitest';
import { sha256 } from '../../main/common/bytes.ts';
import { systemClock } from '../../main/common/clock.ts';
import { openPayload, parseContainer, unlockContainer } from '../../main/keys/container.ts';
import { emptyContents, parseContents } from '../../main/keys/contents.ts';
import { VAULT } from '../../main/keys/generations.ts';
import { openVault } from '../../main/keys/vault.ts';
import { BUILT_IN_CHAINS } from '../../main/protocol/chains/known-chains.ts';
import { tempDirectory } from '../support/temp.ts';
import { dice, LONG, sized, tally } from './support/run.ts';
import { KILLED, walletChildren } from './support/wallet-child.ts';

const FIRST_PASSWORD = 'first password';
const KINDS = ['save', 'import', 'password'] as const;
const KILLS_PER_PROFILE = 50;
const NOBODY = 65534;

const startChild = walletChildren();
const random = dice('storage');
const newKey = () => String(new PrivateKey(KeyType.K1, Bytes.from(random.bytes())));
const withChecksum = (file) =>
  Buffer.concat([file.subarray(0, -32), sha256(file.subarray(0, -32))]);

const vaultIn = (directory: string, parse = parseContents) =>
  openVault({ directory, clock: systemClock, empty: emptyContents, parse });

async function newProfile(profile = tempDirectory()) {
  const builtInChains = BUILT_IN_CHAINS.map(({ id }) => ({ id, enabled: false }));
  fs.writeFileSync(join(profile, 'settings.json'), JSON.stringify({ version: 1, builtInChains }));
  await (await vaultIn(profile)).create(FIRST_PASSWORD);
  return profile;
}

function orderOf(kind: (typeof KINDS)[number], password: string) {
  const keys = Array.from({ length: { save: 1, import: 3, password: 0 }[kind] }, newKey);
  const next = kind === 'password' ? random.bytes().toString('base64') : password;
  return { kind, keys, password, next };
}

/** The private keys in a file, or null if the password is wrong. Damage throws. It writes nothing. */
async function keysIn(path: string, password: string): Promise<string[] | null> {
  const container = parseContainer(VAULT, fs.readFileSync(path));
  const key = await unlockContainer(container, password).catch(() => null);
  const contents = key && JSON.parse(openPayload(container, key).toString('utf8', 32));
  return contents && contents.keys.map(({ privateKey }) => privateKey);
}

function filesIn(directory: string) {
  const names = fs.readdirSync(directory);
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(join(directory, name))]));
}

/** How many calls to the file system each kind of order makes. */
async function countSteps() {
  const child = startChild(await newProfile());
  await child.ask({ kind: 'unlock', password: FIRST_PASSWORD });
  const steps = {};
  for (const kind of KINDS) steps[kind] = (await child.ask(orderOf(kind, FIRST_PASSWORD)))!.steps;
  await child.quit();
  return steps;
}

test(
  'a kill loses no acknowledged key, and exactly one password opens the vault',
  LONG,
  async () => {
    const figures = tally('Storage');
    const steps = await countSteps();
    for (const kind of KINDS) figures.add(`calls to the file system in one ${kind}`, steps[kind]);
    let [profile, password, stored] = ['', '', [] as string[]];

    for (let round = 0; round < sized(12, 1000); round++) {
      if (round % KILLS_PER_PROFILE === 0)
        [profile, password, stored] = [await newProfile(), FIRST_PASSWORD, []];
      const child = startChild(profile);
      const unlocked = await child.ask({ kind: 'unlock', password });
      expect(unlocked).toMatchObject({ problem: null, keys: stored.length });
      expect(fs.readdirSync(profile).filter((name) => /^vault.*\.tmp$/.test(name))).toEqual([]);

      const acknowledged = orderOf(random.pick(KINDS), password);
      expect(await child.ask(acknowledged)).toMatchObject({ problem: null });
      [password, stored] = [acknowledged.next, [...stored, ...acknowledged.keys]];
      figures.add('keys acknowledged', acknowledged.keys.length);

      const order = orderOf(KINDS[round % KINDS.length]!, password);
      // One past the last step is the moment after the acknowledgement.
      const kill = { step: random.below(steps[order.kind] + 1), microseconds: random.below(300) };
      const reply = await child.ask({ ...order, kill });
      const where = `round ${round}, ${order.kind}, step ${kill.step}`;
      expect(await child.ended, where).toBe(KILLED);

      const opening: { password: string; keys: string[] }[] = [];
      for (const candidate of new Set([acknowledged.password, password, order.next])) {
        const keys = await keysIn(join(profile, 'vault'), candidate);
        if (keys) opening.push({ password: candidate, keys });
        const previous = join(profile, 'vault.previous');
        if (fs.existsSync(previous))
          expect((await keysIn(previous, candidate)) !== null, where).toBe(keys !== null);
      }
      const before = [{ password, keys: stored }];
      const after = [{ password: order.next, keys: [...stored, ...order.keys] }];
      expect(reply ? [after] : [before, after], where).toContainEqual(opening);

      const landed = opening[0]!.password !== password || opening[0]!.keys.length > stored.length;
      figures.add('kills');
      figures.add(`${order.kind}: ${reply ? 'acknowledged' : landed ? 'landed' : 'did not land'}`);
      if (fs.readdirSync(profile).some((name) => name.endsWith('.tmp')))
        figures.add('kills that left an unfinished file');
      ({ password, keys: stored } = opening[0]!);
    }
    // Or the kills have missed the writes.
    expect(figures.counts['kills that left an unfinished file']).toBeGreaterThan(0);
    figures.print();
  },
);

describe.skipIf(process.platform === 'win32')('a disk that takes no more', () => {
  async function unlockedWithKey(child: ReturnType<typeof startChild>) {
    await child.ask({ kind: 'unlock', password: FIRST_PASSWORD });
    const order = orderOf('save', FIRST_PASSWORD);
    expect(await child.ask(order)).toMatchObject({ problem: null });
    return order.keys;
  }

  async function refusesAll(child: ReturnType<typeof startChild>, kinds, code: string) {
    for (const kind of kinds) {
      const reply = await child.ask(orderOf(kind, FIRST_PASSWORD));
      expect(reply, kind).toMatchObject({ problem: { code }, keys: 1 });
    }
  }

  const onSmallDisk = (directory: string) => [
    ...['unshare', '--map-root-user', '--mount', 'sh', '-c'],
    'mount -t tmpfs -o size=128k tmpfs "$0/disk" && cp -r "$0/seed/." "$0/disk" && exec "$@"',
    directory,
  ];
  const canMount =
    spawnSync('unshare', ['--map-root-user', '--mount', 'mount', '-t', 'tmpfs', 'tmpfs', tmpdir()])
      .status === 0;

  test.skipIf(!canMount)(
    'full: says so, keeps the keys, and saves once there is room',
    async () => {
      const directory = tempDirectory();
      for (const name of ['seed', 'disk']) fs.mkdirSync(join(directory, name));
      await newProfile(join(directory, 'seed'));
      const child = startChild(join(directory, 'disk'), { wrapper: onSmallDisk(directory) });
      const keys = await unlockedWithKey(child);
      // The mount is the child's own, and ends with it.
      const disk = `/proc/${child.pid}/root${directory}/disk`;
      const [vault, ballast] = [join(disk, 'vault'), join(disk, 'ballast')];
      expect(() => fs.writeFileSync(ballast, Buffer.alloc(256 * 1024))).toThrow('ENOSPC');

      await refusesAll(child, ['save', 'import'], 'disk-full');
      expect(await keysIn(vault, FIRST_PASSWORD)).toEqual(keys);
      // This frees the previous generation's room first, and so may succeed.
      const change = orderOf('password', FIRST_PASSWORD);
      const { problem } = (await child.ask(change))!;
      const password = problem ? FIRST_PASSWORD : change.next;
      expect(await keysIn(vault, password)).toEqual(keys);

      fs.rmSync(ballast);
      const later = orderOf('import', password);
      expect(await child.ask(later)).toMatchObject({ problem: null });
      expect(await keysIn(vault, password)).toEqual([...keys, ...later.keys]);
      expect(await keysIn(`${vault}.previous`, password)).toEqual(keys);
    },
  );

  test('a write that is cut off partway leaves what was acknowledged', async () => {
    const profile = await newProfile();
    const child = startChild(profile, { wrapper: ['sh', '-c', 'ulimit -f 4 && exec "$@"', 'sh'] });
    const keys = await unlockedWithKey(child);
    const tooMany = { kind: 'import', keys: Array.from({ length: 30 }, newKey) };
    expect(await child.ask(tooMany)).toMatchObject({
      problem: { code: 'write-failed', message: expect.stringContaining('EFBIG') },
      keys: 1,
    });
    expect(await keysIn(join(profile, 'vault'), FIRST_PASSWORD)).toEqual(keys);
    expect(fs.readdirSync(profile).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });

  test('read-only: still unlocks, refuses every change, and touches nothing', async () => {
    const profile = await newProfile();
    // Root may write anywhere.
    const isRoot = process.getuid!() === 0;
    const user = isRoot ? String(NOBODY) : '';
    if (isRoot)
      for (const name of ['.', ...fs.readdirSync(profile)])
        fs.chownSync(join(profile, name), NOBODY, NOBODY);
    const writer = startChild(profile, { user });
    await unlockedWithKey(writer);
    await writer.quit();

    const before = filesIn(profile);
    fs.chmodSync(profile, 0o500);
    const child = startChild(profile, { user });
    try {
      const unlocked = await child.ask({ kind: 'unlock', password: FIRST_PASSWORD });
      expect(unlocked).toMatchObject({ problem: null, keys: 1 });
      await refusesAll(child, KINDS, 'folder-read-only');
      expect(filesIn(profile)).toEqual(before);
    } finally {
      fs.chmodSync(profile, 0o700);
    }
    expect(await child.ask(orderOf('save', FIRST_PASSWORD))).toMatchObject({ keys: 2 });
  });
});

test('any flipped byte is detected, also with the checksum made to fit', LONG, async () => {
  const figures = tally('Flipped bytes');
  const profile = await newProfile();
  const path = join(profile, 'vault');
  const file = fs.readFileSync(path);
  async function codeFor(bytes: Uint8Array) {
    fs.writeFileSync(path, bytes);
    const unlocking = (await vaultIn(profile)).unlock(FIRST_PASSWORD);
    return unlocking.then(
      () => 'opened',
      (error) => error.code,
    );
  }

  for (let at = 0; at < file.length; at++) {
    for (const bit of sized([random.below(8)], [0, 1, 2, 3, 4, 5, 6, 7])) {
      const flipped = Buffer.from(file.with(at, file[at]! ^ (1 << bit)));
      expect(await codeFor(flipped), `byte ${at}`).toBe('vault-damaged');
      figures.add('flips called damage');
      if (at >= file.length - 32) continue;
      const code = await codeFor(withChecksum(flipped));
      expect(code, `byte ${at}`).toMatch(/^(vault-damaged|vault-too-new|wrong-password)$/);
      figures.add(`flips under a fitting checksum refused as ${code}`);
    }
  }
  expect(await codeFor(file)).toBe('opened');
  figures.add('bytes in the file', file.length);
  figures.print();
});

test.each([
  [
    'file format',
    async (profile: string) => {
      const path = join(profile, 'vault');
      fs.writeFileSync(path, withChecksum(fs.readFileSync(path).with(9, 2)));
    },
  ],
  [
    'contents',
    async (profile: string) => {
      const newer = await vaultIn(profile, (json) => json);
      await newer.unlock(FIRST_PASSWORD);
      await newer.update((contents) => ({ ...contents, version: contents.version + 1 }));
    },
  ],
])('a vault with a newer %s is refused untouched', async (_name, upgrade) => {
  const profile = await newProfile();
  fs.copyFileSync(join(profile, 'vault'), join(profile, 'vault.previous'));
  await upgrade(profile);
  const before = filesIn(profile);
  const vault = await vaultIn(profile);
  await expect(vault.unlock(FIRST_PASSWORD)).rejects.toMatchObject({ code: 'vault-too-new' });
  expect(vault.status()).toMatchObject({ kind: 'unreadable', previousSavedAt: null });
  await expect(vault.restorePrevious(FIRST_PASSWORD)).rejects.toThrow();
  await expect(vault.create('another password')).rejects.toMatchObject({ code: 'vault-exists' });
  expect(filesIn(profile)).toEqual(before);
});
