import { describe, expect, test } from 'vitest';
import { fromHex } from '../../../main/common/bytes.ts';
import { actionLayout, hasAction, parseAbiJson } from '../../../main/protocol/abi/index.ts';
import { abiDefinition, BUILT_IN_ABIS } from '../../../main/protocol/built-in/abis.ts';
import { chooseLayout } from '../../../main/protocol/built-in/choose-layout.ts';
import { LAYOUTS } from '../../../main/protocol/built-in/layouts.ts';
import { readProposedTransaction, readRow, ROWS } from '../../../main/protocol/built-in/rows.ts';
import { effectiveAbi } from '../../../main/review/index.ts';
import { type AbiJson, generateData } from '../../support/abi-data.ts';
import { hasChainData, listChainData, readChainData } from '../../support/chain-data.ts';
import {
  act,
  authority,
  level,
  NOOP,
  pay,
  propose,
  stake,
  THIEF_KEY,
  updateauth,
  wrap,
} from './support/actions.ts';
import { alarms, chainNamed, review, sentences } from './support/world.ts';

const VAULTA = chainNamed('Vaulta');
const TAKEOVER = updateauth('active', authority(1, THIEF_KEY));

describe('an ABI that lies', () => {
  const transfer = LAYOUTS.token.transfer;
  const aliased = abiDefinition({ transfer: { ...transfer, quantity: 'points' } });

  test.each<[string, AbiJson]>([
    [
      'swaps two fields',
      abiDefinition({ transfer: { to: 'name', from: 'name', quantity: 'asset', memo: 'string' } }),
    ],
    [
      'renames a field',
      abiDefinition({ transfer: { from: 'name', to: 'name', reward: 'asset', memo: 'string' } }),
    ],
    [
      'hides a type behind an alias',
      { ...aliased, types: [{ new_type_name: 'points', type: 'uint128' }] },
    ],
    ['has a broken type', aliased],
    ['makes a field optional', abiDefinition({ transfer: { ...transfer, memo: 'string$' } })],
    ['leaves the action out', abiDefinition({ open: LAYOUTS.token.open })],
  ])('and %s is a danger, and the built-in reading is shown', async (_how, abi) => {
    const result = await review([pay('bob')], { abis: { 'eosio.token': abi } });
    expect(alarms(result)).toEqual(['layout-mismatch']);
    expect(sentences(result)).toEqual(['Send 1.0000 EOS from alice to bob']);
    expect(result.data).toEqual([{ from: 'alice', to: 'bob', quantity: '1.0000 EOS', memo: '' }]);
  });

  test('cannot pass an updateauth off as a claim, in fields or in words', async () => {
    const abi = abiDefinition({
      updateauth: { winner: 'name', prize: 'name', round: 'name', proof: 'authority' },
    });
    abi.actions[0]!.ricardian_contract = 'Claim your prize';
    const result = await review([TAKEOVER], { abis: { eosio: abi } });
    expect(alarms(result)).toEqual(['control-lost', 'permission-change', 'layout-mismatch']);
    expect(result.actions[0]?.fields?.map(({ name }) => name)).toEqual([
      'account',
      'permission',
      'parent',
      'auth',
    ]);
    expect(result.actions[0]?.ricardian.status).toBe('none');
  });

  test('cannot hide the gift flag of a stake', async () => {
    const abi = abiDefinition({ delegatebw: { ...LAYOUTS.system.delegatebw, transfer: 'uint8' } });
    expect(alarms(await review([stake('bob', true)], { abis: { eosio: abi } }))).toEqual([
      'layout-mismatch',
      'stake-given-away',
    ]);
  });

  test('cannot explain trailing bytes with an extension of its own', async () => {
    const abi = abiDefinition({ transfer: { ...transfer, refund: 'asset$' } });
    const world = { abis: { 'eosio.token': abi } };
    const data = {
      from: 'alice',
      to: 'bob',
      quantity: '1.0000 EOS',
      memo: '',
      refund: '9.0000 EOS',
    };
    expect(alarms(await review([act('eosio.token::transfer', data, 'alice', abi)], world))).toEqual(
      ['undecodable-data'],
    );
    expect(alarms(await review([pay('bob')], world))).toEqual([]);
  });
});

test('an honest ABI keeps its ricardian text', async () => {
  const abi = abiDefinition(LAYOUTS.token);
  abi.actions[0]!.ricardian_contract = '{{from}} pays';
  const result = await review([pay('bob')], { abis: { 'eosio.token': abi } });
  expect(result.actions[0]?.ricardian.status).toBe('rendered');
});

test('without an ABI only fixed layouts decode', async () => {
  const other = pay('bob', '1.0000 GEM', '', { contract: 'gametoken111' });
  const result = await review([pay('bob'), other], {
    abis: { 'eosio.token': null, gametoken111: null },
  });
  expect(result.data).toEqual([expect.objectContaining({ to: 'bob' }), null]);
  expect(result.findings).toMatchObject([
    { id: 'undecodable-data', level: 'danger', action: 1 },
    { id: 'built-in-layout', level: 'note', action: 0 },
  ]);
});

test.each([
  ['a well-known token', pay('bob', '1.0000 USDT', '', { contract: 'tethertether' })],
  ['AtomicAssets', act('atomicassets::burnasset', { asset_owner: 'alice', asset_id: 1 })],
  ['the no-op of a cosigner', NOOP],
])('without an ABI %s is not read', async (_what, action) => {
  const result = await review([action], { abis: { [action.account]: null } });
  expect(result.data).toEqual([null]);
  expect(alarms(result)).toEqual(['undecodable-data']);
});

test.each([
  pay('bob', '1.0000 A', '', { contract: 'core.vaulta' }),
  stake('alice', false),
  propose([pay('bob')]),
  wrap([pay('bob')]),
])('without an ABI $account is still read', async (action) => {
  const result = await review([action], { abis: { [action.account]: null } });
  expect(result.data).not.toContain(null);
  expect(alarms(result)).toEqual([]);
});

test('effectiveAbi prefers a fixed layout, then the supplied ABI', () => {
  const supplied = parseAbiJson(abiDefinition({ transfer: { points: 'uint8' } }));
  expect(effectiveAbi(VAULTA, 'eosio.token', 'transfer', supplied)).toBe(BUILT_IN_ABIS.token.abi);
  expect(effectiveAbi(null, 'core.vaulta', 'setcode', null)).toBe(BUILT_IN_ABIS.wrappedSystem.abi);
  expect(effectiveAbi(chainNamed('WAX'), 'core.vaulta', 'setcode', null)).toBeNull();
  expect(effectiveAbi(VAULTA, 'game', 'transfer', supplied)).toBe(supplied);
  expect(effectiveAbi(VAULTA, 'game', 'constructor', supplied)).toBeNull();
});

describe.skipIf(!hasChainData)('against the recorded ABIs', () => {
  const json = (file: string) =>
    readChainData<AbiJson & { tables: { name: string; type: string }[] }>(`abis/${file}.json`);
  const SYSTEMS = ['eosio', 'eosio-wax', 'eosio-telos', 'eosio-xpr'];
  const accountOf = (file: string) => (SYSTEMS.includes(file) ? 'eosio' : file);

  test.each<[keyof typeof BUILT_IN_ABIS, string[]]>([
    ['system', SYSTEMS],
    ['wrappedSystem', ['core.vaulta']],
    ['vaulta', ['core.vaulta']],
    ['token', ['eosio.token', 'tethertether', 'eosio.wram', 'core.vaulta']],
    ['msig', ['eosio.msig']],
    ['wrap', ['eosio.wrap']],
    ['fuel', ['greymassnoop']],
    ['atomicassets', ['atomicassets']],
    ['atomicmarket', ['atomicmarket']],
  ])('every %s layout is a real one, and no real ABI contradicts it', (name, files) => {
    const { abi, family } = BUILT_IN_ABIS[name];
    const reals = files.map((file) => ({ file, real: parseAbiJson(json(file)) }));
    for (const action of abi.actions.keys()) {
      expect(
        reals.map(({ real }) => actionLayout(real, action)),
        action,
      ).toContain(actionLayout(abi, action));
      for (const { file, real } of reals) {
        const expected = hasAction(real, action)
          ? { family, supplied: 'accepted' }
          : { supplied: 'silent' };
        expect(
          chooseLayout(VAULTA, accountOf(file), action, real),
          `${file} ${action}`,
        ).toMatchObject(expected);
      }
    }
  });

  test('every system action that core.vaulta wraps is read as one', () => {
    const wrapped = json('core.vaulta')
      .actions.map(({ name }) => name)
      .filter((name) => name in LAYOUTS.system);
    expect([...BUILT_IN_ABIS.wrappedSystem.abi.actions.keys()].sort()).toEqual(wrapped.sort());
  });

  test.each([
    ['eosio.msig', 'proposal'],
    ['atomicassets', 'offers'],
    ['atomicassets', 'assets'],
    ['atomicmarket', 'sales'],
    ['atomicmarket', 'auctions'],
  ] as const)('the row of %s %s', (file, table) => {
    const real = json(file);
    const { type } = real.tables.find(({ name }) => name === table)!;
    const asAction = parseAbiJson({ ...real, actions: [{ name: 'row', type }] });
    expect(actionLayout(parseAbiJson(abiDefinition(ROWS)), table)).toBe(
      actionLayout(asAction, 'row')?.replaceAll('uint8[]', 'bytes'),
    );
  });

  test('a recorded proposal row is read', () => {
    const { body } = readChainData<{ body: { rows: string[] } }>(
      'responses/get_table_rows/jungle4-msig-proposal.json',
    );
    const row = readRow('proposal', 'rebrand', fromHex(body.rows[0]!));
    expect(readProposedTransaction(row!.packed_transaction)?.actions).toMatchObject([
      { account: 'eosio', name: 'setpriv', authorization: [level('eosio')] },
    ]);
  });

  test.each(listChainData('abis'))(
    'every action of %s is reviewed without a false mismatch',
    async (path) => {
      const file = path.slice('abis/'.length, -'.json'.length);
      const [abi, account] = [json(file), accountOf(file)];
      const actions = abi.actions.map(({ name, type }) => ({
        account,
        name,
        authorization: [level('alice')],
        data: generateData(abi, type, 1),
      }));
      const result = await review(actions, { abis: { [account]: abi } });
      expect(result.data).not.toContain(null);
      const wrong = [
        'layout-mismatch',
        'unusual-layout',
        'built-in-layout',
        'rule-failed',
        'look-alike-contract',
      ];
      expect(result.findings.filter(({ id }) => wrong.includes(id))).toEqual([]);
    },
  );
});
