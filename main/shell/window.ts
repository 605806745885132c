import { app, BrowserWindow, nativeTheme, type Session } from 'electron';
import { logFault } from './faults.ts';
import { appIcon } from './icon.ts';
import { PAGE_URL } from './page-policy.ts';
import { onScreen } from './window-memory.ts';
import { reloadDelay } from './window-policy.ts';
import { SMALLEST, type WindowState } from './window-state.ts';

/** The one window. Closing only hides it, so Capstan keeps listening. */
export function createWindow(
  session: Session,
  preload: string,
  { bounds, zoom }: WindowState,
): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Capstan',
    icon: appIcon(),
    ...onScreen(bounds),
    minWidth: SMALLEST.width,
    minHeight: SMALLEST.height,
    show: false,
    autoHideMenuBar: true,
    backgroundColor: backgroundColor(),
    webPreferences: {
      session,
      preload,
      zoomFactor: zoom,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      nodeIntegrationInWorker: false,
      nodeIntegrationInSubFrames: false,
      webviewTag: false,
      navigateOnDragDrop: false,
      spellcheck: false,
      webgl: false,
      disableBlinkFeatures: 'Auxclick',
      devTools: !app.isPackaged,
    },
  });

  window.on('close', (event) => {
    event.preventDefault();
    // On macOS, a window hidden in full screen leaves its black space behind.
    if (process.platform === 'darwin' && window.isFullScreen())
      window.once('leave-full-screen', () => window.hide()).setFullScreen(false);
    else window.hide();
  });
  nativeTheme.on('updated', () => {
    if (!window.isDestroyed()) window.setBackgroundColor(backgroundColor());
  });
  reloadAfterCrashes(window);
  return window;
}

export async function loadPage(window: BrowserWindow, fragment = ''): Promise<void> {
  await window.loadURL(PAGE_URL + fragment).catch(logFault);
}

export function raise(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.show();
  if (process.platform === 'darwin') app.focus({ steal: true });
}

function backgroundColor(): string {
  return nativeTheme.shouldUseDarkColors ? '#0f1416' : '#f6f7f8';
}

function reloadAfterCrashes(window: BrowserWindow): void {
  const crashedAt: number[] = [];
  window.webContents.on('render-process-gone', () => {
    const now = performance.now();
    // Never at once: loading from inside this event takes the main process down too.
    setTimeout(
      () => {
        if (!window.isDestroyed()) void loadPage(window);
      },
      reloadDelay(crashedAt, now),
    );
    crashedAt.push(now);
  });
}
