import type { Work } from '../../../protocol/pictures/work.ts';
import type { Collector } from './collector.ts';
import type { Identified, ImportOptions } from './types.ts';

export interface Reading extends ImportOptions {
  secret: string;
  work: Work;
  found: Collector;
}

/** Contents whose kind is known, and which have passed every check that needs no password. */
export interface Source extends Identified {
  read: (reading: Reading) => Promise<void>;
}

/** The same source, which also reports something that it left out. */
export function withSkipped(source: Source, what: string, why: string): Source {
  return {
    ...source,
    async read(reading) {
      await source.read(reading);
      reading.found.skip(what, why);
    },
  };
}
