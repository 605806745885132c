import { join } from 'node:path';
import { app, Menu, nativeTheme, type BrowserWindow } from 'electron';
import { STARTS_LOCKED } from '../../preload/contract/index.ts';
import type { Opening } from '../cli/arguments.ts';
import type { Host, Wallet } from '../features/host.ts';
import { createAttention } from './attention.ts';
import { answerCommands, sendChange } from './bridge.ts';
import { logFault } from './faults.ts';
import { firstLookAt } from './first-look.ts';
import { hardenApp } from './hardening.ts';
import { createHost } from './host.ts';
import { claimProfile, collectLaunches } from './launches.ts';
import { createMenu, menuActions } from './menu.ts';
import type { MenuActions } from './menu-template.ts';
import { openPageSession, registerPageScheme } from './page-session.ts';
import { followPower } from './power.ts';
import { closeWalletOnQuit } from './quit.ts';
import { attentionText } from './status.ts';
import { createDesktop, startsHidden } from './system/index.ts';
import { createTray } from './tray.ts';
import { createWindow, loadPage, raise } from './window.ts';
import { rememberWindow } from './window-memory.ts';
import { isActivity } from './window-policy.ts';
import { readWindowState } from './window-state.ts';

const LONGEST_FIRST_DRAW_MS = 500;

/** Runs the wallet in its window, or hands the launch to the Capstan that already has the profile. */
export async function runDesktop(
  launch: Opening,
  openWallet: (host: Host) => Promise<Wallet>,
): Promise<void> {
  const handedOver = claimProfile(launch);
  if (handedOver !== null) {
    app.exit(handedOver);
    return;
  }
  const onLaunch = collectLaunches(launch.target);
  registerPageScheme();
  hardenApp();
  Menu.setApplicationMenu(null);
  const profile = app.getPath('userData');
  const { hasVault, theme } = firstLookAt(profile);
  const [windowState] = await Promise.all([readWindowState(profile), app.whenReady()]);
  nativeTheme.themeSource = theme;

  const dist = join(app.getAppPath(), 'dist');
  const { session, sealed } = openPageSession(join(dist, 'renderer'));
  const window = createWindow(session, join(dist, 'preload', 'index.cjs'), windowState);
  const memory = rememberWindow(window, profile, windowState);
  const loading = loadPage(window, hasVault ? STARTS_LOCKED : '');
  if (!startsHidden(launch)) raise(window);

  // Loading the wallet's code holds this thread, which the lock screen needs until it is drawn.
  const wanted = trigger();
  const host = createHost(profile, createDesktop(launch));
  const opening = Promise.all([wanted.fired, sealed]).then(() => openWallet(host));
  answerCommands(window.webContents, () => {
    wanted.fire();
    return opening;
  });
  closeWalletOnQuit(window, opening, host, memory.flush);
  if (!hasVault || startsHidden(launch)) wanted.fire();
  void loading.then(() => setTimeout(wanted.fire, LONGEST_FIRST_DRAW_MS));

  const wallet = await opening;
  if (window.isDestroyed()) return;
  connect(wallet, window, menuActions(wallet, window, memory.zoom));
  onLaunch((target) => {
    raise(window);
    if (target?.kind === 'link') wallet.receiveLink(target.link);
    if (target?.kind === 'file') wallet.receiveFile(target.path).catch(logFault);
  });
}

function trigger(): { fired: Promise<void>; fire: () => void } {
  let fire = (): void => undefined;
  const fired = new Promise<void>((resolve) => (fire = resolve));
  return { fired, fire };
}

function connect(wallet: Wallet, window: BrowserWindow, actions: MenuActions): void {
  const page = window.webContents;
  const updateTray = createTray(() => raise(window), actions.lock);
  const updateMenu = createMenu(actions);
  const attention = createAttention(window, () => attentionText(state));
  let state = wallet.state();
  followPower(wallet);

  updateTray(state);
  updateMenu(state);
  nativeTheme.themeSource = state.settings.theme;
  wallet.onChange((change) => {
    sendChange(page, change);
    if (change.settings) nativeTheme.themeSource = change.settings.theme;
    if (change.waiting === 0 && state.waiting > 0) attention.withdraw();
    state = { ...state, ...change };
    updateTray(state);
    updateMenu(state);
  });
  wallet.onAttention(attention.ask);
  // Seen in main, so a script in the page cannot keep the wallet unlocked.
  page.on('input-event', (_event, input) => {
    if (isActivity(input.type)) wallet.noteActivity();
  });
}
