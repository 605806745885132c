import type { RewardClaim, RewardsView } from '../../../preload/contract/index.ts';
import { DAY_MS } from '../../common/clock.ts';
import { CapstanError } from '../../common/errors.ts';
import { countText, durationText } from '../../review/wording.ts';
import {
  type Customer,
  hasActions,
  hasTables,
  isOnXpr,
  money,
  notOffered,
  offers,
  type ResourcePlan,
} from './customer.ts';
import { estimateVoterReward, hasGenesisReward, shareAt } from './tables/rewards.ts';
import { fetchXprReward, fetchXprTerms } from './tables/xpr.ts';

export async function viewRewards(customer: Customer): Promise<RewardsView | null> {
  if (!offers(customer, 'rewards', 'voterclaim')) return null;
  if (isOnXpr(customer)) return viewXprRewards(customer);
  // It marks WAX's rules, though all it does today is `voterclaim`.
  return hasActions(customer, 'claimgbmvote') ? viewWaxRewards(customer) : null;
}

async function viewXprRewards(customer: Customer): Promise<RewardsView> {
  const { connection, account } = customer;
  const [terms, reward] = await Promise.all([
    fetchXprTerms(connection),
    fetchXprReward(connection, account.name),
  ]);
  const { claimamount: units = 0n, lastclaim = 0 } = reward ?? {};
  // The contract counts whole seconds, and wants more than the interval.
  const opensAt = lastclaim + terms.voters_claim_interval + 1000;
  const nextClaimAt = opensAt > account.now ? opensAt : null;
  const claims: RewardClaim[] = units > 0n && !nextClaimAt ? ['voterclaim', 'voterclaimst'] : [];
  return {
    terms: `Staked tokens earn rewards while the account votes for at least ${countText(terms.min_bp_reward, 'producer')}. After a claim, the next must wait ${durationText(terms.voters_claim_interval / 1000)}.`,
    estimate: units > 0n ? money(customer, units) : null,
    isEarning: reward !== null && reward.isqualified && reward.staked > 0n,
    nextClaimAt,
    claims: claims.filter((name) => hasActions(customer, name)),
  };
}

async function viewWaxRewards(customer: Customer): Promise<RewardsView> {
  const { connection, account } = customer;
  const { now, voteShare, lastClaimAt } = account;
  const hasShare = shareAt(voteShare, now) > 0;
  const [estimate, hasGenesis] = await Promise.all([
    hasShare && hasTables(customer, 'global') ? estimateVoterReward(connection, account) : 0n,
    hasActions(customer, 'claimgenesis') &&
      hasTables(customer, 'genesis') &&
      hasGenesisReward(connection, account),
  ]);
  const nextClaimAt = lastClaimAt + DAY_MS >= now ? lastClaimAt + DAY_MS : null;
  const claims: RewardClaim[] = hasShare && nextClaimAt === null ? ['voterclaim'] : [];
  return {
    terms:
      'Staked tokens earn rewards while the account votes for at least 16 producers or through a proxy. They can be claimed once in 24 hours.',
    estimate: estimate > 0n ? money(customer, estimate) : null,
    isEarning: voteShare.perSecond > 0,
    nextClaimAt,
    claims: hasGenesis ? [...claims, 'claimgenesis'] : claims,
  };
}

export async function planClaim(customer: Customer, claim: RewardClaim): Promise<ResourcePlan> {
  const rewards = await viewRewards(customer);
  if (!rewards) throw notOffered(customer, 'these rewards');
  const { name } = customer.account;
  if (!rewards.claims.includes(claim)) {
    throw new CapstanError(
      'nothing-to-claim',
      claim !== 'claimgenesis' && rewards.nextClaimAt !== null
        ? 'It is too soon after the last claim.'
        : `${name} has no such reward to claim.`,
    );
  }
  const data = claim === 'claimgenesis' ? { claimer: name } : { owner: name };
  return {
    name: 'Claim rewards',
    orders: [{ account: customer.connection.chain.systemAccount, name: claim, data }],
    lines: [],
    notes: [],
  };
}
