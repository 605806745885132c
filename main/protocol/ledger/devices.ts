import type { LedgerApp } from '../../../preload/contract/index.ts';
import type { Clock } from '../../common/clock.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';
import { openEmulator } from './emulator.ts';
import { eosApp, type EosApp, type Exchange } from './eos-app.ts';
import type { Link, Plug } from './link.ts';
import { ledgerProblem, otherDevice } from './problems.ts';

const ANSWER_MS = 10_000;

export interface LedgerKey {
  publicKey: string;
  path: string;
}

export interface DeviceAccess {
  clock: Clock;
  usbLedgers: () => Promise<Plug[]>;
  /** While it is set, USB is left alone. */
  emulatorPort: () => number | null;
  isOffline: () => boolean;
}

type Work<Result> = (app: EosApp, info: LedgerApp) => Promise<Result>;

/** A device is opened for one conversation, so nothing goes stale when it is unplugged or swapped. */
export interface Ledgers {
  emulatorPort(): number | null;
  /** Uses the first device whose app is open and that holds `key`, if one is given. */
  talk<Result>(key: LedgerKey | null, work: Work<Result>, signal?: AbortSignal): Promise<Result>;
  /** The app that last answered for the key since Capstan started. It may have been updated since. */
  lastApp(publicKey: string): LedgerApp['name'] | null;
  /** Ends the conversation under way. A new conversation does so too. */
  stop(): void;
  isTalking(): boolean;
}

export function createLedgers(access: DeviceAccess, onChange: () => void): Ledgers {
  let talks = 0;
  let current = new AbortController();
  let released: Promise<unknown> = Promise.resolve();
  const apps = new Map<string, LedgerApp['name']>();

  return {
    emulatorPort: access.emulatorPort,
    lastApp: (publicKey) => apps.get(publicKey) ?? null,
    stop: () => current.abort(),
    isTalking: () => talks > 0,
    talk(key, work, signal) {
      current.abort();
      const own = (current = new AbortController());
      const stop = (): void => own.abort();
      if (signal?.aborted) stop();
      signal?.addEventListener('abort', stop);
      talks++;
      onChange();
      const noting: typeof work = (app, info) => {
        if (key) apps.set(key.publicKey, info.name);
        return work(app, info);
      };
      const result = released
        .then(() => converse(access, key, noting, own.signal))
        .finally(() => {
          signal?.removeEventListener('abort', stop);
          talks--;
          onChange();
        });
      released = result.catch(() => undefined);
      return result;
    },
  };
}

async function converse<Result>(
  access: DeviceAccess,
  key: LedgerKey | null,
  work: Work<Result>,
  signal: AbortSignal,
): Promise<Result> {
  if (signal.aborted) throw ledgerProblem('ledger-stopped');
  const failures: unknown[] = [];
  for (const open of await plugsOf(access)) {
    let link: Link | undefined;
    let isChosen = false;
    try {
      link = await open();
      const app = eosApp(guarded(link, access.clock, signal));
      const info = await app.info();
      if (key && (await app.publicKey(key.path)) !== key.publicKey) throw otherDevice(key.path);
      isChosen = true;
      return await work(app, info);
    } catch (error) {
      if (isChosen || hasCode(error, 'ledger-stopped')) throw error;
      failures.push(error);
    } finally {
      await link?.close().catch(() => undefined);
    }
  }
  if (failures.length === 0) throw ledgerProblem('ledger-not-found');
  // A device that could not be asked may yet be the right one.
  throw failures.find((failure) => !hasCode(failure, 'ledger-other-device')) ?? failures[0];
}

async function plugsOf({ usbLedgers, emulatorPort, isOffline }: DeviceAccess): Promise<Plug[]> {
  const port = emulatorPort();
  if (port === null) {
    return usbLedgers().catch(() => {
      throw ledgerProblem('ledger-no-usb');
    });
  }
  if (isOffline()) throw ledgerProblem('ledger-emulator-offline');
  return [(): Promise<Link> => openEmulator(port)];
}

function guarded(link: Link, clock: Clock, signal: AbortSignal): Exchange {
  return (apdu, waitsFor) =>
    new Promise((resolve, reject) => {
      const stop = (): void => fail(ledgerProblem('ledger-stopped'));
      const cancelTimer =
        waitsFor === 'device'
          ? clock.after(ANSWER_MS, () => fail(ledgerProblem('ledger-silent')))
          : null;
      function tidy(): void {
        cancelTimer?.();
        signal.removeEventListener('abort', stop);
      }
      function fail(error: unknown): void {
        tidy();
        reject(error instanceof CapstanError ? error : ledgerProblem('ledger-disconnected'));
      }
      signal.addEventListener('abort', stop);
      if (signal.aborted) stop();
      else link.exchange(apdu).finally(tidy).then(resolve, fail);
    });
}
