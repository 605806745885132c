import * as v from 'valibot';
import { runTool } from './lib/tools.ts';

const [tool, ...args] = process.argv.slice(2);
const Name = v.picklist(['prettier', 'eslint', 'vitest', 'playwright']);

process.exitCode = await runTool(v.parse(Name, tool), args);
