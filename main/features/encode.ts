import { Serializer } from '@wharfkit/antelope';
import type { PermissionLevel } from '../../preload/contract/index.ts';
import { CapstanError } from '../common/errors.ts';
import type { Abi } from '../protocol/abi/index.ts';
import { libraryAbiFor } from '../protocol/abi/library-abi.ts';
import type { Connection } from '../protocol/node/connections.ts';
import type { Action } from '../protocol/transactions/transaction.ts';

/**
 * An action as a form describes it. The encoder alters bad names and amounts without a word, so
 * every value in `data` must already be checked.
 */
export interface ActionOrder {
  account: string;
  name: string;
  data: Record<string, unknown> | Uint8Array;
  /** Default: the account that the form acts for. */
  authorization?: PermissionLevel[];
}

export async function encodeActions(
  connection: Connection,
  orders: ActionOrder[],
  signer: PermissionLevel,
): Promise<Action[]> {
  const contracts = new Set(
    orders.filter(({ data }) => !(data instanceof Uint8Array)).map(({ account }) => account),
  );
  const abis = new Map(
    await Promise.all(
      [...contracts].map(
        async (account) => [account, (await connection.contracts(account)).abi] as const,
      ),
    ),
  );
  const own = [{ actor: signer.actor, permission: signer.permission }];
  return orders.map(({ account, name, data, authorization = own }) => ({
    account,
    name,
    authorization,
    data:
      data instanceof Uint8Array
        ? data
        : encodeData(connection, abis.get(account) ?? null, { account, name, data }),
  }));
}

function encodeData(
  { chain }: Connection,
  abi: Abi | null,
  { account, name, data }: ActionOrder,
): Uint8Array {
  const type = abi?.actions.get(name)?.type;
  const library = abi && type ? libraryAbiFor(abi, type) : null;
  if (!library || !type) {
    throw new CapstanError(
      'unsupported-action',
      `${account} on ${chain.name} has no action ${name}.`,
    );
  }
  try {
    return Serializer.encode({ abi: library, type, object: data }).array;
  } catch {
    throw new CapstanError(
      'unsupported-action',
      `${account}::${name} on ${chain.name} has other fields than Capstan knows.`,
    );
  }
}
