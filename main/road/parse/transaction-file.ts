import type { AccountRef } from '../../../preload/contract/index.ts';
import { sameBytes } from '../../common/bytes.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Abi } from '../../protocol/abi/index.ts';
import type { AccountInfo } from '../../protocol/node/account-info.ts';
import {
  levelsOf,
  packTransaction,
  type Transaction,
  transactionId,
} from '../../protocol/transactions/transaction.ts';
import { readName, unpackExactly } from '../../protocol/transactions/unpack.ts';
import type { RequestBody } from './envelope.ts';
import { bareRequest } from './own-request.ts';
import { checkTransaction, identityTransaction, type SigningRequest } from './request.ts';

/** Exact bytes that someone wants signed or sent. */
export interface TransactionFile {
  chainId: string;
  transaction: Transaction;
  signatures: string[];
  /** The file's own word, which counts only in offline mode. */
  abis: ReadonlyMap<string, Abi>;
  accounts: ReadonlyMap<string, AccountInfo>;
  /** Rows of the proposal table. */
  proposals: Uint8Array[];
  /** It says that it is a login proof. One that does not say so is refused as a disguise. */
  isLogin: boolean;
  /** Its header is blank, as a proposal’s is, so the bytes to sign get a new one. */
  needsHeader: boolean;
  /** What else the file says of the transaction, where that does not fit these bytes. */
  mismatch?: 'fields' | 'id';
  /** It already waits under Signatures, so an approval only adds to it there. */
  isWaiting?: true;
}

export function requestOfFile(file: TransactionFile): SigningRequest {
  const { chainId, transaction, signatures, isLogin, needsHeader } = file;
  const request = bareRequest(chainId, bodyOfFile(file), !isLogin);
  const fingerprint = [chainId, transactionId(packTransaction(transaction)), ...signatures].join();
  return {
    ...request,
    fingerprint,
    info: { ...request.info, noModify: !needsHeader, cosignatures: signatures },
  };
}

/** Throws what a link with the same transaction would be refused for. */
export function bodyOfFile(file: Omit<TransactionFile, 'chainId'>): RequestBody {
  if (file.isLogin) return loginIn(file.transaction);
  const transaction = file.needsHeader
    ? { ...file.transaction, expiration: 0, refBlockNum: 0, refBlockPrefix: 0 }
    : file.transaction;
  checkTransaction(transaction, true);
  if (transaction.expiration === 0 && !file.needsHeader) {
    throw new CapstanError(
      'incomplete-header',
      'The transaction has no expiry, so no chain would accept it.',
    );
  }
  return { kind: 'transaction', transaction };
}

function loginIn(transaction: Transaction): RequestBody {
  const [action] = transaction.actions;
  const [permission] = action?.authorization ?? [];
  const scope =
    action && transaction.expiration !== 0
      ? unpackExactly(action.data.subarray(0, 8), readName)
      : null;
  const proof = permission && identityTransaction(scope, permission, transaction.expiration);
  if (!permission || !proof || !sameBytes(packTransaction(proof), packTransaction(transaction))) {
    throw new CapstanError('invalid-identity', 'The file calls itself a login, but is not one.');
  }
  return { kind: 'identity', scope, permission };
}

/** Whom the review names: one of ours if there is one, and a mere payer only if it is ours. */
export function signerForFile(
  file: TransactionFile,
  walletAccounts: AccountRef[],
  heldKeys: ReadonlySet<string>,
): AccountRef {
  const { chainId, transaction, accounts } = file;
  const levels = levelsOf(transaction.actions);
  const level =
    levels.find(({ actor }) =>
      walletAccounts.some((account) => account.chainId === chainId && account.actor === actor),
    ) ??
    levels.find(({ actor }) =>
      accounts
        .get(actor)
        ?.permissions.some(({ authority }) => authority.keys.some(({ key }) => heldKeys.has(key))),
    ) ??
    levelsOf(transaction.actions.filter(({ account }) => account !== 'greymassnoop'))[0] ??
    levels[0];
  if (!level)
    throw new CapstanError('invalid-authorization', 'The transaction names no account to sign it.');
  return { chainId, ...level };
}
