import { access, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import type { Problem } from '../../../preload/contract/index.ts';
import { moveDurably, writeFileAtomically } from '../../common/atomic-file.ts';
import type { Clock } from '../../common/clock.ts';
import { systemErrorCode } from '../../common/errors.ts';
import { SETTINGS_FILE } from '../../common/profile-files.ts';
import { describeIssue } from '../../common/schemas.ts';
import { decodeTextFile } from '../../common/text-file.ts';
import { defaultSettings, SETTINGS_VERSION, type Settings, settingsSchema } from './schema.ts';

/** An empty file that tells deleted settings from ones that were never saved. */
const MARK_FILE = 'settings.expected';

export interface SettingsStore {
  /** `offline` is on for as long as they are `unconfirmed`. */
  read(): Settings;
  /** Serialised; the change shows only once it is on disk. Returning the same object writes nothing. */
  update(change: (current: Settings) => Settings): Promise<void>;
  /**
   * Earlier versions saved no settings until one was changed. Where that may be why there are none,
   * `usedDefaults` decides, at once. From here on a missing file is a lost one.
   */
  noteUnlock(usedDefaults: () => boolean): void;
  /** Why the settings wait for the person's confirmation, if they do. */
  problem(): Problem | null;
  onChange(listener: (before: Settings, after: Settings) => void): void;
  flush(): Promise<void>;
}

export async function openSettings(
  directory: string,
  clock: Clock,
  hasWallet = false,
): Promise<SettingsStore> {
  const path = join(directory, SETTINGS_FILE);
  const markPath = join(directory, MARK_FILE);
  const keptName = `settings.unreadable-${clock.now()}.json`;
  const loaded = await load(path);
  let isMarked = await exists(markPath);
  let isMissing = loaded === null;
  let mustKeepOldFile = typeof loaded === 'string';
  let current = atStart();
  const listeners: ((before: Settings, after: Settings) => void)[] = [];
  let writes: Promise<unknown> = Promise.resolve();

  function atStart(): Settings {
    const lost = (unconfirmed: string): Settings => held({ ...defaultSettings(), unconfirmed });
    if (loaded === null) return hasWallet ? lost('It was missing.') : defaultSettings();
    if (typeof loaded !== 'string') return held(loaded);
    return lost(`It ${loaded}. Once settings are saved, it is kept as ${keptName}.`);
  }

  async function save(next: Settings): Promise<void> {
    if (mustKeepOldFile && (await exists(path))) await moveDurably(path, join(directory, keptName));
    mustKeepOldFile = false;
    await writeFileAtomically(path, Buffer.from(`${JSON.stringify(next, null, 2)}\n`));
    const before = current;
    current = next;
    isMissing = false;
    for (const listener of listeners) listener(before, next);
  }

  async function mark(): Promise<void> {
    if (!isMarked) await writeFileAtomically(markPath, new Uint8Array());
    isMarked = true;
  }

  function enqueue(task: () => Promise<void>): Promise<void> {
    const write = writes.then(task);
    writes = write.catch(() => undefined);
    return write;
  }

  // A wallet on a full or read-only disk still opens.
  if (hasWallet && !isMissing) await mark().catch(() => undefined);

  return {
    read: () => current,
    update: (change) =>
      enqueue(async () => {
        const next = change(current);
        if (next !== current) await save(held(next));
      }),
    noteUnlock(usedDefaults) {
      if (isMissing && !isMarked && usedDefaults()) current = defaultSettings();
      enqueue(async () => {
        if (isMissing) await save(current);
        await mark();
      }).catch(() => undefined);
    },
    problem: () =>
      current.unconfirmed === undefined
        ? null
        : {
            code: 'settings-unreadable',
            message: `Capstan could not use ${SETTINGS_FILE}. ${current.unconfirmed}`,
            advice:
              'Your keys are not affected. No network call is made until you confirm the chains, nodes and relay.',
          },
    onChange(listener) {
      listeners.push(listener);
    },
    async flush() {
      await writes;
    },
  };
}

/** Nobody knows what lost settings said, and they may have kept this wallet off the network. */
function held(settings: Settings): Settings {
  return settings.unconfirmed === undefined ? settings : { ...settings, offline: true };
}

/** The settings, the reason why the file cannot be used, or null if there is none. */
async function load(path: string): Promise<Settings | string | null> {
  let json: unknown;
  try {
    json = JSON.parse(decodeTextFile(await readFile(path)));
  } catch (error) {
    if (systemErrorCode(error) === 'ENOENT') return null;
    return error instanceof SyntaxError ? 'was not valid JSON' : 'could not be read';
  }
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(SETTINGS_VERSION)) }), json)) {
    return 'came from a newer version of Capstan';
  }
  const result = v.safeParse(settingsSchema, json);
  return result.success ? result.output : `had a fault: ${describeIssue(result.issues[0])}`;
}

function exists(path: string): Promise<boolean> {
  return access(path).then(
    () => true,
    (error: unknown) => systemErrorCode(error) !== 'ENOENT',
  );
}
