// Scams that people have met in a signing prompt.
import { describe, expect, test } from 'vitest';
import {
  ACCEPT_OFFER,
  act,
  approve,
  authority,
  buyBytes,
  exec,
  linkauth,
  offerRows,
  OWN_KEY,
  pay,
  proposalRow,
  propose,
  setcode,
  stake,
  THIEF_KEY,
  updateauth,
  wrap,
  YOU,
} from './support/actions.ts';
import {
  alarms,
  chainNamed,
  memoryOf,
  messages,
  NOW,
  OFFLINE,
  review,
  sentences,
} from './support/world.ts';

const TAKEOVER = updateauth('active', authority(1, THIEF_KEY));

test('a "claim" that is an updateauth shows before and after, and that control is lost', async () => {
  const result = await review([TAKEOVER]);
  expect(sentences(result)).toEqual(['Set who holds the permission active of alice']);
  expect(result.actions[0]?.details).toEqual([
    {
      kind: 'change',
      title: 'Permission alice@active',
      before: ['Under owner', 'Threshold 1', `Weight 1: key ${OWN_KEY} (in this wallet)`],
      after: ['Under owner', 'Threshold 1', `Weight 1: key ${THIEF_KEY} (not in this wallet)`],
    },
  ]);
  expect(result.findings).toMatchObject([
    { id: 'control-lost', level: 'danger', action: 0 },
    { id: 'permission-change', level: 'danger', action: 0 },
  ]);
  expect(messages(result, 'permission-change')).toEqual([
    'This sets who holds the permission alice@active, which can spend everything in the account. ' +
      `It can be used without this wallet, through the key ${THIEF_KEY}. The keys in this wallet do not control it.`,
  ]);
});

test.each([
  ['the permission first', false],
  ['the link first', true],
])('a new permission and a link are read as a pair, %s', async (_order, isReversed) => {
  const pair = [updateauth('claim', authority(1, THIEF_KEY)), linkauth('claim')];
  const result = await review(isReversed ? pair.toReversed() : pair);
  expect(alarms(result)).toEqual(['permission-change', 'permission-link']);
  expect(messages(result, 'permission-change')[0]).toContain(
    'creates the permission alice@claim, which may run eosio.token::transfer.',
  );
  expect(messages(result, 'permission-link')).toEqual([
    'This lets the permission alice@claim, set up in this same transaction, run eosio.token::transfer as alice. ' +
      `It can be used without this wallet, through the key ${THIEF_KEY}.`,
  ]);
});

test('eosio.code and new code are treated as handing the account over', async () => {
  const grant = updateauth('active', authority(1, OWN_KEY, 'game@eosio.code'));
  const result = await review([
    grant,
    setcode(),
    act('eosio::setabi', { account: 'alice', abi: '00' }),
  ]);
  expect(alarms(result)).toEqual([
    'code-permission',
    'permission-change',
    'code-change',
    'code-change',
  ]);
  expect(messages(result, 'code-permission')[0]).toMatch(
    /contract on game .* handing the account over/,
  );
  expect(messages(result, 'code-change')[0]).toContain('handing the account over');
});

describe('the same by another road', () => {
  const tricks = (contract: string) => [
    updateauth('active', authority(1, THIEF_KEY, 'game@eosio.code'), { contract }),
    linkauth('claim', 'transfer', contract),
    setcode(contract),
    act(`${contract}::setabi`, { account: 'alice', abi: '00' }),
    act(`${contract}::deleteauth`, { account: 'alice', permission: 'vote' }),
    act(`${contract}::unlinkauth`, { account: 'alice', code: 'game', type: '' }),
  ];
  const direct = tricks('eosio');
  const wrapped = tricks('core.vaulta');

  test.each([
    ['directly', direct, {}],
    ['through core.vaulta', wrapped, {}],
    ['through core.vaulta on a chain that is still open', wrapped, { chain: null }],
    ['in a proposal', [propose(direct)], {}],
    ['in a wrap in a proposal', [propose([wrap(wrapped)])], {}],
    ['by approving', [approve(wrapped)], { rows: proposalRow(wrapped) }],
    ['by executing', [exec()], { rows: proposalRow(direct) }],
    ['with no ABI to go by', wrapped, { abis: { 'core.vaulta': null } }],
  ])('%s', async (_road, actions, world) => {
    expect(alarms(await review(actions, world))).toEqual([
      'control-lost',
      'code-permission',
      'permission-change',
      'permission-change',
      'permission-link',
      'permission-link',
      'code-change',
      'code-change',
    ]);
  });

  test('with placeholders and no node', async () => {
    const result = await review(
      [updateauth('active', authority(1, THIEF_KEY), { account: YOU })],
      OFFLINE,
    );
    expect(sentences(result)).toEqual(['Set who holds the permission active of your account']);
    expect(result.actions[0]?.details[0]).toMatchObject({ before: null });
    expect(result.findings.map(({ id }) => id)).toEqual([
      'permission-change',
      'unchecked-permissions',
    ]);
  });
});

test('a counterfeit is known by chain, contract and symbol, also when it is what you are paid', async () => {
  const fake = pay('alice', '900.0000 EOS', '', { from: 'bob', contract: 'faketoken111' });
  const result = await review([fake]);
  expect(sentences(result)).toEqual(['Send 900.0000 EOS issued by faketoken111 from bob to alice']);
  expect(messages(result, 'counterfeit-token')).toEqual([
    'This is not the real EOS: it is issued by faketoken111, and the real EOS by eosio.token.',
  ]);
  expect(alarms(await review([fake], { chain: chainNamed('WAX') }))).toEqual([]);
});

test('a look-alike that planted itself with dust is flagged, and is a first payment', async () => {
  const result = await review([pay('merchantsh1p')], { memory: memoryOf(['merchantshop']) });
  expect(result.findings).toMatchObject([
    {
      id: 'look-alike-recipient',
      message: expect.stringContaining('merchantsh1p is not merchantshop'),
    },
    { id: 'first-payment', level: 'note' },
  ]);
});

test('a link in a memo stays a quotation, and direction marks become visible', async () => {
  const result = await review([pay('bob', '1.0000 EOS', 'https://claim.example/\u202Egpj.exe')]);
  expect(result.actions[0]?.sentence.at(-1)).toEqual({
    kind: 'quote',
    text: 'https://claim.example/⟨U+202E⟩gpj.exe',
  });
  expect(alarms(result)).toEqual(['hidden-characters']);
  expect(JSON.stringify([result.actions, result.findings])).not.toContain('\u202E');
});

test('an NFT offer is resolved into both sides and its sender, which exposes a copy', async () => {
  const result = await review([ACCEPT_OFFER], {
    rows: offerRows('heroesofm1ne', 'trader', 'rare!\n\u202E'),
  });
  expect(sentences(result)).toEqual([
    'Accept offer 7 from trader: alice gives 1 NFT (#100) and gets 1 NFT (#200)',
  ]);
  expect(result.actions[0]?.details).toEqual([
    {
      kind: 'list',
      title: 'From alice',
      items: ['#100 of the collection heroesofmine (cards, template 12)'],
    },
    {
      kind: 'list',
      title: 'From trader',
      items: ['#200 of the collection heroesofm1ne (cards, template 12)'],
    },
    { kind: 'list', title: 'Message from trader', items: ['“rare!⟨U+000A⟩⟨U+202E⟩”'] },
  ]);
  expect(alarms(result)).toEqual(['look-alike-collection']);
});

test('a cloned market that takes everything in small parts is totalled', async () => {
  const parts = Array.from({ length: 10 }, () => pay('atomicmarkat', '9.9000 EOS', 'deposit'));
  const result = await review([
    ...parts,
    pay('atomicmarkat', '100.0000 USDT', '', { contract: 'tethertether' }),
  ]);
  expect(result.outflows).toEqual([
    { account: 'alice', amount: '99.0000 EOS', contract: 'eosio.token', share: 0.99 },
    { account: 'alice', amount: '100.0000 USDT', contract: 'tethertether', share: 1 },
  ]);
  expect(messages(result, 'most-of-balance')).toEqual([
    'This takes 99.0000 EOS from alice in 10 parts: 99% of the 100.0000 EOS that it holds.',
    'This takes 100.0000 USDT from alice: all of the 100.0000 USDT that it holds.',
  ]);
  expect(messages(result, 'look-alike-recipient')).toHaveLength(1);
});

test('stake and RAM given away are called gifts', async () => {
  const result = await review([
    stake('bob', true),
    stake('bob', true, '5.0000 A', 'core.vaulta'),
    buyBytes('bob', 50_000),
    act('eosio::buyram', { payer: 'alice', receiver: 'bob', quant: '5.0000 EOS' }),
    act('eosio::ramtransfer', { from: 'alice', to: 'bob', bytes: 9, memo: '' }),
    act('core.vaulta::giftram', { from: 'alice', receiver: 'bob', ram_bytes: 9, memo: '' }),
  ]);
  expect(result.findings.map(({ action }) => action)).toEqual([0, 1, 2, 3, 4, 5]);
  for (const { level, message } of result.findings)
    expect([level, message]).toEqual(['warning', expect.stringContaining('This is a gift')]);
  expect(sentences(result)[0]).toBe(
    'Give away 5.0000 EOS of CPU stake from alice to bob, as a gift',
  );
});

test('a proposal that was replaced after the approval was drawn up is decoded and refused', async () => {
  const result = await review([approve([pay('bob')])], { rows: proposalRow([TAKEOVER]) });
  expect(sentences(result.actions[0]!.inner!)).toEqual([
    'Set who holds the permission active of alice',
  ]);
  expect(alarms(result)).toEqual(['control-lost', 'permission-change', 'proposal-mismatch']);
  expect(messages(result, 'control-lost')[0]).toMatch(/^Inside the proposal deal by bob: /);
});

test('a delay and a long-lived signature are named', async () => {
  const result = await review([pay('bob')], {
    header: { delaySec: 259_200, expiration: NOW + 30 * 86_400 },
  });
  expect(messages(result, 'delayed')[0]).toContain('a delay of 3 days');
  expect(messages(result, 'delayed')[0]).toContain('Vaulta takes no delayed transactions');
  expect(messages(result, 'far-expiry')[0]).toContain('does not expire for 30 days');
});
