import { CapstanError } from '../../common/errors.ts';
import { levelsOf } from '../../protocol/transactions/transaction.ts';
import type { ParsedFile } from '../parse/files/read.ts';
import { hasHeader, parseRequest } from '../parse/request.ts';
import { needsChain } from './offline.ts';
import { isPlaceholder } from './resolve.ts';

/** Anchor offers an unsigned transaction as a link too. A wallet with keys alone takes it as a file. */
export function fileOfLink(link: string): ParsedFile {
  const { body, chainIds, info } = parseRequest(link);
  if (body.kind !== 'transaction' || !hasHeader(body.transaction)) throw needsChain();
  const { transaction } = body;
  const names = levelsOf(transaction.actions).flatMap(({ actor, permission }) => [
    actor,
    permission,
  ]);
  if (names.some(isPlaceholder)) {
    throw new CapstanError(
      'no-account',
      'The request leaves the account open, and this wallet holds only keys.',
      'Open it in your watch-only wallet, and bring its export here.',
    );
  }
  return {
    chainId: chainIds?.length === 1 ? (chainIds[0] ?? null) : null,
    transaction,
    unpackedData: new Map(),
    signatures: info.cosignatures,
    abis: new Map(),
    accounts: new Map(),
    proposals: [],
    isLogin: false,
    needsHeader: false,
    restated: null,
    statedId: null,
  };
}
