import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { abiDefinition } from '../../../../main/protocol/built-in/abis.ts';
import type { Action } from '../../../../main/protocol/transactions/transaction.ts';
import { gatherEvidence } from '../../../../main/review/evidence/index.ts';
import { applyRules, RULE_FAILED, RULES } from '../../../../main/review/rules/index.ts';
import {
  ACCEPT_OFFER,
  act,
  approve,
  authority,
  buyBytes,
  linkauth,
  newAccount,
  NOOP,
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
} from '../support/actions.ts';
import {
  CODE_HASH,
  failed,
  inputFor,
  memoryOf,
  NOW,
  OFFLINE,
  review,
  type World,
} from '../support/world.ts';

type Case = [action: Action, world?: World];

const WIF = '5KQwrPbwdL6PhXujxW37FSSQZ1JiwsST4cqQzDeyXtP79zkvFD3';
const PHRASE = 'legal winner thank year wave sausage worth useful legal winner thank yellow';
const PAYMENT = pay('bob');
const NFT_SALE = act('atomicmarket::cancelsale', { sale_id: 1 });
const PLAY = act('game::play', { player: 'alice', note: '' });
const PINNED = approve([PAYMENT]);
const PROPOSED = { rows: proposalRow([PAYMENT]) };
const FAIR_OFFER = { rows: offerRows('heroesofmine') };
const NO_ROWS = { facts: { row: failed } };
const SHARED = updateauth('active', authority(1, OWN_KEY, THIEF_KEY));
const SWAPPED_FIELDS = abiDefinition({
  transfer: { to: 'name', from: 'name', quantity: 'asset', memo: 'string' },
});
const byOwner = (action: Action) => ({
  ...action,
  authorization: [{ actor: 'alice', permission: 'owner' }],
});

/** For every rule, a request that raises it and the nearest one that does not. */
const CASES: Record<string, [raises: Case, passes: Case]> = {
  'control-lost': [[updateauth('active', authority(1, THIEF_KEY))], [SHARED]],
  'code-permission': [
    [updateauth('active', authority(1, OWN_KEY, 'game@eosio.code'))],
    [updateauth('active', authority(1, OWN_KEY, 'game@active'))],
  ],
  'permission-change': [[SHARED], [{ ...SHARED, account: 'game' }]],
  'permission-link': [[linkauth('claim')], [SHARED]],
  'code-change': [[setcode()], [act('game::store', { blob: '0061736d', tags: [] })]],
  'proposal-mismatch': [
    [approve([pay('bob', '2.0000 EOS')]), PROPOSED],
    [PINNED, PROPOSED],
  ],
  'hidden-transaction': [[PINNED], [PINNED, PROPOSED]],
  'undecodable-data': [[PLAY, { abis: { game: null } }], [PLAY]],
  'layout-mismatch': [[PAYMENT, { abis: { 'eosio.token': SWAPPED_FIELDS } }], [PAYMENT]],
  'owner-permission': [[byOwner(PAYMENT)], [updateauth('owner', authority(1, OWN_KEY))]],
  'blind-approval': [
    [PINNED, NO_ROWS],
    [PINNED, OFFLINE],
  ],
  'unpinned-approval': [
    [approve(null), PROPOSED],
    [PINNED, PROPOSED],
  ],
  'contract-changed': [
    [PLAY, { memory: memoryOf([], 'ab'.repeat(32)) }],
    [PLAY, { memory: memoryOf([], CODE_HASH) }],
  ],
  'look-alike-contract': [
    [pay('bob', '1.0000 GEM', '', { contract: 'eosio.tokem' })],
    [pay('bob', '1.0000 GEM', '', { contract: 'gametoken111' })],
  ],
  'transaction-extensions': [
    [PAYMENT, { header: { extensions: [{ type: 1, data: Uint8Array.of(1) }] } }],
    [PAYMENT],
  ],
  'private-key-in-data': [
    [pay('bob', '1.0000 EOS', WIF)],
    [pay('bob', '1.0000 EOS', 'EOS6MRyAjQq8ud7hVNYcfnVPJqcVpscN5So8BhtHuGYqET5GDW5CV')],
  ],
  'seed-phrase-in-data': [
    [pay('bob', '1.0000 EOS', PHRASE)],
    [pay('bob', '1.0000 EOS', PHRASE.replace('worth', 'and'))],
  ],
  'hidden-characters': [
    [pay('bob', '1.0000 EOS', 'to \u202Ebob')],
    [pay('bob', '1.0000 EOS', 'שלום bob')],
  ],
  'counterfeit-token': [
    [pay('bob', '1.0000 USDT', '', { contract: 'faketoken111' })],
    [pay('bob', '1.0000 USDT', '', { contract: 'tethertether' })],
  ],
  'most-of-balance': [[pay('bob', '50.0001 EOS')], [pay('bob', '50.0000 EOS')]],
  'stake-given-away': [[stake('bob', true)], [stake('bob', false)]],
  'ram-given-away': [[buyBytes('bob', 1000)], [buyBytes('savings', 1000)]],
  'value-burned': [
    [act('eosio::ramburn', { owner: 'alice', bytes: 1000, memo: '' })],
    [act('eosio::sellram', { account: 'alice', bytes: 1000 })],
  ],
  'look-alike-recipient': [
    [pay('landl1rd'), { memory: memoryOf(['landlord']) }],
    [pay('landscaper'), { memory: memoryOf(['landlord']) }],
  ],
  'unknown-recipient': [[pay('carol'), { missing: ['carol'] }], [pay('carol')]],
  'exchange-without-memo': [
    [pay('krakenkraken', '1.0000 EOS', ' ')],
    [pay('krakenkraken', '1.0000 EOS', '1')],
  ],
  'one-sided-offer': [
    [ACCEPT_OFFER, { rows: offerRows(null) }],
    [ACCEPT_OFFER, FAIR_OFFER],
  ],
  'look-alike-collection': [
    [ACCEPT_OFFER, { rows: offerRows('heroesofm1ne') }],
    [ACCEPT_OFFER, { rows: offerRows('farmanimals') }],
  ],
  'blind-offer': [[ACCEPT_OFFER], [ACCEPT_OFFER, FAIR_OFFER]],
  delayed: [[PAYMENT, { header: { delaySec: 1 } }], [PAYMENT]],
  'far-expiry': [
    [PAYMENT, { header: { expiration: NOW + 7200 } }],
    [PAYMENT, { header: { expiration: NOW + 3600 } }],
  ],
  'foreign-new-account': [[newAccount('newcomer', THIEF_KEY)], [newAccount('newcomer', OWN_KEY)]],
  'context-free-actions': [[PAYMENT, { header: { contextFreeActions: [NOOP] } }], [PAYMENT]],
  'built-in-layout': [[PAYMENT, { abis: { 'eosio.token': null } }], [PAYMENT]],
  'unusual-layout': [
    [NFT_SALE, { abis: { atomicmarket: abiDefinition({ cancelsale: { prize: 'uint64' } }) } }],
    [NFT_SALE],
  ],
  'first-payment': [[pay('carol')], [PAYMENT]],
  'unchecked-proposal': [
    [PINNED, NO_ROWS],
    [PINNED, PROPOSED],
  ],
  'unchecked-permissions': [[SHARED, { facts: { account: failed } }], [SHARED]],
  'unchecked-nft': [
    [ACCEPT_OFFER, NO_ROWS],
    [ACCEPT_OFFER, FAIR_OFFER],
  ],
  'unchecked-contract': [[PAYMENT, { facts: { contract: failed } }], [PAYMENT]],
  'unchecked-recipient': [[PAYMENT, { facts: { account: failed } }], [PAYMENT]],
  'unchecked-balance': [[PAYMENT, { facts: { balance: failed } }], [PAYMENT]],
  'unchecked-code': [
    [PLAY, { ...OFFLINE, memory: memoryOf([], CODE_HASH) }],
    [PLAY, { memory: memoryOf([], CODE_HASH) }],
  ],
  'unchecked-history': [[PAYMENT, { memory: null }], [PAYMENT]],
};

const ABOUT_THE_WHOLE = [
  'transaction-extensions',
  'delayed',
  'far-expiry',
  'context-free-actions',
  'unchecked-history',
];

describe.each(RULES)('$id', ({ id, level }) => {
  const found = async (actions: Action[], world?: World) =>
    (await review(actions, world)).findings.filter((finding) => finding.id === id);
  const isAboutAction = !ABOUT_THE_WHOLE.includes(id);

  test('is raised', async () => {
    const [action, world] = CASES[id]![0];
    expect(await found([action], world)).toMatchObject([
      { level, action: isAboutAction ? 0 : null },
    ]);
  });

  test('is not raised', async () => {
    const [action, world] = CASES[id]![1];
    expect(await found([action], world)).toEqual([]);
    expect(await found([propose([wrap([action])], { name: 'outer' })], world)).toEqual([]);
  });

  if (
    isAboutAction &&
    id !== 'unchecked-contract' &&
    id !== 'unchecked-code' &&
    id !== 'contract-changed'
  ) {
    test('is raised inside a wrap inside a proposal, at the top-level index', async () => {
      const [action, world] = CASES[id]![0];
      const nested = propose([wrap([action])], { name: 'outer' });
      expect(await found([NOOP, nested], world)).toMatchObject([{ level, action: 1 }]);
    });
  }
});

test('every id is used once and has its cases', () => {
  expect(RULES.map(({ id }) => id).sort()).toEqual(Object.keys(CASES).sort());
});

test('a rule that throws becomes a note, and the others still run', async () => {
  const evidence = await gatherEvidence(inputFor([setcode()]));
  const broken = {
    id: 'broken',
    level: 'danger',
    reason: '',
    check: () => {
      throw new Error(WIF);
    },
  } as const;
  const findings = applyRules(evidence, [broken, ...RULES]);
  expect(findings.map(({ id, level }) => `${level} ${id}`)).toEqual([
    'danger code-change',
    'note rule-failed',
  ]);
  expect(findings[1]?.message).toContain('“broken”');
  expect(findings[1]?.message).not.toContain(WIF);
});

test('docs/warnings.md lists exactly these rules, with their levels and reasons', () => {
  const page = readFileSync(new URL('../../../../docs/warnings.md', import.meta.url), 'utf8');
  const rows = [
    ...page
      .split('\n## Findings about the request')[0]!
      .matchAll(/^\| `([\w-]+)` +\| (\w+) +\| (.*?) +\|$/gm),
  ];
  expect(rows.map(([, id, level, reason]) => ({ id, level, reason }))).toEqual(
    [...RULES, RULE_FAILED].map(({ id, level, reason }) => ({ id, level, reason })),
  );
});
