import { globSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const files = globSync('test/**/*.test.ts').map((file) => file.replaceAll('\\', '/'));

/** Each of these makes a wallet, and none is about the password's cost. Backups open frozen files. */
const usesCheapScrypt = (file: string): boolean =>
  /^test\/(main\/wallet\/(?!backups)|faults\/|limits\/flood)/.test(file);

/** Loading the wallet costs more than most files' tests, so only those that replace a module load it anew. */
const needsOwnModules = (file: string): boolean => readFileSync(file, 'utf8').includes('vi.mock(');

const projects = [false, true].flatMap((cheap) =>
  [false, true].map((isolate) => ({
    extends: true as const,
    test: {
      name: `${cheap ? 'wallet' : 'unit'}${isolate ? ', isolated' : ''}`,
      include: files.filter(
        (file) => usesCheapScrypt(file) === cheap && needsOwnModules(file) === isolate,
      ),
      setupFiles: [
        'test/support/restore-globals.ts',
        ...(cheap ? ['test/support/use-cheap-scrypt.ts'] : []),
      ],
      isolate,
    },
  })),
);

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: Math.min(availableParallelism(), 8),
    projects,
  },
});
