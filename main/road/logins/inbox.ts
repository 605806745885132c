import type { Clock } from '../../common/clock.ts';
import { minuteCounter } from '../../common/rate.ts';
import type { LoginWithKey, VaultContents } from '../../keys/contents.ts';
import type { Vault } from '../../keys/vault.ts';
import type { Login } from '../../store/contents.ts';
import type { ChannelRecord } from '../../store/settings/schema.ts';
import type { LoginArrival } from '../source.ts';
import { type SealedMessage, unseal } from './sealed-message.ts';

const MAX_HELD_PER_CHANNEL = 20;
const MAX_HELD_BYTES_PER_CHANNEL = 8 * 1024 * 1024;
/** A replay that is older than this many requests can only be told by the expiry inside it. */
const MAX_NONCES = 200;
/** Opening costs a key agreement. This is all that the request queue would still answer, if only to refuse. */
const MAX_NEW_PER_MINUTE = 240;

/** Opens each sealed message once, and holds those that arrive while the wallet is locked. */
export interface Inbox {
  accept(channel: ChannelRecord, message: SealedMessage): void;
  /** To be called when the logins or the lock have changed. */
  refresh(): void;
  waiting(): number;
}

interface Opened {
  nonce: string;
  /** As the request claims, in seconds since 1970; 0 if it names none. */
  expiry: number;
}

export interface InboxEvents {
  expiryOf: (text: string) => number | null;
  onRequest: (text: string, login: Login, arrival: LoginArrival) => void;
  onHeld: () => void;
}

export function createInbox(
  vault: Vault<VaultContents>,
  clock: Clock,
  { expiryOf, onRequest, onHeld }: InboxEvents,
): Inbox {
  let held: { channel: ChannelRecord; message: SealedMessage }[] = [];
  /** A revoked login's key can only read a request in order to refuse it, so it outlives the lock. */
  let revoked: LoginWithKey[] = [];
  /** What was opened in this run, whether or not the vault has it yet. */
  const opened = new Map<string, Opened[]>();
  /** By channel, the latest expiry among the requests whose nonces may be forgotten. */
  const forgottenUntil = new Map<string, number>();
  /** By channel, the latest expiry that was seen before this run. */
  const earlierRuns = new Map<string, number>();
  /** By login, what its next write will store. */
  const unsaved = new Map<string, Opened[]>();
  const countNew = minuteCounter(clock);
  const isFlooded = (url: string): boolean => countNew(url) > MAX_NEW_PER_MINUTE;
  const isUnlocked = (): boolean => vault.status().kind === 'unlocked';

  function isOpened(url: string, nonce: string): boolean {
    return opened.get(url)?.some((known) => known.nonce === nonce) ?? false;
  }

  function open(login: LoginWithKey, message: SealedMessage, wasHeld: boolean): void {
    const { nonce } = message;
    if (login.seenNonces.includes(nonce) || isOpened(login.channel, nonce)) return;
    if (!wasHeld && isFlooded(login.channel)) return;
    const text = unseal(message, login.receiveKey);
    if (text === null) return;
    const request = { nonce, expiry: expiryOf(text) ?? 0 };
    const arrival = note(login, request) ? 'new' : 'maybe-replayed';
    onRequest(text, login, wasHeld ? 'held' : arrival);
    if (login.revokedAt === null) void remember(login.id, request);
  }

  /** Returns whether the request expires later than all that may have been forgotten. */
  function note({ channel, seenNonces, latestExpiry = 0 }: Login, request: Opened): boolean {
    const all = [...(opened.get(channel) ?? []), request];
    opened.set(channel, all.slice(-MAX_NONCES));
    // What an earlier run saw is remembered only until this one has filled the vault's list.
    if (!earlierRuns.has(channel)) earlierRuns.set(channel, latestExpiry);
    const until = Math.max(
      forgottenUntil.get(channel) ?? 0,
      seenNonces.length >= MAX_NONCES ? (earlierRuns.get(channel) ?? 0) : 0,
      ...all.slice(0, -MAX_NONCES).map(({ expiry }) => expiry),
    );
    forgottenUntil.set(channel, until);
    return request.expiry > until;
  }

  /** A burst is one write: a write for each message would hold up everyone else's. */
  async function remember(id: string, request: Opened): Promise<void> {
    const joined = unsaved.get(id);
    const burst = joined ?? [];
    burst.push(request);
    if (joined) return;
    unsaved.set(id, burst);
    const used = (login: LoginWithKey): LoginWithKey => ({
      ...login,
      lastUsedAt: clock.now(),
      seenNonces: [...login.seenNonces, ...burst.map(({ nonce }) => nonce)].slice(-MAX_NONCES),
      latestExpiry: Math.max(login.latestExpiry ?? 0, ...burst.map(({ expiry }) => expiry)),
    });
    try {
      await vault.update((contents) => {
        unsaved.delete(id);
        const logins = contents.logins.map((login) => (login.id === id ? used(login) : login));
        return { ...contents, logins };
      });
    } catch {
      if (unsaved.get(id) === burst) unsaved.delete(id);
      // A full disk must not stop a request; memory still guards against replay in this run.
    }
  }

  function hold(channel: ChannelRecord, message: SealedMessage): void {
    const onChannel = held.filter((item) => item.channel.url === channel.url);
    const isKnown =
      isOpened(channel.url, message.nonce) ||
      onChannel.some((item) => item.message.nonce === message.nonce);
    if (isKnown || isFlooded(channel.url)) return;
    // The newest are kept: the oldest have most likely expired.
    let bytes = message.ciphertext.length;
    const dropped = onChannel.toReversed().filter((item, newer) => {
      bytes += item.message.ciphertext.length;
      return newer + 1 >= MAX_HELD_PER_CHANNEL || bytes > MAX_HELD_BYTES_PER_CHANNEL;
    });
    held = held.filter((item) => !dropped.includes(item));
    held.push({ channel, message });
    if (!channel.revoked) onHeld();
  }

  function accept(channel: ChannelRecord, message: SealedMessage, wasHeld = false): void {
    const login = (isUnlocked() ? vault.read().logins : revoked).find(
      (known) => known.channel === channel.url,
    );
    if (login?.dappKey === message.from) open(login, message, wasHeld);
    else if (!isUnlocked()) hold(channel, message);
  }

  return {
    accept,
    refresh() {
      if (!isUnlocked()) return;
      revoked = vault.read().logins.filter(({ revokedAt }) => revokedAt !== null);
      for (const { channel, message } of held.splice(0)) accept(channel, message, true);
    },
    waiting: () => held.filter(({ channel }) => !channel.revoked).length,
  };
}
