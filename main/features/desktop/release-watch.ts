import type { ReleaseStatus } from '../../../preload/contract/index.ts';
import { type Cancel, DAY_MS } from '../../common/clock.ts';
import { CapstanError, toProblem } from '../../common/errors.ts';
import { hostOf } from '../../common/url.ts';
import type { SettingsStore } from '../../store/settings/store.ts';
import type { Host } from '../host.ts';
import { newerRelease, type Release } from './release-feed.ts';

/** Out of the way of the start, and of a network that is still coming up at login. */
const FIRST_CHECK_MS = 60_000;

/** Tells of a newer release. It never downloads one. */
export interface ReleaseWatch {
  status(): ReleaseStatus;
  check(): Promise<void>;
  /** Starts or stops the daily check, as the settings now say. */
  follow(): void;
  page(): string;
  stop(): void;
}

export function createReleaseWatch(
  host: Host,
  settings: SettingsStore,
  onChange: () => void,
): ReleaseWatch {
  const { releaseFeed: feed, version } = host.desktop;
  let status: ReleaseStatus = { kind: feed === null ? 'no-feed' : 'unchecked' };
  let found: Release | null = null;
  let cancel: Cancel | undefined;

  async function check(): Promise<void> {
    if (feed === null || status.kind === 'checking') return;
    status = { kind: 'checking' };
    onChange();
    try {
      found = await newerRelease(host, feed, version);
      status = { kind: 'current', checkedAt: host.clock.now() };
    } catch (error) {
      status = { kind: 'failed', problem: toProblem(error) };
    }
    onChange();
  }

  function schedule(delayMs: number): void {
    cancel?.();
    if (feed === null || !settings.read().checkReleases) return;
    cancel = host.clock.after(delayMs, () => {
      schedule(DAY_MS);
      if (!settings.read().offline) void check();
    });
  }

  schedule(FIRST_CHECK_MS);
  return {
    // A later check that fails does not unsay a release.
    status: () =>
      found ? { kind: 'newer', version: found.version, site: hostOf(found.page) } : status,
    check,
    follow: () => schedule(DAY_MS),
    page() {
      if (!found) throw new CapstanError('no-release', 'Capstan knows of no newer release.');
      return found.page;
    },
    stop: () => cancel?.(),
  };
}
