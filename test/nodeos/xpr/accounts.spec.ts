import { expect, test } from 'vitest';
import { anchorLinkDapp, protonDapp, wharfKitDapp } from '../../network/clients/index.ts';
import { system } from '../antelope/recipe.ts';
import { freshName } from '../support/chain.ts';
import { calmly } from '../support/forms.ts';
import { approveToEnd, carryOut, unitsIn } from '../support/outcomes.ts';
import { chain, refOf, walletOf } from '../support/rig.ts';
import { createAccount } from './recipe.ts';

const { chainId } = chain;
const payment = (to: string) => ({ tokenId: null, to, amount: '2.5', memo: 'rent' });

test.each([
  ["XPR Network's library", protonDapp],
  ['anchor-link', anchorLinkDapp],
  ['WharfKit', wharfKitDapp],
])('%s logs in and pays', async (_name, library) => {
  const [payer, payee] = [await createAccount(chain), await createAccount(chain, 0)];
  const rig = await walletOf([payer]);
  const dapp = rig.dapp(library);
  expect(await rig.logIn(dapp)).toMatchObject({ actor: payer.name, chainId });
  await Promise.all([dapp.transfer({ to: payee.name, quantity: 1.5 }), rig.approve()]);
  expect(await chain.balance(payee.name)).toBe('1.5000 XPR');
});

test.each([4, 11, 12])(
  'a new account of %i letters costs what was quoted, and can pay',
  async (length) => {
    const payer = await createAccount(chain);
    const rig = await walletOf([payer]);
    const [actor, ramBytes] = [freshName('n').slice(0, length), 3072];
    const { price } = await rig.run('quoteNewAccount', { chainId, ramBytes, payer: payer.name });
    const order = { chainId, actor, ramBytes, payer: refOf(payer) };
    const { gained } = await calmly(rig, rig.run('orderAccount', order));
    expect(gained).toBe(-unitsIn(price));
    expect(await rig.run('checkPendingAccount', { chainId, actor })).toEqual({ kind: 'created' });

    await chain.run(chain.transferAction({ from: 'eosio', to: actor, quantity: 10 }));
    const account = refOf({ name: actor });
    await calmly(rig, rig.run('submitPayment', { account, ...payment(payer.name) }));
    expect(await chain.balance(actor)).toBe('7.5000 XPR');
  },
);

test('a name of three letters is refused, as the chain refuses it', async () => {
  const payer = await createAccount(chain);
  const rig = await walletOf([payer]);
  const name = { chainId, actor: 'abc', payer: payer.name };
  await expect(rig.run('checkNewName', name)).rejects.toThrow('at least 4');
  await expect(chain.run(chain.newAccount('abc', payer.name))).rejects.toThrow('Minimum 4');
});

test('an account that someone else pays for by a link gets CPU and NET too', async () => {
  const [wanting, paying] = [await walletOf([]), await walletOf([await createAccount(chain)])];
  const named = { chainId, actor: freshName() };
  await wanting.run('orderAccount', { ...named, ramBytes: 4096, payer: null });
  paying.wallet.receiveLink((await wanting.run('requestAccountPayment', named)).link);
  await calmly(paying);
  expect(await chain.account(named.actor)).toMatchObject({
    cpu_weight: 100_000,
    net_weight: 10_000,
  });
  expect(await wanting.run('checkPendingAccount', named)).toEqual({ kind: 'created' });
});

test('a permission is added, linked, unlinked and deleted, and the active key is replaced', async () => {
  const owner = await createAccount(chain);
  const rig = await walletOf([owner]);
  const subject = { chainId, actor: owner.name };
  const nodeOf = async (name: string) =>
    (await rig.run('readPermissions', subject)).permissions.find((node) => node.name === name)!;
  const [{ key: oldKey }] = (await nodeOf('active')).keys;
  const authority = {
    threshold: '1',
    keys: [{ key: oldKey, weight: '1' }],
    accounts: [],
    waits: [],
  };
  const draft = { ...subject, name: 'claim', parent: 'active', revision: null, authority };
  const link = { ...subject, contract: 'eosio', action: 'voterclaim' };

  await carryOut(rig, rig.run('savePermission', draft));
  await carryOut(rig, rig.run('linkAction', { ...link, permission: 'claim' }));
  expect(JSON.stringify(await chain.account(owner.name))).toContain('voterclaim');
  await carryOut(rig, rig.run('unlinkAction', link));
  expect(JSON.stringify(await chain.account(owner.name))).not.toContain('voterclaim');
  const { revision } = await nodeOf('claim');
  await carryOut(rig, rig.run('deletePermission', { ...refOf(owner, 'claim'), revision }));
  expect(await nodeOf('claim')).toBeUndefined();

  const rotation = { ...refOf(owner), revision: (await nodeOf('active')).revision, oldKey };
  const { publicKey } = await rig.run('prepareRotation', rotation);
  await carryOut(rig, rig.run('rotateKey', { ...rotation, newKey: publicKey }));
  expect(await rig.run('confirmRotation', { ...refOf(owner), publicKey })).toBe(true);
});

test('a payment is proposed, approved and executed', async () => {
  const [owner, payee] = [await createAccount(chain), await createAccount(chain, 0)];
  const rig = await walletOf([owner]);
  const by = { actor: owner.name, permission: 'active' };
  await rig.run('submitPayment', { account: refOf(owner), ...payment(payee.name) });
  const { id: reviewId } = await rig.review();
  const draft = {
    proposer: by,
    name: 'rent',
    approvers: [by],
    openForHours: 1,
    alsoApprove: false,
  };
  await calmly(rig, rig.run('proposeInstead', { reviewId, ...draft }));

  const proposal = { chainId, proposer: owner.name, name: 'rent' };
  const { hash } = (await rig.run('readProposal', proposal))!;
  for (const act of ['approve', 'exec'] as const)
    await calmly(rig, rig.run('actOnProposal', { ...proposal, hash, act, by }));
  expect(await chain.balance(payee.name)).toBe('2.5000 XPR');
});

test('an account that was made without CPU and NET gets them through another', async () => {
  const [helper, bare] = [await createAccount(chain), chain.newKeyFor(freshName())];
  await chain.run(
    chain.newAccount(bare.name),
    system('eosio', 'buyrambytes', { payer: 'eosio', receiver: bare.name, bytes: 4096 }),
    chain.transferAction({ from: 'eosio', to: bare.name, quantity: 10 }),
  );
  const rig = await walletOf([bare, helper]);
  const account = refOf(bare);
  const pay = () => rig.run('submitPayment', { account, ...payment(helper.name) });
  await pay();
  const problem = (await approveToEnd(rig)).problem!;

  const [{ payer }] = await rig.run('findResourceFixes', { account, problem });
  expect(payer.actor).toBe(helper.name);
  await calmly(rig, rig.run('submitResourceFix', { account, problem, payer }));
  await calmly(rig, pay());
  expect(await chain.balance(bare.name)).toBe('7.5000 XPR');
});

test('a payment that is approved while its dry run waits in the node is still made', async () => {
  const [payer, payee] = [await createAccount(chain), await createAccount(chain, 0)];
  const rig = await walletOf([payer]);
  // The node queues what arrives between two blocks, and some of these will.
  for (let paid = 1; paid <= 30; paid++) {
    const draft = { ...payment(payee.name), amount: '1', memo: String(paid) };
    await rig.run('submitPayment', { account: refOf(payer), ...draft });
    expect(await approveToEnd(rig)).toMatchObject({ result: 'broadcast' });
    expect(await chain.balance(payee.name)).toBe(chain.asset(paid));
  }
});
