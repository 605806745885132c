import type { ActionView, Finding } from '../../../preload/contract/index.ts';
import { authorityLookup } from '../../protocol/node/account-info.ts';
import { levelsOf, sameLevel, type Transaction } from '../../protocol/transactions/transaction.ts';
import type { Draft } from '../resolve/draft.ts';
import { unverifiedSignerFindings } from '../resolve/offline.ts';
import { fileOf } from '../source.ts';
import {
  fileFindings,
  straySignatureFindings,
  unverifiedAbiFindings,
  withheldProposalFindings,
} from './file-findings.ts';
import { payerFindings } from './payer-findings.ts';

/** What there is to say of a transaction that other people or other machines have a part in. */
export async function cosigningFindings(
  draft: Draft,
  transaction: Transaction,
  actions: ActionView[],
): Promise<Finding[]> {
  const { signer, others, isOffline, keyIsChosen } = draft;
  const file = fileOf(draft.source);
  // With a key that the person picked, nothing tells whom it signs for.
  const alsoSigned = (keyIsChosen ? [] : levelsOf(draft.transaction.actions)).filter(
    (level) => level.actor !== signer.actor && !others.some((other) => sameLevel(other, level)),
  );
  const findings = [
    ...payerFindings(transaction, signer.actor, alsoSigned),
    ...(file ? fileFindings(file) : []),
  ];
  if (!isOffline) {
    const strays = file ? await straySignatureFindings(file, authorityLookup(draft.accounts)) : [];
    return [...findings, ...strays];
  }
  const { chain } = draft.connection;
  return [
    ...findings.filter(({ id }) => id !== 'only-paying'),
    ...unverifiedSignerFindings(transaction, signer.actor),
    ...withheldProposalFindings(chain, actions),
    ...unverifiedAbiFindings(chain, actions, (account) => file?.abis.has(account) ?? false),
  ];
}
