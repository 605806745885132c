import {
  type ChannelListener,
  type ChannelState,
  listenOnChannel,
  type RelayAccess,
} from '../../protocol/link/buoy.ts';
import type { ChannelRecord } from '../../store/settings/schema.ts';
import { parseSealedMessage, type SealedMessage } from './sealed-message.ts';

/** One socket for each login, kept open whether or not the wallet is locked. */
export interface Channels {
  listenTo(records: ChannelRecord[]): void;
  stateOf(url: string): ChannelState;
  /** The worst state among the logins that are not revoked. */
  overallState(): ChannelState | 'idle';
  reconnect(): void;
}

export interface ChannelEvents {
  onMessage: (channel: ChannelRecord, message: SealedMessage) => void;
  onChange: () => void;
}

interface OpenChannel {
  record: ChannelRecord;
  state: ChannelState;
  listener: ChannelListener | null;
}

export function createChannels(
  { clock, resolveProxy }: RelayAccess,
  { onMessage, onChange }: ChannelEvents,
): Channels {
  const open = new Map<string, OpenChannel>();

  function listen(record: ChannelRecord): void {
    const channel: OpenChannel = { record, state: 'connecting', listener: null };
    open.set(record.url, channel);
    channel.listener = listenOnChannel({
      url: record.url,
      clock,
      resolveProxy,
      onMessage(bytes) {
        // Anyone who knows the channel can post to it, so noise is dropped without a word.
        const message = parseSealedMessage(bytes);
        if (message?.from === channel.record.dappKey) onMessage(channel.record, message);
      },
      onState(state) {
        channel.state = state;
        onChange();
      },
    });
  }

  return {
    listenTo(records) {
      const wanted = new Set(records.map(({ url }) => url));
      for (const [url, { listener }] of open) {
        if (wanted.has(url)) continue;
        listener?.close();
        open.delete(url);
      }
      for (const record of records) {
        const channel = open.get(record.url);
        if (channel) channel.record = record;
        else listen(record);
      }
      onChange();
    },
    stateOf: (url) => open.get(url)?.state ?? 'offline',
    overallState() {
      const states = [...open.values()]
        .filter(({ record }) => !record.revoked)
        .map(({ state }) => state);
      return (
        (['offline', 'connecting', 'connected'] as const).find((state) => states.includes(state)) ??
        'idle'
      );
    },
    reconnect() {
      for (const { listener } of open.values()) listener?.reconnect();
    },
  };
}
