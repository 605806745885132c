import { expect, test } from 'vitest';
import { freshName } from '../support/chain.ts';
import { carryOut, unitsIn } from '../support/outcomes.ts';
import { chain, refOf, walletOf } from '../support/rig.ts';
import { AGED, createAccount, PRODUCERS, system, WON_NAME } from './recipe.ts';

const { chainId } = chain;

test('a vote goes to producers, then to a proxy, and is withdrawn', async () => {
  const [voter, proxy] = [await createAccount(chain), await createAccount(chain)];
  const rig = await walletOf([voter]);
  const account = refOf(voter);
  const vote = async (choice) => {
    await carryOut(rig, rig.run('submitVote', { account, choice }));
    return (await chain.account(voter.name)).voter_info;
  };
  const order = { kind: 'stake', cpu: '1', net: '', receiver: '' } as const;
  await carryOut(rig, rig.run('submitResources', { account, token: null, order }));
  const { producers, complete } = await rig.run('listProducers', { chainId });
  expect([producers[0].name, producers.length, complete]).toEqual([PRODUCERS[0], 3, true]);

  expect(await vote({ producers: PRODUCERS.toReversed() })).toMatchObject({ producers: PRODUCERS });
  expect((await rig.run('readGovernance', account)).voting).toMatchObject({ producers: PRODUCERS });
  await expect(rig.run('checkProxy', { account, proxy: proxy.name })).rejects.toThrow('proxy');
  await chain.run(system(proxy.name, 'regproxy', { proxy: proxy.name, isproxy: true }));
  expect(await vote({ proxy: proxy.name })).toMatchObject({ proxy: proxy.name, producers: [] });
  expect(await vote({ producers: [] })).toMatchObject({ proxy: '', producers: [] });
});

test('a name is bid for, the least higher bid is taken, and the loser is refunded', async () => {
  const [first, second] = [await createAccount(chain), await createAccount(chain)];
  const rig = await walletOf([first, second]);
  const name = freshName().slice(2, 10);
  const [ours, theirs] = [first, second].map((it) => ({ account: refOf(it), name }));
  expect((await carryOut(rig, rig.run('submitBid', { ...ours, amount: '1.2345' }))).gained).toBe(
    -12_345,
  );

  const { leastBid } = (await rig.run('lookUpAuction', theirs)).next as { leastBid: string };
  const bid = chain.asset((unitsIn(leastBid) - 1) / 10_000);
  await expect(
    chain.run(system(second.name, 'bidname', { bidder: second.name, newname: name, bid })),
  ).rejects.toThrow('must increase bid by 10%');
  await carryOut(rig, rig.run('submitBid', { ...theirs, amount: leastBid }));

  expect(await rig.run('lookUpAuction', ours)).toMatchObject({
    highest: { bidder: second.name, amount: leastBid },
    refund: '1.2345 EOS',
  });
  expect((await carryOut(rig, rig.run('submitBidRefund', ours))).gained).toBe(12_345);
});

test.each([
  ['an ordinary name', () => createAccount(chain), freshName()],
  ['a name won at auction', async () => ({ name: AGED.bidder, ...chain.rootKey }), WON_NAME],
])('an account with %s is created for the quoted price', async (_kind, makePayer, actor) => {
  const payer = await makePayer();
  const rig = await walletOf([payer]);
  const order = { chainId, actor, ramBytes: 4096 };
  const { price } = await rig.run('quoteNewAccount', { ...order, payer: payer.name });
  const { gained } = await carryOut(
    rig,
    rig.run('orderAccount', { ...order, payer: refOf(payer) }),
  );
  expect(Math.abs(-gained - unitsIn(price))).toBeLessThanOrEqual(2);
  expect(await rig.run('checkPendingAccount', { chainId, actor })).toEqual({ kind: 'created' });
  expect(rig.state().accounts).toContainEqual(expect.objectContaining({ actor }));
});
