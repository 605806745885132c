import { createRecentErrors, type RecentErrors } from '../features/desktop/recent-errors.ts';
import { createReleaseWatch, type ReleaseWatch } from '../features/desktop/release-watch.ts';
import type { Host } from '../features/host.ts';
import { type SetAsideWatch, watchSetAside } from '../features/import/set-aside-watch.ts';
import { type BalanceBook, createBalanceBook } from '../features/overview/balances.ts';
import {
  emptyContents,
  parseContents,
  type VaultContents,
  withoutPrivateKeys,
} from '../keys/contents.ts';
import { settleReplacement } from '../keys/set-aside.ts';
import { warmUpSigning } from '../keys/sign.ts';
import { vaultSigner } from '../keys/signer.ts';
import { openVault, type Vault } from '../keys/vault.ts';
import { createLedgers, type Ledgers } from '../protocol/ledger/devices.ts';
import { ledgerSigner } from '../protocol/ledger/signer.ts';
import { type Connections, createConnections } from '../protocol/node/connections.ts';
import { combineSigners } from '../protocol/transactions/signer.ts';
import { type AutoSign, createAutoSign } from '../road/approve/auto-sign/index.ts';
import { createLearner } from '../road/deliver/learner.ts';
import { createSigningLog, type SigningLog } from '../road/log/index.ts';
import { createLogins, type Logins } from '../road/logins/logins.ts';
import { createFileIntake, type FileIntake } from '../road/queue/file-intake.ts';
import { claimedExpiry } from '../road/queue/intake.ts';
import { createRequestQueue, type RequestQueue } from '../road/queue/request-queue.ts';
import { createStore, type Store } from '../store/index.ts';
import { chainsOf, networkOf } from '../store/settings/chains.ts';
import { openSettings } from '../store/settings/store.ts';
import { usedDefaultSettings } from './default-settings.ts';
import { createIdleLock, type IdleLock } from './idle-lock.ts';
import { gatedHost } from './offline-host.ts';
import { withGuardedSaveDialog } from './save-dialog.ts';

/** After the unlocked page is up, and before anyone can have read a review. */
const WARM_UP_DELAY_MS = 300;

export interface Parts {
  host: Host;
  vault: Vault<VaultContents>;
  store: Store;
  ledgers: Ledgers;
  connections: Connections;
  logins: Logins;
  queue: RequestQueue;
  files: FileIntake;
  balances: BalanceBook;
  idleLock: IdleLock;
  log: SigningLog;
  autoSign: AutoSign;
  releases: ReleaseWatch;
  errors: RecentErrors;
  setAside: SetAsideWatch;
}

export interface PartEvents {
  onChange: () => void;
  onAttention: () => void;
}

export async function assembleParts(
  machine: Host,
  { onChange, onAttention }: PartEvents,
): Promise<Parts> {
  const { clock, profileDirectory: directory } = machine;
  await settleReplacement(directory).catch(() => undefined);
  const vault = await openVault({ directory, clock, empty: emptyContents, parse: parseContents });
  const settings = await openSettings(directory, clock, vault.status().kind !== 'missing');
  const store = createStore(withoutPrivateKeys(vault), settings);
  // Before any other part hears of the unlock and asks whether it may use the network.
  vault.onStatus(({ kind }) => {
    if (kind === 'unlocked') settings.noteUnlock(() => usedDefaultSettings(store, directory));
  });
  const isOffline = (): boolean => store.isOffline();
  const host = withGuardedSaveDialog(gatedHost(machine, isOffline), store);
  const emulatorPort = (): number | null => store.contents()?.ledgerEmulatorPort ?? null;
  const ledgers = createLedgers(
    { clock, usbLedgers: host.usbLedgers, emulatorPort, isOffline },
    onChange,
  );
  const signer = combineSigners(
    vaultSigner(vault),
    ledgerSigner(() => store.read().ledgerKeys, ledgers),
  );
  const connections = createConnections(host, () => chainsOf(settings.read()));
  const balances = createBalanceBook(
    connections,
    clock,
    () => store.contents()?.accounts ?? [],
    onChange,
  );
  const idleLock = createIdleLock(clock, () => {
    vault.lock();
  });

  const learner = createLearner(store);
  const log = createSigningLog({ store, directory, clock, connections, onRun: learner.ran });
  const errors = createRecentErrors(clock);
  const autoSign = createAutoSign(store, directory, clock, onChange);
  const logins = createLogins(vault, settings, host, {
    onChange,
    expiryOf: claimedExpiry,
    onHeld() {
      onChange();
      onAttention();
    },
    onRequest(text, { id, name, site, chainId, actor, permission, revokedAt }, arrival) {
      // The queue outlives the lock, so it is not given the receive key.
      const login = { id, name, site, chainId, actor, permission };
      if (revokedAt === null) queue.receive(text, { via: 'login', login, arrival });
      else queue.receiveOnRevokedLogin(text, login);
    },
  });
  const queue: RequestQueue = createRequestQueue(
    {
      network: host,
      connections,
      signer,
      logins,
      store,
      openInBrowser: host.openInBrowser,
    },
    autoSign,
    {
      onChange,
      onArrival: onAttention,
      onEnded(request, outcome, receipt) {
        log.record(request, outcome, receipt?.blockNumber ?? null);
        if (outcome.problem) errors.note('request', outcome.problem);
        if (!outcome.transactionId) return;
        balances.refreshAfterSigning();
        learner.ended(request.plan, outcome);
      },
    },
  );

  const files = createFileIntake({ connections, store }, queue, onChange);

  const restartIdleLock = (): void => idleLock.start(store.contents()?.idleLockMinutes ?? null);
  const refreshLogins = (): void => void logins.refresh();
  const refreshBalances = (): void => void balances.refresh();
  store.onStatus(({ kind }) => {
    restartIdleLock();
    refreshLogins();
    refreshBalances();
    if (kind === 'unlocked') clock.after(WARM_UP_DELAY_MS, warmUpSigning);
    else ledgers.stop();
    onChange();
  });
  store.watch(({ idleLockMinutes }) => idleLockMinutes, restartIdleLock);
  store.watch(({ accounts }) => accounts, refreshBalances);
  store.watch(({ parked }) => parked, onChange);
  store.watchSettings(({ offline }) => offline, refreshLogins);
  store.watchSettings(networkOf, refreshBalances);

  return {
    host,
    vault,
    store,
    ledgers,
    connections,
    logins,
    queue,
    files,
    balances,
    idleLock,
    log,
    autoSign,
    releases: createReleaseWatch(host, settings, onChange),
    errors,
    setAside: watchSetAside(host, store, onChange),
  };
}
