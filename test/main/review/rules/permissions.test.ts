import { PublicKey } from '@wharfkit/antelope';
import { describe, expect, test } from 'vitest';
import { abiDefinition } from '../../../../main/protocol/built-in/abis.ts';
import { customChain } from '../../../../main/protocol/chains/known-chains.ts';
import type { Action } from '../../../../main/protocol/transactions/transaction.ts';
import {
  act,
  authority,
  level,
  linkauth,
  OWN_KEY,
  OWNER_KEY,
  pay,
  propose,
  THIEF_KEY,
  updateauth,
} from '../support/actions.ts';
import { alarms, chainNamed, failed, messages, review, type World } from '../support/world.ts';

const KEPT = 'You keep control of it.';
const LOST = 'The keys in this wallet do not control it.';
const ALONE = 'Nobody can use it without this wallet.';
const OTHERS = 'It can be used without this wallet';
const TAKEOVER = updateauth('active', authority(1, THIEF_KEY));

async function verdict(actions: Action[], world?: World) {
  const result = await review(actions, world);
  return {
    text: messages(result, 'permission-change').join('\n'),
    isLost: alarms(result).includes('control-lost'),
  };
}

describe('who controls active afterwards', () => {
  const helper = { permissions: { 'savings@active': authority(1, OWN_KEY) } };
  test.each<[string, object, string, string, World?]>([
    ['our key alone', authority(1, OWN_KEY), ALONE, KEPT],
    ['a second key beside ours', authority(1, OWN_KEY, THIEF_KEY), OTHERS, KEPT],
    ['our key as a decoy, outweighed', authority(2, OWN_KEY, [THIEF_KEY, 2]), OTHERS, LOST],
    ['two of two', authority(2, OWN_KEY, THIEF_KEY), `It also needs the key ${THIEF_KEY}.`, LOST],
    ['a minor key that is never enough', authority(2, [OWN_KEY, 2], THIEF_KEY), ALONE, KEPT],
    ['a wait that meets the threshold', authority(1, OWN_KEY, 1), 'Anyone at all can use it', KEPT],
    ['a minor key plus a wait', authority(2, [OWN_KEY, 2], THIEF_KEY, 60), OTHERS, KEPT],
    [
      'our key only with a wait',
      authority(2, OWN_KEY, 86_400),
      'It also needs a wait of 1 day.',
      LOST,
    ],
    ['another person’s account', authority(1, 'bob'), `${OTHERS}, through bob@active.`, LOST],
    ['an own account with our key', authority(1, 'savings'), ALONE, KEPT, helper],
    ['itself, in a circle', authority(1, 'alice@active'), 'It also needs alice@active.', LOST],
  ])('%s', async (_what, auth, others, control, world) => {
    const { text, isLost } = await verdict([updateauth('active', auth)], world);
    expect(text).toContain(others);
    expect(text).toContain(control);
    expect(isLost).toBe(control === LOST);
  });
});

test('keys are compared as bytes, whatever their spelling', async () => {
  const legacy = PublicKey.from(OWN_KEY).toLegacyString();
  const { text } = await verdict([updateauth('active', authority(1, OWN_KEY))], {
    heldKeys: new Set([legacy]),
  });
  expect(text).toContain(KEPT);
});

test('a thief cannot hide behind a permission of the account itself', async () => {
  const { text } = await verdict([
    updateauth('active', authority(1, OWN_KEY, 'alice@backup')),
    updateauth('backup', authority(1, THIEF_KEY)),
  ]);
  expect(text.split('\n')[0]).toContain(`${OTHERS}, through alice@backup.`);
});

test('the verdict is on the end of the transaction, not on a harmless first step', async () => {
  const { text, isLost } = await verdict([updateauth('active', authority(1, OWN_KEY)), TAKEOVER]);
  expect([isLost, text.includes(KEPT)]).toEqual([true, false]);
});

test('a proposal that would give the key back does not excuse taking it', async () => {
  const result = await review([TAKEOVER, propose([updateauth('active', authority(1, OWN_KEY))])]);
  expect(result.findings.filter(({ id }) => id === 'control-lost')).toMatchObject([{ action: 0 }]);
});

test('says whether owner could undo it', async () => {
  const heldKeys = new Set([OWN_KEY, OWNER_KEY]);
  expect(messages(await review([TAKEOVER], { heldKeys }), 'control-lost')[0]).toContain(
    'take it back with owner',
  );
  const both = await review([TAKEOVER, updateauth('owner', authority(1, THIEF_KEY))], { heldKeys });
  expect(messages(both, 'control-lost')).toEqual(
    Array(2).fill(expect.stringContaining('no key here that could undo')),
  );
});

test('a node that does not answer hides neither the change nor the loss', async () => {
  const result = await review([TAKEOVER], { facts: { account: failed } });
  expect(result.findings.map(({ id }) => id)).toEqual([
    'control-lost',
    'permission-change',
    'unchecked-permissions',
  ]);
});

test('a delegate that cannot be looked up is neither kept nor lost', async () => {
  const { text, isLost } = await verdict([updateauth('active', authority(1, 'savings'))], {
    facts: { account: failed },
  });
  expect([isLost, text]).toEqual([
    false,
    expect.stringContaining('cannot tell whether you keep control'),
  ]);
});

describe('the pair split over two transactions', () => {
  const world = {
    permissions: { 'alice@claim': authority(1, THIEF_KEY) },
    links: [{ contract: 'atomicassets', action: '', permission: 'claim' }],
  };

  test('a link names the holders that the permission has on chain', async () => {
    const result = await review([linkauth('claim')], world);
    expect(messages(result, 'permission-link')[0]).toContain(THIEF_KEY);
    expect(result.actions[0]?.details).toMatchObject([
      { before: ['No link'], after: ['Needs claim'] },
      { title: 'Who holds alice@claim' },
    ]);
  });

  test('a new key is told what the permission is linked to on chain', async () => {
    const { text } = await verdict([updateauth('claim', authority(1, 'bob'))], world);
    expect(text).toContain('which may run every action of atomicassets.');
  });

  test('a node too old to list links leaves "before" unknown', async () => {
    const result = await review([linkauth('claim')], { links: null });
    expect(result.actions[0]?.details[0]).toMatchObject({ before: null });
  });
});

test('a link to eosio.any opens a whole contract to every permission', async () => {
  expect(messages(await review([linkauth('eosio.any', '')]), 'permission-link')).toEqual([
    'This lets every permission of alice, whoever holds it, run every action of eosio.token as alice.',
  ]);
});

describe('a link that the wallet cannot meet', () => {
  const token = (action: string, permission: string) => ({
    contract: 'eosio.token',
    action,
    permission,
  });
  const unlink = act('eosio::unlinkauth', {
    account: 'alice',
    code: 'eosio.token',
    type: 'transfer',
  });
  const onlyPay = {
    permissions: { 'alice@active': authority(1, THIEF_KEY), 'alice@pay': authority(1, OWN_KEY) },
    links: [token('transfer', 'pay')],
  };
  const beneathOwner = { links: [token('', 'owner'), token('transfer', 'active')] };

  test.each<[string, Action[], World, string | null]>([
    ['to owner', [linkauth('owner')], {}, 'alice@owner'],
    ['for a whole contract', [linkauth('owner', '')], {}, 'alice@owner'],
    ['inside a proposal', [propose([linkauth('owner')])], {}, 'alice@owner'],
    ['on a node that lists no links', [linkauth('owner')], { links: null }, 'alice@owner'],
    ['unlinked, falling to the contract’s link', [unlink], beneathOwner, 'alice@owner'],
    ['unlinked, falling to active', [unlink], onlyPay, 'alice@active'],
    ['with the owner key', [linkauth('owner')], { heldKeys: new Set([OWN_KEY, OWNER_KEY]) }, null],
    ['beneath active', [updateauth('pay', authority(1, THIEF_KEY)), linkauth('pay')], {}, null],
    ['taken back at once', [linkauth('owner'), unlink], {}, null],
    ['out of reach already', [linkauth('owner')], { links: [token('', 'owner')] }, null],
  ])('%s', async (_what, actions, world, needed) => {
    expect(messages(await review(actions, world), 'control-lost')).toEqual(
      needed ? [expect.stringMatching(`You lose control of .*eosio.token.*need ${needed}`)] : [],
    );
  });

  test.each<[Action, World]>([
    [linkauth('owner'), { facts: { account: failed } }],
    [unlink, { links: null }],
  ])('is not passed over when a look-up fails', async (action, world) => {
    expect(messages(await review([action], world), 'permission-link')[0]).toContain(
      'cannot tell whether the keys in this wallet could still run it',
    );
  });
});

test('deleting a permission loses it and what is held through it, unless a parent is kept', async () => {
  const deletion = act('eosio::deleteauth', { account: 'alice', permission: 'phone' });
  const lost = async (active: ReturnType<typeof authority>) => {
    const permissions = { 'alice@active': active, 'alice@phone': authority(1, OWN_KEY) };
    return messages(await review([deletion], { permissions }), 'control-lost');
  };
  expect(await lost(authority(1, OWN_KEY))).toEqual([]);
  expect(await lost(authority(1, 'alice@phone'))).toEqual([
    expect.stringContaining('You lose control of alice@phone'),
    expect.stringContaining('You lose control of alice@active'),
  ]);
});

describe('the wallet’s other accounts', () => {
  const world = {
    ownAccounts: new Set(['alice', 'savings', 'shop', 'apart']),
    permissions: {
      'alice@phone': authority(1, OWN_KEY),
      'savings@active': authority(1, 'alice@phone'),
      'shop@active': authority(1, 'savings'),
      'apart@active': authority(1, OWN_KEY, 'alice@phone'),
    },
  };

  test.each([
    updateauth('phone', authority(1, THIEF_KEY)),
    act('eosio::deleteauth', { account: 'alice', permission: 'phone' }),
  ])('are lost with a permission that they are held through', async (action) => {
    const lost = messages(await review([action], world), 'control-lost');
    expect(lost).toEqual([
      expect.stringContaining('You lose control of savings@active'),
      expect.stringContaining('You lose control of shop@active'),
    ]);
    // alice@active can put phone back.
    expect(lost.join()).not.toContain('no key here');
  });

  test('are named where they could not be looked up, but only after a loss', async () => {
    const unchecked = async (auth: object) => {
      const result = await review([updateauth('active', auth)], { facts: { account: failed } });
      return messages(result, 'unchecked-permissions').join();
    };
    expect(await unchecked(authority(1, THIEF_KEY))).toContain('savings');
    expect(await unchecked(authority(1, OWN_KEY))).not.toContain('savings');
  });
});

test('an existing eosio.code grant counts again only when it gains weight', async () => {
  const before = authority(2, [OWN_KEY, 2], 'game@eosio.code');
  const world = { permissions: { 'alice@active': before } };
  const raised = async (auth: object) =>
    alarms(await review([updateauth('active', auth)], world)).includes('code-permission');
  expect(await raised(before)).toBe(false);
  expect(await raised({ ...before, threshold: 1 })).toBe(true);
  expect(await raised(authority(2, [OWN_KEY, 2], ['game@eosio.code', 2]))).toBe(true);
});

test('a grant that is taken back after one call is still a danger', async () => {
  const result = await review([
    updateauth('active', authority(1, OWN_KEY, 'game@eosio.code')),
    act('game::play', { player: 'alice', note: '' }),
    updateauth('active', authority(1, OWN_KEY)),
  ]);
  expect(alarms(result)).toContain('code-permission');
});

test('limiting who may change permissions is a danger', async () => {
  const action = act('eosio::limitauthchg', {
    account: 'alice',
    allow_perms: ['claim'],
    disallow_perms: [],
  });
  expect(alarms(await review([action]))).toEqual(['permission-change']);
});

test('owner is no surprise where a link demands it', async () => {
  const action = { ...pay('bob'), authorization: [level('alice@owner')] };
  const links = [{ contract: 'eosio.token', action: 'transfer', permission: 'owner' }];
  expect(alarms(await review([action], { links }))).toEqual([]);
});

test('links that the node does not list are not taken for none', async () => {
  const world = { links: null, permissions: { 'alice@claim': authority(1, OWN_KEY) } };
  const { text } = await verdict([updateauth('claim', authority(1, THIEF_KEY))], world);
  expect(text).toContain('does not know all that it may run');
  const asOwner = await review([{ ...pay('bob'), authorization: [level('alice@owner')] }], world);
  expect(messages(asOwner, 'owner-permission')[0]).toContain('could not look up');
});

test('a custom chain’s own system account is watched', async () => {
  const chain = customChain({
    ...chainNamed('Telos'),
    id: 'ab'.repeat(32),
    systemAccount: 'sysio',
  });
  expect(alarms(await review([{ ...TAKEOVER, account: 'sysio' }], { chain }))).toContain(
    'control-lost',
  );
});

test('FIO’s fee field is no mismatch, and its updateauth is still read', async () => {
  const fio = abiDefinition({
    updateauth: {
      account: 'name',
      permission: 'name',
      parent: 'name',
      auth: 'authority',
      max_fee: 'uint64',
    },
  });
  const data = {
    account: 'alice',
    permission: 'active',
    parent: 'owner',
    auth: authority(1, THIEF_KEY),
    max_fee: 5,
  };
  const result = await review([act('eosio::updateauth', data, 'alice', fio)], {
    chain: chainNamed('FIO'),
    abis: { eosio: fio },
  });
  expect(alarms(result)).toEqual(['control-lost', 'permission-change']);
  expect(result.data[0]).toMatchObject({ max_fee: 5 });
});
