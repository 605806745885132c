import type { XprStakeView } from '../../../preload/contract/index.ts';
import { least } from '../../common/bigint.ts';
import { invalidAmount } from '../../common/typed-amount.ts';
import { durationText } from '../../review/wording.ts';
import {
  checkFunds,
  type Customer,
  isOnXpr,
  money,
  notOffered,
  offers,
  type ResourcePlan,
} from './customer.ts';
import { planClaimOf, refundView, restartNotes, type Unstaked } from './refund.ts';
import { fetchXprStake, fetchXprTerms } from './tables/xpr.ts';

interface Position {
  staked: bigint;
  refund: Unstaked | null;
  wait: string;
}

function offersXprStaking(customer: Customer): boolean {
  return isOnXpr(customer) && offers(customer, 'stake', 'stakexpr', 'unstakexpr', 'refundxpr');
}

async function positionOf(customer: Customer): Promise<Position> {
  if (!offersXprStaking(customer)) throw notOffered(customer, 'staking for votes alone');
  const { connection, account } = customer;
  const [{ staked, refund }, { unstake_period: period }] = await Promise.all([
    fetchXprStake(connection, account.name),
    fetchXprTerms(connection),
  ]);
  return {
    staked,
    refund: refund && { units: refund.units, dueAt: refund.requestedAt + period },
    wait: durationText(period / 1000),
  };
}

export async function viewXprStake(customer: Customer): Promise<XprStakeView | null> {
  if (!offersXprStaking(customer)) return null;
  const { staked, refund, wait } = await positionOf(customer);
  return { staked: money(customer, staked), wait, refund: refundView(customer, refund) };
}

export async function planXprStake(customer: Customer, units: bigint): Promise<ResourcePlan> {
  const { refund } = await positionOf(customer);
  const reused = least(refund?.units ?? 0n, units);
  checkFunds(customer, units - reused);
  const { name } = customer.account;
  const data = { from: name, receiver: name, stake_xpr_quantity: money(customer, units) };
  return {
    name: 'Stake',
    orders: [{ account: customer.contract, name: 'stakexpr', data }],
    lines: [{ label: 'Stakes', text: data.stake_xpr_quantity }],
    notes: reused > 0n ? [`${money(customer, reused)} of it comes from the pending refund.`] : [],
  };
}

export async function planXprUnstake(customer: Customer, units: bigint): Promise<ResourcePlan> {
  const { staked, refund, wait } = await positionOf(customer);
  if (units > staked) throw invalidAmount(`Only ${money(customer, staked)} is staked.`);
  const { name } = customer.account;
  const data = { from: name, receiver: name, unstake_xpr_quantity: money(customer, units) };
  return {
    name: 'Unstake',
    orders: [{ account: customer.contract, name: 'unstakexpr', data }],
    lines: [{ label: 'You get', text: `${data.unstake_xpr_quantity}, after ${wait}` }],
    notes: restartNotes(customer, refund),
  };
}

export async function planXprRefund(customer: Customer): Promise<ResourcePlan> {
  return planClaimOf(customer, (await positionOf(customer)).refund, 'refundxpr');
}
