import type { Clock } from '../common/clock.ts';
import { minuteCounter } from '../common/rate.ts';
import type { ChannelRecord } from '../settings/schema.ts';
import type { Login, VaultContents } from '../vault/contents.ts';
import type { Vault } from '../vault/vault.ts';
import { type SealedMessage, unseal } from './sealed-message.ts';

const MAX_HELD_PER_CHANNEL = 20;
const MAX_HELD_BYTES_PER_CHANNEL = 8 * 1024 * 1024;
/** Replays older than this many requests are stopped by the expiry inside them. */
const MAX_NONCES = 200;
/** Opening costs a key agreement. This is all that the desk would still answer, if only to refuse. */
const MAX_NEW_PER_MINUTE = 240;

/** Opens each sealed message once, and holds those that arrive while the wallet is locked. */
export interface Inbox {
  accept(channel: ChannelRecord, message: SealedMessage): void;
  /** To be called when the logins or the lock have changed. */
  refresh(): void;
  waiting(): number;
}

export interface InboxEvents {
  onRequest: (text: string, login: Login, arrivedLocked: boolean) => void;
  onHeld: () => void;
}

export function createInbox(
  vault: Vault<VaultContents>,
  clock: Clock,
  { onRequest, onHeld }: InboxEvents,
): Inbox {
  let held: { channel: ChannelRecord; message: SealedMessage }[] = [];
  /** A revoked login's key can only read a request in order to refuse it, so it outlives the lock. */
  let revoked: Login[] = [];
  /** What was opened in this run, whether or not the vault has it yet. */
  const opened = new Map<string, string[]>();
  /** By login, the nonces that its next write will store. */
  const unsaved = new Map<string, string[]>();
  const countNew = minuteCounter(clock);
  const isFlooded = (url: string): boolean => countNew(url) > MAX_NEW_PER_MINUTE;
  const isUnlocked = (): boolean => vault.status().kind === 'unlocked';

  function isOpened(url: string, nonce: string): boolean {
    return opened.get(url)?.includes(nonce) ?? false;
  }

  function open(login: Login, message: SealedMessage, wasHeld: boolean): void {
    const { nonce } = message;
    if (login.seenNonces.includes(nonce) || isOpened(login.channel, nonce)) return;
    if (!wasHeld && isFlooded(login.channel)) return;
    const text = unseal(message, login.receiveKey);
    if (text === null) return;
    opened.set(login.channel, [...(opened.get(login.channel) ?? []), nonce].slice(-MAX_NONCES));
    onRequest(text, login, wasHeld);
    if (login.revokedAt === null) void remember(login.id, nonce);
  }

  /** A burst is one write: a write for each message would hold up everyone else's. */
  async function remember(id: string, nonce: string): Promise<void> {
    const joined = unsaved.get(id);
    const nonces = joined ?? [];
    nonces.push(nonce);
    if (joined) return;
    unsaved.set(id, nonces);
    const used = (login: Login): Login => ({
      ...login,
      lastUsedAt: clock.now(),
      seenNonces: [...login.seenNonces, ...nonces].slice(-MAX_NONCES),
    });
    try {
      await vault.update((contents) => {
        unsaved.delete(id);
        const logins = contents.logins.map((login) => (login.id === id ? used(login) : login));
        return { ...contents, logins };
      });
    } catch {
      if (unsaved.get(id) === nonces) unsaved.delete(id);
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
