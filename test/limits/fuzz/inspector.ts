import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInspector } from '../../../main/cli/inspect/inspection.ts';
import { describe } from '../../../main/cli/inspect/print.ts';
import { systemClock } from '../../../main/common/clock.ts';
import { readText } from '../../../main/road/parse/files/reader.ts';

/** Reviews and prints a link with these ABIs and no node, and gives its kind. */
export async function inspectorWith(abis) {
  const abiDirectory = mkdtempSync(join(tmpdir(), 'capstan-fuzz-'));
  process.on('exit', () => rmSync(abiDirectory, { recursive: true }));
  for (const [account, abi] of Object.entries(abis))
    writeFileSync(join(abiDirectory, `${account}.json`), JSON.stringify(abi));
  const signer = { actor: 'alice', permission: 'active' };
  const inspect = await createInspector(
    { clock: systemClock, fetch: null },
    { target: '-', abiDirectory, node: null, chainId: null, signer },
  );
  return async (link) => {
    const inspection = await inspect(readText(link));
    describe(inspection);
    return inspection.report.kind;
  };
}
