import type {
  TableCursor,
  TablePage,
  TableQuery,
  TableScope,
} from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { NodeError } from '../../protocol/node/node-error.ts';
import { fetchRowPage, fetchScopes, type RowRange } from '../../protocol/node/table-query.ts';
import { fieldBudget } from '../../review/fields.ts';
import { revealHiddenInLine } from '../../review/visible-text.ts';
import { asBytes, decodeOrKeep, fetchAbi } from './contract.ts';
import { describeScope, parseBound, parseScope } from './table-keys.ts';

export async function readTablePage(
  connection: Connection,
  query: TableQuery,
  cursor: TableCursor | null,
): Promise<TablePage> {
  const range = rangeOf(query);
  const abi = await fetchAbi(connection, query.contract);
  const type = abi.tables.get(query.table);
  if (type === undefined) {
    throw new CapstanError('unknown-table', `${query.contract} has no table ${query.table}.`);
  }
  const page = await fetchRowPage(connection.client, range, cursor).catch(withNodesReason);
  const budget = fieldBudget();
  const rows = page.rows.map(({ data, payer }) => {
    const value =
      budget.left > 0
        ? decodeOrKeep(abi, type, data, budget)
        : asBytes(data, 'The page holds too many values. Narrow the bounds to read this row.');
    return { payer, value };
  });
  return { ...page, rows };
}

function rangeOf({
  contract,
  table,
  scope,
  index,
  keyType,
  lower,
  upper,
  reverse,
}: TableQuery): RowRange {
  if (index === 1 && keyType !== 'name' && keyType !== 'i64') {
    throw new CapstanError('invalid-key', 'A primary key is a name or a number of 64 bits.');
  }
  return {
    code: contract,
    table,
    scope: parseScope(scope),
    index,
    keyType: keyType === 'name' ? 'i64' : keyType,
    lower: parseBound('lower', keyType, lower),
    upper: parseBound('upper', keyType, upper),
    reverse,
  };
}

export async function listScopes(
  { client }: Connection,
  code: string,
  table: string,
  from: string | null,
): Promise<{ scopes: TableScope[]; next: string | null }> {
  const { scopes, next } = await fetchScopes(client, { code, table }, BigInt(from ?? 0)).catch(
    withNodesReason,
  );
  return { scopes: scopes.map(describeScope), next: next?.toString() ?? null };
}

function withNodesReason(error: unknown): never {
  if (!(error instanceof NodeError)) throw error;
  const reason = revealHiddenInLine(error.detail);
  throw new CapstanError(error.code, `The node refused the query, saying: “${reason}”`);
}
