import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '..', '..');
export const CACHE = join(ROOT, '.cache');
/** Stripping the sources of their types would otherwise be most of each start of Node. */
export const COMPILE_CACHE = join(CACHE, 'compiled');
export const DIST = join(ROOT, 'dist');
