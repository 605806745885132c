import type { Asker, Finding } from '../../../preload/contract/index.ts';
import { recoverPublicKey } from '../../common/key-text.ts';
import { selectKeys } from '../../protocol/authorities/authority.ts';
import { type AccountSource, authorityLookup } from '../../protocol/node/account-info.ts';
import type { SigningRequest } from './request.ts';

/** A request names only the signing account, so any one of its permissions may vouch for it. */
export async function checkRequestSignature(
  { signature }: SigningRequest,
  accounts: AccountSource | null,
): Promise<Asker['signature']> {
  if (!signature) return null;
  const account = signature.signer;
  const key = recoverPublicKey(signature.signature, signature.digest);
  if (!key) return { account, status: 'mismatch' };
  if (!accounts) return { account, status: 'unchecked' };
  try {
    for (const { name } of (await accounts(account))?.permissions ?? []) {
      const level = { actor: account, permission: name };
      if ((await selectKeys([level], new Set([key]), authorityLookup(accounts))).met) {
        return { account, status: 'verified' };
      }
    }
    return { account, status: 'mismatch' };
  } catch {
    return { account, status: 'unchecked' };
  }
}

export function requestSignatureFindings(signature: Asker['signature']): Finding[] {
  if (!signature || signature.status === 'verified') return [];
  const claim = `The request says that ${signature.account} signed it`;
  return signature.status === 'mismatch'
    ? [
        {
          id: 'forged-request',
          level: 'danger',
          action: null,
          message: `${claim}, but the signature is not from a key of that account. It was forged or altered.`,
        },
      ]
    : [
        {
          id: 'unchecked-request-signature',
          level: 'note',
          action: null,
          message: `${claim}. That could not be checked.`,
        },
      ];
}
