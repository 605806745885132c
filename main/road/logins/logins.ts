import { randomUUID } from 'node:crypto';
import * as v from 'valibot';
import type { LoginWithKey, VaultContents } from '../../keys/contents.ts';
import { generateKeyPair } from '../../keys/private-key.ts';
import type { Vault } from '../../keys/vault.ts';
import type { RelayAccess } from '../../protocol/link/buoy.ts';
import { type Login, loginSchema } from '../../store/contents.ts';
import type { ChannelRecord } from '../../store/settings/schema.ts';
import type { SettingsStore } from '../../store/settings/store.ts';
import { type Channels, createChannels } from './channels.ts';
import { createInbox, type InboxEvents } from './inbox.ts';

const WAKE_UP_LINK = 'anchor://link';
const DEVICE_NAME = 'Capstan';
/** The protocol has no logout, so for this long a revoked dapp is told why nothing happens. */
const ANSWER_REVOKED_FOR_MS = 7 * 24 * 60 * 60_000;
/** Nor does a dapp say that it has dropped a login for a new one, and each keeps a socket open. */
const REPLACED_WHEN_IDLE_FOR_MS = 30 * 24 * 60 * 60_000;
const SAME_APP = ['chainId', 'actor', 'permission', 'name', 'site'] as const;

export type NewLogin = Pick<
  Login,
  'chainId' | 'actor' | 'permission' | 'name' | 'site' | 'dappKey'
> & {
  /** The wake-up link needs `sameDevice`, with which this app would not hear its answers. */
  waitsForReturn?: boolean;
};

export interface Logins {
  /** Stores the login, and returns the callback fields that tell the dapp how to reach it. */
  create(details: NewLogin): Promise<Record<string, string>>;
  revoke: (matches: (login: Login) => boolean) => Promise<void>;
  /** To be called when the lock or offline mode changes: the vault is the truth, the plain list of channels only a copy. */
  refresh(): Promise<void>;
  /** Sealed requests that wait for the unlock. */
  waiting(): number;
  channels: Channels;
}

export interface LoginEvents extends InboxEvents {
  onChange: () => void;
}

export function createLogins(
  vault: Vault<VaultContents>,
  settings: SettingsStore,
  access: RelayAccess,
  events: LoginEvents,
): Logins {
  const { clock } = access;
  const inbox = createInbox(vault, clock, events);
  const channels = createChannels(access, {
    onMessage: (channel, message) => {
      inbox.accept(channel, message);
    },
    onChange: events.onChange,
  });
  const listenTo = (records: ChannelRecord[]): void =>
    channels.listenTo(settings.read().offline ? [] : records);
  listenTo(settings.read().channels);

  const isCurrent = ({ revokedAt }: Login): boolean =>
    revokedAt === null || clock.now() - revokedAt < ANSWER_REVOKED_FOR_MS;

  async function refresh(): Promise<void> {
    if (settings.read().offline) channels.listenTo([]);
    if (vault.status().kind !== 'unlocked') return;
    const records = vault
      .read()
      .logins.filter(isCurrent)
      .map(({ channel, dappKey, revokedAt }) => ({
        url: channel,
        dappKey,
        revoked: revokedAt !== null,
      }));
    listenTo(records);
    inbox.refresh();
    try {
      await settings.update((current) =>
        JSON.stringify(current.channels) === JSON.stringify(records)
          ? current
          : { ...current, channels: records },
      );
    } catch {
      // Without the copy, a restarted wallet hears these logins only once it is unlocked.
    }
  }

  async function change(edit: (logins: LoginWithKey[]) => LoginWithKey[]): Promise<void> {
    await vault.update((contents) => ({
      ...contents,
      logins: edit(contents.logins.filter(isCurrent)),
    }));
    await refresh();
  }

  return {
    channels,
    refresh,
    waiting: () => inbox.waiting(),
    async create({ waitsForReturn, ...details }) {
      const { relay, wakeUpLink } = settings.read();
      const now = clock.now();
      const login: LoginWithKey = {
        ...details,
        id: randomUUID(),
        channel: `${relay}/${randomUUID()}`,
        receiveKey: generateKeyPair(),
        createdAt: now,
        lastUsedAt: now,
        revokedAt: null,
        seenNonces: [],
      };
      const isReplaced = (older: Login): boolean =>
        older.revokedAt === null &&
        now - older.lastUsedAt >= REPLACED_WHEN_IDLE_FOR_MS &&
        SAME_APP.every((field) => older[field] === login[field]);
      await change((logins) => [
        ...logins.map((older) => (isReplaced(older) ? { ...older, revokedAt: now } : older)),
        login,
      ]);
      return {
        link_ch: login.channel,
        link_key: login.receiveKey.publicKey,
        link_name: DEVICE_NAME,
        ...(wakeUpLink && !waitsForReturn
          ? { link_meta: JSON.stringify({ sameDevice: true, launchUrl: WAKE_UP_LINK }) }
          : {}),
      };
    },
    async revoke(matches) {
      // The schema leaves out the login's private key.
      const isRevoked = (login: Login): boolean =>
        login.revokedAt === null && matches(v.parse(loginSchema, login));
      if (!vault.read().logins.some(isRevoked)) return;
      await Promise.all([
        change((logins) =>
          logins.map((login) => (isRevoked(login) ? { ...login, revokedAt: clock.now() } : login)),
        ),
        // Queued at once, so that a lock cannot come between the two. The next save makes up for a failure.
        vault.catchUpPrevious().catch(() => undefined),
      ]);
    },
  };
}
