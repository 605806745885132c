import { FORMAT, LINT, PAGE_TYPES, runLanes } from './lib/checks.ts';

process.exitCode = await runLanes([[LINT], [FORMAT, PAGE_TYPES]]);
