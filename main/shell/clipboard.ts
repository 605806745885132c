import { type Clipboard, clipboard } from 'electron';
import type { SystemClipboard, TextBuffer } from '../features/secret-clipboard.ts';

/** Electron 25 answers at once, and names the selection by an argument. */
interface OlderClipboard {
  readText(buffer: 'selection'): string;
  clear(buffer: 'selection'): void;
}

export function systemClipboard(): SystemClipboard {
  return {
    write: async (text) => clipboard.writeText(text),
    // On Linux, Chromium also puts copied text where a middle click pastes from.
    buffers: [bufferOf(clipboard), ...(process.platform === 'linux' ? [selection()] : [])],
  };
}

function bufferOf(source: Clipboard): TextBuffer {
  return { read: async () => source.readText(), clear: () => source.clear() };
}

function selection(): TextBuffer {
  const newer = (clipboard as Partial<Clipboard>).selection;
  if (newer) return bufferOf(newer);
  const older = clipboard as unknown as OlderClipboard;
  return {
    read: () => Promise.resolve(older.readText('selection')),
    clear: () => older.clear('selection'),
  };
}
