import { randomBytes } from 'node:crypto';
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { exportEntries } from '../../../main/road/log/export.ts';
import { createJournal } from '../../../main/road/log/journal.ts';
import { fakeClock } from '../../support/fake-clock.ts';
import { expectPrivate } from '../../support/private-file.ts';
import { tempDirectory } from '../../support/temp.ts';
import { systemError, watchDisk } from '../../support/watched-disk.ts';
import { EVERYTHING, payment, payments, piecesOf } from './helpers.ts';

vi.mock('node:fs/promises', async (original) =>
  (await import('../../support/watched-disk.ts')).watched(await original()),
);

const KEY = Buffer.alloc(32, 7);

async function logWith(count: number, key = KEY) {
  const directory = tempDirectory();
  const path = join(directory, 'signing-log');
  const clock = fakeClock();
  const journal = createJournal(directory, clock);
  const log = {
    directory,
    path,
    clock,
    journal,
    unlock: () => journal.unlock(Buffer.from(key)),
    /** One unlocked spell that ends with the records on the disk. */
    async write(records) {
      log.unlock();
      for (const record of records) journal.add(record);
      await journal.lock();
    },
    async read() {
      log.unlock();
      const book = await journal.book();
      const found = (await book.search(EVERYTHING)).reverse();
      await journal.lock();
      return {
        numbers: found.map(({ id }) => Number(id.slice('entry-'.length))),
        codes: book.notices().map(({ code }) => code),
      };
    },
    rearrange(...order: number[]) {
      const [header, ...records] = piecesOf(readFileSync(path));
      writeFileSync(path, Buffer.concat([header, ...order.map((index) => records[index])]));
    },
    asideFiles: () =>
      readdirSync(directory)
        .filter((name) => name.includes('aside'))
        .sort(),
  };
  await log.write(payments(count));
  return log;
}

test('the log is private, unreadable without its key, and only ever appended to', async () => {
  const log = await logWith(2);
  const before = readFileSync(log.path);
  await log.write([payment(2)]);
  const after = readFileSync(log.path);
  expect(after.subarray(0, before.length)).toEqual(before);
  expect(after.toString('latin1')).not.toMatch(/alice|Harbour|transfer/);
  for (const path of [log.path, `${log.path}.count`]) expectPrivate(path);
  expect(await log.read()).toEqual({ numbers: [0, 1, 2], codes: [] });
});

test('a wallet that logs nothing makes no file', async () => {
  const log = await logWith(0);
  expect(await log.read()).toEqual({ numbers: [], codes: [] });
  expect(readdirSync(log.directory)).toEqual([]);
});

test('locking wipes the key after the last write, and ends a read under way', async () => {
  const log = await logWith(3);
  const key = Buffer.from(KEY);
  log.journal.unlock(key);
  const reading = expect(log.journal.book()).rejects.toMatchObject({ code: 'locked' });
  log.journal.add(payment(3));
  await log.journal.lock();
  await reading;
  expect(key).toEqual(Buffer.alloc(32));
  await expect(log.journal.book()).rejects.toMatchObject({ code: 'locked' });
  expect(await log.read()).toEqual({ numbers: [0, 1, 2, 3], codes: [] });
});

test('a flood while locked is bounded and counted, and never costs a signed entry', async () => {
  const log = await logWith(0);
  const transaction = { id: 'a'.repeat(64), signedAt: 0, expiresAt: 0 };
  for (const record of payments(1005)) log.journal.add(record);
  log.journal.add(payment(9999, { result: 'broadcast', transaction }));
  const { numbers, codes } = await log.read();
  expect([numbers.length, numbers.at(-1), codes]).toEqual([1001, 9999, ['log-overflow']]);
});

describe('damage', () => {
  test('any flipped byte is reported, and costs at most the record it is in', async () => {
    const log = await logWith(3);
    const intact = readFileSync(log.path);
    const ends = piecesOf(intact).map(
      (piece) => piece.byteOffset - intact.byteOffset + piece.length,
    );
    const headerAndPrefixes = [0, 7, 8, 9, 10, 37].concat(
      ends.slice(0, -1).flatMap((start) => [0, 7, 8, 10, 11, 12].map((at) => start + at)),
    );
    const anywhere = [...intact.keys()].filter((at) => at % 127 === 0);
    for (const at of [...headerAndPrefixes, ...anywhere, intact.length - 1]) {
      writeFileSync(log.path, intact.with(at, intact[at] ^ 0x12));
      const hit = ends.findIndex((end) => at < end) - 1;
      expect(await log.read(), `byte ${at}`).toEqual({
        numbers: [0, 1, 2].filter((number) => number !== hit),
        codes: [hit < 0 ? 'log-header-damaged' : 'log-damaged'],
      });
    }
  });

  test.each([1, 11, 39, 40, 500])(
    'a write torn after %i bytes loses nothing else',
    async (kept) => {
      const log = await logWith(2);
      const count = readFileSync(`${log.path}.count`);
      const { size } = statSync(log.path);
      await log.write([payment(2)]);
      writeFileSync(log.path, readFileSync(log.path).subarray(0, size + kept));
      writeFileSync(`${log.path}.count`, count);
      expect(await log.read()).toEqual({ numbers: [0, 1], codes: ['log-torn'] });
      await log.write([payment(3)]);
      expect(await log.read()).toEqual({ numbers: [0, 1, 3], codes: ['log-torn'] });
    },
  );

  test('a long stretch of zeros, across the pieces that are read, is passed over', async () => {
    const log = await logWith(600);
    const bytes = readFileSync(log.path);
    const pieces = piecesOf(bytes);
    for (const piece of pieces.slice(101, 401)) piece.fill(0);
    writeFileSync(log.path, bytes);
    log.unlock();
    const book = await log.journal.book();
    expect(book.size()).toBe(300);
    expect(book.notices()).toMatchObject([{ message: expect.stringMatching(/^300 records/) }]);
  });

  test.each([
    ['a removed first record', [1, 2, 3], 'log-records-missing'],
    ['a removed middle record', [0, 1, 3], 'log-records-missing'],
    ['a removed last record', [0, 1, 2], 'log-records-missing'],
    ['an emptied log', [], 'log-records-missing'],
    ['a swap of two records', [0, 2, 1, 3], 'log-out-of-order'],
    ['a repeated record', [0, 1, 2, 3, 1], 'log-out-of-order'],
  ])('%s stays noticed after more is written', async (_name, order, code) => {
    const log = await logWith(4);
    log.rearrange(...order);
    await log.write([payment(4)]);
    expect(await log.read()).toEqual({ numbers: [...new Set(order), 4], codes: [code] });
  });

  test('a cut end is noticed when the count is removed too, or replaced by a record', async () => {
    for (const forge of [() => rmSync, (record) => (path) => writeFileSync(path, record)]) {
      const log = await logWith(3);
      log.rearrange(0, 1);
      forge(piecesOf(readFileSync(log.path))[2])(`${log.path}.count`);
      await log.write([payment(3)]);
      expect(await log.read()).toEqual({ numbers: [0, 1, 3], codes: ['log-count-lost'] });
    }
  });

  test('a log that is deleted while in use starts again and says so', async () => {
    const log = await logWith(2);
    log.unlock();
    await log.journal.book();
    rmSync(log.path);
    log.journal.add(payment(2));
    await log.journal.lock();
    expect(await log.read()).toEqual({ numbers: [2], codes: ['log-records-missing'] });
  });

  test('a dismissed notice stays away until there is more damage', async () => {
    const log = await logWith(4);
    log.rearrange(0, 2, 3);
    log.unlock();
    const { damage } = await log.journal.book();
    log.journal.add({ type: 'dismissal', at: 0, damage });
    await log.journal.lock();
    expect((await log.read()).codes).toEqual([]);
    log.rearrange(1, 2, 3);
    expect((await log.read()).codes).toEqual(['log-records-missing']);
  });
});

test.each([
  ['another vault', 'log-foreign', randomBytes(32), (bytes) => bytes],
  ['a newer version', 'log-too-new', KEY, (bytes) => bytes.fill(2, 9, 38)],
])('a log of %s is set aside whole', async (_name, code, key, change) => {
  const other = await logWith(2, key);
  const log = await logWith(0);
  const found = [change(readFileSync(other.path)), readFileSync(`${other.path}.count`)];
  writeFileSync(log.path, found[0]);
  writeFileSync(`${log.path}.count`, found[1]);
  await log.write([payment(7)]);
  expect(await log.read()).toEqual({ numbers: [7], codes: [code] });
  expect(log.asideFiles().map((name) => readFileSync(join(log.directory, name)))).toEqual(found);
});

test.each(['open', 'write', 'sync'])('a failed %s is shown, then retried', async (failing) => {
  const log = await logWith(1);
  watchDisk((step, path) => {
    if (step !== failing || path !== log.path) return;
    if (step === 'write') appendFileSync(log.path, 'CREC half');
    throw systemError('ENOSPC');
  });
  log.unlock();
  log.journal.add(payment(1));
  expect((await log.journal.book()).size()).toBe(2);
  expect(log.journal.writeProblem().message).toMatch(/disk is full/);
  expect(log.clock.pending()).toHaveLength(1);

  watchDisk(null);
  log.clock.advance(60_000);
  await log.journal.book();
  expect([log.journal.writeProblem(), log.clock.pending()]).toEqual([null, []]);
  await log.journal.lock();
  expect(await log.read()).toEqual({ numbers: [0, 1], codes: [] });
});

test('a file that cannot be read is a failure with its cause, and can be tried again', async () => {
  const log = await logWith(0);
  mkdirSync(log.path);
  log.unlock();
  await expect(log.journal.book()).rejects.toMatchObject({ code: 'log-unreadable' });
  rmSync(log.path, { recursive: true });
  expect((await log.journal.book()).size()).toBe(0);
});

test('a long log is searched and exported in several turns, and whole', async () => {
  const log = await logWith(1100);
  log.unlock();
  const book = await log.journal.book();
  let hadTurn = false;
  setImmediate(() => (hadTurn = true));
  const all = await book.search(EVERYTHING);
  expect(hadTurn).toBe(true);

  const ids = async (text) => (await book.search({ text, result: null })).map(({ id }) => id);
  expect(await ids('  HARBOUR 1099; eosio.token::transfer')).toEqual(['entry-1099']);
  expect(await ids('.* 1099;')).toEqual([]);
  expect(await book.search({ text: '', result: 'signed' })).toEqual([]);

  const { entries } = JSON.parse(String(await exportEntries(all, book, 'json')));
  expect(entries.map(({ id }) => id)).toEqual(all.map(({ id }) => id));
  const csv = String(await exportEntries(all, book, 'csv'));
  expect([csv.split('\r\n').length, csv.lastIndexOf('\ufeff')]).toEqual([1102, 0]);
});
