import { ACTOR_PLACEHOLDER, PERMISSION_PLACEHOLDER } from '../../protocol/abi/index.ts';
import { hasXprRules } from '../../protocol/chains/system-rules.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { transactionOf } from '../../protocol/transactions/transaction.ts';
import { linkFor } from '../../road/parse/encode.ts';
import type { PendingAccount } from '../../store/sections/pending-account.ts';
import { encodeActions } from '../encode.ts';
import { newAccountOrders } from './orders.ts';

/** A link that the payer's wallet fills in and broadcasts. It has no callback and never expires. */
export async function paymentLink(
  connection: Connection,
  pending: PendingAccount,
  onlyPayer: string | null,
): Promise<string> {
  const { id: chainId, systemAccount } = connection.chain;
  const isXpr = hasXprRules(connection.chain, (await connection.contracts(systemAccount)).abi);
  const payer = onlyPayer ?? ACTOR_PLACEHOLDER;
  const actions = await encodeActions(
    connection,
    newAccountOrders(pending, { payer, systemAccount, ramSeller: systemAccount, isXpr }),
    { actor: payer, permission: PERMISSION_PLACEHOLDER },
  );
  return linkFor(chainId, transactionOf(actions), 'esr', true);
}
