import { describe, expect, it } from 'vitest';
import { channelDapp, postsFor, postUntilDelivered } from '../../faults/support/channel-dapp.ts';
import { generateKey } from '../../network/index.ts';
import { waitingId } from '../../support/cosigning.ts';
import { transferAction } from '../../support/requests.ts';
import { aliceOn, type Rig, startRig, until } from '../../support/wallet-rig.ts';

const pay = (rig: Rig, to = 'bob') =>
  rig.run('submitPayment', { account: aliceOn(rig), tokenId: null, to, amount: '1', memo: '' });
const findingsOf = async (rig: Rig) => (await rig.review()).findings.map(({ id }) => id);
const payeesOf = ({ run, chain }: Rig) => run('listPayees', { chainId: chain.chainId });

describe('a payee', () => {
  it('is not learnt from a payment that was prepared and discarded', async () => {
    const rig = await startRig({ accounts: () => [] });
    await rig.run('watchAccount', aliceOn(rig));
    for (const name of ['friendly1234', 'friendiy1234']) rig.chain.createAccount(name);
    const contact = { chainId: null, actor: 'friendly1234', label: '', memo: '' };
    await rig.run('saveContact', { contact, replacing: null });
    await pay(rig, 'friendiy1234');
    await rig.approve();
    await rig.run('discardPendingTransaction', { id: await waitingId(rig) });
    await pay(rig, 'friendiy1234');
    expect(await findingsOf(rig)).toContain('look-alike-recipient');
  });

  it('is learnt once the app has sent what was signed, and can be forgotten', async () => {
    const rig = await startRig();
    const transaction = rig.chain.transaction([
      transferAction({ by: { actor: 'alice', permission: 'active' } }),
    ]);
    const { answer } = rig.send({ transaction: structuredClone(transaction), broadcast: false });
    await rig.approve();
    const { sig } = await answer();
    await rig.run('selectAccount', aliceOn(rig));
    expect(await payeesOf(rig)).toEqual([]);

    rig.chain.push(transaction, [sig]);
    rig.clock.jump(3000);
    await expect.poll(() => payeesOf(rig), { timeout: 20_000 }).toEqual(['bob']);
    await rig.run('forgetPayee', { chainId: rig.chain.chainId, actor: 'bob' });
    await pay(rig);
    expect(await findingsOf(rig)).toContain('first-payment');
  });
});

it('revoking a login ends its transactions that wait for signatures, and no others', async () => {
  const rig = await startRig();
  const [first, second] = [await channelDapp(rig, 'game'), await channelDapp(rig, 'game')];
  const bobs = transferAction({ by: { actor: 'bob', permission: 'active' }, to: 'penny' });
  const requests = [];
  for (const [memo, seal] of Object.entries({ first, second })) {
    requests.push(await seal('', undefined, { actions: [transferAction({ memo }), bobs] }));
    await postUntilDelivered(requests.at(-1));
    await rig.approve();
  }
  expect(rig.state().collecting).toHaveLength(2);
  const [older] = rig.state().logins.toSorted((left, right) => left.createdAt - right.createdAt);
  await rig.run('revokeLogin', { loginId: older!.id });
  const answer = await until(() => postsFor(rig, requests[0])[0]?.json);
  expect(answer.rejected).toContain('revoked');
  await until(() => rig.state().collecting.length === 1);
  expect(postsFor(rig, requests[1])).toEqual([]);
});

it('a choice of key that brings no review goes back to the earlier key', async () => {
  const rig = await startRig();
  const other = generateKey();
  await rig.run('importKey', { text: other.privateKey });
  await rig.run('changeSettings', { offline: true });
  const by = { actor: 'alice', permission: 'active' };
  rig.send({ transaction: rig.chain.transaction([transferAction({ by })]) });
  const { id: reviewId, signing } = await rig.review();
  const { now } = rig.clock;
  rig.clock.now = () => {
    rig.clock.now = now;
    throw new Error('Any fault while the review is made');
  };
  await expect(rig.run('chooseKey', { reviewId, publicKey: other.publicKey })).rejects.toThrow();
  expect((await rig.review()).signing!.keyChoice).toEqual(signing!.keyChoice);
});

it('does not send the person back to an app from one of the wallet’s own forms', async () => {
  const rig = await startRig();
  await rig.run('changeSettings', { idleLockMinutes: 60 });
  await pay(rig);
  await rig.review();
  rig.chain.advance(3_600_000);
  await rig.approve();
  await pay(rig);
  await rig.review();
  rig.clock.jump(11 * 60_000);
  await until(() => rig.state().outcomes.length === 2);
  expect(rig.state().outcomes.map(({ problem }) => [problem?.code, problem?.advice])).toEqual([
    ['expired', 'Nothing was sent. Start it again.'],
    ['transaction-expired', 'Nothing was sent. Start it again.'],
  ]);
});

it('does not send the person back to an app when the dry run of a form fails', async () => {
  const rig = await startRig();
  const except = { code: 3090004, message: 'Missing required authority', stack: [] };
  const rewrite = (json) => ({ ...json, processed: { ...json.processed, except } });
  rig.chain.fail({ rewrite }, { endpoint: 'compute_transaction' });
  await pay(rig);
  const problem = await until(() => rig.state().requests[0]?.prediction?.problem);
  expect(problem.advice).toBe('Check which account and permission the action needs.');
});

it('shows no provider a request that was rejected before its dry run ran out of CPU', async () => {
  const rig = await startRig();
  const except = { code: 3080004, message: 'CPU exceeded', stack: [] };
  function rewrite(json) {
    const [first] = rig.state().requests;
    if (rig.state().outcomes.length === 0) void rig.run('reject', { requestId: first!.id });
    return { ...json, processed: { ...json.processed, except } };
  }
  rig.chain.fail({ rewrite }, { endpoint: 'compute_transaction', times: 2 });
  await rig.send().answer();
  // This one goes the same way, later, and is not rejected.
  rig.send({ action: transferAction({ memo: 'kept' }) });
  await until(() => rig.state().requests[0]?.review?.resources.kind === 'offer');
  expect(rig.network.fuel.calls).toHaveLength(1);
});
