import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { sha256 } from '../../../main/common/bytes.ts';
import * as container from '../../../main/keys/container.ts';
import { VAULT } from '../../../main/keys/generations.ts';
import { openVault } from '../../../main/keys/vault.ts';
import { fakeClock } from '../../support/fake-clock.ts';
import { scratchDirectory, systemError, watchDisk } from '../../support/watched-disk.ts';

vi.mock('node:fs/promises', async (original) => {
  const { watched } = await import('../../support/watched-disk.ts');
  return watched(await original());
});

vi.mock('../../../main/keys/scrypt.ts', async (original) =>
  (await import('../../support/remembered-scrypt.ts')).rememberedScrypt(original),
);

vi.mock('../../../main/keys/container.ts', { spy: true });

const PASSWORD = 'first password ';
const NEXT = 'second password';
const START = Date.UTC(2026, 0, 1);
const schema = v.object({ keys: v.array(v.string()) });

const add = (key) => (current) => ({ keys: [...current.keys, key] });
const failsWith = (promise, code) => expect(promise).rejects.toMatchObject({ code });
const flip = (bytes, at = 20) => Buffer.from(bytes.with(at, bytes[at] ^ 1));
const withChecksum = (file) =>
  Buffer.concat([file.subarray(0, -32), sha256(file.subarray(0, -32))]);
const tooNew = () => withChecksum(saved.vault.with(9, 2));

function open(directory, { clock = fakeClock(), parse = (json) => v.parse(schema, json) } = {}) {
  return openVault({ directory, clock, empty: () => ({ keys: [] }), parse });
}

function filesIn(directory) {
  const names = fs.readdirSync(directory);
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(join(directory, name))]));
}

async function vaultOn(files, options?) {
  const directory = scratchDirectory();
  for (const [name, bytes] of Object.entries(files)) fs.writeFileSync(join(directory, name), bytes);
  return { directory, vault: await open(directory, options) };
}

async function unlocked() {
  const opened = await vaultOn(saved);
  await opened.vault.unlock(PASSWORD);
  return opened;
}

/** The keys in one file, or the code that it is refused with. */
async function keysIn(file, password = PASSWORD) {
  const { vault } = await vaultOn({ vault: file });
  return vault.unlock(password).then(
    () => vault.read().keys,
    (error) => error.code,
  );
}

/** The folder as a crash before each step of the work would leave it, and as the work leaves it. */
async function crashPoints(directory, work) {
  const states = [];
  watchDisk(() => states.push(filesIn(directory)));
  await work();
  watchDisk(null);
  return [...states, filesIn(directory)];
}

const lastDataKey = async () =>
  (await vi.mocked(container.unlockContainer).mock.results.at(-1).value).dataKey;

/** Holds a and b; its previous generation holds a and was saved a second after the start. */
let saved;
beforeAll(async () => {
  const directory = fs.mkdtempSync(join(tmpdir(), 'capstan-test-'));
  const clock = fakeClock(START);
  const vault = await open(directory, { clock });
  await vault.create(PASSWORD);
  for (const key of ['a', 'b']) {
    clock.advance(1000);
    await vault.update(add(key));
  }
  saved = filesIn(directory);
  fs.rmSync(directory, { recursive: true });
});

describe('creating', () => {
  test('a first run makes the folder, unlocks and tells listeners of each change', async () => {
    const vault = await open(join(scratchDirectory(), 'new', 'profile'));
    const seen = [vault.status().kind];
    const stop = vault.onStatus((status) => seen.push(status.kind));
    await failsWith(vault.unlock(PASSWORD), 'vault-missing');
    await vault.create(PASSWORD);
    expect(vault.read()).toEqual({ keys: [] });
    vault.lock();
    vault.lock();
    stop();
    await vault.unlock(PASSWORD);
    expect(seen).toEqual(['missing', 'unlocked', 'locked']);
  });

  test.each([
    ['a vault', () => saved],
    ['an empty file', () => ({ vault: Buffer.alloc(0) })],
    ['a previous generation', () => ({ 'vault.previous': saved['vault.previous'] })],
  ])('never overwrites %s', async (_, files) => {
    const { directory, vault } = await vaultOn(files());
    await failsWith(vault.create(NEXT), 'vault-exists');
    expect(filesIn(directory)).toEqual(files());
  });

  test('never overwrites a vault that appears at the last moment', async () => {
    const { directory, vault } = await vaultOn({});
    watchDisk((step) => step === 'link' && fs.writeFileSync(join(directory, 'vault'), saved.vault));
    await failsWith(vault.create(NEXT), 'vault-exists');
    expect(filesIn(directory)).toEqual({ vault: saved.vault });
    expect(vault.status()).toEqual({ kind: 'locked' });
  });
});

describe('locking', () => {
  test('only the exact password unlocks, also when already unlocked', async () => {
    const { vault } = await vaultOn(saved);
    await failsWith(vault.unlock(PASSWORD.trim()), 'wrong-password');
    expect(vault.status()).toEqual({ kind: 'locked' });
    await vault.unlock(PASSWORD);
    await failsWith(vault.unlock(NEXT), 'wrong-password');
    await failsWith(vault.verifyPassword(NEXT), 'wrong-password');
    await vault.verifyPassword(PASSWORD);
    expect(vault.read()).toEqual({ keys: ['a', 'b'] });
  });

  test('wipes the data key at once and refuses all use', async () => {
    const { vault } = await unlocked();
    const dataKey = await lastDataKey();
    expect(dataKey).not.toEqual(Buffer.alloc(32));
    vault.lock();
    expect(dataKey).toEqual(Buffer.alloc(32));
    expect(() => vault.read()).toThrow(expect.objectContaining({ code: 'locked' }));
    expect(() => vault.deriveKey('log')).toThrow(expect.objectContaining({ code: 'locked' }));
    await failsWith(vault.update(add('c')), 'locked');
    await failsWith(vault.verifyPassword(PASSWORD), 'locked');
    await failsWith(vault.changePassword(PASSWORD, NEXT), 'locked');
  });

  test('accepted writes land, then the key is wiped, and the next unlock sees them', async () => {
    const { vault } = await unlocked();
    const dataKey = await lastDataKey();
    const writes = [vault.update(add('c')), vault.update(add('d'))];
    vault.lock();
    expect(vault.status()).toEqual({ kind: 'locked' });
    await Promise.all([...writes, vault.unlock(PASSWORD)]);
    expect(dataKey).toEqual(Buffer.alloc(32));
    expect(vault.read().keys).toEqual(['a', 'b', 'c', 'd']);
  });

  test('wins over an unlock in flight, but not over a later one', async () => {
    const { vault } = await vaultOn(saved);
    const seen = [];
    vault.onStatus((status) => seen.push(status.kind));
    const unlocking = vault.unlock(PASSWORD);
    vault.lock();
    await failsWith(unlocking, 'locked');
    expect(await lastDataKey()).toEqual(Buffer.alloc(32));
    expect(seen).toEqual([]);
    await vault.unlock(PASSWORD);
    expect(seen).toEqual(['unlocked']);
  });

  test('wins over a password check in flight', async () => {
    const { vault } = await unlocked();
    const verifying = vault.verifyPassword(PASSWORD);
    vault.lock();
    await failsWith(verifying, 'locked');
  });

  test('during creation leaves a locked vault', async () => {
    const { vault } = await vaultOn({});
    const creating = vault.create(PASSWORD);
    vault.lock();
    await creating;
    expect(vault.status()).toEqual({ kind: 'locked' });
  });
});

describe('updating', () => {
  test('changes run in order and flush waits for them', async () => {
    const { directory, vault } = await unlocked();
    for (const key of 'cdef') void vault.update(add(key));
    await vault.flush();
    const files = filesIn(directory);
    expect(await keysIn(files.vault)).toEqual([...'abcdef']);
    expect(await keysIn(files['vault.previous'])).toEqual([...'abcde']);
  });

  test('a change is not visible at any step of its write', async () => {
    const { vault } = await unlocked();
    const seen = new Set();
    watchDisk(() => seen.add(vault.read().keys.join('')));
    await vault.update(add('c'));
    expect([...seen]).toEqual(['ab']);
    expect(vault.read().keys).toEqual([...'abc']);
  });

  test('a change that throws, edits in place, is invalid or is none saves nothing', async () => {
    const { directory, vault } = await unlocked();
    await expect(vault.update(() => JSON.parse('{'))).rejects.toThrow(SyntaxError);
    await expect(vault.update((it) => (it.keys.push('c'), it))).rejects.toThrow(TypeError);
    await failsWith(vault.update(add(7)), 'vault-change-invalid');
    await vault.update((current) => ({ ...current }));
    expect(vault.read().keys).toEqual(['a', 'b']);
    expect(filesIn(directory)).toEqual(saved);
  });

  test('a disk that fails at any step leaves memory and file as they were', async () => {
    const probe = await unlocked();
    const steps = (await crashPoints(probe.directory, () => probe.vault.update(add('c')))).length;
    expect(steps).toBeGreaterThan(10);
    for (let failing = 0; failing < steps - 1; failing++) {
      const { directory, vault } = await unlocked();
      let step = 0;
      watchDisk(() => {
        if (step++ === failing) throw systemError('ENOSPC');
      });
      await failsWith(vault.update(add('lost')), 'disk-full');
      expect(filesIn(directory).vault).toEqual(saved.vault);
      await vault.update(add('c'));
      expect(vault.read().keys).toEqual([...'abc']);
    }
  });

  test('a crash at any step leaves the old or the new contents, and a previous generation', async () => {
    const { directory, vault } = await unlocked();
    const outcomes = new Set();
    for (const files of await crashPoints(directory, () => vault.update(add('c')))) {
      const after = await vaultOn(files);
      await after.vault.unlock(PASSWORD);
      outcomes.add(`${after.vault.read().keys} after ${await keysIn(files['vault.previous'])}`);
      expect(fs.readdirSync(after.directory)).toEqual(['vault', 'vault.previous']);
    }
    expect([...outcomes]).toEqual(['a,b after a', 'a,b after a,b', 'a,b,c after a,b']);
  });

  test('a file damaged while unlocked is kept aside and never becomes the previous one', async () => {
    const { directory, vault } = await unlocked();
    fs.writeFileSync(join(directory, 'vault'), flip(saved.vault));
    await vault.update(add('c'));
    const { vault: current, 'vault.previous': previous, ...aside } = filesIn(directory);
    expect(await keysIn(current)).toEqual([...'abc']);
    expect(previous).toEqual(saved.vault);
    expect(Object.values(aside)).toEqual([flip(saved.vault)]);
  });

  test('a newer file that appears while unlocked is not written over', async () => {
    const { directory, vault } = await unlocked();
    fs.writeFileSync(join(directory, 'vault'), tooNew());
    await failsWith(vault.update(add('c')), 'vault-too-new');
    expect(filesIn(directory)).toEqual({ ...saved, vault: tooNew() });
  });
});

describe('changing the password', () => {
  test('at every crash point exactly one password opens both generations', async () => {
    const { directory, vault } = await unlocked();
    const outcomes = new Set();
    for (const files of await crashPoints(directory, () => vault.changePassword(PASSWORD, NEXT))) {
      const opening = new Set();
      for (const file of [files.vault, files['vault.previous']].filter(Boolean)) {
        for (const password of [PASSWORD, NEXT]) {
          if ((await keysIn(file, password)) !== 'wrong-password') opening.add(password);
        }
      }
      expect(opening.size).toBe(1);
      const [password] = opening;
      expect(await keysIn(files.vault, password)).toEqual(['a', 'b']);
      outcomes.add(password);
    }
    expect([...outcomes]).toEqual([PASSWORD, NEXT]);
    expect(fs.readdirSync(directory)).toEqual(['vault', 'vault.previous']);
  });

  test('replaces the data key, keeps derived keys, and lands with a write behind it', async () => {
    const { directory, vault } = await unlocked();
    const logKey = vault.deriveKey('log');
    expect(vault.deriveKey('other')).not.toEqual(logKey);
    const writes = [vault.changePassword(PASSWORD, NEXT), vault.update(add('c'))];
    vault.lock();
    await Promise.all([...writes, vault.unlock(NEXT)]);
    expect(vault.read().keys).toEqual([...'abc']);
    expect(vault.deriveKey('log')).toEqual(logKey);

    const old = container.parseContainer(VAULT, saved.vault);
    const oldKey = await container.unlockContainer(old, PASSWORD);
    const current = container.parseContainer(VAULT, filesIn(directory).vault);
    expect(() => container.openPayload(current, oldKey)).toThrow('damaged');
  });

  test('needs the old password', async () => {
    const { directory, vault } = await unlocked();
    await failsWith(vault.changePassword(NEXT, NEXT), 'wrong-password');
    expect(filesIn(directory)).toEqual(saved);
  });

  test.each([
    ['before the new file is in place', 'write', 1, 'disk-full', PASSWORD],
    ['as its folder is flushed', 'sync-folder', 2, 'disk-full', PASSWORD],
    ['after it', 'write', 2, 'changed', NEXT],
  ])('a full disk %s: the answer tells which password holds', async (...row) => {
    const [, failing, nth, answer, holds] = row;
    const { directory, vault } = await unlocked();
    let count = 0;
    watchDisk((step) => {
      if (step === failing && ++count === nth) throw systemError('ENOSPC');
    });
    const changing = vault.changePassword(PASSWORD, NEXT);
    expect(await changing.then(() => 'changed').catch((error) => error.code)).toBe(answer);
    await vault.verifyPassword(holds);
    const files = Object.values(filesIn(directory));
    expect(files).toHaveLength(holds === NEXT ? 1 : 2);
    for (const file of files) expect(await keysIn(file, holds)).toEqual(['a', 'b']);
  });

  test('repairs a damaged file before it lets go of the previous generation', async () => {
    const { directory, vault } = await unlocked();
    fs.writeFileSync(join(directory, 'vault'), flip(saved.vault));
    const states = await crashPoints(directory, () => vault.changePassword(PASSWORD, NEXT));
    expect(states.find((files) => !files['vault.previous']).vault).toEqual(saved.vault);
  });
});

describe('files that do not open', () => {
  const unreadable = (code, previousSavedAt) => ({
    kind: 'unreadable',
    problem: expect.objectContaining({ code }),
    previousSavedAt,
  });

  test.each([
    ['a flipped salt', () => flip(saved.vault, 20)],
    ['a flipped wrapped key', () => flip(saved.vault, 60)],
    ['half a file', () => saved.vault.subarray(0, 90)],
    ['an empty file', () => Buffer.alloc(0)],
  ])('%s is damage, and restoring keeps it aside', async (_, spoil) => {
    const { directory, vault } = await vaultOn({ ...saved, vault: spoil() });
    expect(vault.status()).toEqual(unreadable('vault-damaged', START + 1000));
    await failsWith(vault.unlock(PASSWORD), 'vault-damaged');
    await failsWith(vault.restorePrevious(NEXT), 'wrong-password');
    expect(filesIn(directory)).toEqual({ ...saved, vault: spoil() });

    for (const files of await crashPoints(directory, () => vault.restorePrevious(PASSWORD))) {
      expect(files['vault.previous']).toEqual(saved['vault.previous']);
      expect(Object.values(files)).toContainEqual(spoil());
    }
    expect(vault.read().keys).toEqual(['a']);
    expect(await keysIn(filesIn(directory).vault)).toEqual(['a']);
  });

  test('a missing file beside a previous generation is damage', async () => {
    const { vault } = await vaultOn({ 'vault.previous': saved['vault.previous'] });
    expect(vault.status()).toEqual(unreadable('vault-damaged', START + 1000));
    await vault.restorePrevious(PASSWORD);
    expect(vault.read().keys).toEqual(['a']);
  });

  test('damage that shows only behind the password can be restored too', async () => {
    const { vault } = await vaultOn({ ...saved, vault: withChecksum(flip(saved.vault, 130)) });
    expect(vault.status()).toEqual({ kind: 'locked' });
    await failsWith(vault.unlock(PASSWORD), 'vault-damaged');
    expect(vault.status()).toEqual(unreadable('vault-damaged', START + 1000));
    await vault.restorePrevious(PASSWORD);
    expect(vault.read().keys).toEqual(['a']);
  });

  test('contents that fail the schema are not quoted', async () => {
    const parse = (json) => {
      throw new Error(`Unexpected ${JSON.stringify(json)}`);
    };
    const { vault } = await vaultOn(saved, { parse });
    await expect(vault.unlock(PASSWORD)).rejects.toThrow(
      /^The wallet file is damaged: its contents are not valid\.$/,
    );
  });

  test('a damaged previous generation is not offered', async () => {
    const { vault } = await vaultOn({ vault: flip(saved.vault), 'vault.previous': 'x' });
    expect(vault.status()).toEqual(unreadable('vault-damaged', null));
    await failsWith(vault.restorePrevious(PASSWORD), 'no-previous-vault');
  });

  test('a sound file is never rolled back, even one put back since the start', async () => {
    const { directory, vault } = await vaultOn({ ...saved, vault: flip(saved.vault) });
    fs.writeFileSync(join(directory, 'vault'), saved.vault);
    await failsWith(vault.restorePrevious(PASSWORD), 'vault-not-damaged');
    expect(vault.status()).toEqual({ kind: 'locked' });
    expect(filesIn(directory)).toEqual(saved);
  });

  test('a newer file is refused untouched', async () => {
    const files = { ...saved, vault: tooNew(), 'vault.0123456789ab.tmp': Buffer.of(1) };
    const { directory, vault } = await vaultOn(files);
    await failsWith(vault.unlock(PASSWORD), 'vault-too-new');
    await failsWith(vault.restorePrevious(PASSWORD), 'vault-too-new');
    expect(vault.status()).toEqual(unreadable('vault-too-new', null));
    expect(filesIn(directory)).toEqual(files);
  });

  test('a file that cannot be read, or is huge, is neither damage nor a first run', async () => {
    const [folder, huge] = [scratchDirectory(), (await vaultOn(saved)).directory];
    fs.mkdirSync(join(folder, 'vault'));
    fs.truncateSync(join(huge, 'vault'), 64 * 1024 * 1024 + 1);
    for (const directory of [folder, huge]) {
      expect((await open(directory)).status()).toEqual(unreadable('vault-unreadable', null));
    }
  });
});
