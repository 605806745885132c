import { app, type BrowserWindow } from 'electron';
import { pause, systemClock } from '../common/clock.ts';
import type { Host, Wallet } from '../features/host.ts';
import { logFault } from './faults.ts';

const LONGEST_CLOSE_MS = 15_000;

/** Holds every way of quitting until the wallet has answered its requests and finished writing. */
export function closeWalletOnQuit(
  window: BrowserWindow,
  opening: Promise<Wallet>,
  host: Host,
  saveWindow: () => Promise<void>,
): void {
  let stage: 'running' | 'closing' | 'closed' = 'running';
  // Electron's own handling dies at a second signal, and Ctrl+C under npm arrives more than once.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => app.quit());
  // Without a listener, Electron quits when the window goes.
  app.on('window-all-closed', () => undefined);
  app.on('before-quit', (event) => {
    if (stage === 'closed') return;
    event.preventDefault();
    if (stage === 'closing') return;
    stage = 'closing';
    window.destroy();
    // At once, in case closing is slow, and again for a copy that was still under way.
    const clear = (): Promise<void> => host.secretClipboard.clear();
    const closing = clear()
      .then(async () => (await opening).close())
      .catch(logFault)
      .then(clear);
    const done = Promise.all([closing, saveWindow()]);
    void Promise.race([done, pause(systemClock, LONGEST_CLOSE_MS)]).then(() => {
      stage = 'closed';
      // A quit asked for while Electron still handles the one just cancelled is lost.
      setImmediate(() => app.quit());
    });
  });
}
