import { expect, test } from 'vitest';
import { createCertificate } from '../../../main/features/backup/certificate.ts';
import { authority, nodeOf, onChain } from '../../main/wallet/permissions-support.ts';
import { printKey } from '../../network/chain/keys.ts';
import { generateKey, type TestAccount } from '../../network/index.ts';
import { webAuthnKey } from '../../support/webauthn.ts';
import { carryOut } from '../support/outcomes.ts';
import { chain, type RealRig, refOf, walletOf } from '../support/rig.ts';
import { createAccount, system } from './recipe.ts';

const keysOf = async ({ name }: TestAccount, permission: string) =>
  (await onChain({ chain }, name, permission))?.required_auth.keys.map(({ key }) => key);

async function edit(rig: RealRig, owner: TestAccount, name: string, changed: object) {
  const { parent, revision } = await nodeOf(rig, name, owner.name);
  const draft = { ...refOf(owner), name, parent, revision, authority: changed };
  return carryOut(rig, rig.run('savePermission', draft));
}

test('a permission is added, linked, used, unlinked and deleted', async () => {
  const owner = await createAccount(chain);
  const rig = await walletOf([owner]);
  const { publicKey } = await rig.run('importKey', { text: generateKey('R1').privateKey });
  const level = refOf(owner, 'pay');
  const link = { ...level, contract: 'eosio.token', action: 'transfer' };
  const added = { name: 'pay', parent: 'active', revision: null };
  await carryOut(
    rig,
    rig.run('savePermission', { ...level, ...added, authority: authority([publicKey]) }),
  );
  await carryOut(rig, rig.run('linkAction', link));
  const pay = await nodeOf(rig, 'pay', owner.name);
  expect(pay).toMatchObject({
    canSign: true,
    links: [{ contract: 'eosio.token', action: 'transfer' }],
  });

  await rig.run('addAccounts', { accounts: [level] });
  const payment = { account: level, tokenId: null, to: 'whale', amount: '1', memo: '' };
  const { review } = await carryOut(rig, rig.run('submitPayment', payment));
  expect(review.signer.permission).toBe('pay');

  await carryOut(rig, rig.run('unlinkAction', link));
  const { revision } = await nodeOf(rig, 'pay', owner.name);
  await carryOut(rig, rig.run('deletePermission', { ...level, revision }));
  expect(await keysOf(owner, 'pay')).toBeUndefined();
});

test('keys of every kind, accounts and waits reach the chain in its order', async () => {
  const owner = await createAccount(chain);
  const rig = await walletOf([owner]);
  const keys = [
    ...['b.example', 'ab.example', 'a'.repeat(200)].map(webAuthnKey),
    ...(['R1', 'R1', 'K1', 'K1', 'K1'] as const).map((curve) => generateKey(curve).publicKey),
    owner.publicKey,
  ];
  const accounts = ['whale@owner', 'whale', 'eosio.token'].map((it) => ({
    account: it,
    weight: '1',
  }));
  const waits = ['600', '60'].map((seconds) => ({ seconds, weight: '1' }));
  await edit(rig, owner, 'active', authority(keys, { accounts, waits }));
  expect((await keysOf(owner, 'active'))!.sort()).toEqual(
    keys.map((key) => printKey(key, 'EOS')).sort(),
  );
  expect((await nodeOf(rig, 'active', owner.name)).keys.map(({ key }) => key).sort()).toEqual(
    keys.sort(),
  );
});

test('an account that limits who may change it is changed all the same', async () => {
  const owner = await createAccount(chain);
  const limits = { account: owner.name, allow_perms: ['owner'], disallow_perms: [] };
  await chain.run(system(owner.name, 'limitauthchg', limits));
  const rig = await walletOf([owner]);
  const { review } = await edit(
    rig,
    owner,
    'active',
    authority([owner.publicKey, generateKey().publicKey]),
  );
  expect(review.signer.permission).toBe('owner');
  expect(await keysOf(owner, 'active')).toHaveLength(2);
});

test('a key is rotated, and the new one pays', async () => {
  const owner = await createAccount(chain);
  const rig = await walletOf([owner]);
  const account = refOf(owner);
  const { revision } = await nodeOf(rig, 'active', owner.name);
  const rotation = { ...account, revision, oldKey: owner.publicKey };
  const { publicKey } = await rig.run('prepareRotation', rotation);
  await carryOut(rig, rig.run('rotateKey', { ...rotation, newKey: publicKey }));
  expect(await keysOf(owner, 'active')).toEqual([printKey(publicKey, 'EOS')]);
  expect(await rig.run('confirmRotation', { ...account, publicKey })).toBe(true);
  await carryOut(
    rig,
    rig.run('submitPayment', { account, tokenId: null, to: 'whale', amount: '1', memo: '' }),
  );
});

test('an owner key certificate recovers an account into an empty wallet', async () => {
  const owner = await createAccount(chain);
  const paper = await createCertificate({ ...refOf(owner, 'owner'), pair: owner });
  const rig = await walletOf([]);
  const { key } = await rig.run('recoverAccount', {
    certificate: paper.text,
    encryptionWords: paper.encryptionWords.join(' '),
    account: null,
  });
  await carryOut(rig);
  expect(await keysOf(owner, 'active')).toEqual([printKey(key.publicKey, 'EOS')]);
  expect(await rig.run('confirmRecovery', key)).toBe(true);
});
