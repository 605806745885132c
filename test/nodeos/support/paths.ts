import { spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync } from 'node:fs';
import { join } from 'node:path';

/** Nothing of the node or the contracts is in the project. Each comes by a flag or a variable. */
export const VARIABLES = {
  nodeos: 'CAPSTAN_NODEOS',
  contracts: 'CAPSTAN_CONTRACTS',
} as const;

export type Paths = Record<keyof typeof VARIABLES, string>;

export function givenPaths(environment = process.env): Paths {
  return {
    nodeos: environment[VARIABLES.nodeos] ?? '',
    contracts: environment[VARIABLES.contracts] ?? '',
  };
}

function canRun(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** One line for each thing that is lacking. `contracts` are paths without `.wasm` and `.abi`. */
export function lacking(paths: Paths, contracts: string[]): string[] {
  const need = (name: keyof Paths, what: string): string =>
    `--${name} or ${VARIABLES[name]}: ${what}${paths[name] && ` (given: ${paths[name]})`}`;
  const absent = contracts
    .flatMap((contract) => [`${contract}.wasm`, `${contract}.abi`])
    .filter((file) => paths.contracts === '' || !existsSync(join(paths.contracts, file)));
  return [
    canRun(paths.nodeos) ? [] : need('nodeos', 'the nodeos program of Leap 4 or later'),
    spawnSync('cc', ['--version']).status === 0
      ? []
      : 'cc on the PATH: a C compiler, to put the node’s clock back',
    absent.length === 0
      ? []
      : [need('contracts', 'a folder that holds'), ...absent.map((file) => `    ${file}`)],
  ].flat();
}
