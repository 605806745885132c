import type {
  ImportAnswers,
  ImportPreview,
  ImportReport,
  OpenedImport,
  Problem,
  Result,
} from '../../../preload/contract/index.ts';
import { readImportFile } from '../../logic/dropped.ts';
import { call } from '../../state/bridge.ts';

export type Stage =
  | { kind: 'choose' }
  | { kind: 'ask'; opened: OpenedImport }
  | { kind: 'preview'; opened: OpenedImport; preview: ImportPreview }
  | { kind: 'report'; opened: OpenedImport; report: ImportReport };

interface Given {
  source: Blob | null;
  answers: ImportAnswers;
}

export interface ImportFlow {
  readonly stage: Stage;
  readonly busy: boolean;
  /** From 0 to 1. */
  readonly progress: number;
  problem: Problem | null;
  /** The open certificate and the last answers for it, which recovery can take over. */
  readonly given: Given;
  open: (source: Blob) => Promise<void>;
  answer: (opened: OpenedImport, answers: ImportAnswers) => Promise<void>;
  commit: (opened: OpenedImport, switchOn: string[], storeOwnerKey: boolean) => Promise<void>;
  /** Stops the work, and has main forget what it read. */
  reset: () => void;
}

const PROGRESS_EVERY_MS = 150;

export function createImportFlow(): ImportFlow {
  let stage = $state.raw<Stage>({ kind: 'choose' });
  let busy = $state(false);
  let progress = $state(0);
  let problem = $state.raw<Problem | null>(null);
  /** Unlike a task, a step can be overtaken: by Cancel, or by another drop. */
  let turn = 0;
  let given: Given = { source: null, answers: {} };

  async function step(work: (isCurrent: () => boolean) => Promise<Result<Stage>>): Promise<void> {
    const mine = ++turn;
    const isCurrent = (): boolean => mine === turn;
    [busy, progress, problem] = [true, 0, null];
    const result = await work(isCurrent);
    if (!isCurrent()) return;
    busy = false;
    if (result.ok) stage = result.value;
    else problem = result.problem;
  }

  async function preview(opened: OpenedImport, answers: ImportAnswers): Promise<Result<Stage>> {
    const timer = window.setInterval(async () => {
      const result = await call('importProgress');
      if (result.ok) progress = result.value;
    }, PROGRESS_EVERY_MS);
    const result = await call('previewImport', { importId: opened.importId, ...answers });
    window.clearInterval(timer);
    if (!result.ok) return result;
    return { ok: true, value: { kind: 'preview', opened, preview: result.value } };
  }

  function reset(): void {
    turn++;
    given = { source: null, answers: {} };
    [stage, busy, problem] = [{ kind: 'choose' }, false, null];
    void call('closeImport');
  }

  return {
    get stage(): Stage {
      return stage;
    },
    get busy(): boolean {
      return busy;
    },
    get progress(): number {
      return progress;
    },
    get problem(): Problem | null {
      return problem;
    },
    set problem(next: Problem | null) {
      problem = next;
    },
    get given(): Given {
      return given;
    },
    reset,
    open(source) {
      reset();
      return step(async (isCurrent) => {
        const read = await readImportFile(source);
        if (!read.ok) return read;
        if (!isCurrent()) return { ok: true, value: stage };
        const result = await call('openImport', { contents: read.value });
        read.value.fill(0);
        if (!result.ok) return result;
        const opened = result.value;
        if (opened.kind === 'certificate' && isCurrent()) given = { source, answers: {} };
        const asks = opened.secret !== 'none' || opened.kind === 'phrase';
        return asks ? { ok: true, value: { kind: 'ask', opened } } : preview(opened, {});
      });
    },
    async answer(opened, answers) {
      if (busy) return;
      if (opened.kind === 'certificate') given = { ...given, answers };
      await step(() => preview(opened, answers));
    },
    async commit(opened, switchOn, storeOwnerKey) {
      if (busy) return;
      await step(async () => {
        const { importId } = opened;
        const result = await call('commitImport', { importId, switchOn, storeOwnerKey });
        if (!result.ok) return result;
        return { ok: true, value: { kind: 'report', opened, report: result.value } };
      });
    },
  };
}
