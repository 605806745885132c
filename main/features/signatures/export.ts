import * as v from 'valibot';
import type { Json } from '../../protocol/abi/index.ts';
import {
  countingSignatures,
  neededSignatures,
  signaturesByKey,
} from '../../protocol/authorities/progress.ts';
import { authorityLookup } from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { levelsOf } from '../../protocol/transactions/transaction.ts';
import { reviewTransaction } from '../../review/index.ts';
import type { PendingTransaction } from '../../road/deliver/pending-signatures.ts';
import type { Attachments } from '../../road/parse/files/attachments.ts';
import type { Export } from '../../road/parse/files/write.ts';
import { gatherAttachments } from '../../road/resolve/attachments.ts';
import { accessThrough } from '../../road/resolve/chain-access.ts';

const json = v.custom<Json>(() => true);
const keptSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    contracts: v.array(v.object({ contract: v.string(), abi: json })),
    permissions: v.array(json),
    proposals: v.array(v.string()),
  }),
);

/** Offline, the attachments are those that the transaction came with. */
export function exportOffline(waiting: PendingTransaction): Export {
  const kept: Attachments =
    waiting.enclosures === undefined
      ? { contracts: [], permissions: [], proposals: [] }
      : v.parse(keptSchema, waiting.enclosures);
  return { ...waiting, ...kept };
}

export async function exportOnline(
  waiting: PendingTransaction,
  connection: Connection,
  now: number,
): Promise<Export> {
  const { transaction, account, digest, isLogin } = waiting;
  const { chain } = connection;
  const access = accessThrough(connection);
  // The review knows which actions lie inside proposals and wraps.
  const { actions } = isLogin
    ? { actions: [] }
    : await reviewTransaction({
        chain,
        transaction,
        signer: account,
        ownAccounts: new Set([account.actor]),
        heldKeys: null,
        chainTime: now / 1000,
        addedByProvider: new Set(),
        facts: access.facts,
        memory: null,
      });
  const attachments = await gatherAttachments(chain, transaction, actions, access);

  // Other programs send every signature in a file, and a chain refuses one too many.
  const levels = levelsOf(transaction.actions);
  const byKey = signaturesByKey(waiting.signatures, digest);
  const authorities = authorityLookup(access.accounts);
  const signatures =
    (await neededSignatures(levels, byKey, authorities)) ??
    (await countingSignatures(levels, byKey, authorities));
  return { ...waiting, ...attachments, signatures };
}
