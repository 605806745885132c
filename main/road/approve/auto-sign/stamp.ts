// An older vault that is copied back brings back what its rules had left to spend. So each change
// of the rules renews a small file beside the vault, and the rules record its stamp. The stamp
// includes the time at which the file last changed on disk, which no copy can keep: it also
// gives away a whole profile that was put back.
import { randomUUID } from 'node:crypto';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeFileAtomically } from '../../../common/atomic-file.ts';
import { systemErrorCode } from '../../../common/errors.ts';

const STAMP_FILE = 'auto-sign.stamp';

/** Undefined where no rule has ever been stamped. One that cannot be read matches no rule. */
export function readStamp(directory: string): string | undefined {
  const path = join(directory, STAMP_FILE);
  try {
    return `${readFileSync(path, 'latin1').slice(0, 36)} ${statSync(path, { bigint: true }).ctimeNs}`;
  } catch (error) {
    return systemErrorCode(error) === 'ENOENT' ? undefined : randomUUID();
  }
}

export async function renewStamp(directory: string): Promise<string | undefined> {
  await writeFileAtomically(join(directory, STAMP_FILE), Buffer.from(randomUUID()));
  return readStamp(directory);
}

/** Ends every stamped rule at the next unlock, and works on a full disk. */
export function voidStamp(directory: string): void {
  try {
    rmSync(join(directory, STAMP_FILE));
  } catch {
    // The caller reports why nothing can be saved.
  }
}
