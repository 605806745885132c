import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SignedTransaction, Transaction } from '@wharfkit/antelope';
import { describe, expect, it } from 'vitest';
import { BUILT_IN_CHAINS } from '../../../main/protocol/chains/known-chains.ts';
import { generateKey, type KeyPair } from '../../network/index.ts';
import { exported, openFile, waitingId } from '../../support/cosigning.ts';
import { chainConfig } from '../../support/profile.ts';
import { transferAction } from '../../support/requests.ts';
import { type Rig, startRig, until } from '../../support/wallet-rig.ts';

const TREASURY = { actor: 'treasury', permission: 'active' };
const ALICE = { actor: 'alice', permission: 'active' };

/** The wallet holds one of the treasury's three keys, and two must sign. */
async function withTreasury() {
  const keys = [generateKey(), generateKey(), generateKey()] as [KeyPair, KeyPair, KeyPair];
  const active = { threshold: 2, keys: keys.map(({ publicKey: key }) => ({ key, weight: 1 })) };
  const rig = await startRig({
    accounts: ({ chain }) => [
      chain.createAccount('treasury', { key: keys[0], active, balance: 9 }),
    ],
  });
  return { rig, keys };
}

const payment = ({ chain }: Rig, from: string) =>
  chain.transferAction({ from, to: 'bob', quantity: 1 });

const findingsOf = async (rig: Rig) => (await rig.review()).findings;

describe('a partly signed transaction', () => {
  it('is exported for Anchor and cleos, gains signatures, and is sent with no more than it needs', async () => {
    const { rig, keys } = await withTreasury();
    const { answer } = rig.send({ action: transferAction({ by: TREASURY }) });
    expect((await rig.review()).signing).toMatchObject({ adds: 1, then: 'collect' });
    await rig.approve();
    const id = await waitingId(rig);
    await expect(rig.run('finishPendingTransaction', { id })).rejects.toThrow(/not have all/);
    const { progress, complete } = await rig.run('pendingTransactionProgress', { id });
    expect(complete).toBe(false);
    expect(progress[0]!.missing.map(({ who }) => who).sort()).toEqual(
      [keys[1].publicKey, keys[2].publicKey].sort(),
    );

    // Read as Anchor reads it.
    const anchor = await exported(rig);
    const { contract, transaction: envelope } = anchor;
    const read = Transaction.from(envelope.transaction.transaction);
    expect([String(read.id), envelope.transaction_id]).toEqual([id, id]);
    expect(String(read.actions[0]!.decodeData(contract.abi).quantity)).toBe('1.0000 EOS');
    expect(anchor.contracts).toEqual([{ contract: 'eosio.token', abi: contract.abi }]);
    const cleos = await exported(rig, 'cleos');
    const signed = SignedTransaction.from(cleos);
    const digest = Transaction.from(cleos).signingDigest(rig.chain.chainId);
    expect(String(signed.signatures[0]!.recoverDigest(digest))).toBe(keys[0].publicKey);

    await rig.restart();
    await rig.unlock();
    const [second, third, stranger] = rig.chain.sign(cleos, keys[1], keys[2], generateKey());
    await expect(rig.run('pasteRequest', { text: stranger! })).rejects.toMatchObject({
      code: 'signature-not-needed',
    });
    await rig.run('pasteRequest', { text: `["${second}"]` });
    await openFile(rig, { ...cleos, chain_id: undefined, signatures: [third, stranger] });
    expect(rig.state()).toMatchObject({
      collecting: [{ id, signatures: 3 }],
      inbox: { merged: { serial: 2, id, added: 1 } },
      requests: [],
    });
    expect((await exported(rig, 'cleos')).signatures).toHaveLength(2);

    rig.chain.fail(503, { endpoint: 'get_account' });
    await expect(rig.run('finishPendingTransaction', { id })).rejects.toThrow();
    rig.chain.heal();
    await rig.run('finishPendingTransaction', { id });
    expect(rig.chain.balance('bob')).toBe('1.0000 EOS');
    expect(await answer()).toMatchObject({ tx: id });
    expect(rig.state().collecting).toEqual([]);
  });

  it('is completed from someone else’s file, and takes a key that was imported later', async () => {
    const { rig, keys } = await withTreasury();
    const first = rig.chain.transaction([payment(rig, 'treasury')]);
    await openFile(rig, { ...first, signatures: rig.chain.sign(first, keys[1], generateKey()) });
    expect((await rig.review()).signing).toMatchObject({ adds: 1, then: 'finish' });
    expect(await findingsOf(rig)).toContainEqual(
      expect.objectContaining({ id: 'stray-signature' }),
    );
    await rig.approve();
    expect(rig.chain.balance('bob')).toBe('1.0000 EOS');

    const { answer } = rig.send({ action: transferAction({ by: TREASURY, memo: '2' }) });
    await rig.approve();
    await rig.run('importKey', { text: keys[2].privateKey });
    await openFile(rig, await exported(rig));
    expect((await rig.review()).signing).toMatchObject({ present: 1, adds: 1, then: 'collect' });
    await rig.approve();
    await rig.run('finishPendingTransaction', { id: await waitingId(rig) });
    expect(await answer()).toHaveProperty('sig1');
    expect(rig.chain.balance('bob')).toBe('2.0000 EOS');
  });

  it('ends once, although the wallet locks while it is being sent', async () => {
    const { rig, keys } = await withTreasury();
    const { answer } = rig.send({ action: transferAction({ by: TREASURY }), broadcast: true });
    await rig.approve();
    const file = await exported(rig, 'cleos');
    await openFile(rig, { ...file, signatures: rig.chain.sign(file, keys[1]) });
    const finishing = rig.wallet.run('finishPendingTransaction', { id: await waitingId(rig) });
    rig.wallet.lock();
    expect(await finishing).toMatchObject({ ok: true });
    expect(await answer()).toHaveProperty('sig1');

    rig.clock.jump(60 * 60_000);
    await rig.unlock();
    await until(() => rig.state().collecting.length === 0);
    expect(rig.state().outcomes.map(({ result }) => result)).toEqual(['broadcast', 'collecting']);
  });

  it('tells the app when it is discarded or expires', async () => {
    const { rig } = await withTreasury();
    const discarded = rig.send({ action: transferAction({ by: TREASURY }) });
    await rig.approve();
    await rig.run('discardPendingTransaction', { id: await waitingId(rig) });
    expect(await discarded.answer()).toHaveProperty('rejected');

    const expired = rig.send({ action: transferAction({ by: TREASURY }) });
    await rig.approve();
    rig.wallet.lock();
    rig.clock.jump(60 * 60_000);
    await rig.unlock();
    expect(await expired.answer()).toHaveProperty('rejected');
    await until(() => rig.state().collecting.length === 0);
  });
});

it('a file that names no chain waits for the unlock, and then for the person to name it', async () => {
  const other = 'ab'.repeat(32);
  const rig = await startRig({
    settings: ({ chain }) => ({
      customChains: [{ ...chainConfig(chain, 'Other'), id: other }, chainConfig(chain, 'Local')],
    }),
  });
  const path = join(rig.savedIn, 'tx.json');
  const transaction = { ...rig.chain.transaction([]), actions: [payment(rig, 'alice')] };
  writeFileSync(path, JSON.stringify({ transaction: { transaction: { transaction } } }));
  rig.wallet.lock();
  await rig.wallet.receiveFile(path);
  expect(rig.state()).toMatchObject({ waiting: 1, inbox: { question: null } });
  await rig.unlock();
  const { fileId, ...question } = await until(() => rig.state().inbox.question);
  expect(question).toMatchObject({
    actors: ['alice'],
    chains: [
      { name: 'Local', hasAccount: true },
      { name: 'Other', hasAccount: false },
    ],
  });
  await expect(
    rig.run('chooseFileChain', { fileId, chainId: BUILT_IN_CHAINS[0]!.id }),
  ).rejects.toMatchObject({ code: 'chain-disabled' });
  await rig.run('chooseFileChain', { fileId, chainId: rig.chain.chainId });
  await rig.approve();
  expect(rig.chain.balance('bob')).toBe('1.0000 EOS');
  expect(rig.state().waiting).toBe(0);
});

it('says whether an account only pays for someone else’s transaction', async () => {
  const rig = await startRig();
  const { chain, network } = rig;
  const noop = { account: 'greymassnoop', name: 'noop', authorization: [ALICE], data: {} };
  async function payerFindings(...actions: Parameters<typeof chain.transaction>[0]) {
    const transaction = chain.transaction(actions);
    const needsPenny = JSON.stringify(actions).includes('penny');
    const signatures = needsPenny ? chain.sign(transaction, network.accounts.poor) : [];
    await openFile(rig, { ...transaction, signatures });
    return (await findingsOf(rig)).filter(({ id }) => id.endsWith('-paying'));
  }

  expect(await payerFindings(noop, payment(rig, 'penny'), payment(rig, 'alice'))).toEqual([
    {
      id: 'more-than-paying',
      level: 'warning',
      action: 2,
      message: 'alice does not only pay for this transaction: this action uses its authority too.',
    },
  ]);
  await rig.reject();

  const theirs = payment(rig, 'penny');
  const shared = { ...theirs, authorization: [ALICE, ...theirs.authorization] };
  expect(await payerFindings(shared)).toMatchObject([{ id: 'more-than-paying', action: 0 }]);
  await rig.reject();

  chain.createAccount('vault', { active: 'alice@active', balance: 5 });
  expect(await payerFindings(noop, payment(rig, 'vault'))).toMatchObject([
    { id: 'more-than-paying', action: 1, message: expect.stringContaining('as vault@active') },
  ]);
  await rig.reject();

  expect(await payerFindings(noop, theirs)).toMatchObject([{ id: 'only-paying', level: 'note' }]);
  await rig.approve();
  expect([chain.balance('penny'), chain.balance('alice')]).toEqual([
    '99.0000 EOS',
    '1000.0000 EOS',
  ]);
});
