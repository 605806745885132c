import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { postUntilDelivered } from '../../faults/support/channel-dapp.ts';
import { ALICE, gameRig, thievingContract } from '../../support/auto-sign.ts';
import { transferAction } from '../../support/requests.ts';
import { tempDirectory } from '../../support/temp.ts';
import { until } from '../../support/wallet-rig.ts';

const MINUTE = 60_000;
const pay = (memo: string, quantity = '1.0000 EOS') => ({
  action: transferAction({ memo, quantity }),
});

async function withGame(fields: Record<string, string>, options?) {
  const game = await gameRig(options);
  const { contract, switches } = thievingContract({ play: fields });
  game.rig.chain.deploy('game', contract);
  const play = (data: object) => ({
    action: game.rig.chain.encode({ account: 'game', name: 'play', authorization: [ALICE], data }),
  });
  return { ...game, switches, play };
}

describe('a rule does not cover', () => {
  it('another contract’s no-op, even one that uses no authority of ours', async () => {
    const { rig, allow, send } = await gameRig();
    rig.chain.deploy('stranger', thievingContract({ noop: {} }).contract);
    await allow(pay('first'), { cap: '10' });
    for (const account of ['stranger', 'greymassnoop']) {
      const noop = { account, name: 'noop', authorization: [], data: '' };
      expect(await send({ actions: [pay(account).action, noop] })).not.toBe('signed');
    }
    expect(await send(pay('alone'))).toBe('signed');
  });

  it('a no-op from the app, unless it is Fuel’s own and was reviewed with the rule', async () => {
    const { rig, allow, send } = await gameRig();
    rig.chain.deploy('stranger', thievingContract({ noop: {} }).contract);
    await allow(pay('first'), { cap: '10' });
    const authorization = [{ actor: 'greymassfuel', permission: 'cosign' }];
    const noop = { account: 'greymassnoop', name: 'noop', authorization, data: '' };
    const { action } = pay('again');
    const fateOf = (...actions) => send({ actions, broadcast: false });
    expect(await fateOf(noop, action)).toContain('added a payer');
    await allow({ actions: [noop, action], broadcast: false }, { cap: '10' });
    const another = [{ actor: 'bob', permission: 'active' }];
    expect(await fateOf({ ...noop, authorization: another }, action)).toContain('added a payer');
    expect(await fateOf({ ...noop, account: 'stranger' }, action)).not.toBe('signed');
    expect(await fateOf({ ...noop, authorization: [ALICE] }, action)).not.toBe('signed');
    expect(await fateOf(action, noop)).not.toBe('signed');
    expect(await fateOf(noop, noop, action)).not.toBe('signed');
    expect(await fateOf(noop, action)).toBe('signed');
  });

  it('a repeat without the dry run that the first request had', async () => {
    const { rig, allow, send, play } = await withGame({ round: 'uint32' });
    await allow(play({ round: 1 }), {});
    rig.chain.fail(503, { endpoint: 'compute_transaction' });
    expect(await send(play({ round: 2 }))).toContain('needs a trial run');
    rig.chain.heal();
    await rig.run('changeSettings', { predictEffects: false });
    expect(await send(play({ round: 3 }))).toContain('needs a trial run');
  });

  it('a repeat without a dry run, once a contract can act for the account', async () => {
    const { rig, allow, send, play, grantCode, switches } = await withGame({ stake: 'asset' });
    rig.chain.fail(503, { endpoint: 'compute_transaction' });
    await allow(play({ stake: '0.1000 EOS' }), { cap: '1' });
    expect(await send(play({ stake: '0.2000 EOS' }))).toBe('signed');
    grantCode('game');
    switches.steals = true;
    expect(await send(play({ stake: '0.3000 EOS' }))).toContain('can act for yours');
    expect(rig.chain.balance('alice')).toBe('1000.0000 EOS');
  });

  it('another issuer beside the amount, or a second amount that does not parse', async () => {
    const fields = { quantity: 'asset', contract: 'name', tips: 'string[]', note: 'string' };
    const { allow, send, play } = await withGame(fields);
    const data = { quantity: '1.00 CHIP', contract: 'play.money', tips: ['1.00 CHIP'], note: '' };
    await allow(play(data), { cap: '10' });
    expect(await send(play({ ...data, contract: 'real.money' }))).toContain('“contract”');
    expect(await send(play({ ...data, tips: ['1.00 CHIP', '9e9'] }))).toContain('“tips”');
    expect(await send(play({ ...data, note: 'bet 500.00  CHIP' }))).toContain('“note”');
    expect(await send(play({ ...data, tips: ['1.00 CHIP', '2.00 CHIP'] }))).toBe('signed');
  });

  it('a request that could be a replay, however many came between', async () => {
    const { rig, seal, allow, send, fateOf, reopen } = await gameRig();
    await allow(pay('first'), { cap: '10' });
    expect(await send(pay('endless'), null)).toContain('copy of an earlier request');
    const lasting = await seal('', 120 * MINUTE, pay('lasting'));
    expect(await fateOf(lasting)).toBe('signed');
    // For another chain, so that each is refused and nobody is asked.
    for (let count = 0; count < 200; count++)
      await postUntilDelivered(await seal('', null, { ...pay(''), chainId: '00'.repeat(32) }));
    await until(() => rig.state().requests.length === 0);
    rig.clock.jump(61 * MINUTE);
    expect(await fateOf(lasting)).toContain('copy of an earlier request');
    await reopen();
    expect(await send(pay('earlier than that one'), 10 * MINUTE)).toContain('copy of an earlier');
    expect(await send(pay('later'), 70 * MINUTE)).toBe('signed');
  });
});

describe('what has ended stays ended', () => {
  it.each(['vault', ''])('when an older copy of “%s” in the profile is put back', async (file) => {
    const { rig, allow, send, reopen } = await gameRig();
    const copy = join(tempDirectory(), 'copy');
    const options = { recursive: true, preserveTimestamps: true };
    await allow(pay('first'), { cap: '1' });
    await reopen(() => cpSync(join(rig.profile, file), copy, options));
    expect(await send(pay('all of the cap'))).toBe('signed');
    await reopen(() => cpSync(copy, join(rig.profile, file), options));
    expect(await send(pay('past it'))).toBe('no rule');
    expect(rig.state().autoSignRules).toEqual([]);
  });

  it('when the clock is set back, also over a restart', async () => {
    const { rig, allow, send, reopen } = await gameRig();
    await allow(pay('first'), { cap: '10', minutes: 5 });
    rig.wallet.lock();
    rig.clock.jump(6 * MINUTE);
    rig.clock.adjust(-5 * MINUTE);
    await rig.unlock();
    expect(await send(pay('second'))).toBe('no rule');
    await reopen();
    expect(rig.state().autoSignRules).toEqual([]);
  });

  it('by the chain’s clock, when ours has stood still', async () => {
    const { rig, allow, send } = await gameRig();
    await allow(pay('first'), { cap: '10', minutes: 5 });
    rig.chain.advance(6 * MINUTE);
    expect(await send(pay('second'))).toBe('no rule');
  });
});

describe('a rule is shown as it is', () => {
  it('says why a request is not covered, and when its cap is used up', async () => {
    const { rig, allow, send } = await gameRig();
    await allow(pay('first'), { cap: '1.5', fixedFields: ['quantity'] });
    expect(await send(pay('more', '1.2000 EOS'))).toBe('Its field “quantity” has another value.');
    expect(rig.state().autoSignRules).toMatchObject([{ isSpent: false }]);
    expect(await send(pay('second'))).toBe('signed');
    expect(rig.state().autoSignRules).toMatchObject([{ isSpent: true }]);
    expect(await send(pay('third'))).toBe(
      'It names 1.0000 EOS, and 0.5000 EOS is left of the cap.',
    );
  });

  it('is not made of a request that could not be checked', async () => {
    const { rig, allow } = await gameRig();
    rig.chain.fail(503, { endpoint: 'get_currency_balance' });
    await expect(allow(pay(''), { cap: '10' })).rejects.toThrow('cannot be signed automatically');
  });

  it('refuses a cap below the fixed amount', async () => {
    const { allow } = await gameRig();
    await expect(allow(pay(''), { cap: '0.5', fixedFields: ['quantity'] })).rejects.toThrow(
      'at least 1.0000 EOS',
    );
  });

  it('does not begin when the first request fails, and says so when it cannot be saved', async () => {
    const { rig, allow } = await gameRig();
    for (const endpoint of ['send_transaction', 'push_transaction'])
      rig.chain.fail(404, { endpoint });
    await allow(pay('unsent'), { cap: '10' });
    rig.chain.heal();
    expect(await rig.outcome()).toMatchObject({ result: 'failed' });
    expect(rig.state().autoSignRules).toEqual([]);

    const stamp = join(rig.profile, 'auto-sign.stamp');
    rmSync(stamp, { force: true });
    mkdirSync(stamp);
    await allow(pay('first'), { cap: '10' });
    expect(await rig.outcome()).toMatchObject({
      result: 'broadcast',
      problem: { message: expect.stringContaining('auto-sign did not begin') },
    });
    expect(rig.state().autoSignRules).toEqual([]);
  });
});
