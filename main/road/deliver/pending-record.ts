import { transactionId } from '../../protocol/transactions/transaction.ts';
import { toHex } from '../../common/bytes.ts';
import type { Clock } from '../../common/clock.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Login } from '../../store/contents.ts';
import type { ParkedRecord } from '../../store/sections/pending-signatures.ts';
import type { RequestContext } from '../context.ts';
import type { Delivery } from './delivery.ts';
import { claimedName } from '../parse/request.ts';
import type { Plan } from '../review/plan.ts';
import { collectingDeadline } from '../resolve/deadline.ts';
import { subjectOf } from '../review/subject.ts';
import { offlineAccess } from '../resolve/chain-access.ts';
import { presentOffset } from '../resolve/draft.ts';
import { fileOf, formOf, loginOf } from '../source.ts';
import { gatherEnclosures } from '../resolve/attachments.ts';
import type { Store } from '../../store/index.ts';

const MAX_PARKED = 50;
/** An offline machine cannot tell when a transaction expires. */
const KEPT_OFFLINE_MS = 24 * 60 * 60_000;

/** Keeps an approved transaction in the vault until its other signatures arrive. */
export async function park(
  context: RequestContext,
  plan: Plan,
  delivery: Delivery,
  signatures: string[],
): Promise<void> {
  const { source, request } = plan.draft;
  const { account, summary } = subjectOf(plan);
  const record: ParkedRecord = {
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
    ...(plan.draft.isOffline && { enclosures: await enclosuresOf(plan) }),
  };
  await changeRecords(context.store, (parked) => {
    const earlier = parked.find(({ id }) => id === record.id);
    // One record answers one app.
    const isOtherApp =
      record.callback !== null && record.callback.template !== earlier?.callback?.template;
    if (earlier?.chainId === record.chainId && !isOtherApp) {
      const merged = {
        ...earlier,
        signatures: [...new Set([...earlier.signatures, ...signatures])],
      };
      return parked.map((other) => (other === earlier ? merged : other));
    }
    if (earlier || parked.length >= MAX_PARKED) {
      const cause = earlier
        ? 'The same bytes already wait for another chain or app.'
        : `${MAX_PARKED} transactions already wait for signatures.`;
      throw new CapstanError(
        'too-many-requests',
        cause,
        'Discard one under Signatures, and start again.',
      );
    }
    return [...parked, record];
  });
}

async function enclosuresOf({ draft, transaction, review }: Plan): Promise<string> {
  const actions = review.kind === 'transaction' ? review.actions : [];
  const access = offlineAccess(draft.connection.chain, fileOf(draft.source));
  return JSON.stringify(
    await gatherEnclosures(draft.connection.chain, transaction, actions, access),
  );
}

function expiryOf({ transaction, draft }: Plan, clock: Clock): number {
  const now = clock.now();
  if (draft.isOffline) return now + KEPT_OFFLINE_MS;
  if (transaction.expiration === 0) return collectingDeadline(draft.request, now);
  return Math.max(transaction.expiration * 1000 - presentOffset(draft, clock), now);
}

export function isOrphaned({ loginId }: ParkedRecord, logins: Login[]): boolean {
  const isItsLogin = ({ id, revokedAt }: Login): boolean => id === loginId && revokedAt === null;
  return loginId !== undefined && !logins.some(isItsLogin);
}

export function changeRecords(store: Store, edit: (records: ParkedRecord[]) => ParkedRecord[]): Promise<void> {
  return store.update((contents) => ({ ...contents, parked: edit(contents.parked) }));
}
