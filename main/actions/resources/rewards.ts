import type { RewardClaim, RewardsView } from '../../../preload/contract/index.ts';
import { estimateVoterReward, hasGenesisReward, shareAt } from '../../chain/resources/rewards.ts';
import { DAY_MS } from '../../common/clock.ts';
import { CapstanError } from '../../common/errors.ts';
import {
  type Customer,
  hasActions,
  hasTables,
  money,
  notOffered,
  offers,
  type ResourcePlan,
} from './customer.ts';

const VOTER_CLAIMS: RewardClaim[] = ['voterclaim', 'claimgbmvote'];

/** `claimgbmvote` marks WAX's rules: XPR Network has a `voterclaim` that follows others. */
export async function viewRewards(customer: Customer): Promise<RewardsView | null> {
  if (!offers(customer, 'rewards', 'claimgbmvote')) return null;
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
  const claims = VOTER_CLAIMS.filter(
    (name) => hasShare && nextClaimAt === null && hasActions(customer, name),
  );
  return {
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
        ? 'Rewards can be claimed only once in 24 hours.'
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
