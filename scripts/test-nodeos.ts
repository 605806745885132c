// The whole wallet against a real nodeos. Arguments other than its paths go to Vitest.
import { resolve } from 'node:path';
import { RECIPES } from '../test/nodeos/recipes.ts';
import { givenPaths, lacking, VARIABLES } from '../test/nodeos/support/paths.ts';
import { runTool } from './lib/tools.ts';

const args = process.argv.slice(2).flatMap((arg) => /^(--\w+)=(.*)/s.exec(arg)?.slice(1) ?? arg);
for (const [flag, variable] of Object.entries(VARIABLES)) {
  const at = args.indexOf(`--${flag}`);
  const path = at < 0 ? process.env[variable] : args.splice(at, 2)[1];
  // npm runs scripts in the project's folder and names the person's own in INIT_CWD.
  if (path) process.env[variable] = resolve(process.env.INIT_CWD ?? '', path);
}

const files = RECIPES.flatMap(({ name, contracts }) => contracts.map((file) => `${name}/${file}`));
const needs = lacking(givenPaths(), files);
if (needs.length > 0) {
  const lines = needs.map((line) => `  ${line}`);
  console.error(
    ['These tests need:', ...lines, 'docs/real-node.md says where each is published.'].join('\n'),
  );
  process.exitCode = 2;
} else {
  process.exitCode = await runTool('vitest', ['run', '--config=vitest.nodeos.config.ts', ...args]);
}
