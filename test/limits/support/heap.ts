import { COMPILE_CACHE } from '../../../scripts/lib/paths.ts';

/** A process that outgrows this is killed by V8, which fails the test that started it. */
export const SMALL_HEAP = '--max-old-space-size=256';

export const SMALL_HEAP_ENV = { ...process.env, NODE_COMPILE_CACHE: COMPILE_CACHE };
