// The whole wallet but its window, in a process of its own that answers calls from its parent.
import { flushCompileCache } from 'node:module';
import { systemClock } from '../../../main/common/clock.ts';
import type { Host } from '../../../main/features/host.ts';
import { openWallet } from '../../../main/wallet/index.ts';
import { supportRawImports } from '../../../scripts/lib/raw-imports.ts';
import { fakeDesktop } from '../../support/fake-desktop.ts';

supportRawImports();
const wallet = await openWallet({
  desktop: fakeDesktop(),
  profileDirectory: process.argv[2],
  clock: systemClock,
  fetch(url, init) {
    if (new URL(url).hostname !== '127.0.0.1') throw new Error(`${url} is not a test server`);
    return fetch(url, init);
  },
  shieldWindow() {},
  secretClipboard: { clear: async () => {} },
} as Host);
// This process is killed, so Node would never write it.
flushCompileCache();

wallet.onChange((change) => process.send({ change }));
process.on('message', async ({ id, method, args }) => {
  process.send({ id, value: await wallet[method](...args) });
});
process.on('disconnect', () => process.exit());
process.send({ change: wallet.state() });
