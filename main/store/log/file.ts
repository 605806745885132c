import { randomBytes } from 'node:crypto';
import { constants, type FileHandle, open, readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  createFileAtomically,
  removeUnfinishedWrites,
  renameWhenFree,
  writeFileAtomically,
} from '../../common/atomic-file.ts';
import { systemErrorCode } from '../../common/errors.ts';
import {
  HEADER_LENGTH,
  judgeHeader,
  LONGEST_FRAME,
  scanFrames,
  sealCount,
  sealHeader,
  sealRecord,
  unsealCount,
} from './frames.ts';
import { type Damage, type Incident, type LogRecord, NO_DAMAGE, parseRecord } from './records.ts';

/** Holds at least one whole record, even beside a torn one. */
const SAMPLE_LENGTH = 2 * LONGEST_FRAME;

/** The log on disk. The caller makes one call at a time. */
export interface LogFile {
  /** When it resolves the records are on the disk. When it rejects, all may be tried again. */
  append(records: LogRecord[]): Promise<void>;
  read(visit: (record: LogRecord) => void, signal: AbortSignal): Promise<Damage>;
}

interface Extent {
  /** Null while there is no file. */
  size: number | null;
  /** How many records were ever written, which is the number of the next. */
  count: number;
  isHeaderDamaged: boolean;
}

export function logFileIn(
  directory: string,
  key: Uint8Array,
  onIncident: (incident: Incident) => void,
): LogFile {
  const path = join(directory, 'signing-log');
  // Without it, nothing would show that records were cut from the end.
  const countPath = `${path}.count`;
  let known: Extent | null = null;

  async function readCount(): Promise<number | null> {
    const bytes = await unlessAbsent(readFile(countPath));
    return bytes && unsealCount(key, bytes);
  }

  async function countIn(file: FileHandle, start: number, end: number): Promise<number> {
    let count = 0;
    await scanFrames(file, key, { start, end }, ({ number }) => {
      count = Math.max(count, number + 1);
    });
    return count;
  }

  /** Reads both ends only, so that the first write after an unlock never waits for a long log. */
  async function survey(size: number, counted: number | null): Promise<Extent | 'newer' | 'other'> {
    return withFile(path, 'r', async (file) => {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(HEADER_LENGTH), 0, HEADER_LENGTH);
      const header = judgeHeader(key, buffer.subarray(0, bytesRead));
      if (header === 'newer') return header;
      const start = counted === null ? 0 : Math.max(size - SAMPLE_LENGTH, 0);
      const written = await countIn(file, start, size);
      if (header === 'unproven' && written === 0) return 'other';
      if (counted === null) onIncident({ kind: 'count-lost' });
      return { size, count: Math.max(written, counted ?? 0), isHeaderDamaged: header !== 'intact' };
    });
  }

  async function setAside(kind: 'foreign-file' | 'newer-file', withCount: boolean): Promise<void> {
    const aside = `${path}.aside-${randomBytes(8).toString('hex')}`;
    if (withCount) await unlessAbsent(renameWhenFree(countPath, `${aside}.count`));
    await renameWhenFree(path, aside);
    onIncident({ kind, keptAs: basename(aside) });
  }

  async function measure(size: number | null): Promise<Extent> {
    await removeUnfinishedWrites(path);
    await removeUnfinishedWrites(countPath);
    const counted = await readCount();
    const found = size === null ? null : await survey(size, counted);
    if (found === 'newer') await setAside('newer-file', true);
    else if (found === 'other') await setAside('foreign-file', counted === null);
    else if (found) return found;
    return { size: null, count: found === 'newer' ? 0 : (counted ?? 0), isHeaderDamaged: false };
  }

  /** The file may have been removed or replaced since it was last used. */
  async function currentExtent(): Promise<Extent> {
    const size = (await unlessAbsent(stat(path)))?.size ?? null;
    if (known?.size !== size) known = await measure(size);
    return known;
  }

  return {
    async append(records) {
      const extent = await currentExtent();
      if (extent.size === null) {
        await writeFileAtomically(countPath, sealCount(key, extent.count));
        await createFileAtomically(path, sealHeader(key));
        extent.size = HEADER_LENGTH;
      }
      const { size, count } = extent;
      const bytes = Buffer.concat(
        records.map((record, index) =>
          sealRecord(key, count + index, Buffer.from(JSON.stringify(record))),
        ),
      );
      await withFile(path, constants.O_WRONLY | constants.O_APPEND, async (file) => {
        try {
          await file.writeFile(bytes);
          await file.sync();
        } catch (error) {
          // Only the bytes of this very write go, so that the retry leaves no torn record.
          await file.truncate(size).catch(() => undefined);
          throw error;
        }
      });
      extent.size = size + bytes.length;
      extent.count = count + records.length;
      // A count that lags behind raises no alarm, and the next write mends it.
      await writeFileAtomically(countPath, sealCount(key, extent.count)).catch(() => undefined);
    },

    async read(visit, signal) {
      const { size, count, isHeaderDamaged } = await currentExtent();
      const damage = { ...NO_DAMAGE, header: Number(isHeaderDamaged) };
      const numbers = new Set<number>();
      let expected = 0;
      let lostToDamage = 0;
      const noteDamageBefore = (number: number): void => {
        if (number > expected) lostToDamage += number - expected;
        else damage.torn++;
      };
      if (size !== null) {
        const { endsInDamage } = await withFile(path, 'r', (file) =>
          scanFrames(file, key, { start: HEADER_LENGTH, end: size }, (frame) => {
            signal.throwIfAborted();
            if (frame.followsDamage) noteDamageBefore(frame.number);
            if (frame.number < expected) damage.misplaced++;
            expected = Math.max(expected, frame.number + 1);
            numbers.add(frame.number);
            const record = parseRecord(frame.payload);
            if (record) visit(record);
            else damage.damaged++;
          }),
        );
        if (endsInDamage) noteDamageBefore(count);
      }
      const absent = Math.max(count, expected) - numbers.size;
      damage.damaged += Math.min(lostToDamage, absent);
      damage.missing = Math.max(absent - lostToDamage, 0);
      return damage;
    },
  };
}

async function withFile<Value>(
  path: string,
  flags: string | number,
  use: (file: FileHandle) => Promise<Value>,
): Promise<Value> {
  const file = await open(path, flags);
  try {
    return await use(file);
  } finally {
    await file.close();
  }
}

async function unlessAbsent<Value>(work: Promise<Value>): Promise<Value | null> {
  try {
    return await work;
  } catch (error) {
    if (systemErrorCode(error) === 'ENOENT') return null;
    throw error;
  }
}
