import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  createFileAtomically,
  removeFileDurably,
  removeUnfinishedWrites,
  writeFileAtomically,
} from '../../../main/common/atomic-file.ts';
import { systemClock } from '../../../main/common/clock.ts';
import { scratchDirectory, systemError, watchDisk } from '../../support/watched-disk.ts';

vi.mock('node:fs/promises', async (original) => {
  const { watched } = await import('../../support/watched-disk.ts');
  return watched(await original());
});

const NEW = Buffer.from('new');

function existingFile() {
  const directory = scratchDirectory();
  const path = join(directory, 'file');
  writeFileSync(path, 'old', { mode: 0o644 });
  return { directory, path };
}

describe('writeFileAtomically', () => {
  test('flushes the bytes before the rename and the folder after it', async () => {
    const { directory, path } = existingFile();
    const steps = [];
    watchDisk((step) => steps.push(`${step} ${readFileSync(path)}`));
    await writeFileAtomically(path, NEW);
    expect(steps).toEqual(['open old', 'write old', 'sync old', 'rename old', 'sync-folder new']);
    expect(readdirSync(directory)).toEqual(['file']);
  });

  test.skipIf(process.platform === 'win32')('keeps file and new folder private', async () => {
    const { directory, path } = existingFile();
    await writeFileAtomically(path, NEW);
    await writeFileAtomically(join(directory, 'inner', 'file'), NEW);
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect(statSync(join(directory, 'inner')).mode & 0o777).toBe(0o700);
  });

  test.each([
    ['write', 'ENOSPC', 'disk-full', 'the disk is full'],
    ['sync', 'EDQUOT', 'disk-full', 'the disk is full'],
    ['open', 'EROFS', 'folder-read-only', 'read-only'],
    ['open', 'EACCES', 'folder-read-only', 'read-only'],
    ['rename', 'EIO', 'write-failed', 'EIO'],
  ])('%s failing with %s is %s and changes nothing', async (failing, errno, code, words) => {
    const { directory, path } = existingFile();
    watchDisk((step) => {
      if (step === failing) throw systemError(errno);
    });
    await expect(writeFileAtomically(path, NEW)).rejects.toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
    expect(readFileSync(path, 'utf8')).toBe('old');
    expect(readdirSync(directory)).toEqual(['file']);
  });

  test('works on a disk that cannot flush folders', async () => {
    const { path } = existingFile();
    watchDisk((step) => {
      if (step === 'sync-folder') throw systemError('EINVAL');
    });
    await writeFileAtomically(path, NEW);
    expect(readFileSync(path, 'utf8')).toBe('new');
  });

  test('refuses a path that is a folder', async () => {
    const path = join(scratchDirectory(), 'folder');
    mkdirSync(path);
    await expect(writeFileAtomically(path, NEW)).rejects.toMatchObject({ name: 'CapstanError' });
  });
});

test.each([true, false])('createFileAtomically never replaces (hard links: %s)', async (links) => {
  const { directory, path } = existingFile();
  watchDisk((step) => {
    if (step === 'link' && !links) throw systemError('EPERM');
  });
  await expect(createFileAtomically(path, NEW)).rejects.toMatchObject({ code: 'file-exists' });
  await createFileAtomically(join(directory, 'other'), NEW);
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readFileSync(join(directory, 'other'), 'utf8')).toBe('new');
  expect(readdirSync(directory)).toEqual(['file', 'other']);
});

test('removeUnfinishedWrites takes only the leftovers of that path', async () => {
  const { directory, path } = existingFile();
  const kept = ['file.mine.tmp', 'file2.0123456789ab.tmp'];
  for (const name of [...kept, 'file.0123456789ab.tmp']) writeFileSync(join(directory, name), '');
  await removeUnfinishedWrites(path);
  expect(readdirSync(directory)).toEqual(['file', ...kept]);
});

describe('on Windows, while an antivirus has the file open', () => {
  function holdFiles(errno: string, times: number) {
    const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
    const waits = vi.spyOn(systemClock, 'after').mockImplementation((_, fire) => {
      setImmediate(fire);
      return () => undefined;
    });
    onTestFinished(() => [platform, waits].forEach((spy) => spy.mockRestore()));
    const refusals = { rename: times, remove: times };
    watchDisk((step, path) => {
      if (step === 'remove' && path.endsWith('.tmp')) return;
      if (refusals[step]-- > 0) throw systemError(errno);
    });
  }

  test.each(['EPERM', 'EACCES', 'EBUSY'])('a write and a removal outlast %s', async (errno) => {
    const { directory, path } = existingFile();
    holdFiles(errno, 3);
    await writeFileAtomically(path, NEW);
    expect(readFileSync(path, 'utf8')).toBe('new');
    await removeFileDurably(path);
    expect(readdirSync(directory)).toEqual([]);
  });

  test('one that never lets go is named, and nothing changes', async () => {
    const { directory, path } = existingFile();
    holdFiles('EPERM', Infinity);
    await expect(writeFileAtomically(path, NEW)).rejects.toMatchObject({
      code: 'write-failed',
      message: expect.stringContaining('another program has it open'),
    });
    expect([readFileSync(path, 'utf8'), readdirSync(directory)]).toEqual(['old', ['file']]);
  });
});
