import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import type { FileFormat } from '../../preload/contract/index.ts';
import { type Rig, until } from './wallet-rig.ts';

export const openFile = (rig: Rig, file: object) =>
  rig.run('openRequestFile', { contents: Buffer.from(JSON.stringify(file)) });

export const waitingId = async (rig: Rig) => (await until(() => rig.state().collecting.at(-1))).id;

export async function exported(rig: Rig, format: FileFormat = 'anchor') {
  const { path } = await rig.run('savePendingTransaction', { id: await waitingId(rig), format });
  return JSON.parse(readFileSync(path!, 'utf8'));
}

export function pictureOf(modules: boolean[][]) {
  const side = (modules.length + 8) * 3;
  const png = new PNG({ width: side, height: side });
  png.data.fill(255);
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const at = (y * side + x) * 4;
      if (modules[Math.floor(y / 3) - 4]?.[Math.floor(x / 3) - 4]) png.data.fill(0, at, at + 3);
    }
  }
  return PNG.sync.write(png);
}
