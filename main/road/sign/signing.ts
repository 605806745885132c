import type { Approved } from '../approve/approval.ts';
import { type RequestContext, signerFor } from '../context.ts';
import { formOf } from '../source.ts';

/** The one place where an account key is used. A device may wait for ever, but the request does not. */
export async function sign(
  context: RequestContext,
  { plan: { draft }, approval }: Approved,
  interruption: AbortSignal,
): Promise<string[]> {
  await formOf(draft.source)?.beforeSigning?.();
  const { clock } = context.network;
  const waiting = new AbortController();
  const stop = (): void => waiting.abort();
  const cancelTimer = clock.after(draft.deadline - clock.steady(), stop);
  interruption.addEventListener('abort', stop);
  if (interruption.aborted) stop();
  try {
    return await signerFor(context, draft.source).sign(approval, draft.keys, waiting.signal);
  } finally {
    cancelTimer();
    interruption.removeEventListener('abort', stop);
  }
}
