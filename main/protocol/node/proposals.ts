// The multisig contract's tables, read with built-in layouts.
import * as v from 'valibot';
import type { PermissionLevel, TableCursor } from '../../../preload/contract/index.ts';
import { sha256, toHex } from '../../common/bytes.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';
import { type Abi, decodeType, parseAbiJson, toNodeosJson } from '../abi/index.ts';
import { nameToNumber, nameToText } from '../abi/names.ts';
import { abiDefinition } from '../built-in/abis.ts';
import { readProposedTransaction, readRow } from '../built-in/rows.ts';
import type { Transaction } from '../transactions/transaction.ts';
import type { Connection } from './connections.ts';
import { chainTimeSchema } from './schemas.ts';
import { fetchRowPage, fetchScopes, type RowRange } from './table-query.ts';
import { fetchRow } from './table-rows.ts';

const PAGES_PER_PROPOSER = 4;

/** A chain that has the contract. */
export interface Multisig extends Connection {
  contract: string;
}

export interface ProposalName {
  proposer: string;
  name: string;
}

export interface Approvals extends ProposalName {
  requested: PermissionLevel[];
  /** Times here are milliseconds by the chain's clock. */
  provided: { level: PermissionLevel; time: number }[];
}

export interface Proposed {
  /** The table row that the rest was read from. */
  row: Uint8Array;
  hash: string;
  /** Null when the bytes are no transaction. */
  transaction: Transaction | null;
  earliestExecution: number | null;
}

const LAYOUTS = {
  approval: { level: 'permission_level', time: 'time_point' },
  approvals2: { version: 'uint8', name: 'name', requested: 'approval[]', provided: 'approval[]' },
  approvals: { name: 'name', requested: 'permission_level[]', provided: 'permission_level[]' },
  invals: { account: 'name', time: 'time_point' },
};

// Anyone can ask any name to approve, the empty one too.
const anyLevelSchema = v.object({ actor: v.string(), permission: v.string() });
/** The first version of the table kept no times, so any invalidation voids its approvals. */
const approvalSchema = v.union([
  v.object({ level: anyLevelSchema, time: chainTimeSchema }),
  v.pipe(
    anyLevelSchema,
    v.transform((level) => ({ level, time: 0 })),
  ),
]);
const approvalsSchema = v.object({
  name: v.string(),
  requested: v.array(approvalSchema),
  provided: v.array(approvalSchema),
});

let abi: Abi | undefined;

function decode<Output>(
  table: keyof typeof LAYOUTS,
  bytes: Uint8Array,
  schema: v.GenericSchema<unknown, Output>,
): Output {
  abi ??= parseAbiJson(abiDefinition(LAYOUTS));
  try {
    const result = v.safeParse(schema, toNodeosJson(decodeType(abi, table, bytes)));
    if (result.success) return result.output;
  } catch (error) {
    if (!hasCode(error, 'undecodable-data')) throw error;
  }
  throw unreadable();
}

function unreadable(): CapstanError {
  return new CapstanError(
    'bad-answer',
    'The node sent a proposal that Capstan cannot read.',
    'Choose another node in Settings.',
  );
}

export function readApprovals(
  table: 'approvals2' | 'approvals',
  proposer: string,
  bytes: Uint8Array,
): Approvals {
  const { name, requested, provided } = decode(table, bytes, approvalsSchema);
  return { proposer, name, requested: requested.map(({ level }) => level), provided };
}

export function readProposed(name: string, row: Uint8Array): Proposed {
  const fields = readRow('proposal', name, row);
  if (!fields) throw unreadable();
  const { packed_transaction: packed, earliest_exec_time: earliest } = fields;
  return {
    row,
    hash: toHex(sha256(packed)),
    transaction: readProposedTransaction(packed),
    earliestExecution: earliest === null ? null : earliest * 1000,
  };
}

export async function fetchProposed(
  { client, contract: code }: Multisig,
  { proposer: scope, name: key }: ProposalName,
): Promise<Proposed | null> {
  const row = await fetchRow(client, { code, scope, table: 'proposal', key });
  return row && readProposed(key, row);
}

export async function fetchApprovals(
  { client, contract: code }: Multisig,
  { proposer: scope, name: key }: ProposalName,
): Promise<Approvals | null> {
  for (const table of ['approvals2', 'approvals'] as const) {
    const row = await fetchRow(client, { code, scope, table, key });
    if (!row) continue;
    const approvals = readApprovals(table, scope, row);
    if (approvals.name !== key) throw unreadable();
    return approvals;
  }
  return null;
}

export async function fetchApprovalsBy(
  { client, contract: code }: Multisig,
  proposer: string,
): Promise<{ found: Approvals[]; isComplete: boolean }> {
  const range: RowRange = {
    code,
    table: 'approvals2',
    scope: nameToNumber(proposer),
    index: 1,
    keyType: 'i64',
    lower: '',
    upper: '',
    reverse: false,
  };
  const found: Approvals[] = [];
  let cursor: TableCursor | null = null;
  for (let page = 0; page < PAGES_PER_PROPOSER; page++) {
    const { rows, next, isCutShort } = await fetchRowPage(client, range, cursor);
    found.push(...rows.map(({ data }) => readApprovals('approvals2', proposer, data)));
    if (!next) return { found, isComplete: !isCutShort };
    cursor = next;
  }
  return { found, isComplete: false };
}

/** One page of the accounts that have proposals, in the order of their names. */
export async function fetchProposers(
  { client, contract: code }: Multisig,
  from: bigint,
): Promise<{ proposers: string[]; next: bigint | null }> {
  const { scopes, next } = await fetchScopes(client, { code, table: 'approvals2' }, from);
  return { proposers: scopes.map(nameToText), next };
}

/** When the account last withdrew all its approvals; null if it never has. */
export async function fetchInvalidation(
  { client, contract: code }: Multisig,
  account: string,
): Promise<number | null> {
  const row = await fetchRow(client, { code, scope: code, table: 'invals', key: account });
  return row && decode('invals', row, v.object({ time: chainTimeSchema })).time;
}
