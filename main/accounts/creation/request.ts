import { ACTOR_PLACEHOLDER, PERMISSION_PLACEHOLDER } from '../../abi/index.ts';
import { encodeActions } from '../../actions/encode.ts';
import { newAccountOrders } from '../../actions/new-account.ts';
import type { Connection } from '../../chain/connections.ts';
import { hasXprRules } from '../../chain/system-rules.ts';
import { transactionOf } from '../../chain/transaction.ts';
import { linkFor } from '../../requests/parse/encode.ts';
import type { PendingAccount } from '../../vault/sections/pending-account.ts';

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
