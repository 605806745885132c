import { statSync } from 'node:fs';
import { expect } from 'vitest';

/** Only its owner can read it. Windows has no such mode: a file takes its folder's access list. */
export function expectPrivate(path: string) {
  const { mode } = statSync(path);
  if (process.platform !== 'win32') expect(mode & 0o777, path).toBe(0o600);
}
