import type { PredictedEffects, Prediction } from '../../../../preload/contract/index.ts';
import { type Asset, parseAsset, symbolOf } from '../../../protocol/abi/index.ts';
import type { RequestContext } from '../../context.ts';
import type { Plan } from '../../review/plan.ts';
import { predict } from '../../review/prediction.ts';
import { plansFor, type ReviewJob } from '../../review/reviewing.ts';
import { type Approved, approvedByRule } from '../approval.ts';
import type { AutoSign } from './index.ts';
import { type Asking, repeatableOf } from './repeatable.ts';

/** Reviews a request as for the person, and books it if a rule covers that review. Never rejects. */
export async function bookAutomatically(
  context: RequestContext,
  autoSign: AutoSign,
  job: ReviewJob,
): Promise<{ approved: Approved; prediction: Prediction } | Asking> {
  try {
    let plan: Plan | undefined;
    for await (const next of plansFor(context, job)) plan = next;
    if (!plan) return FAILED;
    const request = repeatableOf(plan);
    if ('why' in request) return request;
    const prediction = await predict(context, plan);
    const hadDryRun = prediction.status === 'succeeds';
    if (prediction.status === 'fails') return { why: 'Its trial run failed.' };
    if (hadDryRun && !isWithin(prediction, request.spends))
      return { why: 'Its trial run shows more than the action says.' };
    if (!hadDryRun && (await isOpenToContracts(plan)))
      return { why: 'It had no trial run, and another account or contract can act for yours.' };
    const { deadline, chainTime } = plan.draft;
    if (context.network.clock.steady() >= deadline) return FAILED;
    const asking = await autoSign.book(request, { hadDryRun, chainNow: chainTime * 1000 });
    return asking ?? { approved: approvedByRule(plan), prediction };
  } catch {
    // The ordinary review meets the same fault, and reports it.
    return FAILED;
  }
}

const FAILED: Asking = { why: 'It could not be checked against the rule.' };

/** Nothing may leave but the amount that counts toward the cap. */
function isWithin(
  { incomplete, unlisted, leaving }: PredictedEffects,
  spends: Asset | null,
): boolean {
  const [effect, second] = leaving;
  if (incomplete || unlisted.length > 0 || second) return false;
  if (!effect) return true;
  const amount = effect.kind === 'token' && effect.takenBy === null && parseAsset(effect.amount);
  if (!amount || !spends) return false;
  return symbolOf(amount) === symbolOf(spends) && amount.units <= spends.units;
}

/** A contract moves an account's tokens only through a grant such as `eosio.code`. */
async function isOpenToContracts({ draft }: Plan): Promise<boolean> {
  const account = await draft.accounts(draft.signer.actor);
  return account?.permissions.some(({ authority }) => authority.accounts.length > 0) ?? true;
}
