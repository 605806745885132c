import { CapstanError } from '../../common/errors.ts';

const PATH = /^(?:m\/)?44'\/194'((?:\/\d{1,10}'?){1,8})$/;
const HARDENED = 2 ** 31;

/** The one spelling that is stored and shown. */
export function normalizePath(text: string): string {
  return formatPath(levelsOf(text));
}

/** `count` paths from this one on, counting up its last level as Anchor does. */
export function pathsFrom(first: string, count: number): string[] {
  const levels = levelsOf(first);
  const last = levels.at(-1) ?? 0;
  const length = Math.min(count, HARDENED - (last % HARDENED));
  return Array.from({ length }, (_, step) => formatPath(levels.with(-1, last + step)));
}

export function packPath(path: string): Uint8Array {
  const levels = levelsOf(path);
  const packed = Buffer.alloc(1 + 4 * levels.length);
  packed.writeUInt8(levels.length);
  for (const [index, level] of levels.entries()) packed.writeUInt32BE(level, 1 + 4 * index);
  return packed;
}

function levelsOf(text: string): number[] {
  const tail = PATH.exec(text.trim().replace(/[h’]/gi, "'"))?.[1];
  const parts = tail?.slice(1).split('/') ?? [];
  if (parts.length === 0 || parts.some((part) => parseInt(part, 10) >= HARDENED)) {
    throw new CapstanError(
      'ledger-bad-path',
      'This is not a path that the Ledger’s app can use.',
      "A path starts with 44'/194' and has 3 to 10 levels, as in 44'/194'/0'/0/0.",
    );
  }
  return ["44'", "194'", ...parts].map(
    (part) => parseInt(part, 10) + (part.endsWith("'") ? HARDENED : 0),
  );
}

function formatPath(levels: number[]): string {
  return levels.map((level) => (level < HARDENED ? level : `${level - HARDENED}'`)).join('/');
}
