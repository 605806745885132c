import type { StakeView } from '../../../preload/contract/index.ts';
import { greatest } from '../../common/bigint.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Bandwidth } from '../../protocol/node/resource-account.ts';
import {
  checkFunds,
  type Customer,
  hasActions,
  hasTables,
  isOnXpr,
  money,
  notOffered,
  offers,
  type ResourcePlan,
} from './customer.ts';
import { bandwidthText, type Pair } from './measures.ts';
import { planClaimOf, refundView, restartNotes, type Unstaked } from './refund.ts';
import { fetchRates } from './tables/rates.ts';
import {
  fetchDelegation,
  fetchDelegations,
  fetchRefund,
  type Refund,
  REFUND_DAYS,
} from './tables/stake.ts';

/** XPR Network has the actions, but only for accounts that it authorises. */
export function offersStaking(customer: Customer): boolean {
  return (
    offers(customer, 'stake', 'delegatebw', 'undelegatebw', 'refund') &&
    hasTables(customer, 'delband', 'refunds') &&
    !isOnXpr(customer)
  );
}

function requireStaking(customer: Customer): void {
  if (!offersStaking(customer)) throw notOffered(customer, 'staking for CPU and NET');
}

function unstakedIn(refund: Refund | null): Unstaked | null {
  return refund && { units: refund.cpu + refund.net, dueAt: refund.dueAt };
}

export async function viewStake(customer: Customer): Promise<StakeView | null> {
  if (!offersStaking(customer)) return null;
  const { connection, account } = customer;
  const [{ delegations, complete }, refund] = await Promise.all([
    fetchDelegations(connection, account.name),
    fetchRefund(connection, account.name),
  ]);
  const rank = ({ receiver }: { receiver: string }): number => Number(receiver !== account.name);
  return {
    delegations: delegations
      .sort((left, right) => rank(left) - rank(right))
      .map(({ receiver, cpu, net }) => ({
        receiver,
        cpu: money(customer, cpu),
        net: money(customer, net),
      })),
    complete,
    refund: refundView(customer, unstakedIn(refund)),
  };
}

export async function planStake(
  customer: Customer,
  receiver: string,
  stake: Pair,
): Promise<ResourcePlan> {
  requireStaking(customer);
  const { connection, account, contract } = customer;
  // A stake for oneself draws on the pending refund first. A wrapping contract asks for all anyway.
  const drawsOnRefund = receiver === account.name && contract === connection.chain.systemAccount;
  const [rates, refund] = await Promise.all([
    fetchRates(connection, account),
    drawsOnRefund ? fetchRefund(connection, account.name) : null,
  ]);
  const owed = (kind: Bandwidth): bigint => greatest(stake[kind] - (refund?.[kind] ?? 0n), 0n);
  const [total, paid] = [stake.cpu + stake.net, owed('cpu') + owed('net')];
  checkFunds(customer, paid);
  const gained = (kind: Bandwidth): number | null =>
    rates && stake[kind] > 0n ? Number(stake[kind]) / rates[kind] : null;
  const gain = bandwidthText(gained('cpu'), gained('net'));
  const data = {
    from: account.name,
    receiver,
    stake_net_quantity: money(customer, stake.net),
    stake_cpu_quantity: money(customer, stake.cpu),
    transfer: false,
  };
  return {
    name: 'Stake',
    orders: [{ account: contract, name: 'delegatebw', data }],
    lines: [
      { label: 'Stakes', text: money(customer, total) },
      ...(gain ? [{ label: 'Gives', text: `About ${gain} a day` }] : []),
    ],
    notes:
      paid < total ? [`${money(customer, total - paid)} of it comes from the pending refund.`] : [],
  };
}

/**
 * Old REX contracts left some accounts with less stake on their voter's record than they have
 * delegated, and the chain lets none go below zero. `voteupdate` recounts it, but only for an
 * account with a REX record.
 */
function needsRecount(customer: Customer, units: bigint): boolean {
  const { name, vote, rex } = customer.account;
  if (vote.staked === null || units <= vote.staked) return false;
  const canRecount = hasActions(customer, 'voteupdate');
  if (rex.hasRecord) return canRecount;
  throw new CapstanError(
    'stake-miscounted',
    `The chain counts only ${money(customer, vote.staked)} as the stake of ${name}, and refuses to unstake more.`,
    canRecount ? 'Deposit any amount in REX first. Capstan can then have it counted again.' : null,
  );
}

export async function planUnstake(
  customer: Customer,
  receiver: string,
  freed: Pair,
): Promise<ResourcePlan> {
  requireStaking(customer);
  const { connection, account, contract } = customer;
  const [staked, refund] = await Promise.all([
    fetchDelegation(connection, account.name, receiver),
    fetchRefund(connection, account.name),
  ]);
  for (const kind of ['cpu', 'net'] as const) {
    const most = staked?.[kind] ?? 0n;
    if (freed[kind] <= most) continue;
    const message = `Only ${money(customer, most)} is staked for the ${kind.toUpperCase()} of ${receiver}.`;
    throw new CapstanError(`invalid-${kind}`, message);
  }
  const data = {
    from: account.name,
    receiver,
    unstake_net_quantity: money(customer, freed.net),
    unstake_cpu_quantity: money(customer, freed.cpu),
  };
  const total = freed.cpu + freed.net;
  const plan: ResourcePlan = {
    name: 'Unstake',
    orders: [{ account: contract, name: 'undelegatebw', data }],
    lines: [{ label: 'You get', text: `${money(customer, total)}, after ${REFUND_DAYS} days` }],
    notes: restartNotes(customer, unstakedIn(refund)),
  };
  if (needsRecount(customer, total)) {
    plan.orders.unshift({
      account: contract,
      name: 'voteupdate',
      data: { voter_name: account.name },
    });
    plan.notes.push(
      'The chain has miscounted your stake, so it is counted again first. That renews your vote: if it names a retired producer, change it in Governance.',
    );
  }
  return plan;
}

export async function planRefund(customer: Customer): Promise<ResourcePlan> {
  requireStaking(customer);
  const refund = await fetchRefund(customer.connection, customer.account.name);
  return planClaimOf(customer, unstakedIn(refund), 'refund');
}
