import type { ActionView, Finding } from '../../../preload/contract/index.ts';
import type { AuthorityLookup } from '../../protocol/authorities/authority.ts';
import { countingSignatures, signaturesByKey } from '../../protocol/authorities/progress.ts';
import { fixedAbi } from '../../protocol/built-in/contracts.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import {
  levelsOf,
  packTransaction,
  signingDigest,
  transactionId,
} from '../../protocol/transactions/transaction.ts';
import { countText, listText } from '../../review/wording.ts';
import type { TransactionFile } from '../parse/transaction-file.ts';
import { withInnerActions } from '../resolve/attachments.ts';

/** Marks each action that was read with an ABI from the file, or holds one that was. */
export function unverifiedAbiFindings(
  chain: Chain | null,
  actions: ActionView[],
  isFromFile: (account: string) => boolean,
): Finding[] {
  return actions.flatMap((action, index): Finding[] => {
    const unverified = withInnerActions([action])
      .filter(({ account, name, fields }) => fields && !fixedAbi(chain, account, name))
      .filter(({ account }) => isFromFile(account))
      .map(({ account, name }) => `${account}::${name}`);
    if (unverified.length === 0) return [];
    const message = `Unverified: only the file says how to read ${listText([...new Set(unverified)])}. A forged file can make the same bytes read as something else.`;
    return [{ id: 'unverified-abi', level: 'warning', action: index, message }];
  });
}

/** Offline, whoever wrote the file chooses whether a proposal is shown. */
export function withheldProposalFindings(chain: Chain, actions: ActionView[]): Finding[] {
  const isBlind = ({ account, name, inner }: ActionView): boolean =>
    name === 'approve' && fixedAbi(chain, account, name)?.family === 'msig' && !inner;
  const message =
    'You would approve a proposal unseen: no copy that matches this approval came with it. It could hold anything. An export from a watch-only Capstan includes the proposal.';
  return actions.flatMap((action, index): Finding[] =>
    withInnerActions([action]).some(isBlind)
      ? [{ id: 'withheld-proposal', level: 'danger', action: index, message }]
      : [],
  );
}

const MISMATCHES = {
  fields:
    'The file gives the transaction twice, as bytes and as fields, and the two differ. This review is of the bytes. If you edited the fields, delete hex_data or the packed form and open it again.',
  id: 'The file names another id than this transaction has. It was changed, or could not be rebuilt exactly from its fields.',
};

/** What a file itself gives cause to say, whatever its transaction does. */
export function fileFindings(file: Omit<TransactionFile, 'chainId'>): Finding[] {
  const findings = blankHeaderFindings(file);
  if (!file.mismatch) return findings;
  const message = MISMATCHES[file.mismatch];
  return [{ id: 'file-mismatch', level: 'warning', action: null, message }, ...findings];
}

function blankHeaderFindings({
  needsHeader,
  transaction,
}: Pick<TransactionFile, 'needsHeader' | 'transaction'>): Finding[] {
  if (!needsHeader) return [];
  const id = transactionId(packTransaction(transaction));
  const change = transaction.expiration === 0 ? '' : `, which changes its id from ${id}`;
  const message = `The header is blank or partial, as in a file for a proposal, so no chain takes it as it is. It can be proposed, or signed with a new header${change}. If it has been proposed already, approve it under Proposals instead, or it could run twice.`;
  return [{ id: 'blank-header', level: 'note', action: null, message }];
}

/** Usually the sign of a wrong choice of chain, or of a file that was edited after signing. */
export async function straySignatureFindings(
  { chainId, transaction, signatures }: TransactionFile,
  authorities: AuthorityLookup,
): Promise<Finding[]> {
  if (signatures.length === 0) return [];
  const byKey = signaturesByKey(signatures, signingDigest(chainId, packTransaction(transaction)));
  const counting = await countingSignatures(levelsOf(transaction.actions), byKey, authorities);
  const strays = signatures.length - counting.length;
  if (strays === 0) return [];
  const message = `${countText(strays, 'signature')} in the file will be left out: made for another chain or other bytes, or by a key that no permission here lists.`;
  return [{ id: 'stray-signature', level: 'warning', action: null, message }];
}
