// Variations on known scams that are made to slip past a rule.
import { describe, expect, test } from 'vitest';
import { abiDefinition } from '../../../main/protocol/built-in/abis.ts';
import {
  act,
  authority,
  buyBytes,
  level,
  NOOP,
  pay,
  propose,
  stake,
  THIEF_KEY,
  updateauth,
  YOU,
} from './support/actions.ts';
import { alarms, messages, OFFLINE, review } from './support/world.ts';

describe('without a wallet, an account that the request names as an authorizer', () => {
  const named = (signer: string, other: string) => ({
    signer: level(signer),
    ownAccounts: new Set([signer, other]),
    heldKeys: null,
    memory: null,
  });

  test.each(['alice', 'thief'])(
    'excuses no gift when %s is taken for the signer',
    async (signer) => {
      const world = named(signer, signer === 'alice' ? 'thief' : 'alice');
      const result = await review([stake('thief', true), buyBytes('thief', 1000)], world);
      expect(alarms(result)).toEqual(['stake-given-away', 'ram-given-away']);
    },
  );

  test('excuses no look-alike and no drained balance', async () => {
    const result = await review([pay('a1ice', '99.0000 EOS')], named('alice', 'a1ice'));
    expect(alarms(result)).toEqual(['most-of-balance', 'look-alike-recipient']);
  });

  test('may still be a provider that buys a little RAM', async () => {
    const actions = [NOOP, buyBytes('alice', 10_000, 'greymassfuel'), pay('bob')];
    expect(alarms(await review(actions, named('alice', 'greymassfuel')))).toEqual([]);
  });
});

describe('a counterfeit', () => {
  test('is found under other field names', async () => {
    const abi = abiDefinition({ transfer: { a: 'name', b: 'name', prize: 'asset', c: 'string' } });
    const action = pay('bob', '1.0000 EOS', '', { contract: 'faketoken111' });
    expect(alarms(await review([action], { abis: { faketoken111: abi } }))).toEqual([
      'counterfeit-token',
    ]);
  });

  test('of wrapped RAM is found', async () => {
    const action = pay('bob', '1 WRAM', '', { contract: 'faketoken111' });
    expect(alarms(await review([action]))).toEqual(['counterfeit-token']);
  });

  test('is only suspected on an unknown chain, and never on its own token contract', async () => {
    const usdt = (contract: string) =>
      review([pay('bob', '1.0000 USDT', '', { contract })], { chain: null });
    expect(alarms(await usdt('eosio.token'))).toEqual([]);
    expect(messages(await usdt('faketoken111'), 'counterfeit-token')).toEqual([
      'This may not be the real USDT: it is issued by faketoken111, but on the chains that Capstan knows by tethertether.',
    ]);
  });
});

test('a proposal that makes a contract privileged is a danger, and taking that away is not', async () => {
  const setpriv = (is_priv: number) =>
    review([propose([act('eosio::setpriv', { account: 'thief', is_priv }, 'eosio')])]);
  expect(alarms(await setpriv(1))).toEqual(['code-change']);
  expect(alarms(await setpriv(0))).toEqual([]);
});

test('a gift split between CPU and NET is named as one sum', async () => {
  const amounts = { stake_net_quantity: '1.5000 EOS', stake_cpu_quantity: '2.0000 EOS' };
  const gift = act('eosio::delegatebw', {
    from: 'alice',
    receiver: 'bob',
    ...amounts,
    transfer: true,
  });
  expect(messages(await review([gift]), 'stake-given-away')).toEqual([
    'This is a gift, not a loan: bob becomes the owner of the 3.5000 EOS that alice stakes.',
  ]);
});

test('a takeover behind placeholders is told in whole words', async () => {
  const auth = authority(1, THIEF_KEY, 'thief@eosio.code');
  const result = await review([updateauth('active', auth, { account: YOU })], OFFLINE);
  expect(messages(result, 'code-permission')[0]).toContain(
    'sign for the permission active of your account at any time',
  );
  expect(messages(result, 'permission-change')[0]).toMatch(
    /^This sets who holds the permission active of your account, .* Afterwards it is held by /,
  );
});

test('what could not be looked up is said in the singular or the plural', async () => {
  const unchecked = async (...names: string[]) =>
    messages(
      await review(
        names.map((name) => pay(name)),
        OFFLINE,
      ),
      'unchecked-recipient',
    );
  expect(await unchecked('bob')).toEqual([
    'Capstan could not check whether bob exists: there is no node to ask.',
  ]);
  expect(await unchecked('bob', 'carol')).toEqual([
    'Capstan could not check whether bob and carol exist: there is no node to ask.',
  ]);
});
