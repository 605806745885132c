import { FORMAT, LINT, PAGE_TYPES, runLanes } from './lib/checks.ts';
import * as debian from './lib/debian.ts';
import { hasDisplay } from './lib/display.ts';
import { COMPILE_CACHE } from './lib/paths.ts';
import { toolScript } from './lib/tools.ts';

const packages = [
  ...debian.ELECTRON_PACKAGES,
  ...debian.BROWSER_PACKAGES,
  ...(hasDisplay() ? [] : debian.XVFB_PACKAGES),
];

// They assert nothing and cost minutes. `npm run e2e` takes them.
process.env.CAPSTAN_SKIP_PICTURES = '1';
process.env.NODE_COMPILE_CACHE = COMPILE_CACHE;

// The Electron tests often wait for the window, and the other lane has the cores meanwhile.
const needs = debian.ensureDebianPackages(packages);
process.exitCode = await runLanes([
  [{ name: 'Electron tests', args: [toolScript('playwright'), 'test'], needs, live: true }],
  [LINT, PAGE_TYPES, FORMAT, { name: 'unit tests', args: [toolScript('vitest'), 'run'], needs }],
]);
// By now the line that installs them has scrolled away.
if (!(await needs) && process.exitCode !== 0) await debian.ensureDebianPackages(packages);
