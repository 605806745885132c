// node run.ts TARGET RUNS SEED: prints how often each result came, or fails with the input.
import * as fc from 'fast-check';
import { CapstanError } from '../../../main/common/errors.ts';

/** CPU time, which other processes do not add to. The slowest input takes about one second. */
const SLOW_SECONDS = 15;

const [target, runs, seed] = process.argv.slice(2);
const { inputs, read, examples = [] } = await import(`./${target}.ts`);
const results = {};

await fc.assert(
  fc.asyncProperty(fc.noBias(inputs), async (input) => {
    const before = process.cpuUsage();
    let result;
    try {
      result = await read(input);
    } catch (error) {
      if (!(error instanceof CapstanError)) throw error;
      result = error.code;
    }
    const seconds = process.cpuUsage(before).user / 1e6;
    if (seconds > SLOW_SECONDS) throw new Error(`This input took ${seconds} s of CPU.`);
    results[result] = (results[result] ?? 0) + 1;
  }),
  {
    numRuns: Number(runs) + examples.length,
    examples: examples.map((input) => [input]),
    seed: Number(seed),
    endOnFailure: examples.length > 0,
  },
);
console.log(JSON.stringify(results));
