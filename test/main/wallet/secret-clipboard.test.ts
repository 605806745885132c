import { expect, test } from 'vitest';
import { createSecretClipboard } from '../../../main/features/secret-clipboard.ts';
import { jumpingClock } from '../../support/jumping-clock.ts';

/** Answers a turn late, as newer Electron does, and copies to two places, as Linux does. */
function start(read = async (text: string) => text) {
  const texts = ['', ''];
  const timers: { wait: number; run: () => void; live: boolean }[] = [];
  const clock = {
    ...jumpingClock(),
    after(wait: number, run: () => void) {
      const timer = { wait, run, live: true };
      timers.push(timer);
      return () => void (timer.live = false);
    },
  };
  const secrets = createSecretClipboard(
    {
      async write(text) {
        await new Promise(setImmediate);
        texts.fill(text);
      },
      buffers: texts.map((_text, index) => ({
        read: () => read(texts[index]!),
        clear: () => void (texts[index] = ''),
      })),
    },
    clock,
  );
  return { texts, secrets, timers };
}

test('each copy gets its own 30 seconds', async () => {
  const { texts, secrets, timers } = start();
  await secrets.copy('first');
  await secrets.copy('second');
  expect(timers).toMatchObject([{ live: false }, { live: true, wait: 30_000 }]);
  expect(texts).toEqual(['second', 'second']);
  timers[1]!.run();
  await expect.poll(() => texts).toEqual(['', '']);
});

test('leaves what was copied since, and clears the secret where it remains', async () => {
  const { texts, secrets } = start();
  await secrets.copy('secret');
  texts[0] = 'a shopping list';
  await secrets.clear();
  expect(texts).toEqual(['a shopping list', '']);
});

test('a clear in the middle of a copy waits for it', async () => {
  const { texts, secrets } = start();
  await Promise.all([secrets.copy('secret'), secrets.clear()]);
  expect(texts).toEqual(['', '']);
});

test('an unreadable clipboard is cleared only after a copy', async () => {
  const { texts, secrets } = start(() => Promise.reject(new Error('busy')));
  texts.fill('theirs');
  await secrets.clear();
  expect(texts).toEqual(['theirs', 'theirs']);
  await secrets.copy('secret');
  await secrets.clear();
  expect(texts).toEqual(['', '']);
});
