import { type BrowserWindow, ipcMain, type WebContents } from 'electron';
import { CHANGE_CHANNEL, COMMAND_CHANNEL, MENU_CHANNEL } from '../../preload/channels.ts';
import {
  COMMAND_NAMES,
  type MenuEvent,
  type Result,
  type WalletState,
} from '../../preload/contract/index.ts';
import type { Wallet } from '../features/host.ts';
import { isTrustedSender } from './page-policy.ts';

const REFUSED: Result<never> = {
  ok: false,
  problem: { code: 'call-refused', message: 'Capstan does not take this call.', advice: null },
};

/** The page's first call opens the wallet, and its calls wait for that. */
export function answerCommands(page: WebContents, wallet: () => Promise<Wallet>): void {
  ipcMain.handle(COMMAND_CHANNEL, async (event, name: unknown, input: unknown) => {
    // Before any await: the frame may have navigated by then.
    const trusted = isTrustedSender(event.senderFrame, page.mainFrame);
    const command = COMMAND_NAMES.find((known) => known === name);
    if (!trusted || command === undefined) return REFUSED;
    return (await wallet()).run(command, input);
  });
}

/** A page that is gone misses nothing: the next one starts by asking for the whole state. */
export function sendChange(page: WebContents, change: Partial<WalletState>): void {
  if (!page.isDestroyed() && !page.isCrashed()) page.send(CHANGE_CHANNEL, change);
}

export function sendMenuEvent(window: BrowserWindow, event: MenuEvent): void {
  if (!window.isDestroyed() && !window.webContents.isCrashed())
    window.webContents.send(MENU_CHANNEL, event);
}
