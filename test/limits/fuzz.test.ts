// Each parser is fuzzed in a process of its own: a slow input fails it, and so does a heap that grows.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { LONG, SEED, sized } from '../faults/support/run.ts';
import { SMALL_HEAP, SMALL_HEAP_ENV } from './support/heap.ts';

const RUNNER = fileURLToPath(new URL('fuzz/run.ts', import.meta.url));

// `reaches` shows that the inputs get both to the end of the parser and into its refusals.
test.for([
  {
    target: 'links',
    runs: sized(400, 40_000),
    reaches: ['transaction', 'identity', 'malformed-request'],
  },
  {
    target: 'lengths',
    runs: sized(5, 500),
    reaches: ['transaction', 'identity', 'request-too-large'],
  },
  { target: 'sealed', runs: sized(100, 10_000), reaches: ['transaction', 'shut', 'noise'] },
  { target: 'ricardian', runs: sized(60, 6000), reaches: ['rendered', 'partial'] },
  { target: 'importers', runs: sized(30, 3000), reaches: ['anchor-backup', 'not-importable'] },
  {
    target: 'vault',
    runs: sized(500, 50_000),
    reaches: ['opened', 'vault-damaged', 'vault-too-new'],
  },
  {
    target: 'abi',
    runs: sized(500, 50_000),
    reaches: ['decoded', 'invalid-abi', 'undecodable-data'],
  },
])(
  '$target: $runs changed inputs are read or refused',
  LONG,
  async ({ target, runs, reaches }, { signal }) => {
    const args = [SMALL_HEAP, RUNNER, target, String(runs), String(SEED)];
    const { stdout } = await promisify(execFile)(process.execPath, args, {
      signal,
      env: SMALL_HEAP_ENV,
    });
    expect(Object.keys(JSON.parse(stdout))).toEqual(expect.arrayContaining(reaches));
  },
);
