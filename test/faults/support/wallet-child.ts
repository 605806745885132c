import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { build } from 'vite';
import { afterAll, beforeAll, onTestFinished } from 'vitest';

/** How a child that killed itself ends. Windows has no signals. */
export const KILLED = process.platform === 'win32' ? 1 : 'SIGKILL';

export interface Reply {
  problem: { code: string; message: string; advice: string | null } | null;
  /** Calls to the file system. */
  steps: number;
  keys: number | null;
}

/** Bundles wallet-process.ts once, so that it starts in a fraction of a second. */
export function walletChildren() {
  let outDir: string;
  beforeAll(async () => {
    outDir = mkdtempSync(join(tmpdir(), 'capstan-test-'));
    // A child that has given up root still loads parts of the bundle.
    chmodSync(outDir, 0o755);
    const cheapScrypt = join(import.meta.dirname, '../../support/cheap-scrypt.ts');
    await build({
      configFile: false,
      publicDir: false,
      logLevel: 'error',
      resolve: { alias: [{ find: /^\.\/scrypt\.ts$/, replacement: cheapScrypt }] },
      ssr: { noExternal: true },
      build: {
        ssr: join(import.meta.dirname, 'wallet-process.ts'),
        outDir,
        rolldownOptions: {
          external: ['node-hid'],
          output: { format: 'cjs', entryFileNames: 'index.cjs', chunkFileNames: '[hash].cjs' },
        },
      },
    });
  }, 240_000);
  afterAll(() => rmSync(outDir, { recursive: true, force: true }));

  /** `wrapper` is a command that sets the scene and then becomes the wallet. */
  return function startChild(profile: string, { wrapper = [] as string[], user = '' } = {}) {
    const [command, ...args] = [...wrapper, process.execPath, join(outDir, 'index.cjs')];
    const child = spawn(command!, [...args, profile, user], {
      stdio: ['pipe', 'pipe', 'inherit'],
      env: { ...process.env, NODE_COMPILE_CACHE: join(outDir, 'compiled') },
    });
    const ended = once(child, 'exit').then(([status, signal]) => signal ?? status);
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    onTestFinished(() => void child.kill('SIGKILL'));
    return {
      pid: child.pid!,
      /** The signal that ended it, or else its exit status. */
      ended,
      /** Null if it died before it answered. */
      async ask(order: object): Promise<Reply | null> {
        child.stdin.write(`${JSON.stringify(order)}\n`);
        const { done, value } = await lines.next();
        return done ? null : JSON.parse(value);
      },
      async quit() {
        child.stdin.end();
        await ended;
      },
    };
  };
}
