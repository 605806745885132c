import { basename } from 'node:path';
import { defineConfig } from '@playwright/test';
import { takeWorkerDisplay, workerCount } from './scripts/lib/e2e-displays.ts';
import { ROOT } from './scripts/lib/paths.ts';

// Each worker reads this file as it starts.
takeWorkerDisplay();

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  globalSetup: './scripts/lib/e2e-setup.ts',
  // Node reads these by itself, and faster.
  build: { external: [`${basename(ROOT)}/{main,preload,scripts,test/network}/**`] },
  workers: workerCount(),
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
});
