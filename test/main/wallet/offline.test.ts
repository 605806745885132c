import { readFileSync } from 'node:fs';
import { Transaction } from '@wharfkit/antelope';
import { expect, it } from 'vitest';
import { MSIG_ACCOUNT, msigContract } from '../../network/chain/contracts/msig.ts';
import { anchorLinkDapp, wharfKitDapp } from '../../network/clients/index.ts';
import { generateKey } from '../../network/index.ts';
import { exported, openFile, pictureOf, waitingId } from '../../support/cosigning.ts';
import { guestBook } from '../../support/guest-book.ts';
import { msig } from '../../support/multisig.ts';
import { PASSWORD } from '../../support/profile.ts';
import { makeLink, transferAction } from '../../support/requests.ts';
import { type Rig, startRig, until } from '../../support/wallet-rig.ts';

const ALICE = { actor: 'alice', permission: 'active' };

const callsOf = ({ network: { chain, relay, fuel } }: Rig) =>
  [chain, relay, fuel].flatMap(({ calls }) => calls).length;

/** One wallet that watches an account, and one that was offline from the start and holds only keys. */
async function twoWallets(account: 'rich' | 'poor' = 'rich') {
  const online = await startRig({ accounts: () => [] });
  const { chainId } = online.chain;
  const { name, privateKey } = online.network.accounts[account];
  await online.run('watchAccount', { chainId, actor: name, permission: 'active' });
  const offline = await startRig({
    accounts: null,
    network: { chain: { chainId } },
    settings: () => ({ offline: true }),
  });
  await offline.run('createWallet', { password: PASSWORD });
  for (const text of [generateKey().privateKey, privateKey])
    await offline.run('importKey', { text });

  async function signAcross() {
    await online.approve();
    await openFile(offline, await exported(online));
    const review = await offline.review();
    await offline.approve();
    await openFile(online, await exported(offline));
    await online.run('finishPendingTransaction', { id: await waitingId(online) });
    return review;
  }
  return { online, offline, signAcross };
}

it.each([
  ['anchor-link', anchorLinkDapp],
  ['WharfKit', wharfKitDapp],
])(
  '%s logs in and is paid for by a watch-only wallet and an offline one',
  async (_name, create) => {
    const { online, offline, signAcross } = await twoWallets();
    const dapp = online.dapp(create);
    const [login, review] = await Promise.all([dapp.login(), signAcross()]);
    expect(login).toMatchObject(ALICE);
    expect(review.findings.map(({ id }) => id)).toContain('login-from-file');
    expect(await offline.run('listPendingTransactions')).toMatchObject([
      { isLogin: true, ending: null },
    ]);

    await until(() => online.state().relay === 'connected');
    await Promise.all([dapp.transfer({ to: 'bob', quantity: 2 }), signAcross()]);
    expect(online.chain.balance('bob')).toBe('2.0000 EOS');
    expect(callsOf(offline)).toBe(0);
  },
);

it('keeps a provider’s signature through the round trip', async () => {
  const { online, signAcross } = await twoWallets('poor');
  online.send();
  expect((await signAcross()).signing).toMatchObject({ present: 1, adds: 1, keyChoice: null });
  expect(online.chain.balance('bob')).toBe('1.0000 EOS');
});

it('exports every ABI or fails, marks them unverified, and doubts the offline clock', async () => {
  const { online, offline } = await twoWallets();
  const { chain } = online;
  chain.deploy('guestbook', guestBook);
  const data = { book: 'a', id: 1, author: 'alice', text: 'Hello', tags: [], reply_to: null };
  const entry = chain.encode({ account: 'guestbook', name: 'write', authorization: [ALICE], data });
  online.send({ actions: [transferAction(), entry] });
  await online.approve();
  const id = await waitingId(online);

  chain.fail(503, { endpoint: 'get_raw_abi' });
  await expect(exported(online)).rejects.toMatchObject({ code: 'no-node' });
  chain.heal();

  offline.wallet.lock();
  offline.clock.jump(3 * 24 * 60 * 60_000);
  await offline.unlock();
  const codes = await online.run('pendingTransactionCodes', { id, what: 'transaction' });
  expect(codes.length).toBeGreaterThan(1);
  for (const code of codes.toReversed())
    await offline.run('openRequestFile', { contents: pictureOf(code) });
  const review = await offline.transactionReview();
  expect(review.transactionId).toBe(id);
  expect(JSON.stringify(review.actions[1]!.fields)).toContain('Hello');
  expect(review.findings.filter(({ level }) => level !== 'note')).toMatchObject([
    { id: 'clock-doubt', level: 'warning' },
    { id: 'unverified-abi', level: 'warning', action: 1 },
  ]);
  await offline.approve();

  // A second offline signer gets all that the first did.
  const [sent, passedOn] = [await exported(online), await exported(offline)];
  expect([passedOn.contracts, passedOn.capstan]).toEqual([sent.contracts, sent.capstan]);
  await expect(offline.run('finishPendingTransaction', { id })).rejects.toMatchObject({
    code: 'offline',
  });

  const [signature] = await offline.run('pendingTransactionCodes', { id, what: 'signatures' });
  await online.run('openRequestFile', { contents: pictureOf(signature!) });
  await online.run('finishPendingTransaction', { id });
  expect(chain.balance('bob')).toBe('1.0000 EOS');
  expect(callsOf(offline)).toBe(0);
});

it('shows a proposal offline, but only the one that the approval pins', async () => {
  const { online, offline } = await twoWallets();
  const { chain } = online;
  chain.deploy(MSIG_ACCOUNT, { ...msigContract, privileged: true });
  const trx = chain.transaction([transferAction({ by: ALICE, memo: 'rent' })]);
  const named = { proposer: 'bob', proposal_name: 'rent' };
  chain.run(msig('propose', 'bob', { ...named, requested: [ALICE], trx }));
  const pinned = { ...named, level: ALICE, proposal_hash: String(Transaction.from(trx).id) };
  online.send({ action: chain.encode(msig('approve', 'alice', pinned)) });
  await online.approve();
  const file = await exported(online);
  expect(file.contracts.map(({ contract }) => contract)).toEqual([MSIG_ACCOUNT, 'eosio.token']);

  await openFile(offline, file);
  const [approval] = (await offline.transactionReview()).actions;
  expect(approval!.inner!.actions).toMatchObject([{ hex: trx.actions[0]!.data }]);
  await offline.reject();

  const [rent, gift] = ['rent', 'gift'].map((text) => Buffer.from(text).toString('hex'));
  file.capstan.proposals[0] = file.capstan.proposals[0].replace(rent, gift);
  await openFile(offline, file);
  const { actions, findings } = await offline.transactionReview();
  expect(actions[0]!.inner).toBeNull();
  expect(findings[0]).toMatchObject({ id: 'withheld-proposal', level: 'danger', action: 0 });
});

it('takes no account for the person’s own on a file’s word', async () => {
  const { online, offline } = await twoWallets();
  const { chain, network } = online;
  const BOB = { actor: 'bob', permission: 'active' };
  const noop = (by: typeof ALICE) => ({
    account: 'greymassnoop',
    name: 'noop',
    authorization: [by],
    data: '',
  });
  const gift = {
    account: 'eosio',
    name: 'buyrambytes',
    authorization: [ALICE],
    data: { payer: 'alice', receiver: 'bob', bytes: 1_000_000 },
  };
  const keys = [{ key: network.accounts.rich.publicKey, weight: 1 }];
  const authority = { threshold: 1, keys, accounts: [], waits: [] };

  for (const first of [
    noop(BOB),
    chain.transferAction({ from: 'bob', to: 'alice', quantity: 1 }),
  ]) {
    // The file says nothing, the truth, or that alice's key is bob's.
    for (const holders of [[], [ALICE], [BOB]]) {
      const permissions = holders.map((level) => ({ ...level, authority }));
      await openFile(offline, {
        ...chain.transaction([first, gift]),
        chain_id: chain.chainId,
        capstan: { version: 1, permissions },
      });
      const { findings, signer } = await offline.review();
      const ids = findings.map(({ id }) => id);
      expect(ids).toContain('ram-given-away');
      expect(ids).not.toContain('only-paying');
      const namesAllWhoAct = signer.actor === 'alice' && first.name === 'noop';
      expect(ids.includes('unverified-signer')).toBe(!namesAllWhoAct);
      await offline.reject();
    }
  }
});

it('lets the person pick the key for another wallet’s link, which names none', async () => {
  const { online, offline } = await twoWallets();
  const { chain, network } = online;
  const { chainId } = chain;
  await expect(
    offline.run('pasteRequest', { text: makeLink({ chainId, action: transferAction() }) }),
  ).rejects.toMatchObject({ code: 'offline' });

  // A link that cannot be signed must not block the files behind it.
  offline.send();
  expect(await offline.outcome()).toMatchObject({ result: 'failed' });

  const transaction = chain.transaction([transferAction({ by: ALICE })]);
  await offline.run('pasteRequest', { text: makeLink({ chainId, transaction }) });
  const { id: reviewId, signing } = await offline.review();
  expect(signing!.keyChoice!.keys).toHaveLength(2);
  await offline.run('chooseKey', { reviewId, publicKey: network.accounts.rich.publicKey });
  await offline.approve();
  const file = await exported(offline, 'cleos');
  chain.push(file, file.signatures);
  expect(chain.balance('bob')).toBe('1.0000 EOS');
});

it('offline mode closes the relay and reaches no server, also after a restart', async () => {
  const rig = await startRig();
  const { chain, relay } = rig.network;
  const account = { chainId: chain.chainId, ...ALICE };
  await rig.logIn(rig.dapp(anchorLinkDapp));
  await rig.run('changeSettings', { offline: true });
  await until(() => relay.listening().length === 0);
  await rig.restart();
  const before = callsOf(rig);

  await rig.unlock();
  rig.wallet.resume();
  rig.wallet.receiveLink('anchor://link');
  rig.send();
  expect(await rig.outcome()).toMatchObject({ problem: { code: 'offline' } });
  rig.send({ transaction: chain.transaction([transferAction({ by: ALICE })]) });
  await rig.approve();
  await rig.run('discardPendingTransaction', { id: await waitingId(rig) });
  await rig.run('refreshBalances');
  await rig.wallet.run('findAccounts', account);
  await expect(rig.run('probeNode', { url: chain.url })).rejects.toMatchObject({ code: 'offline' });
  const [local] = rig.state().settings.chains.filter(({ builtIn }) => !builtIn);
  const added = { ...local!, id: 'ab'.repeat(32), name: 'Added offline' };
  await rig.run('saveChain', { chain: added, feeCap: null });
  rig.clock.jump(2 * 60_000);
  await rig.restart();
  expect([callsOf(rig), relay.listening(), rig.opened]).toEqual([before, [], []]);

  await rig.unlock();
  await rig.run('changeSettings', { offline: false });
  await until(() => rig.state().relay === 'connected');
});

it('offline mode outlasts a lock while it is switched on, and a restore', async () => {
  const rig = await startRig();
  await rig.logIn(rig.dapp(anchorLinkDapp));
  const saved = await rig.run('saveBackup', { walletPassword: PASSWORD, backupPassword: null });
  const switching = rig.wallet.run('changeSettings', { offline: true });
  rig.wallet.lock();
  await switching;
  await until(() => rig.network.relay.listening().length === 0);

  const fresh = await startRig({ accounts: null, settings: () => ({ offline: true }) });
  const passwords = { backupPassword: PASSWORD, walletPassword: PASSWORD };
  await fresh.run('restoreBackup', { contents: readFileSync(saved!.path), ...passwords });
  expect(fresh.state()).toMatchObject({ keyCount: 1, relay: 'idle', settings: { offline: true } });
});

it('takes the camera away on locking', async () => {
  const rig = await startRig({ accounts: () => [] });
  await rig.run('allowCamera', { allowed: true });
  expect(rig.camera.allowed).toBe(true);
  rig.wallet.lock();
  await expect(rig.run('allowCamera', { allowed: true })).rejects.toMatchObject({ code: 'locked' });
  expect(rig.camera.allowed).toBe(false);
});
