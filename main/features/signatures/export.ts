import * as v from 'valibot';
import type { Json } from '../../protocol/abi/index.ts';
import { authorityLookup } from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { countingSignatures, neededSignatures, signaturesByKey } from '../../protocol/authorities/progress.ts';
import { reviewTransaction } from '../../review/index.ts';
import { accessThrough } from '../../road/resolve/chain-access.ts';
import type { Parked } from '../../road/deliver/pending-signatures.ts';
import type { Enclosures } from '../../road/parse/files/attachments.ts';
import type { Export } from '../../road/parse/files/write.ts';
import { gatherEnclosures } from '../../road/resolve/attachments.ts';
import { levelsOf } from '../../protocol/transactions/transaction.ts';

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

/** Offline, the enclosures are those that the transaction came with. */
export function exportOffline(parked: Parked): Export {
  const kept: Enclosures =
    parked.enclosures === undefined
      ? { contracts: [], permissions: [], proposals: [] }
      : v.parse(keptSchema, parked.enclosures);
  return { ...parked, ...kept };
}

export async function exportOnline(
  parked: Parked,
  connection: Connection,
  now: number,
): Promise<Export> {
  const { transaction, account, digest, isLogin } = parked;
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
  const enclosures = await gatherEnclosures(chain, transaction, actions, access);

  // Other programs send every signature in a file, and a chain refuses one too many.
  const levels = levelsOf(transaction.actions);
  const byKey = signaturesByKey(parked.signatures, digest);
  const authorities = authorityLookup(access.accounts);
  const signatures =
    (await neededSignatures(levels, byKey, authorities)) ??
    (await countingSignatures(levels, byKey, authorities));
  return { ...parked, ...enclosures, signatures };
}
