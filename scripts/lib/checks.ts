import { closeSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runToEnd } from '../bootstrap/run-to-end.js';
import { CACHE, ROOT } from './paths.ts';
import { toolScript } from './tools.ts';

export interface Stage {
  name: string;
  /** For Node. */
  args: string[];
  /** What it has to wait for. */
  needs?: Promise<unknown>;
  /** Prints as it goes. The others print when they end, so that their lines stay together. */
  live?: boolean;
}

const LOGS = join(CACHE, 'stages');

export const LINT: Stage = {
  name: 'types and lint',
  args: [join(ROOT, 'scripts', 'run.js'), 'lint'],
};

export const FORMAT: Stage = {
  name: 'format',
  args: [
    ...[toolScript('prettier'), '--check', '--log-level=warn', '.'],
    ...['--cache', '--cache-strategy=content', `--cache-location=${join(CACHE, 'prettier.json')}`],
  ],
};

export const PAGE_TYPES: Stage = {
  name: 'svelte-check',
  args: [
    toolScript('svelte-check'),
    ...['--workspace', 'renderer', '--tsconfig', 'tsconfig.json', '--fail-on-warnings'],
  ],
};

/**
 * Runs the lanes side by side, and every stage, so that one run shows all that is wrong. Prints how
 * long each took, and returns an exit status.
 */
export async function runLanes(lanes: Stage[][]): Promise<number> {
  const lines: string[] = [];
  const statuses = [0];
  const isInterrupted = (): boolean => statuses.some((status) => status > 128);

  async function runLane(stages: Stage[]): Promise<void> {
    for (const stage of stages) {
      await stage.needs;
      if (isInterrupted()) return;
      const startedAt = performance.now();
      const status = await runStage(stage);
      statuses.push(status);
      lines.push(`${timeSince(startedAt)}  ${stage.name}${status === 0 ? '' : ': FAILED'}`);
    }
  }

  mkdirSync(LOGS, { recursive: true });
  await Promise.all(lanes.map(runLane));
  console.error(['', ...lines, `${timeSince(0)}  in all, side by side`].join('\n'));
  return isInterrupted() ? Math.max(...statuses) : Math.min(Math.max(...statuses), 1);
}

async function runStage({ name, args, live = false }: Stage): Promise<number> {
  console.error(`> ${name}`);
  if (live) return runToEnd(process.execPath, args, { cwd: ROOT });
  const path = join(LOGS, `${name}.log`);
  const log = openSync(path, 'w');
  const status = await runToEnd(process.execPath, args, { cwd: ROOT, stdio: ['ignore', log, log] });
  closeSync(log);
  const output = readFileSync(path, 'utf8').trim();
  if (output) console.log(`\n${name}:\n${output}\n`);
  return status;
}

function timeSince(start: number): string {
  return `${Math.round((performance.now() - start) / 1000)} s`.padStart(7);
}
