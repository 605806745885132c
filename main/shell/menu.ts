import { type BrowserWindow, clipboard, dialog, Menu } from 'electron';
import type { WalletState } from '../../preload/contract/index.ts';
import type { Wallet } from '../features/host.ts';
import { sendMenuEvent } from './bridge.ts';
import { logFault } from './faults.ts';
import { type MenuActions, type MenuMode, menuMode, menuTemplate } from './menu-template.ts';
import { raise } from './window.ts';

/** Replaces Electron's default menu. Returns the function that keeps it up to date. */
export function createMenu(actions: MenuActions): (state: WalletState) => void {
  let shown: MenuMode | null = null;
  return (state) => {
    const mode = menuMode(state);
    if (mode === shown) return;
    shown = mode;
    const tools = DEV_SERVER === null ? [] : [{ role: 'toggleDevTools' } as const];
    const template = menuTemplate(process.platform, mode, actions, tools);
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  };
}

export function menuActions(
  wallet: Wallet,
  window: BrowserWindow,
  zoom: MenuActions['zoom'],
): MenuActions {
  async function openFile(): Promise<void> {
    raise(window);
    const { filePaths } = await dialog.showOpenDialog(window, {
      properties: ['openFile'],
      filters: [
        { name: 'Requests and transactions', extensions: ['esr', 'json', 'txt'] },
        { name: 'All files', extensions: ['*'] },
      ],
    });
    for (const path of filePaths) await wallet.receiveFile(path);
  }

  /** The clipboard may hold a password, so the page hears only how it went. */
  async function pasteRequest(): Promise<void> {
    raise(window);
    const result = await wallet.run('pasteRequest', { text: await clipboard.readText() });
    sendMenuEvent(window, { kind: 'pasted', problem: result.ok ? null : result.problem });
  }

  return {
    lock: () => wallet.lock(),
    openFile: () => void openFile().catch(logFault),
    pasteRequest: () => void pasteRequest().catch(logFault),
    go(place, topic) {
      raise(window);
      sendMenuEvent(window, { kind: 'go', place, topic: topic ?? null });
    },
    zoom,
  };
}
