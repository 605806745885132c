// An approval pins its proposal by hash, so a copy from a file proves itself without a node.
import { sameBytes, sha256, toHex } from '../../common/bytes.ts';
import { CapstanError } from '../../common/errors.ts';
import { readBuiltIn } from '../../protocol/built-in/choose-layout.ts';
import { readRow } from '../../protocol/built-in/rows.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import type { RowKey } from '../../protocol/node/table-rows.ts';
import type { Transaction } from '../../protocol/transactions/transaction.ts';
import type { Facts } from '../../review/index.ts';
import type { TransactionFile } from '../parse/transaction-file.ts';

interface Pin {
  row: RowKey;
  hash: Uint8Array;
}

function pinsIn(chain: Chain, { actions }: Transaction): Pin[] {
  return actions.flatMap((action): Pin[] => {
    const known = action.name === 'approve' ? readBuiltIn(chain, action) : null;
    if (known?.kind !== 'msig.approve' || !known.data.proposal_hash) return [];
    const { proposer: scope, proposal_name: key, proposal_hash: hash } = known.data;
    return [{ row: { code: action.account, scope, table: 'proposal', key }, hash }];
  });
}

/** The table row, in hex, of each proposal that the transaction approves by hash. */
export async function pinnedProposals(
  chain: Chain,
  transaction: Transaction,
  facts: Facts,
): Promise<string[]> {
  const rows = await Promise.all(pinsIn(chain, transaction).map(({ row }) => facts.row(row)));
  if (rows.some((row) => !row.known && row.cause === 'failed')) {
    const message = 'The node did not hand over the proposal that this approves.';
    throw new CapstanError('no-node', message, 'Try again, or choose another node.');
  }
  return [...new Set(rows.flatMap((row) => (row.known && row.value ? [toHex(row.value)] : [])))];
}

/** Adds the file's proposals to the facts, but only those that match their pin. */
export function withPinnedProposals(facts: Facts, chain: Chain, file: TransactionFile): Facts {
  const pins = pinsIn(chain, file.transaction);
  return {
    ...facts,
    row(asked) {
      const { code, scope, table, key } = asked;
      const pin = pins.find(
        ({ row }) =>
          row.code === code && row.scope === scope && row.table === table && row.key === key,
      );
      const value =
        pin &&
        file.proposals.find((bytes) => {
          const packed = readRow('proposal', key, bytes)?.packed_transaction;
          return packed !== undefined && sameBytes(sha256(packed), pin.hash);
        });
      return value ? Promise.resolve({ known: true, value }) : facts.row(asked);
    },
  };
}
