import { Name } from '@wharfkit/antelope';
import type { Finding } from '../../../preload/contract/index.ts';
import { soleKeyFor } from '../../protocol/authorities/authority.ts';
import { authorityLookup } from '../../protocol/node/account-info.ts';
import { formatExpiration, formatLevel } from '../../protocol/transactions/transaction.ts';
import { claimedName, scopeOf } from '../parse/request.ts';
import type { Draft } from '../resolve/draft.ts';
import { fileOf, loginOf } from '../source.ts';

/** Dapps derive the scope from their name with this same lossy conversion. */
export function scopeFindings(scope: string | null, appName: string | null): Finding[] {
  if (!scope || !appName || Name.from(appName).toString() === scope) return [];
  const message = `The app calls itself “${appName}”, but asks for a proof that logs in to “${scope}”.`;
  return [{ id: 'login-scope-mismatch', level: 'warning', action: null, message }];
}

export async function loginFindings(draft: Draft): Promise<Finding[]> {
  const { request, source, signer, transaction } = draft;
  const findings = scopeFindings(scopeOf(request), loginOf(source)?.name ?? claimedName(request));
  if (fileOf(source)) {
    const until =
      transaction.expiration === 0
        ? 'for ever'
        : `until ${formatExpiration(transaction.expiration).replace('T', ' ')} UTC`;
    const message = `Whoever gets this signature can log in as ${signer.actor}, ${until}. Sign it only if you started this login in your own watch-only wallet.`;
    return [...findings, { id: 'login-from-file', level: 'warning', action: null, message }];
  }
  const authority = await authorityLookup(draft.accounts)(signer);
  if (draft.shortfall) return findings;
  if (!authority || !soleKeyFor(authority, new Set(draft.keys))) {
    findings.push({
      id: 'unprovable-login',
      level: 'note',
      action: null,
      message: `No single key in this wallet controls ${formatLevel(signer)}. An app that checks login proofs will refuse this one.`,
    });
  }
  return findings;
}
