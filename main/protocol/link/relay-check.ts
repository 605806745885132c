import { randomUUID } from 'node:crypto';
import { listenOnChannel, type RelayAccess } from './buoy.ts';

/** Listens once on a channel that nobody knows, just as a login would. */
export function relayAnswers(
  { clock, resolveProxy }: RelayAccess,
  relay: string,
): Promise<boolean> {
  return new Promise((resolve) => {
    const listener = listenOnChannel({
      url: `${relay}/${randomUUID()}`,
      clock,
      resolveProxy,
      onMessage: () => undefined,
      onState(state) {
        if (state === 'connecting') return;
        listener.close();
        resolve(state === 'connected');
      },
    });
  });
}
