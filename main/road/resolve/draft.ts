import type { Asker, PermissionLevel } from '../../../preload/contract/index.ts';
import type { Clock } from '../../common/clock.ts';
import { signaturesByKey } from '../../protocol/authorities/progress.ts';
import { authorityLookup } from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import {
  levelsOf,
  packTransaction,
  signingDigest,
  type Transaction,
} from '../../protocol/transactions/transaction.ts';
import { type Memory, prefetchFacts } from '../../review/index.ts';
import type { Contents } from '../../store/contents.ts';
import { identityTransaction, type SigningRequest } from '../parse/request.ts';
import { checkRequestSignature } from '../parse/request-signature.ts';
import { fileOf, loginOf, type Source } from '../source.ts';
import { type Authorization, authorize } from './authorize.ts';
import { accessThrough, type ChainAccess, fetchContracts, offlineAccess } from './chain-access.ts';
import {
  collectingDeadline,
  deadlineOnceShown,
  expirationFor,
  offlineDeadline,
  proofExpirationFor,
} from './deadline.ts';
import { memoryOf } from './memory.ts';
import { authorizeOffline, checkSignableOffline } from './offline.ts';
import { isPlaceholder, resolveActions, resolveHeader } from './resolve.ts';

export interface DraftInput {
  request: SigningRequest;
  connection: Connection;
  signer: PermissionLevel;
  source: Source;
  contents: Contents;
  heldKeys: ReadonlySet<string>;
  isOffline: boolean;
  /** The key that the person chose, where nothing says which is needed. */
  chosenKey: string | null;
  /** By the steady clock. */
  shownAt: number;
  clock: Clock;
}

/** A request resolved for one signer against the chain as it is now. */
export interface Draft
  extends
    Authorization,
    Pick<ChainAccess, 'accounts' | 'facts'>,
    Pick<DraftInput, 'request' | 'source' | 'connection' | 'signer' | 'heldKeys' | 'isOffline'> {
  transaction: Transaction;
  keyIsChosen: boolean;
  /** The accounts on this chain that the wallet signs for. */
  walletActors: ReadonlySet<string>;
  memory: Memory;
  clockOffset: number;
  /** Seconds since 1970 by the chain's clock, when the draft was made. */
  chainTime: number;
  /** What turns a time of day, as of this draft, into steady time. */
  setBack: number;
  /** By the steady clock. */
  deadline: number;
  requestSignature: Asker['signature'];
}

export async function draftFor(input: DraftInput): Promise<Draft> {
  const { request, connection, signer, source, contents, heldKeys, isOffline } = input;
  const { body } = request;
  const { chain } = connection;
  const file = fileOf(source);
  if (isOffline) checkSignableOffline(request, file !== null);
  const access = isOffline ? offlineAccess(chain, file) : accessThrough(connection);
  const { accounts, facts } = access;
  const asked = body.kind === 'transaction' ? body.transaction.actions : [];
  const actors = [signer, ...levelsOf(asked)]
    .map(({ actor }) => actor)
    .filter((actor) => actor !== '' && !isPlaceholder(actor));

  // All that is known to be needed goes out at once, so that a review takes one round trip.
  const loading = Promise.all([
    access.head(),
    fetchContracts(access.contracts, asked),
    checkRequestSignature(request, isOffline ? null : accounts),
    ...actors.map(accounts),
  ]);
  prefetchFacts(asked, signer, facts);
  const [{ clockOffset, irreversibleBlockId }, contracts, requestSignature] = await loading;

  // No dapp rebuilds a file or what the wallet's own forms make, and they use no placeholders.
  const actions =
    file || source.via === 'wallet'
      ? asked
      : resolveActions(asked, { chain, contracts }, signer, request.callback !== null);
  function validUntil(moment: number): Transaction {
    if (file && !file.needsHeader) return file.transaction;
    if (body.kind === 'identity')
      return identityTransaction(body.scope, signer, proofExpirationFor(moment, clockOffset));
    return {
      ...resolveHeader(body.transaction, irreversibleBlockId, expirationFor(moment, clockOffset)),
      actions,
    };
  }
  const [now, setBack] = [input.clock.now(), input.clock.setBack()];
  const shownAt = input.shownAt - setBack;
  const deadline = isOffline
    ? offlineDeadline(shownAt)
    : deadlineOnceShown(request, clockOffset, shownAt);
  const prompt = validUntil(deadline);

  const onChain = contents.accounts.filter(({ chainId }) => chainId === chain.id);
  const walletActors = new Set(
    onChain.filter(({ watchOnly }) => !watchOnly).map(({ actor }) => actor),
  );
  const login = loginOf(source);
  const authorizing = {
    actions: prompt.actions,
    signer,
    login,
    walletActors,
    heldKeys,
    presentKeys: presentKeys(request, chain.id, prompt),
    authorities: authorityLookup(accounts),
  };
  const authorization = isOffline
    ? await authorizeOffline(authorizing, input.chosenKey)
    : { ...(await authorize(authorizing)), keyIsChosen: false };
  const { shortfall, others } = authorization;
  // An app cannot wait for a key that is lost. A watch-only account is known to sign elsewhere, and
  // one that we hold a part of is shared.
  const isLost = login !== null && authorization.keys.length === 0;
  const needsOwnKey =
    !file && walletActors.has(signer.actor) && (isLost || body.kind === 'identity');
  if (shortfall && needsOwnKey) throw shortfall;

  const awaitsOthers = shortfall !== null || (others.length > 0 && request.callback === null);
  return {
    request,
    source,
    connection,
    signer,
    heldKeys,
    isOffline,
    transaction: awaitsOthers ? validUntil(collectingDeadline(request, now)) : prompt,
    accounts,
    facts,
    walletActors,
    memory: memoryOf(contents, chain.id),
    clockOffset,
    chainTime: (now + clockOffset) / 1000,
    setBack,
    deadline: deadline + setBack,
    requestSignature,
    ...authorization,
  };
}

/** The draft's `clockOffset`, for a computer's clock that may have been set back since. */
export function presentOffset({ clockOffset, setBack }: Draft, clock: Clock): number {
  return clockOffset + clock.setBack() - setBack;
}

function presentKeys(
  { info }: SigningRequest,
  chainId: string,
  transaction: Transaction,
): Set<string> {
  if (info.cosignatures.length === 0) return new Set();
  return new Set(
    signaturesByKey(info.cosignatures, signingDigest(chainId, packTransaction(transaction))).keys(),
  );
}
