import { expect, test, vi } from 'vitest';
import { isUpgrade } from '../../../main/features/desktop/release-feed.ts';
import { createReleaseWatch } from '../../../main/features/desktop/release-watch.ts';
import { openSettings } from '../../../main/store/settings/store.ts';
import { gatedHost } from '../../../main/wallet/offline-host.ts';
import { fakeClock } from '../../support/fake-clock.ts';
import { fakeDesktop } from '../../support/fake-desktop.ts';
import { tempDirectory } from '../../support/temp.ts';

const DAY = 24 * 60 * 60_000;
const FEED = 'https://api.forge.example/repos/a/b/releases/latest';
const PAGE = 'https://forge.example/a/b/releases/tag/v1.10.0';
const RELEASE = {
  tag_name: 'v1.10.0',
  html_url: PAGE,
  draft: false,
  prerelease: false,
  assets: [],
};

async function watching(changes = {}, releaseFeed = FEED) {
  const clock = fakeClock();
  const settings = await openSettings(tempDirectory(), clock);
  const set = (change) => settings.update((current) => ({ ...current, ...change }));
  await set(changes);
  const fetch = vi.fn(async () => Response.json(RELEASE));
  const machine = { clock, fetch, desktop: fakeDesktop({ releaseFeed }) };
  const host = gatedHost(machine, () => settings.read().offline);
  const watch = createReleaseWatch(host, settings, () => undefined);
  const pass = async (milliseconds) => {
    await clock.advance(milliseconds);
    await vi.waitUntil(() => watch.status().kind !== 'checking', { interval: 1, timeout: 20_000 });
  };
  return { watch, fetch, set, pass };
}

test.each([
  ['v1.10.0', '1.9.9', true],
  ['2.0.0', '1.99.99', true],
  ['1.2.3', '1.2.3-rc.1', true],
  ['v1.2.3', '1.2.3', false],
  ['1.2.3+build.7', '1.2.3', false],
  ['1.1.9', '1.2.0', false],
  ['2.0.0-beta', '1.2.3', false],
])('%s over %s is an upgrade: %s', (offered, current, expected) => {
  expect(isUpgrade(offered, current)).toBe(expected);
});

test.each([
  ['by default', {}, FEED, 'unchecked'],
  ['in offline mode', { checkReleases: true, offline: true }, FEED, 'unchecked'],
  ['in a build without a feed', { checkReleases: true }, null, 'no-feed'],
])('nothing is asked %s', async (_name, settings, feed, kind) => {
  const { watch, fetch, pass } = await watching(settings, feed);
  await pass(3 * DAY);
  expect(fetch).not.toHaveBeenCalled();
  expect(watch.status()).toEqual({ kind });
});

test('offline mode refuses a check by hand too', async () => {
  const { watch, fetch } = await watching({ offline: true });
  await watch.check();
  expect(watch.status()).toMatchObject({ kind: 'failed', problem: { code: 'offline' } });
  expect(fetch).not.toHaveBeenCalled();
});

test('switched on, it asks the feed and nothing else once a day, until switched off', async () => {
  const { watch, fetch, pass, set } = await watching({ checkReleases: true });
  fetch.mockResolvedValueOnce(Response.json({ ...RELEASE, tag_name: 'v1.2.3' }));
  await pass(59_000);
  expect(fetch).not.toHaveBeenCalled();
  await pass(1000);
  expect(watch.status().kind).toBe('current');
  await pass(DAY);
  await vi.waitUntil(() => watch.status().kind === 'newer');
  expect(watch.status()).toEqual({ kind: 'newer', version: '1.10.0', site: 'forge.example' });
  expect(watch.page()).toBe(PAGE);

  await set({ checkReleases: false });
  watch.follow();
  await pass(3 * DAY);
  const calls = fetch.mock.calls.map(([url, { method, body }]) => [url, method, body]);
  expect(calls).toEqual(Array(2).fill([FEED, 'GET', undefined]));
});

test.each([
  ['no release', 404, {}, 'no-release'],
  ['a rate limit', 403, {}, 'feed-busy'],
  ['a tag that is no version', 200, { tag_name: 'Send us your keys' }, 'bad-answer'],
  [
    'a page elsewhere',
    200,
    { html_url: 'https://forge.example.evil.example/' },
    'foreign-release-page',
  ],
  ['a page without https', 200, { html_url: 'http://forge.example/' }, 'foreign-release-page'],
  ['a draft', 200, { draft: true }, 'current'],
  ['a pre-release', 200, { prerelease: true }, 'current'],
])('%s is never linked to', async (_name, status, change, outcome) => {
  const { watch, fetch } = await watching();
  fetch.mockResolvedValue(Response.json({ ...RELEASE, ...change }, { status }));
  await watch.check();
  expect(watch.status().problem?.code ?? watch.status().kind).toBe(outcome);
  expect(() => watch.page()).toThrow('no newer release');
});
