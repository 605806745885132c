import type { Problem, Result } from '../../preload/contract/index.ts';
import { looksLikeOwnBackup, readImportFile, readRequestFile } from '../logic/dropped.ts';
import { call } from './bridge.ts';
import { handover } from './handover.svelte.ts';
import { navigation } from './navigation.svelte.ts';
import { createTask } from './task.svelte.ts';
import { connection, wallet } from './wallet.svelte.ts';

/** Shared, because a drop can land on any screen and its failure has to show there. */
export const dropTask = createTask();

const DONE: Result<null> = { ok: true, value: null };

/** With any other problem it is a request that has a fault, and the person should hear which. */
const MAY_BE_FOR_IMPORT = [
  'not-a-request',
  'not-text',
  'invalid-json',
  'file-too-large',
  'request-too-large',
];

export async function openRequestFile(file: Blob): Promise<Result<null>> {
  const read = await readRequestFile(file);
  return read.ok ? call('openRequestFile', { contents: read.value }) : read;
}

/** Opens them in order and stops at the first that is no request, which may be for importing. */
export async function openRequestFiles(files: File[]): Promise<Result<null>> {
  for (const file of files) {
    const result = await openRequestFile(file);
    if (result.ok) continue;
    const imported = await leadToImport(file, result.problem);
    if (!imported?.ok || file === files.at(-1)) return imported ?? result;
    return refusal(
      'one-import-at-a-time',
      'Capstan imports one file at a time, so the files after this one were not opened.',
      'Drop them again when this one is done.',
    );
  }
  return DONE;
}

export async function openDroppedText(text: string): Promise<Result<null>> {
  const result = await call('pasteRequest', { text });
  return result.ok ? result : ((await leadToImport(new Blob([text]), result.problem)) ?? result);
}

/** Null if it is not something to import. */
async function leadToImport(dropped: Blob, { code }: Problem): Promise<Result<null> | null> {
  if (!connection.ready) return null;
  if (!MAY_BE_FOR_IMPORT.includes(code) && navigation.label !== 'Import') return null;
  if (wallet().vault.kind === 'unlocked') {
    if (!(await isForImport(dropped)) || wallet().vault.kind !== 'unlocked') return null;
    if (wallet().requests.length > 0) {
      const advice = 'Answer the open request first, then drop it again.';
      return refusal('review-open', 'This is something to import.', advice);
    }
    navigation.go('Import');
  } else {
    if (!(await looksLikeOwnBackup(dropped))) return null;
    if (wallet().vault.kind !== 'missing' && !handover.isExpected)
      return refusal('locked', 'This is a backup.', 'Unlock the wallet to import it.');
  }
  handover.give(dropped);
  return DONE;
}

async function isForImport(dropped: Blob): Promise<boolean> {
  const read = await readImportFile(dropped);
  const answer = read.ok ? await call('recognizeImport', { contents: read.value }) : null;
  const kind = answer?.ok ? answer.value : 'unknown';
  // Whoever drops it on Import wants to hear why it cannot be imported.
  return kind === 'importable' || (kind === 'unknown' && navigation.label === 'Import');
}

function refusal(code: string, message: string, advice: string): Result<null> {
  return { ok: false, problem: { code, message, advice } };
}
