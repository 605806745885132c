import type { SigningView } from '../../../preload/contract/index.ts';
import { progressOf, signaturesByKey } from '../../protocol/authorities/progress.ts';
import { authorityLookup } from '../../protocol/node/account-info.ts';
import { levelsOf, type Transaction } from '../../protocol/transactions/transaction.ts';
import type { Draft } from '../resolve/draft.ts';
import { fileOf } from '../source.ts';

/** Null in the ordinary case, where this wallet's signature is all that is asked of it. */
export async function signingViewOf(
  draft: Draft,
  transaction: Transaction,
  digest: Uint8Array,
  providerSignatures: string[],
): Promise<SigningView | null> {
  const { request, keys, shortfall, others, isOffline, heldKeys } = draft;
  const file = fileOf(draft.source);
  const isFile = file !== null;
  // An app that sends the transaction itself also sees to the other accounts' signatures.
  const appSends = !request.broadcast && request.callback !== null;
  if (!shortfall && !isFile && !isOffline && (appSends || others.length === 0)) return null;

  const present = signaturesByKey([...request.info.cosignatures, ...providerSignatures], digest);
  const signed = new Set([...present.keys(), ...keys]);
  const progress = await progressOf(
    levelsOf(transaction.actions),
    signed,
    authorityLookup(draft.accounts),
  );
  // A file's login proof has no app to go to from here.
  const canFinish =
    !isOffline &&
    !file?.isWaiting &&
    !(isFile && request.body.kind === 'identity') &&
    progress.every(({ met }) => met);
  if (canFinish && !isFile) return null;
  const isPartial =
    appSends && !isOffline && keys.length > 0 && request.body.kind === 'transaction';
  const [chosen] = keys;
  return {
    present: present.size,
    adds: keys.length,
    progress,
    then: canFinish ? 'finish' : isPartial ? 'partial' : 'collect',
    newHeader: file?.needsHeader ?? false,
    keyChoice: draft.keyIsChosen && chosen !== undefined ? { keys: [...heldKeys], chosen } : null,
  };
}
