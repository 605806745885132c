import { randomUUID } from 'node:crypto';
import type { Finding, Review, SignerChoice } from '../../../preload/contract/index.ts';
import { toHex } from '../../common/bytes.ts';
import {
  packTransaction,
  signingDigest,
  type Transaction,
  transactionId,
} from '../../protocol/transactions/transaction.ts';
import { headerFields, reviewTransaction } from '../../review/index.ts';
import { type RequestContext, signerFor } from '../context.ts';
import { callbackView } from '../parse/callback.ts';
import { linkFor } from '../parse/encode.ts';
import { scopeOf } from '../parse/request.ts';
import { requestSignatureFindings } from '../parse/request-signature.ts';
import type { Draft } from '../resolve/draft.ts';
import type { Lessons } from '../resolve/memory.ts';
import { accountsOffline, offlineFindings } from '../resolve/offline.ts';
import { clockFindings } from './clock-findings.ts';
import { cosigningFindings } from './cosigning-findings.ts';
import { loginFindings } from './login-findings.ts';
import { type Payment, resourcesView } from './payment.ts';
import { signingViewOf } from './signing-view.ts';

/** One review and the bytes it was computed from. It never changes: a change makes another plan. */
export interface Plan {
  review: Review;
  draft: Draft;
  /** Null for a login. */
  payment: Payment | null;
  transaction: Transaction;
  packed: Uint8Array;
  digest: Uint8Array;
  providerSignatures: string[];
  /** The request from which the dapp can rebuild `packed`. */
  link: string;
  /** What to remember once it is signed; null for a login. */
  lessons: Lessons | null;
}

export async function planFor(
  context: RequestContext,
  draft: Draft,
  payment: Payment | null,
  choices: SignerChoice[],
): Promise<Plan> {
  const { request, signer } = draft;
  const { chain } = draft.connection;
  const offer = payment?.kind === 'offer' ? payment.offer : null;
  const transaction = offer?.transaction ?? draft.transaction;
  const packed = packTransaction(transaction);
  const digest = signingDigest(chain.id, packed);
  const reviewed =
    payment &&
    (await reviewTransaction({
      chain,
      transaction,
      signer,
      ...(draft.isOffline
        ? accountsOffline(transaction, draft.walletActors)
        : { ownAccounts: new Set([signer.actor, ...draft.walletActors]) }),
      heldKeys: draft.heldKeys,
      chainTime: draft.chainTime,
      addedByProvider: offer?.addedIndexes ?? new Set(),
      facts: draft.facts,
      memory: draft.memory,
    }));
  const findings = bySeverity([
    ...requestSignatureFindings(draft.requestSignature),
    ...draft.findings,
    ...(draft.isOffline
      ? offlineFindings(transaction, draft.chainTime * 1000)
      : clockFindings(transaction, draft.clockOffset)),
    ...((await signerFor(context, draft.source).findings?.(transaction, draft.keys)) ?? []),
    ...(reviewed
      ? [...reviewed.findings, ...(await cosigningFindings(draft, transaction, reviewed.actions))]
      : await loginFindings(draft)),
  ]);
  const common = {
    id: randomUUID(),
    digest: toHex(digest),
    chain: { id: chain.id, name: chain.name, testnet: chain.testnet },
    signer: { actor: signer.actor, permission: signer.permission },
    choices,
    callback: request.callback && callbackView(request.callback),
    findings,
    confirmation: findings.some(({ level }) => level === 'danger') ? signer.actor : null,
    packedHex: toHex(packed),
    signing: await signingViewOf(draft, transaction, digest, offer?.signatures ?? []),
  };
  const review: Review =
    payment && reviewed
      ? {
          kind: 'transaction',
          ...common,
          transactionId: transactionId(packed),
          broadcast: request.broadcast,
          actions: reviewed.actions,
          outflows: reviewed.outflows,
          resources: resourcesView(payment),
          header: headerFields(transaction),
        }
      : { kind: 'identity', ...common, scope: scopeOf(request), opensChannel: opensChannel(draft) };
  return {
    review,
    draft,
    payment,
    transaction,
    packed,
    digest,
    providerSignatures: offer?.signatures ?? [],
    link: offer ? linkFor(chain.id, transaction, request.scheme) : request.link,
    lessons: reviewed && { payees: reviewed.payees, codeHashes: reviewed.codeHashes },
  };
}

/** Such a transaction is shown to no node or provider unless the person approves it. */
export function holdsSecret({ findings }: Review): boolean {
  return findings.some(({ id }) => id === 'private-key-in-data' || id === 'seed-phrase-in-data');
}

const LEVEL_ORDER: Finding['level'][] = ['danger', 'warning', 'note'];

export function bySeverity(findings: Finding[]): Finding[] {
  return findings.toSorted(
    (left, right) => LEVEL_ORDER.indexOf(left.level) - LEVEL_ORDER.indexOf(right.level),
  );
}

/**
 * The channel's address and key are private, so they go only to a background callback. A login may
 * not beget another, which would outlive its revocation.
 */
function opensChannel({ request, source }: Draft): boolean {
  return (
    request.info.linkCreate !== null &&
    request.callback?.delivery === 'post' &&
    source.via !== 'login'
  );
}
