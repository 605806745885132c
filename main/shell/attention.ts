import { Notification, type BrowserWindow } from 'electron';
import { appIcon } from './icon.ts';
import { raise } from './window.ts';

const FOCUS_WAIT_MS = 400;

let wasRefused = false;

/** macOS claims support, and then refuses each notification of an unsigned app. */
export function canNotify(): boolean {
  return Notification.isSupported() && !wasRefused;
}

export interface Attention {
  /**
   * Raises the window. Wayland and Windows may leave it behind the browser, so a notification
   * follows when it did not get the focus; there is never more than one. Failing that, the icon in
   * the Dock or taskbar asks for attention.
   */
  ask: () => void;
  withdraw: () => void;
}

export function createAttention(window: BrowserWindow, text: () => string): Attention {
  let notification: Notification | null = null;
  let timer: NodeJS.Timeout | undefined;
  const flash = (on: boolean): void => {
    if (!window.isDestroyed()) window.flashFrame(on);
  };
  const withdraw = (): void => {
    clearTimeout(timer);
    flash(false);
    notification?.close();
    notification = null;
  };
  const notify = (): void => {
    withdraw();
    if (window.isDestroyed() || window.isFocused()) return;
    if (!Notification.isSupported()) {
      flash(true);
      return;
    }
    notification = new Notification({ title: 'Capstan', body: text(), icon: appIcon() });
    notification.on('click', () => raise(window));
    notification.on('show', () => (wasRefused = false));
    notification.on('failed', () => {
      wasRefused = true;
      flash(true);
    });
    notification.show();
  };
  window.on('focus', withdraw);

  return {
    ask() {
      raise(window);
      clearTimeout(timer);
      timer = setTimeout(notify, FOCUS_WAIT_MS);
    },
    withdraw,
  };
}
