import { Transaction } from '@wharfkit/antelope';
import { describe, expect, it } from 'vitest';
import { anchorLinkDapp } from '../../network/clients/index.ts';
import { generateKey, toWif } from '../../network/index.ts';
import { exported, openFile } from '../../support/cosigning.ts';
import { active } from '../../support/multisig.ts';
import { OPEN_SIGNER, transferAction } from '../../support/requests.ts';
import { type Rig, type RigOptions, startRig, until } from '../../support/wallet-rig.ts';

const NONCE = { account: 'eosio.null', name: 'nonce', authorization: [], data: 'a1b2c3d4e5f60500' };

async function start(options?: RigOptions) {
  const rig = await startRig(options);
  rig.chain.createAccount('eosio.null');
  return rig;
}

function payment({ chain }: Rig, from: string, ...contextFree: object[]) {
  const action = chain.transferAction({ from, to: 'bob', quantity: 1 });
  return { ...chain.transaction([action]), context_free_actions: contextFree };
}

describe('context-free actions', () => {
  it('are shown, tried out, signed as a dapp rebuilds them and logged, but never unasked', async () => {
    const rig = await start();
    const dapp = rig.dapp(anchorLinkDapp);
    await rig.logIn(dapp);
    const terms = { fixedFields: ['from', 'to'], cap: '100.0000 EOS', perHour: 100, minutes: 5 };
    const first = dapp.transfer({ to: 'bob', quantity: 1 });
    await rig.run('planAutoSign', { reviewId: (await rig.review()).id, terms });
    await Promise.all([first, rig.approve()]);
    await dapp.transfer({ to: 'bob', quantity: 1, memo: 'unasked' });

    const noop = { ...NONCE, account: 'greymassnoop', name: 'noop', data: '' };
    for (const action of [noop, NONCE]) {
      const transaction = payment(rig, 'alice', action);
      const paying = dapp.session.transact({ transaction });
      const review = await rig.transactionReview();
      expect(review).toMatchObject({
        transactionId: String(Transaction.from(transaction).id),
        actions: [{ contextFree: false }, { contextFree: true, hex: action.data }],
        confirmation: null,
      });
      await expect
        .poll(() => rig.state().requests[0]!.prediction)
        .toMatchObject({ status: 'succeeds', leaving: [{}] });
      await expect(rig.run('planAutoSign', { reviewId: review.id, terms })).rejects.toMatchObject({
        code: 'not-repeatable',
      });
      await rig.approve(review);
      expect(String((await paying).transaction.id)).toBe(review.transactionId);
    }
    expect(rig.chain.balance('bob')).toBe('4.0000 EOS');
    const filter = { text: NONCE.data, result: null };
    await expect
      .poll(async () => JSON.stringify(await rig.run('searchLog', { filter, page: 0 })))
      .toMatch(/context-free action.*Data: a1b2c3d4e5f60500/);
  });

  it('hide nothing, and are not taken for what they are called', async () => {
    const rig = await start();
    const gift = transferAction({ by: OPEN_SIGNER, to: 'alice', memo: 'a\u202eb' });
    rig.send({
      transaction: payment(
        rig,
        'alice',
        { ...gift, authorization: [] },
        { ...NONCE, account: 'bob' },
        { ...NONCE, data: Buffer.from(toWif(generateKey().privateKey)).toString('hex') },
      ),
    });
    const { actions, findings, outflows } = await rig.transactionReview();
    // A dapp's library leaves placeholders in these.
    expect(actions[1]).toMatchObject({ hex: gift.data, recognised: false, fields: { length: 4 } });
    expect(outflows).toMatchObject([{ amount: '1.0000 EOS' }]);
    expect(findings.map(({ id, action }) => `${id} ${action}`)).toEqual(
      expect.arrayContaining([
        'hidden-characters 1',
        'undecodable-data 2',
        'private-key-in-data 3',
        'context-free-actions null',
      ]),
    );
  });

  it('stay as they are in a provider’s offer, or the offer is turned down', async () => {
    const rig = await start({ accounts: ({ accounts }) => [accounts.poor] });
    rig.send({ transaction: payment(rig, 'penny', NONCE), broadcast: true });
    const review = await rig.transactionReview();
    expect(review.actions.map(({ name }) => name)).toEqual(['noop', 'transfer', 'nonce']);
    await rig.approve(review);
    expect(rig.chain.balance('bob')).toBe('1.0000 EOS');

    rig.network.fuel.switches.lie = 'context-free-action';
    rig.send({ transaction: payment(rig, 'penny', { ...NONCE, data: '01' }) });
    expect((await rig.transactionReview()).resources).toMatchObject({
      why: expect.stringContaining('changes the context-free actions'),
    });
  });

  it('travel in an export, and come back with its signatures', async () => {
    const rig = await start();
    const carol = rig.chain.createAccount('carol', { balance: 5 });
    await rig.run('watchAccount', { chainId: rig.chain.chainId, ...active('carol') });
    const transaction = payment(rig, 'carol', NONCE);
    await openFile(rig, transaction);
    await rig.approve();
    const file = await exported(rig, 'cleos');
    const id = String(Transaction.from(transaction).id);
    expect(String(Transaction.from(file).id)).toBe(id);
    await openFile(rig, { ...file, signatures: rig.chain.sign(file, carol) });
    await until(() => rig.state().collecting[0]?.signatures === 1);
    await rig.run('finishPendingTransaction', { id });
    expect(rig.chain.balance('bob')).toBe('1.0000 EOS');
  });
});
