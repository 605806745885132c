import { type BalanceBook, createBalanceBook } from '../features/overview/balances.ts';
import { type Connections, createConnections } from '../protocol/node/connections.ts';
import { combineSigners, type Signer } from '../protocol/transactions/signer.ts';
import { createLedgers, type Ledgers } from '../protocol/ledger/devices.ts';
import { ledgerSigner } from '../protocol/ledger/signer.ts';
import { createLogins, type Logins } from '../road/logins/logins.ts';
import { createSigningLog, type SigningLog } from '../road/log/index.ts';
import { type AutoSign, createAutoSign } from '../road/approve/auto-sign/index.ts';
import { createRequestDesk, type RequestDesk } from '../road/queue/request-queue.ts';
import { createInbox, type Inbox } from '../road/queue/file-intake.ts';
import { claimedExpiry } from '../road/queue/intake.ts';
import { isOrphaned } from '../road/deliver/pending-record.ts';
import { chainsOf } from '../store/settings/chains.ts';
import { openSettings, type SettingsStore } from '../store/settings/store.ts';
import { emptyContents, parseContents, type VaultContents } from '../store/contents.ts';
import { settleReplacement } from '../keys/set-aside.ts';
import { warmUpSigning } from '../keys/sign.ts';
import { vaultSigner } from '../keys/signer.ts';
import { openVault, type Vault } from '../keys/vault.ts';
import { usedDefaultSettings } from './default-settings.ts';
import { createRecentErrors, type RecentErrors } from '../features/desktop/recent-errors.ts';
import { createReleaseWatch, type ReleaseWatch } from '../features/desktop/release-watch.ts';
import type { Host } from '../features/host.ts';
import { createIdleLock, type IdleLock } from './idle-lock.ts';
import { createLearner } from '../road/deliver/learner.ts';
import { gatedHost } from './offline-host.ts';
import { withGuardedSaveDialog } from './save-dialog.ts';
import { type SetAsideWatch, watchSetAside } from '../features/import/set-aside-watch.ts';

/** After the unlocked page is up, and before anyone can have read a review. */
const WARM_UP_DELAY_MS = 300;

export interface Parts {
  host: Host;
  vault: Vault<VaultContents>;
  /** Null while locked. */
  contents(): VaultContents | null;
  signer: Signer;
  ledgers: Ledgers;
  settings: SettingsStore;
  connections: Connections;
  logins: Logins;
  desk: RequestDesk;
  inbox: Inbox;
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
  // Before any other part hears of the unlock and asks whether it may use the network.
  vault.onStatus(({ kind }) => {
    if (kind === 'unlocked') settings.noteUnlock(() => usedDefaultSettings(vault, directory));
  });
  const isOffline = (): boolean => settings.read().offline;
  const host = withGuardedSaveDialog(gatedHost(machine, isOffline), vault);
  const contents = (): VaultContents | null =>
    vault.status().kind === 'unlocked' ? vault.read() : null;
  const emulatorPort = (): number | null => contents()?.ledgerEmulatorPort ?? null;
  const ledgers = createLedgers(
    { clock, usbLedgers: host.usbLedgers, emulatorPort, isOffline },
    onChange,
  );
  const signer = combineSigners(
    vaultSigner(vault),
    ledgerSigner(() => vault.read().ledgerKeys, ledgers),
  );
  const connections = createConnections(host, () => chainsOf(settings.read()));
  const balances = createBalanceBook(
    connections,
    clock,
    () => contents()?.accounts ?? [],
    onChange,
  );
  const idleLock = createIdleLock(clock, () => {
    vault.lock();
  });

  const learner = createLearner(vault);
  const log = createSigningLog({ vault, directory, clock, connections, onRun: learner.ran });
  const errors = createRecentErrors(clock);
  const autoSign = createAutoSign(vault, directory, clock, onChange);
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
      if (revokedAt === null) desk.receive(text, { via: 'login', login, arrival });
      else desk.receiveOnRevokedLogin(text, login);
    },
  });
  const desk: RequestDesk = createRequestDesk(
    {
      network: host,
      connections,
      signer,
      logins,
      contents,
      isOffline,
      isOrphaned: (parked) => isOrphaned(parked, vault.read().logins),
      async changeParked(edit) {
        await vault.update((current) => ({ ...current, parked: edit(current.parked) }));
        desk.parked.watch();
        onChange();
      },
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

  const inbox = createInbox({ connections, contents, isOffline }, desk, onChange);

  vault.onStatus(() => {
    idleLock.start(contents()?.idleLockMinutes ?? null);
    if (!contents()) ledgers.stop();
    desk.restart();
    inbox.restart();
    void logins.refresh();
    void balances.refresh();
    if (contents()) clock.after(WARM_UP_DELAY_MS, warmUpSigning);
    onChange();
  });

  return {
    host,
    vault,
    contents,
    signer,
    ledgers,
    settings,
    connections,
    logins,
    desk,
    inbox,
    balances,
    idleLock,
    log,
    autoSign,
    releases: createReleaseWatch(host, settings, onChange),
    errors,
    setAside: watchSetAside(host, vault, onChange),
  };
}

/** For a change of accounts or keys, which open reviews and the balances must catch up with. */
export async function changeContents(
  parts: Parts,
  edit: (contents: VaultContents) => VaultContents,
): Promise<void> {
  await parts.vault.update(edit);
  parts.desk.restart();
  void parts.balances.refresh();
}

/** Working state of one feature, made on first use and dropped when the wallet locks. */
export function untilLocked<State>(
  create: (parts: Parts) => State,
  dispose?: (state: State) => void,
): (parts: Parts) => State {
  const states = new WeakMap<Parts, State>();
  return (parts) => {
    const known = states.get(parts);
    if (known !== undefined) return known;
    const state = create(parts);
    states.set(parts, state);
    const stop = parts.vault.onStatus(() => {
      stop();
      states.delete(parts);
      dispose?.(state);
    });
    return state;
  };
}
