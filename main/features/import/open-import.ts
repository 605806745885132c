import { randomUUID } from 'node:crypto';
import type { ImportAnswers, OpenedImport } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { untilLocked } from '../context.ts';
import { identify, readImport, unwrapImage } from './importers/index.ts';
import type { Bundle } from './importers/types.ts';

/** The one file or text that is being imported, and the keys read from it. Locking forgets both. */
export interface OpenImport {
  open(contents: Uint8Array): Promise<OpenedImport>;
  read(importId: string, answers: ImportAnswers): Promise<Bundle>;
  bundle(importId: string): Bundle;
  progress(): number;
  /** Without an id, whichever is open. */
  close(importId?: string): void;
}

interface Current {
  id: string;
  contents: Uint8Array;
  work: AbortController;
  progress: number;
  bundle: Bundle | null;
}

export const openImportOf = untilLocked(createOpenImport, (openImport) => openImport.close());

function createOpenImport(): OpenImport {
  let current: Current | null = null;

  function close(importId = current?.id): void {
    if (!current || current.id !== importId) return;
    current.work.abort();
    current.contents.fill(0);
    current = null;
  }

  function named(importId: string): Current {
    if (current?.id === importId) return current;
    throw notOpen();
  }

  return {
    close,
    progress: () => current?.progress ?? 0,
    async open(given) {
      close();
      const [id, work] = [randomUUID(), new AbortController()];
      const opened = { id, contents: Uint8Array.from(given), work, progress: 0, bundle: null };
      current = opened;
      try {
        const contents = await unwrapImage(opened.contents, { signal: work.signal });
        named(id).contents = contents;
        const { format, title, secret, needsAccount } = identify(contents);
        const kind = format === 'bip39' ? 'phrase' : format === 'keycert' ? 'certificate' : 'other';
        return { importId: id, title, kind, secret, needsAccount };
      } catch (error) {
        close(id);
        throw error;
      }
    },
    async read(importId, answers) {
      const opened = named(importId);
      opened.work.abort();
      const work = new AbortController();
      Object.assign(opened, { work, progress: 0, bundle: null });
      const bundle = await readImport(opened.contents, {
        ...answers,
        signal: work.signal,
        onProgress: (fraction) => (opened.progress = fraction),
      });
      if (work.signal.aborted) throw notOpen();
      opened.bundle = bundle;
      return bundle;
    },
    bundle(importId) {
      const { bundle } = named(importId);
      if (bundle) return bundle;
      throw notOpen();
    },
  };
}

function notOpen(): CapstanError {
  return new CapstanError('no-import', 'That import is no longer open.', 'Start it again.');
}
