import { minuteCounter } from '../common/rate.ts';
import type { Host, Wallet } from '../features/host.ts';
import { type Brought, readRequestFile, readText } from '../road/parse/files/reader.ts';
import { isWakeUpLink } from '../road/parse/link-text.ts';
import { commandsOf } from './commands.ts';
import { assembleParts, type Parts } from './parts.ts';
import { createPublisher } from './publisher.ts';
import { stateOf } from './state.ts';

/** Each one reconnects every login, so a stream of them would keep all requests out. */
const MAX_WAKE_UPS_PER_MINUTE = 12;

export async function openWallet(host: Host): Promise<Wallet> {
  const attentionListeners: (() => void)[] = [];
  const onAttention = (): void => {
    for (const listener of attentionListeners) listener();
  };
  let assembled: Parts | null = null;
  const publisher = createPublisher(() => assembled && stateOf(assembled));
  const parts = await assembleParts(host, { onChange: publisher.changed, onAttention });
  assembled = parts;
  const { vault, queue, logins } = parts;
  const runCommand = commandsOf(parts);
  const count = minuteCounter(host.clock);

  /** What the system hands over. Whatever is wrong with it becomes an outcome. */
  async function receive(
    read: () => Brought | Promise<Brought>,
    via: 'link' | 'file',
  ): Promise<void> {
    try {
      const brought = await read();
      if (brought.kind === 'link' && !parts.store.isOffline()) queue.receive(brought.link, { via });
      else await parts.files.open(brought, 'file');
    } catch (error) {
      queue.reportUnreadable(error);
    }
  }

  return {
    async run(command, input) {
      const result = await runCommand(command, input);
      if (!result.ok) parts.errors.note(command, result.problem);
      publisher.changed();
      return result;
    },
    state: () => stateOf(parts),
    onChange(listener) {
      publisher.subscribe(listener);
    },
    onAttention(listener) {
      attentionListeners.push(listener);
    },
    receiveLink(link) {
      // No browser sends us a web address, so this one is from the command line.
      if (/^https?:/i.test(link)) {
        void receive(() => readText(link), 'link');
        return;
      }
      if (!isWakeUpLink(link)) {
        queue.receive(link, { via: 'link' });
        return;
      }
      if (count('wake-up') > MAX_WAKE_UPS_PER_MINUTE) return;
      logins.channels.reconnect();
      onAttention();
    },
    receiveFile: (path) => receive(() => readRequestFile(path), 'file'),
    noteActivity() {
      parts.idleLock.noteActivity();
    },
    lock() {
      vault.lock();
    },
    resume() {
      logins.channels.reconnect();
      queue.resume();
    },
    async close() {
      parts.releases.stop();
      logins.channels.listenTo([]);
      await queue.close();
      await parts.log.close();
      await Promise.all([vault.flush(), parts.store.settings.flush()]);
      vault.lock();
      await vault.flush();
    },
  };
}
