import { setTimeout as sleep } from 'node:timers/promises';
import { systemClock } from '../../main/common/clock.ts';
import { emptyContents, parseContents } from '../../main/keys/contents.ts';
import { openVault } from '../../main/keys/vault.ts';
import { KEY_PURPOSE } from '../../main/road/log/index.ts';
import { createJournal } from '../../main/road/log/journal.ts';
import { payments } from '../main/log/helpers.ts';
import { PASSWORD } from '../support/profile.ts';
import { makeLink, transferAction } from '../support/requests.ts';
import { type Comparison, median } from './comparison.ts';
import { type ProbedApp, startCapstan, unlock, using } from './probed-app.ts';
import type { Stage } from './stage.ts';

const TURNS = 5;
const PAUSE_MS = 500;

/** Milliseconds for each thing that the person waits for. */
type Times = Record<string, number>;
type Turn = (capstan: ProbedApp) => Promise<Times>;

export async function growth(stage: Stage): Promise<Comparison[]> {
  return [
    ...(await atTenTimes('accounts', 100, (count) => accounts(stage, count))),
    ...(await atTenTimes('actions', 50, (count) => actions(stage, count))),
    ...(await atTenTimes('log entries', 5000, (count) => logEntries(stage, count))),
  ];
}

async function atTenTimes(
  things: string,
  size: number,
  measure: (count: number) => Promise<Times>,
): Promise<Comparison[]> {
  const [small, large] = [await measure(size), await measure(size * 10)];
  return Object.keys(small).map((task) => ({
    what: `${task}, ${size * 10} ${things} over ${size}`,
    unit: 'ms',
    measured: large[task],
    yardstick: small[task],
  }));
}

/** The first turn warms up. Each starts locked, so that nothing is left over from the last. */
function mediansOf(profile: string, turn: Turn): Promise<Times> {
  return using(startCapstan(profile), async (capstan) => {
    const turns: Times[] = [];
    for (let count = 0; count <= TURNS; count++) {
      turns.push(await turn(capstan));
      await capstan.inPage(async ({ call, until }) => {
        await call('lock');
        await until(() => !document.querySelector('nav'));
      });
    }
    const [first, ...counted] = turns;
    return Object.fromEntries(
      Object.keys(first).map((task) => [task, median(counted.map((times) => times[task]))]),
    );
  });
}

async function review(stage: Stage, capstan: ProbedApp, actionCount: number) {
  const link = makeLink({
    chainId: stage.network.chain.chainId,
    actions: Array.from({ length: actionCount }, (_, index) =>
      transferAction({ quantity: '0.0001 EOS', memo: `part ${index}` }),
    ),
  });
  await sleep(PAUSE_MS);
  return capstan.inPage(
    async ({ call, until, actionsShown, painted, press }, { text, count }) => {
      const startedAt = Date.now();
      await call('pasteRequest', { text });
      await until(() => actionsShown() === count);
      const paintedAt = await painted();
      await press('Reject');
      await until(() => actionsShown() === 0);
      return paintedAt - startedAt;
    },
    { text: link, count: actionCount },
  );
}

async function open(capstan: ProbedApp, place: string, list: string) {
  await sleep(PAUSE_MS);
  return capstan.inPage(
    async ({ press, until, painted }, { name, label }) => {
      const pressedAt = await press(name, 'nav');
      await until(() => document.querySelector(`[aria-label="${label}"] > li`));
      return (await painted()) - pressedAt;
    },
    { name: place, label: list },
  );
}

async function accounts(stage: Stage, count: number) {
  const account = { chainId: stage.network.chain.chainId, actor: 'alice', permission: 'active' };
  return mediansOf(await stage.profileWith(count), async (capstan) => ({
    'Home after unlocking': await unlock(capstan),
    'a review': await review(stage, capstan, 1),
    'saving a change': await capstan.inPage(async ({ call, painted }, labelled) => {
      const startedAt = Date.now();
      await call('labelAccount', { account: labelled, label: String(startedAt) });
      return (await painted()) - startedAt;
    }, account),
    'opening Accounts': await open(capstan, 'Accounts', 'Your accounts'),
  }));
}

async function actions(stage: Stage, count: number) {
  return mediansOf(await stage.profileWith(1), async (capstan) => {
    await unlock(capstan);
    return { 'a review': await review(stage, capstan, count) };
  });
}

async function logEntries(stage: Stage, count: number) {
  const profile = await stage.profileWith(1);
  await writeLog(profile, count);
  return mediansOf(profile, async (capstan) => {
    await unlock(capstan);
    return {
      'opening the log': await open(capstan, 'Signing log', 'Entries'),
      'a search': await capstan.inPage(async ({ call }) => {
        const startedAt = performance.now();
        await call('searchLog', { filter: { text: 'order 42;', result: null }, page: 0 });
        return performance.now() - startedAt;
      }),
    };
  });
}

async function writeLog(directory: string, count: number) {
  const clock = systemClock;
  const vault = await openVault({ directory, clock, empty: emptyContents, parse: parseContents });
  await vault.unlock(PASSWORD);
  const journal = createJournal(directory, clock);
  journal.unlock(vault.deriveKey(KEY_PURPOSE));
  for (const record of payments(count)) journal.add(record);
  await journal.lock();
  vault.lock();
}
