import { Numeric } from 'eosjs';
import { expect, test } from 'vitest';
import { printKey } from '../../network/chain/keys.ts';
import { systemContract } from '../../network/chain/contracts/system.ts';
import { defineContract, generateKey } from '../../network/index.ts';
import { type Rig, startRig } from '../../support/wallet-rig.ts';
import { authority, carryOut, editOf, nodeOf, onChain, refusal } from './permissions-support.ts';

const ZERO_KEY = Numeric.publicKeyToString({ type: Numeric.KeyType.k1, data: new Uint8Array(33) });
const WEB_KEY = Numeric.publicKeyToString({
  type: Numeric.KeyType.wa,
  data: Uint8Array.of(2, ...Buffer.alloc(32, 7), 1, 9, ...Buffer.from('a.invalid')),
});

const alice = ({ chain }: Rig) => ({ chainId: chain.chainId, actor: 'alice' });
const ownKey = ({ network }: Rig) => network.accounts.rich.publicKey;
const stranger = () => generateKey().publicKey;

async function heldKey(rig: Rig) {
  return (await rig.run('importKey', { text: generateKey().privateKey })).publicKey;
}

test('the tree tells held keys from others, and what the wallet can sign and change', async () => {
  const rig = await startRig();
  const [other, cold] = [stranger(), stranger()];
  rig.chain.setPermission('alice', 'owner', cold);
  rig.chain.setPermission('alice', 'shared', {
    threshold: 3,
    keys: [ownKey(rig), other].map((key) => ({ key, weight: 1 })),
    accounts: [{ permission: { actor: 'bob', permission: 'active' }, weight: 2 }],
    waits: [{ wait_sec: 3600, weight: 2 }],
  });
  rig.chain.setPermission('alice', 'bot', 'alice@active', 'shared');
  rig.chain.linkPermission('alice', 'shared', 'eosio.token', 'transfer');
  rig.chain.linkPermission('alice', 'eosio.any', 'bob');

  const tree = await rig.run('readPermissions', alice(rig));
  expect(tree.permissions.map((it) => [it.name, it.parent, it.canSign, it.changedWith])).toEqual([
    ['owner', '', false, null],
    ['active', 'owner', true, 'active'],
    ['shared', 'active', false, 'active'],
    ['bot', 'shared', true, 'bot'],
  ]);
  expect(tree).toMatchObject({ openLinks: [{ contract: 'bob', action: '' }], readOnly: null });
  expect(tree.permissions[2]).toMatchObject({
    threshold: 3,
    accounts: [{ actor: 'bob', permission: 'active', weight: 2 }],
    waits: [{ seconds: 3600, weight: 2 }],
    links: [{ contract: 'eosio.token', action: 'transfer' }],
  });
  expect(Object.fromEntries(tree.permissions[2]!.keys.map((it) => [it.key, it.held]))).toEqual({
    [ownKey(rig)]: true,
    [other]: false,
  });
  await rig.run('savePermission', await editOf(rig, 'owner', authority([ownKey(rig)])));
  expect(await rig.review()).toMatchObject({
    signer: { actor: 'alice', permission: 'owner' },
    signing: { adds: 0, then: 'collect' },
  });
  const { revision } = tree.permissions[0]!;
  await expect(
    rig.run('prepareRotation', { ...alice(rig), permission: 'owner', revision, oldKey: cold }),
  ).rejects.toMatchObject(refusal('missing-key', 'alice@owner'));
});

test('a permission is added, linked, unlinked and deleted, each with the weakest permission', async () => {
  const rig = await startRig();
  const key = await heldKey(rig);
  const signedWith = async (...args: Parameters<Rig['run']>) =>
    (await carryOut(rig, rig.run(...args) as never)).signer.permission;
  const level = { ...alice(rig), permission: 'pay' };
  const link = { ...level, contract: 'eosio.token', action: 'transfer' };
  const added = { ...alice(rig), parent: 'active', revision: null, authority: authority([key]) };
  const deletion = async () => ({ ...level, revision: (await nodeOf(rig, 'pay')).revision });

  expect(await signedWith('savePermission', { ...added, name: 'pay' })).toBe('active');
  expect(await signedWith('linkAction', link)).toBe('active');
  expect(await onChain(rig, 'alice', 'pay')).toMatchObject({
    parent: 'active',
    required_auth: { keys: [{ key: printKey(key, 'EOS'), weight: 1 }] },
    linked_actions: [{ account: 'eosio.token', action: 'transfer' }],
  });

  for (const [name, input, expected] of [
    ['deletePermission', await deletion(), refusal('permission-in-use', 'linked')],
    ['linkAction', link, refusal('invalid-link', 'already')],
    ['linkAction', { ...link, action: 'tranfser' }, refusal('invalid-link', 'no action')],
    ['linkAction', { ...link, contract: 'nobody' }, refusal('unknown-account')],
    ['linkAction', { ...link, contract: 'eosio', action: 'linkauth' }, refusal('invalid-link')],
    ['unlinkAction', { ...link, action: '' }, refusal('invalid-link', 'no link')],
    ['savePermission', { ...added, name: 'pay' }, refusal('permission-exists')],
    ['savePermission', { ...added, name: 'Pay' }, refusal('invalid-name')],
    ['savePermission', { ...added, name: 'eosio.pay' }, refusal('invalid-name', 'reserved')],
  ] as const) {
    await expect(rig.run(name, input)).rejects.toMatchObject(expected);
  }

  expect(await signedWith('unlinkAction', link)).toBe('pay');
  // A link for the whole contract governs the links of its actions.
  expect(await signedWith('linkAction', { ...link, action: '', permission: 'owner' })).toBe(
    'active',
  );
  expect(await signedWith('linkAction', { ...link, permission: 'active' })).toBe('owner');
  expect(await signedWith('deletePermission', await deletion())).toBe('active');
  expect(await onChain(rig, 'alice', 'pay')).toBeUndefined();
});

test('entries in any order and spelling reach the chain sorted, other kinds of key intact', async () => {
  const rig = await startRig();
  const k1 = Array.from({ length: 5 }, stranger);
  const keys = [WEB_KEY, generateKey('R1').publicKey, ownKey(rig), ...k1, ZERO_KEY];
  const typed = authority(
    keys.map((key) => ` ${key === ZERO_KEY || key === k1[0] ? printKey(key, 'EOS') : key} `),
    {
      accounts: ['penny', 'bob@owner', 'alice@eosio.code'].map((it) => ({
        account: it,
        weight: '1',
      })),
      waits: ['600', '60'].map((seconds) => ({ seconds, weight: '1' })),
    },
  );
  await carryOut(rig, rig.run('savePermission', await editOf(rig, 'active', typed)));
  const before = (await onChain(rig, 'alice', 'active'))!.required_auth;
  expect(before.keys.map(({ key }) => key).sort()).toEqual(
    keys.map((key) => printKey(key, 'EOS')).sort(),
  );
  expect(before.accounts).toHaveLength(3);

  const shown = (await nodeOf(rig, 'active')).keys.map(({ key }) => key);
  const withoutCode = {
    ...authority(shown),
    accounts: typed.accounts.slice(0, 2),
    waits: typed.waits,
  };
  await carryOut(rig, rig.run('savePermission', await editOf(rig, 'active', withoutCode)));
  expect((await onChain(rig, 'alice', 'active'))!.required_auth).toEqual({
    ...before,
    accounts: before.accounts.slice(1),
  });
});

test('a permission that changed on the chain since it was loaded is left alone', async () => {
  const rig = await startRig();
  rig.chain.setPermission('alice', 'pay', stranger());
  const draft = await editOf(rig, 'pay', authority([ownKey(rig)]));
  const loaded = { ...alice(rig), permission: 'pay', revision: draft.revision };
  const oldKey = stranger();
  rig.chain.setPermission('alice', 'pay', oldKey);
  const changed = refusal('permission-changed', 'alice@pay');
  await expect(rig.run('savePermission', draft)).rejects.toMatchObject(changed);
  await expect(rig.run('deletePermission', loaded)).rejects.toMatchObject(changed);
  await expect(rig.run('prepareRotation', { ...loaded, oldKey })).rejects.toMatchObject(changed);
  expect(rig.state()).toMatchObject({ requests: [], keyCount: 1 });

  await rig.run('savePermission', await editOf(rig, 'pay', authority([ownKey(rig)])));
  const review = await rig.review();
  rig.chain.setPermission('alice', 'pay', stranger());
  await rig.approve(review);
  expect((await rig.outcome()).problem?.code).toBe('permission-changed');
  expect(rig.chain.transactions()).toEqual([]);
});

test('the forecast follows parents and delegation', async () => {
  const rig = await startRig();
  const preview = async (name: string, changed: ReturnType<typeof authority>) =>
    rig.run('previewPermission', await editOf(rig, name, changed));
  const [own, other] = [ownKey(rig), stranger()];
  const through = (account: string) => authority([], { accounts: [{ account, weight: '1' }] });

  expect(await preview('active', authority([own]))).toEqual({
    keptWith: 'active',
    othersSuffice: false,
  });
  expect(await preview('active', authority([own, other]))).toEqual({
    keptWith: 'active',
    othersSuffice: true,
  });
  expect(await preview('active', authority([own, other], { threshold: '2' }))).toEqual({
    keptWith: 'owner',
    othersSuffice: false,
  });
  expect(await preview('owner', through('bob'))).toEqual({ keptWith: null, othersSuffice: true });
  expect(await preview('owner', through('alice'))).toEqual({
    keptWith: 'owner',
    othersSuffice: false,
  });
  await expect(preview('active', through('bob@none'))).rejects.toMatchObject(
    refusal('unknown-permission', 'bob@none'),
  );

  const waiting = authority([own], { waits: [{ seconds: '60', weight: '1' }] });
  expect((await preview('active', waiting)).othersSuffice).toBe(true);

  rig.chain.setPermission('alice', 'owner', 'alice@active');
  expect((await preview('active', authority([other]))).keptWith).toBeNull();
});

test('linking and unlinking are forecast, and a link out of reach is a danger', async () => {
  const rig = await startRig();
  const transfer = { ...alice(rig), contract: 'eosio.token', action: 'transfer' };
  await carryOut(rig, rig.run('linkAction', { ...transfer, permission: 'active' }));
  await carryOut(rig, rig.run('linkAction', { ...transfer, action: '', permission: 'owner' }));
  const preview = (permission: string | null) =>
    rig.run('previewLink', { ...transfer, permission });
  expect(await preview(null)).toEqual({
    hasControl: true,
    requirement: 'owner',
    keptWith: 'owner',
  });

  rig.chain.setPermission('alice', 'owner', stranger());
  for (const permission of ['owner', null])
    expect(await preview(permission)).toEqual({
      hasControl: true,
      requirement: 'owner',
      keptWith: null,
    });
  await rig.run('unlinkAction', transfer);
  expect((await rig.transactionReview()).findings).toContainEqual(
    expect.objectContaining({ id: 'control-lost', level: 'danger' }),
  );
});

test('a change that would lock the person out is a danger that says so', async () => {
  const rig = await startRig();
  rig.chain.setPermission('alice', 'owner', stranger());
  await rig.run('savePermission', await editOf(rig, 'active', authority([stranger()])));
  const { findings, confirmation } = await rig.transactionReview();
  const dangers = findings.filter(({ level }) => level === 'danger').map((it) => it.message);
  expect(dangers.join('\n')).toMatch(/\block(s|ed)? (you )?out|lose control/i);
  expect(confirmation).not.toBeNull();
});

test('a rotation stores its key first, changes nothing else, and keeps the old key', async () => {
  const rig = await startRig();
  const oldKey = ownKey(rig);
  rig.chain.setPermission('alice', 'active', {
    threshold: 2,
    keys: [
      { key: oldKey, weight: 2 },
      { key: ZERO_KEY, weight: 1 },
      { key: WEB_KEY, weight: 1 },
    ],
    accounts: [{ permission: { actor: 'alice', permission: 'eosio.code' }, weight: 2 }],
    waits: [{ wait_sec: 60, weight: 1 }],
  });
  const before = (await onChain(rig, 'alice', 'active'))!.required_auth;
  const level = { ...alice(rig), permission: 'active' };
  const rotation = { ...level, revision: (await nodeOf(rig, 'active')).revision, oldKey };

  const { publicKey } = await rig.run('prepareRotation', rotation);
  await rig.run('rotateKey', { ...rotation, newKey: publicKey });
  await rig.reject();
  expect(await rig.run('prepareRotation', rotation)).toEqual({ publicKey });
  await expect(rig.run('rotateKey', { ...rotation, newKey: stranger() })).rejects.toMatchObject(
    refusal('missing-key'),
  );

  await rig.restart();
  await rig.unlock();
  expect(rig.chain.transactions()).toEqual([]);
  expect(await rig.run('confirmRotation', { ...level, publicKey })).toBe(false);
  await carryOut(rig, rig.run('rotateKey', { ...rotation, newKey: publicKey }));
  expect(await rig.run('confirmRotation', { ...level, publicKey })).toBe(true);

  const [zero, , web] = before.keys;
  expect((await onChain(rig, 'alice', 'active'))!.required_auth).toEqual({
    ...before,
    keys: [zero, { key: printKey(publicKey, 'EOS'), weight: 2 }, web],
  });
  expect((await nodeOf(rig, 'active')).keys[1]).toMatchObject({
    held: true,
    label: 'New key for alice@active',
  });
  expect((await nodeOf(rig, 'owner')).keys).toMatchObject([{ key: oldKey, held: true }]);
});

test('an account that limits who may change it is changed by a permission it allows', async () => {
  const rig = await startRig();
  const fields = { account: 'name', allow_perms: 'name[]', disallow_perms: 'name[]' };
  const { abi } = defineContract({
    tables: { limitauthchg: 'limitauthchg' },
    actions: { limitauthchg: { fields } },
  });
  const own = systemContract.abi;
  let authorizedBy: unknown;
  rig.chain.deploy('eosio', {
    privileged: true,
    abi: {
      structs: [...own.structs, ...abi.structs],
      actions: [...own.actions, ...abi.actions],
      tables: abi.tables,
    },
    handlers: {
      limitauthchg: (context, row) => context.table('limitauthchg').set('alice', row),
      updateauth: (_context, data) => void (authorizedBy = data.authorized_by),
    },
  });
  rig.chain.run({
    account: 'eosio',
    name: 'limitauthchg',
    authorization: [{ actor: 'alice', permission: 'active' }],
    data: { account: 'alice', allow_perms: [], disallow_perms: ['active'] },
  });
  const draft = await editOf(rig, 'active', authority([ownKey(rig)]));
  const { signer } = await carryOut(rig, rig.run('savePermission', draft));
  expect([signer.permission, authorizedBy]).toEqual(['owner', 'owner']);
});

test('a chain that takes fees for these actions, as FIO does, is shown but not changed', async () => {
  const rig = await startRig();
  const fields = { account: 'name', permission: 'name', parent: 'name', max_fee: 'uint64' };
  rig.chain.setAbi('eosio', defineContract({ actions: { updateauth: { fields } } }).abi);
  const unsupported = refusal('unsupported-action', 'does not offer');
  expect((await rig.run('readPermissions', alice(rig))).readOnly).toMatchObject(unsupported);
  await expect(
    rig.run('savePermission', await editOf(rig, 'active', authority([ownKey(rig)]))),
  ).rejects.toMatchObject(unsupported);
  await expect(
    rig.run('orderAccount', { ...alice(rig), actor: 'newcomer1234', ramBytes: 4096, payer: null }),
  ).rejects.toMatchObject(unsupported);
  expect(rig.state().keyCount).toBe(1);
});

test('permissions that form a loop are refused as a bad answer', async () => {
  const rig = await startRig();
  rig.chain.setPermission('alice', 'ping', stranger(), 'pong');
  rig.chain.setPermission('alice', 'pong', stranger(), 'ping');
  await expect(rig.run('readPermissions', alice(rig))).rejects.toMatchObject(refusal('bad-answer'));
});

test('a permission that is too tangled to check is unknown, not out of reach', async () => {
  const rig = await startRig();
  const through = (permission: string, weight: number) => ({
    permission: { actor: 'alice', permission },
    weight,
  });
  // nodeos would need the key, and yet call its signature irrelevant.
  rig.chain.setPermission('alice', 'knot', {
    threshold: 2,
    keys: [{ key: stranger(), weight: 1 }],
    accounts: [through('active', 1)],
  });
  rig.chain.setPermission('alice', 'owner', {
    threshold: 1,
    accounts: [through('active', 1), through('knot', 2)],
  });
  expect((await nodeOf(rig, 'owner')).canSign).toBeNull();
  expect((await nodeOf(rig, 'knot')).canSign).toBe(false);

  const link = (permission: string) =>
    rig.run('previewLink', { ...alice(rig), contract: 'eosio.token', action: '', permission });
  const edit = async (name: string) =>
    rig.run('previewPermission', await editOf(rig, name, authority([stranger()])));
  for (const forecast of [await link('owner'), await edit('owner')])
    expect(forecast.undecided).toBe(true);
  for (const forecast of [await link('knot'), await edit('active')])
    expect(forecast.undecided).toBeUndefined();
});
