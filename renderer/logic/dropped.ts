import type { Result } from '../../preload/contract/index.ts';

const MAX_REQUEST_FILE_BYTES = 32 * 1024 * 1024;
const MAX_IMPORT_FILE_BYTES = 64 * 1024 * 1024;

type Readable = Pick<Blob, 'size' | 'arrayBuffer'>;

export async function readRequestFile(file: Readable): Promise<Result<Uint8Array>> {
  if (file.size <= MAX_REQUEST_FILE_BYTES) return bytesOf(file);
  const message = 'That file is larger than 32 MB, too large to be a request.';
  return {
    ok: false,
    problem: {
      code: 'file-too-large',
      message,
      advice: 'Choose an .esr file, a transaction file or a smaller picture.',
    },
  };
}

export async function readImportFile(file: Readable): Promise<Result<Uint8Array>> {
  if (file.size <= MAX_IMPORT_FILE_BYTES) return bytesOf(file);
  const message = 'That file is larger than 64 MB, too large to be a backup.';
  return { ok: false, problem: { code: 'file-too-large', message, advice: null } };
}

/** Only decides where a drop goes. */
export async function looksLikeOwnBackup(file: Blob): Promise<boolean> {
  const start = await bytesOf(file.slice(0, 8));
  return start.ok && /^CAPSTAN[BV]$/.test(new TextDecoder().decode(start.value));
}

async function bytesOf(file: Readable): Promise<Result<Uint8Array>> {
  try {
    return { ok: true, value: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    const advice = 'Check that it is a file, not a folder, and that it is still there.';
    return {
      ok: false,
      problem: { code: 'file-unreadable', message: 'That file could not be read.', advice },
    };
  }
}

/** Plain text comes first, because browsers may respell the links in a URI list. */
export function droppedText(plain: string, uriList: string): string {
  const firstUri = uriList.split(/\r?\n/).find((line) => line !== '' && !line.startsWith('#'));
  if (firstUri !== undefined && !looksLikeRequestLink(plain)) return firstUri;
  return plain.trim();
}

/** Only decides where a drop goes. Main decides what is a request. */
export function looksLikeRequestLink(text: string): boolean {
  return /^\s*(web\+)?(esr|anchor|proton|achain)[\w-]*:/i.test(text);
}
