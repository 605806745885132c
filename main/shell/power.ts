import { powerMonitor } from 'electron';
import type { Wallet } from '../features/host.ts';

const SCREEN_POLL_MS = 3000;

export function followPower(wallet: Wallet): void {
  powerMonitor.on('suspend', () => wallet.lock());
  powerMonitor.on('lock-screen', () => wallet.lock());
  powerMonitor.on('resume', () => wallet.resume());
  if (process.platform === 'linux') pollScreenLock(wallet);
}

/** Linux has no `lock-screen` event, so the screen is asked, but only while keys are in memory. */
function pollScreenLock(wallet: Wallet): void {
  let timer: NodeJS.Timeout | undefined;
  wallet.onChange(({ vault }) => {
    if (!vault) return;
    clearInterval(timer);
    if (vault.kind !== 'unlocked') return;
    // Only a change counts: a desktop that always says "locked" must not make the wallet useless.
    let wasLocked = isScreenLocked();
    timer = setInterval(() => {
      const locked = isScreenLocked();
      if (locked && !wasLocked) wallet.lock();
      wasLocked = locked;
    }, SCREEN_POLL_MS);
  });
}

function isScreenLocked(): boolean {
  return powerMonitor.getSystemIdleState(1) === 'locked';
}
