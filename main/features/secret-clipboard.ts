import { sameBytes, sha256 } from '../common/bytes.ts';
import type { Cancel, Clock } from '../common/clock.ts';

export const CLIPBOARD_SECONDS = 30;

/** A place where the system keeps copied text. */
export interface TextBuffer {
  read: () => Promise<string>;
  clear: () => void;
}

export interface SystemClipboard {
  write: (text: string) => Promise<void>;
  /** Everywhere that `write` leaves the text. */
  buffers: TextBuffer[];
}

export interface SecretClipboard {
  copy(secret: string): Promise<void>;
  /** Clears the secret now, unless something else was copied since. Never rejects. */
  clear(): Promise<void>;
}

export function createSecretClipboard(system: SystemClipboard, clock: Clock): SecretClipboard {
  let copied: Uint8Array | null = null;
  let cancelTimer: Cancel | null = null;
  // In turn, so that a lock in the middle of a copy still clears it.
  let queue = Promise.resolve();

  function enqueue(task: () => Promise<void>): Promise<void> {
    const done = queue.then(task);
    queue = done.catch(() => undefined);
    return done;
  }

  async function clearIfUnchanged(): Promise<void> {
    cancelTimer?.();
    const digest = copied;
    copied = null;
    if (!digest) return;
    for (const buffer of system.buffers) {
      // A buffer that cannot be read may well hold the secret.
      const text = await buffer.read().catch(() => null);
      if (text === null || sameBytes(digestOf(text), digest)) buffer.clear();
    }
  }

  const clear = (): Promise<void> => enqueue(clearIfUnchanged).catch(() => undefined);

  return {
    copy: (secret) =>
      enqueue(async () => {
        await system.write(secret);
        copied = digestOf(secret);
        cancelTimer?.();
        cancelTimer = clock.after(CLIPBOARD_SECONDS * 1000, () => void clear());
      }),
    clear,
  };
}

function digestOf(text: string): Uint8Array {
  return sha256(Buffer.from(text));
}
