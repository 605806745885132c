// The layouts below are those of the ABIs in fioprotocol/fio.contracts. eosjs packs the data.
import { expect, test } from 'vitest';
import { findMultisig } from '../../../main/features/multisig/orders.ts';
import { parseAbiJson } from '../../../main/protocol/abi/index.ts';
import { abiDefinition } from '../../../main/protocol/built-in/abis.ts';
import { customChain } from '../../../main/protocol/chains/known-chains.ts';
import type { Connection } from '../../../main/protocol/node/connections.ts';
import { resolveActions } from '../../../main/road/resolve/resolve.ts';
import { act, authority, hashOf, level, proposalRow, THIEF_KEY, trx } from './support/actions.ts';
import { alarms, chainNamed, review, sentences } from './support/world.ts';

const named = { proposer: 'name', proposal_name: 'name' };
const max_fee = 'uint64';
const abis = {
  eosio: abiDefinition({
    updateauth: { account: 'name', permission: 'name', parent: 'name', auth: 'authority', max_fee },
  }),
  'eosio.msig': abiDefinition({
    propose: { ...named, requested: 'permission_level[]', max_fee, trx: 'transaction' },
    approve: { ...named, level: 'permission_level', max_fee, proposal_hash: 'checksum256$' },
    unapprove: { ...named, level: 'permission_level', max_fee },
    cancel: { ...named, canceler: 'name', max_fee },
    exec: { ...named, max_fee, executer: 'name' },
    invalidate: { account: 'name', max_fee },
  }),
  'eosio.wrap': abiDefinition({ execute: { executer: 'name', trx: 'transaction' } }),
};

const call = (target: string, data: object) =>
  act(target, { ...data, max_fee: 400_000_000 }, 'alice', abis[target.split('::')[0]]);

const DEAL = { proposer: 'bob', proposal_name: 'deal' };
const TAKEOVER = call('eosio::updateauth', {
  account: 'alice',
  permission: 'active',
  parent: 'owner',
  auth: authority(1, THIEF_KEY),
});
const TAKEN_OVER = ['control-lost', 'permission-change'];
const approval = (proposal_hash: string) =>
  call('eosio.msig::approve', { ...DEAL, level: level('alice'), proposal_hash });

const FIO = chainNamed('FIO');

test.each([
  ['FIO', FIO],
  ['a testnet of it', customChain({ ...FIO, id: 'f1'.repeat(32), name: 'Mine' })],
])('%s: an app’s multisig actions are taken as they are, and raise no alarm', async (_, chain) => {
  const actions = [
    call('eosio.msig::unapprove', { ...DEAL, level: level('alice') }),
    call('eosio.msig::cancel', { ...DEAL, canceler: 'alice' }),
    call('eosio.msig::invalidate', { account: 'alice' }),
  ];
  const contract = { abi: parseAbiJson(abis['eosio.msig']), codeHash: null };
  const contracts = new Map([['eosio.msig', contract]]);
  expect(resolveActions(actions, { chain, contracts }, level('alice'))).toEqual(actions);

  const result = await review(actions, { chain, abis });
  expect(alarms(result)).toEqual([]);
  expect(sentences(result)[1]).toBe('Cancel the proposal deal by bob');
  expect(result.data[1]).toMatchObject({ max_fee: 400_000_000 });

  // The forms would leave the fee out.
  const connection = { chain, contracts: async () => contract } as unknown as Connection;
  expect(await findMultisig(connection)).toBeNull();
});

test('the rules see into what FIO approves, executes and wraps', async () => {
  const world = { chain: FIO, abis, rows: proposalRow([TAKEOVER]) };
  for (const action of [
    approval(hashOf([TAKEOVER])),
    call('eosio.msig::exec', { ...DEAL, executer: 'alice' }),
    call('eosio.wrap::execute', { executer: 'alice', trx: trx([TAKEOVER]) }),
  ]) {
    expect(alarms(await review([action], world)), action.name).toEqual(TAKEN_OVER);
  }
  expect(alarms(await review([approval(hashOf([]))], world))).toContain('proposal-mismatch');
});

test('the hash of a proposal made on FIO leaves its fee out', async () => {
  const data = { ...DEAL, requested: [level('alice')], trx: trx([TAKEOVER]) };
  const actions = [call('eosio.msig::propose', data), approval(hashOf([TAKEOVER]))];
  const found = alarms(await review(actions, { chain: FIO, abis }));
  expect([...new Set(found)]).toEqual(TAKEN_OVER);
});
