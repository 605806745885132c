import type { AccountRef, SignerChoice } from '../../../preload/contract/index.ts';
import { accountKey } from '../../common/account-key.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';
import { feeCapOf } from '../../protocol/fuel/fee-cap.ts';
import type { Resource } from '../../protocol/fuel/shortage.ts';
import type { Contents } from '../../store/contents.ts';
import { accountsByPreference } from '../../store/edits.ts';
import { type RequestContext, signerFor } from '../context.ts';
import type { SigningRequest } from '../parse/request.ts';
import { signerForFile } from '../parse/transaction-file.ts';
import { type Draft, draftFor } from '../resolve/draft.ts';
import { signerChoices, signerForLogin } from '../resolve/signers.ts';
import { fileOf, formOf, loginOf, type Source } from '../source.ts';
import { initialPayment, negotiate } from './payment.ts';
import { holdsSecret, type Plan, planFor } from './plan.ts';

/** How many accounts are tried before a request fails for want of one that can sign. */
const MAX_TRIED = 5;
const TRY_ANOTHER_ACCOUNT = ['missing-key', 'unknown-permission', 'no-node', 'wrong-chain'];

export interface ReviewJob {
  request: SigningRequest;
  source: Source;
  shownAt: number;
  /** The person's choices so far. */
  signer: AccountRef | null;
  key: string | null;
  fuelDeclined: boolean;
  /** What a dry run ran out of, although the estimate said there was enough. */
  provenShort: Resource | null;
}

/** The request's first plan, then a second one if a resource provider had to be asked. */
export async function* plansFor(context: RequestContext, job: ReviewJob): AsyncGenerator<Plan> {
  const { request, source } = job;
  const { connections } = context;
  const contents = context.store.contents();
  if (!contents) throw new CapstanError('locked', 'The wallet is locked.');
  const heldKeys = signerFor(context, source).publicKeys();
  const signers = possibleSigners(context, job, contents, heldKeys);
  const choices = signers.map(({ chainId, actor, permission }): SignerChoice => ({
    chainId,
    actor,
    permission,
    chainName: connections.to(chainId).chain.name,
  }));
  const chosen = signers.find(
    (signer) => job.signer && accountKey(signer) === accountKey(job.signer),
  );
  const draft = await firstDraft(chosen ? [chosen] : signers.slice(0, MAX_TRIED), (signer) =>
    draftFor({
      request,
      connection: connections.to(signer.chainId),
      signer,
      source,
      contents,
      heldKeys,
      isOffline: context.store.isOffline(),
      chosenKey: job.key,
      shownAt: job.shownAt,
      clock: context.network.clock,
    }),
  );

  const payment =
    request.body.kind === 'identity' ? null : await initialPayment(draft, job.provenShort);
  const first = await planFor(context, draft, payment, choices);
  if (payment?.kind === 'asking' && holdsSecret(first.review)) {
    const why = 'It seems to hold a secret, so Capstan has not shown it to a provider.';
    yield await planFor(
      context,
      draft,
      { kind: 'own', payer: draft.signer.actor, shortOf: payment.shortOf, why },
      choices,
    );
    return;
  }
  yield first;
  if (payment?.kind !== 'asking') return;
  const answer = await negotiate(
    context.network,
    draft,
    payment,
    feeCapOf(draft.connection.chain, contents.feeCaps),
  );
  const isDeclined = answer.kind === 'offer' && job.fuelDeclined;
  yield await planFor(
    context,
    draft,
    isDeclined ? { ...answer, kind: 'declined' } : answer,
    choices,
  );
}

function possibleSigners(
  { connections }: RequestContext,
  { request, source }: ReviewJob,
  contents: Contents,
  heldKeys: ReadonlySet<string>,
): AccountRef[] {
  const accounts = accountsByPreference(contents).toSorted(
    (left, right) => Number(left.watchOnly) - Number(right.watchOnly),
  );
  const [login, form, file] = [loginOf(source), formOf(source), fileOf(source)];
  if (login) return [signerForLogin(request, login)];
  if (form) return [form.account];
  return file
    ? [signerForFile(file, accounts, heldKeys)]
    : signerChoices(request, accounts, connections);
}

/** For the first account that can sign alone, else for the first that can be reviewed at all. */
async function firstDraft(
  signers: AccountRef[],
  draft: (signer: AccountRef) => Promise<Draft>,
): Promise<Draft> {
  const failures: unknown[] = [];
  let incomplete: Draft | undefined;
  const unreachable = new Set<string>();
  for (const signer of signers) {
    if (unreachable.has(signer.chainId)) continue;
    try {
      const made = await draft(signer);
      if (!made.shortfall) return made;
      incomplete ??= made;
    } catch (error) {
      if (!hasCode(error, ...TRY_ANOTHER_ACCOUNT)) throw error;
      if (hasCode(error, 'no-node', 'wrong-chain')) unreachable.add(signer.chainId);
      failures.push(error);
    }
  }
  if (incomplete) return incomplete;
  throw failures[0];
}

/** When a provider's offer runs out before the request does, the moment to ask for another. */
export function renewalTime({ payment, draft }: Plan): number | null {
  if (payment?.kind !== 'offer' && payment?.kind !== 'declined') return null;
  const endsAt = payment.offer.transaction.expiration * 1000 - draft.clockOffset + draft.setBack;
  return endsAt < draft.deadline ? endsAt - 10_000 : null;
}
