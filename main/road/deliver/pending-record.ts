import { toHex } from '../../common/bytes.ts';
import type { Clock } from '../../common/clock.ts';
import { CapstanError } from '../../common/errors.ts';
import { transactionId } from '../../protocol/transactions/transaction.ts';
import type { Store } from '../../store/index.ts';
import type { PendingRecord } from '../../store/sections/pending-signatures.ts';
import type { RequestContext } from '../context.ts';
import { claimedName } from '../parse/request.ts';
import { gatherAttachments } from '../resolve/attachments.ts';
import { offlineAccess } from '../resolve/chain-access.ts';
import { collectingDeadline } from '../resolve/deadline.ts';
import { presentOffset } from '../resolve/draft.ts';
import type { Plan } from '../review/plan.ts';
import { subjectOf } from '../review/subject.ts';
import { fileOf, formOf, loginOf } from '../source.ts';
import type { Delivery } from './delivery.ts';

const MAX_PENDING = 50;
/** An offline machine cannot tell when a transaction expires. */
const KEPT_OFFLINE_MS = 24 * 60 * 60_000;

/** Keeps an approved transaction in the vault until its other signatures arrive. */
export async function keepPending(
  context: RequestContext,
  plan: Plan,
  delivery: Delivery,
  signatures: string[],
): Promise<void> {
  const { source, request } = plan.draft;
  const { account, summary } = subjectOf(plan);
  const record: PendingRecord = {
    ...delivery,
    id: transactionId(plan.packed),
    packedHex: toHex(plan.packed),
    signatures,
    account,
    via: source.via,
    loginId: loginOf(source)?.id,
    name: (loginOf(source) ?? formOf(source))?.name ?? claimedName(request),
    summary,
    expiresAt: Math.round(expiryOf(plan, context.network.clock)),
    ...(plan.draft.isOffline && { enclosures: await attachmentsOf(plan) }),
  };
  await changeRecords(context.store, (records) => {
    const earlier = records.find(({ id }) => id === record.id);
    // One record answers one app.
    const isOtherApp =
      record.callback !== null && record.callback.template !== earlier?.callback?.template;
    if (earlier?.chainId === record.chainId && !isOtherApp) {
      const merged = {
        ...earlier,
        signatures: [...new Set([...earlier.signatures, ...signatures])],
      };
      return records.map((other) => (other === earlier ? merged : other));
    }
    if (earlier || records.length >= MAX_PENDING) {
      const cause = earlier
        ? 'The same bytes already wait for another chain or app.'
        : `${MAX_PENDING} transactions already wait for signatures.`;
      throw new CapstanError(
        'too-many-requests',
        cause,
        'Discard one under Signatures, and start again.',
      );
    }
    return [...records, record];
  });
}

async function attachmentsOf({ draft, transaction, review }: Plan): Promise<string> {
  const actions = review.kind === 'transaction' ? review.actions : [];
  const access = offlineAccess(draft.connection.chain, fileOf(draft.source));
  return JSON.stringify(
    await gatherAttachments(draft.connection.chain, transaction, actions, access),
  );
}

function expiryOf({ transaction, draft }: Plan, clock: Clock): number {
  const now = clock.now();
  if (draft.isOffline) return now + KEPT_OFFLINE_MS;
  if (transaction.expiration === 0) return collectingDeadline(draft.request, now);
  return Math.max(transaction.expiration * 1000 - presentOffset(draft, clock), now);
}

export function changeRecords(
  store: Store,
  edit: (records: PendingRecord[]) => PendingRecord[],
): Promise<void> {
  return store.update((contents) => ({ ...contents, parked: edit(contents.parked) }));
}
