import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import type { ProposalAct, ProposalRef } from '../../../preload/contract/index.ts';
import type { TestAccount } from '../../network/index.ts';
import { exported, openFile, waitingId } from '../../support/cosigning.ts';
import { active, heldBy } from '../../support/multisig.ts';
import { carryOut } from '../support/outcomes.ts';
import { chain, type RealRig, refOf, walletOf } from '../support/rig.ts';
import { createAccount, system } from './recipe.ts';

const { chainId } = chain;

/** A treasury that any two of three members hold, and a payment of 5 tokens from it. */
async function createTreasury() {
  const members = [];
  while (members.length < 3) members.push(await createAccount(chain));
  const [treasury, payee] = [
    await createAccount(chain),
    await createAccount(chain, { balance: 0 }),
  ];
  const auth = { keys: [], waits: [], ...heldBy(2, ...members.map(({ name }) => name).sort()) };
  const { name } = treasury;
  await chain.run(
    system(name, 'updateauth', { account: name, permission: 'active', parent: 'owner', auth }),
  );
  const payment = await chain.encode(
    chain.transferAction({ from: name, to: payee.name, quantity: 5 }),
  );
  async function walletOfMember(member: TestAccount) {
    const rig = await walletOf([member]);
    await rig.run('watchAccount', refOf(treasury));
    return rig;
  }
  return { members, payee, payment, walletOfMember };
}

async function propose(rig: RealRig, proposer: TestAccount, action: object): Promise<ProposalRef> {
  rig.send({ action });
  const { id: reviewId } = await rig.review();
  const { approvers, suggestedName: name } = (await rig.run('proposalOptions', { reviewId }))!;
  const draft = { reviewId, proposer: active(proposer.name), name, approvers };
  await carryOut(rig, rig.run('proposeInstead', { ...draft, openForHours: 48, alsoApprove: true }));
  return { chainId, proposer: proposer.name, name };
}

async function act(rig: RealRig, by: TestAccount, ref: ProposalRef, kind: ProposalAct) {
  const { hash } = (await rig.run('readProposal', ref))!;
  await carryOut(rig, rig.run('actOnProposal', { ...ref, hash, act: kind, by: active(by.name) }));
  return rig.run('readProposal', ref);
}

test('one wallet proposes; another finds it, approves, thinks again, and executes', async () => {
  const { members, payee, payment, walletOfMember } = await createTreasury();
  const [first, second] = members;
  const ref = await propose(await walletOfMember(first), first, payment);

  const rig = await walletOfMember(second);
  expect((await rig.run('listProposals', { chainId, from: null }))!.proposals).toMatchObject([
    { ...ref, state: 'open', progress: [{ weight: 1, threshold: 2 }] },
  ]);
  expect(await act(rig, second, ref, 'approve')).toMatchObject({ state: 'ready' });
  expect(await act(rig, second, ref, 'unapprove')).toMatchObject({ state: 'open' });
  // Within the same second it would be the very transaction of the first approval.
  await sleep(1000);
  await act(rig, second, ref, 'approve');
  expect(await act(rig, second, ref, 'exec')).toBeNull();
  expect(await chain.balance(payee.name)).toBe('5.0000 EOS');
});

test('a proposal is cancelled', async () => {
  const { members, payment, walletOfMember } = await createTreasury();
  const rig = await walletOfMember(members[0]);
  expect(await act(rig, members[0], await propose(rig, members[0], payment), 'cancel')).toBeNull();
  expect(await chain.rows('eosio.msig', 'proposal', members[0].name)).toEqual([]);
});

test.each(['anchor', 'cleos'] as const)(
  'two wallets sign together by a file for %s',
  async (format) => {
    const { members, payee, payment, walletOfMember } = await createTreasury();
    const [first, second] = [await walletOfMember(members[0]), await walletOfMember(members[2])];
    first.send({ action: payment, broadcast: true });
    await first.approve();
    expect(
      (await first.run('pendingTransactionProgress', { id: await waitingId(first) })).complete,
    ).toBe(false);

    await openFile(second, await exported(first, format));
    expect((await second.review()).signing).toMatchObject({ adds: 1, then: 'finish' });
    await carryOut(second);
    expect(await chain.balance(payee.name)).toBe('5.0000 EOS');
  },
);

test('a signature too many is left out, since the chain would refuse it', async () => {
  const { members, payee, payment, walletOfMember } = await createTreasury();
  const rig = await walletOfMember(members[0]);
  rig.send({ action: payment, broadcast: true });
  await rig.approve();
  const file = await exported(rig, 'cleos');
  const signatures = chain.sign(file, members[1], members[2]);
  await expect(chain.push(file, [...file.signatures, ...signatures])).rejects.toThrow('irrelevant');
  await openFile(rig, { ...file, signatures });
  await rig.run('finishPendingTransaction', { id: await waitingId(rig) });
  expect(await chain.balance(payee.name)).toBe('5.0000 EOS');
});
