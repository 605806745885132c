import { describe, expect, it } from 'vitest';
import { clockOf, DAY_MS } from '../../../main/common/clock.ts';
import { postUntilDelivered } from '../../faults/support/channel-dapp.ts';
import { gameRig } from '../../support/auto-sign.ts';
import { transferAction } from '../../support/requests.ts';
import { aliceOn, type Rig, startRig, until } from '../../support/wallet-rig.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

const pay = (rig: Rig, memo: string) =>
  rig.run('submitPayment', { account: aliceOn(rig), tokenId: null, to: 'bob', amount: '1', memo });

it('the steady clock ignores a clock that is set back, and counts sleep afterwards', () => {
  let [wall, monotonic] = [10 * HOUR, 0];
  const clock = clockOf(
    () => wall,
    () => monotonic,
    () => () => undefined,
  );
  const start = clock.steady();
  wall += MINUTE - 2 * HOUR;
  monotonic += MINUTE;
  expect(clock.steady() - start).toBe(MINUTE);
  wall += HOUR;
  expect([clock.steady() - start, clock.setBack()]).toEqual([MINUTE + HOUR, 2 * HOUR]);
});

describe('a clock that is set back two hours', () => {
  it('does not put off the idle lock', async () => {
    const rig = await startRig();
    rig.clock.adjust(-2 * HOUR);
    rig.clock.jump(10 * MINUTE + 1000);
    expect(await until(() => rig.state().vault.kind === 'locked')).toBe(true);
  });

  it('does not keep a review open, or stretch the signature of its next one', async () => {
    const rig = await startRig();
    await rig.run('changeSettings', { idleLockMinutes: 60 });
    const { answer } = rig.send();
    await rig.review();
    rig.clock.adjust(-2 * HOUR);
    rig.wallet.resume();
    expect((await rig.review()).findings.map(({ id }) => id)).not.toContain('far-expiry');
    expect(rig.state().requests[0]!.expiresAt! - rig.clock.now()).toBeLessThan(11 * MINUTE);
    rig.clock.jump(10 * MINUTE + 1000);
    expect((await answer()).rejected).toContain('expired');
  });

  it.each(['before', 'after'])('%s approval does not keep a transaction waiting', async (when) => {
    const rig = await startRig();
    await rig.run('changeSettings', { idleLockMinutes: 600 });
    const cosigned = transferAction({ by: { actor: 'penny', permission: 'active' } });
    rig.send({ actions: [transferAction(), cosigned], broadcast: true });
    await rig.review();
    if (when === 'before') rig.clock.adjust(-2 * HOUR);
    await rig.approve();
    expect(rig.state().collecting).toHaveLength(1);
    if (when === 'after') rig.clock.adjust(-2 * HOUR);
    rig.clock.jump(HOUR);
    expect(await until(() => rig.state().collecting.length === 0)).toBe(true);
  });
});

it('a rule lasts as long as it says when the clock is put right during its review', async () => {
  const { rig, seal, send } = await gameRig();
  rig.clock.adjust(10 * MINUTE);
  await postUntilDelivered(await seal('first'));
  const { id: reviewId } = await rig.review();
  rig.clock.adjust(-10 * MINUTE);
  const terms = { fixedFields: [], cap: '10', perHour: 60, minutes: 15 };
  await rig.run('planAutoSign', { reviewId, terms });
  await rig.approve();
  rig.clock.jump(6 * MINUTE);
  expect(await send({ action: transferAction({ memo: 'second' }) })).toBe('signed');
  rig.clock.adjust(-2 * HOUR);
  expect(rig.state().autoSignRules[0]!.endsAt - rig.clock.now()).toBeLessThan(10 * MINUTE);
});

it('waking up ends a transaction whose expiry passed while timers stood still', async () => {
  const rig = await startRig();
  await rig.run('changeSettings', { idleLockMinutes: 600 });
  const cosigned = transferAction({ by: { actor: 'penny', permission: 'active' } });
  rig.send({ actions: [transferAction(), cosigned], broadcast: true });
  await rig.approve();
  rig.clock.adjust(2 * HOUR);
  rig.wallet.resume();
  expect(await until(() => rig.state().collecting.length === 0)).toBe(true);
});

describe('the node’s time', () => {
  it.each([
    [365 * DAY_MS, 'warning', '1 year ahead'],
    [-DAY_MS, 'note', 'behind'],
  ])('is checked against ours when it is %i ms off', async (skew, level, words) => {
    const rig = await startRig({ network: { now: () => Date.now() + skew } });
    rig.send();
    expect((await rig.review()).findings).toContainEqual(
      expect.objectContaining({
        id: 'clock-doubt',
        level,
        message: expect.stringContaining(words),
      }),
    );
  });

  it('is asked anew for each review, however recent the last answer', async () => {
    const rig = await startRig();
    const stopped = rig.clock.steady();
    rig.clock.steady = () => stopped;
    await pay(rig, 'before');
    await rig.approve();
    rig.chain.advance(5 * DAY_MS);
    await pay(rig, 'after');
    await rig.approve();
    expect(rig.state().outcomes.map(({ result }) => result)).toEqual(['broadcast', 'broadcast']);
  });
});
