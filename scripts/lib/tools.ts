import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { runToEnd } from '../bootstrap/run-to-end.js';
import { ROOT } from './paths.ts';

const PACKAGES = {
  prettier: 'prettier',
  eslint: 'eslint',
  'svelte-check': 'svelte-check',
  vitest: 'vitest',
  playwright: '@playwright/test',
};

type Tool = keyof typeof PACKAGES;

const Manifest = v.object({ bin: v.union([v.string(), v.record(v.string(), v.string())]) });

export function runTool(tool: Tool, args: string[]): Promise<number> {
  return runToEnd(process.execPath, [toolScript(tool), ...args], { cwd: ROOT });
}

/** The tool's own script: the shims in node_modules/.bin need a shell on Windows. */
export function toolScript(tool: Tool): string {
  const directory = join(ROOT, 'node_modules', PACKAGES[tool]);
  const manifest: unknown = JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
  const { bin } = v.parse(Manifest, manifest);
  const script = v.parse(v.string(), typeof bin === 'string' ? bin : bin[tool]);
  return join(directory, script);
}
