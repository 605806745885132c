import { CapstanError } from '../../common/errors.ts';
import {
  ACTOR_PLACEHOLDER,
  formatAsset,
  PERMISSION_PLACEHOLDER,
} from '../../protocol/abi/index.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { transactionOf } from '../../protocol/transactions/transaction.ts';
import { hasSeedPhrase } from '../../review/secrets.ts';
import { linkFor } from '../../road/parse/encode.ts';
import { fetchTokenBalance, type ListedToken } from '../overview/tokens.ts';
import {
  checkMemo,
  encodeTransfer,
  parsePositiveAmount,
  requireStandardTransfer,
} from './transfer.ts';

/**
 * A link that pays `payee` from whoever opens it. It has no header, so it never expires. A signing
 * request has placeholders for names only, so the amount cannot be left open.
 */
export async function paymentRequest(
  connection: Connection,
  payee: string,
  token: ListedToken,
  { amount, memo }: { amount: string; memo: string },
): Promise<{ link: string; quantity: string }> {
  await requireStandardTransfer(connection, token);
  const precision =
    token.precision ?? (await fetchTokenBalance(connection.client, payee, token)).precision;
  const quantity = parsePositiveAmount(amount, { precision, code: token.code });
  // No review stands between this memo and whoever gets the link.
  if (hasSeedPhrase(checkMemo(memo))) {
    throw new CapstanError(
      'invalid-memo',
      'This looks like a recovery phrase, and anyone can read a memo.',
    );
  }
  const action = {
    account: token.contract,
    name: 'transfer',
    authorization: [{ actor: ACTOR_PLACEHOLDER, permission: PERMISSION_PLACEHOLDER }],
    data: encodeTransfer({ from: ACTOR_PLACEHOLDER, to: payee, quantity, memo }),
  };
  return {
    link: linkFor(connection.chain.id, transactionOf([action]), 'esr', true),
    quantity: formatAsset(quantity),
  };
}
