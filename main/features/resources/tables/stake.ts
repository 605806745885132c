import * as v from 'valibot';
import { DAY_MS } from '../../../common/clock.ts';
import { nameSchema } from '../../../common/schemas.ts';
import type { Connection } from '../../../protocol/node/connections.ts';
import type { Bandwidth } from '../../../protocol/node/resource-account.ts';
import { chainTimeSchema } from '../../../protocol/node/schemas.ts';
import { fetchSystemRow, unitsSchema } from '../../../protocol/node/system-rows.ts';
import { fetchRows, keyText } from '../../../protocol/node/table-rows.ts';

/** Compiled into the system contract: no table states it. */
export const REFUND_DAYS = 3;
const PAGE_SIZE = 100;
const MAX_PAGES = 10;

export type Delegation = Record<Bandwidth, bigint> & { receiver: string };
export type Refund = Record<Bandwidth, bigint> & { dueAt: number };

function delegationSchema({ chain }: Connection): v.GenericSchema<unknown, Delegation> {
  const units = unitsSchema(chain.token.symbol);
  return v.pipe(
    v.object({ to: nameSchema, cpu_weight: units, net_weight: units }),
    v.transform((row) => ({ receiver: row.to, cpu: row.cpu_weight, net: row.net_weight })),
  );
}

export function fetchDelegation(
  connection: Connection,
  owner: string,
  receiver: string,
): Promise<Delegation | null> {
  const row = { table: 'delband', scope: owner, key: receiver };
  return fetchSystemRow(connection, row, delegationSchema(connection));
}

export async function fetchDelegations(
  connection: Connection,
  owner: string,
): Promise<{ delegations: Delegation[]; complete: boolean }> {
  const query = {
    code: connection.chain.systemAccount,
    scope: keyText(owner),
    table: 'delband',
    limit: PAGE_SIZE,
    json: true,
  };
  const found = new Map<string, Delegation>();
  const asked = new Set<string>();
  let next = '';
  let complete = false;
  while (!complete && !asked.has(next) && asked.size < MAX_PAGES) {
    asked.add(next);
    const body = { ...query, lower_bound: next };
    const page = await fetchRows(connection.client, body, delegationSchema(connection));
    for (const row of page.rows) found.set(row.receiver, row);
    complete = !page.more;
    next = page.nextKey;
  }
  return { delegations: [...found.values()], complete };
}

export async function fetchRefund(connection: Connection, owner: string): Promise<Refund | null> {
  const units = unitsSchema(connection.chain.token.symbol);
  const schema = v.object({ request_time: chainTimeSchema, cpu_amount: units, net_amount: units });
  const row = await fetchSystemRow(connection, { table: 'refunds', scope: owner }, schema);
  if (!row) return null;
  const dueAt = row.request_time + REFUND_DAYS * DAY_MS;
  return { cpu: row.cpu_amount, net: row.net_amount, dueAt };
}
