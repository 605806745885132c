import { scryptSync } from 'node:crypto';
import type { ElectronApplication } from '@playwright/test';
import { PASSWORD, vaultKey } from '../../support/profile.ts';

let known: { input: string; output: number[] } | undefined;

/**
 * Stretching the password costs Electron more than starting does. Through the debugger, this gives
 * the app scrypt's answer for the tests' own password and salt, once. Any other input, and each
 * later check of the password, is worked out by the app.
 */
export async function shortenFirstUnlock(app: ElectronApplication) {
  if (!known) {
    const { keyHeader } = await vaultKey();
    const [logN, r, p] = keyHeader.subarray(10);
    const [salt, cost] = [keyHeader.subarray(13, 45), { N: 2 ** logN, r, p }];
    known = {
      input: [...Buffer.from(PASSWORD), ...salt, cost.N, r, p].join(),
      output: [...scryptSync(PASSWORD, salt, 32, { ...cost, maxmem: 2 ** 30 })],
    };
  }
  await app.evaluate((_electron, { input, output }) => {
    const threads = process.getBuiltinModule('node:worker_threads');
    const { Worker } = threads;
    threads.Worker = function (script, settings) {
      const { secret = [], salt = [], options = {} } = settings?.workerData ?? {};
      if ([...secret, ...salt, options.N, options.r, options.p].join() !== input)
        return new Worker(script, settings);
      threads.Worker = Worker;
      const answer = `require('node:crypto').scryptSync = () => [${output}];`;
      return new Worker(answer + script, settings);
    };
  }, known);
}
