import { expect, test } from 'vitest';
import { readApprovals, readProposed } from '../../../main/protocol/node/proposals.ts';
import { codecOf } from '../../network/chain/codec.ts';
import { msigContract } from '../../network/chain/contracts/msig.ts';
import { hasChainData, readChainData } from '../../support/chain-data.ts';
import { active } from '../../support/multisig.ts';

const rowOf = (type: string, value: object) =>
  Buffer.from(codecOf(msigContract.abi).encode(type, value), 'hex');

test.skipIf(!hasChainData)('reads a proposal recorded on Jungle 4', () => {
  const { body } = readChainData<{ body: { rows: string[] } }>(
    'responses/get_table_rows/jungle4-msig-proposal.json',
  );
  const row = Buffer.from(body.rows[0]!, 'hex');
  expect(readProposed('rebrand', row)).toMatchObject({
    earliestExecution: null,
    transaction: { actions: [{ account: 'eosio', authorization: [active('eosio')] }] },
  });
  expect(() => readProposed('another', row)).toThrow('cannot read');
});

test('bytes that are no transaction are kept apart from a row that is no proposal', () => {
  const row = rowOf('proposal', { proposal_name: 'junk', packed_transaction: 'ff' });
  expect(readProposed('junk', row).transaction).toBeNull();
  expect(() => readProposed('junk', row.subarray(0, 9))).toThrow('cannot read');
});

test('reads the first version of the approvals table, which has no times', () => {
  const row = rowOf('old_approvals_info', {
    proposal_name: 'rent',
    requested_approvals: [active('alice')],
    provided_approvals: [active('bob')],
  });
  expect(readApprovals('approvals', 'carol', row)).toEqual({
    proposer: 'carol',
    name: 'rent',
    requested: [active('alice')],
    provided: [{ level: active('bob'), time: 0 }],
  });
});
