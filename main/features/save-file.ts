import { writeFileAtomically } from '../common/atomic-file.ts';
import type { Host } from './host.ts';

/** Returns the path, or null if the person cancelled. */
export async function saveFile(
  host: Host,
  suggestedName: string,
  contents: Uint8Array | string,
): Promise<string | null> {
  const path = await host.chooseSavePath(suggestedName);
  if (path !== null)
    await writeFileAtomically(
      path,
      typeof contents === 'string' ? Buffer.from(contents) : contents,
    );
  return path;
}
