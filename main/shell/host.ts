import { join } from 'node:path';
import { app, BrowserWindow, clipboard, dialog, session, shell } from 'electron';
import { systemClock } from '../common/clock.ts';
import type { Desktop } from '../features/desktop/machine.ts';
import type { Host } from '../features/host.ts';
import { createSecretClipboard } from '../features/secret-clipboard.ts';
import { allowCamera } from './camera.ts';
import { createCaptureShield } from './capture.ts';
import { systemClipboard } from './clipboard.ts';
import { fetchOn } from './fetch.ts';
import { browserAddress } from './outbound.ts';

export function createHost(profileDirectory: string, desktop: Desktop): Host {
  // Chromium's network stack follows the system's proxy and certificates, which Node's does not.
  const network = session.fromPartition('network', { cache: false });
  return {
    profileDirectory,
    clock: systemClock,
    desktop,
    fetch: (url, init) => fetchOn(network, url, init),
    resolveProxy: (url) => network.resolveProxy(url),
    openInBrowser: async (url) => shell.openExternal(browserAddress(url)),
    copyText: async (text) => clipboard.writeText(text),
    secretClipboard: createSecretClipboard(systemClipboard(), systemClock),
    shieldWindow: createCaptureShield(),
    allowCamera,
    // Loaded on demand, since it carries two fonts.
    printDocument: async (html) => (await import('./print.ts')).printDocument(html),
    documentAsPdf: async (html) => (await import('./print.ts')).documentAsPdf(html),
    usbLedgers: async () => (await import('../protocol/ledger/usb.ts')).usbPlugs(),
    chooseSavePath,
  };
}

async function chooseSavePath(suggestedName: string): Promise<string | null> {
  const options = { defaultPath: join(app.getPath('home'), suggestedName) };
  const window = BrowserWindow.getAllWindows().find((open) => open.isVisible());
  const { canceled, filePath } = await (window
    ? dialog.showSaveDialog(window, options)
    : dialog.showSaveDialog(options));
  return canceled || !filePath ? null : filePath;
}
