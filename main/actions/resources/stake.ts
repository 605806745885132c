import type { StakeView } from '../../../preload/contract/index.ts';
import type { Bandwidth } from '../../chain/resources/account.ts';
import { fetchRates } from '../../chain/resources/rates.ts';
import {
  fetchDelegation,
  fetchDelegations,
  fetchRefund,
  REFUND_DAYS,
} from '../../chain/resources/stake.ts';
import { greatest } from '../../common/bigint.ts';
import { CapstanError } from '../../common/errors.ts';
import {
  checkFunds,
  type Customer,
  hasTables,
  isOnXpr,
  money,
  notOffered,
  offers,
  type ResourcePlan,
} from './customer.ts';
import { bandwidthText, type Pair } from './measures.ts';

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
    refund: refund && {
      amount: money(customer, refund.cpu + refund.net),
      dueAt: refund.dueAt,
      isDue: refund.dueAt <= account.now,
    },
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
  const total = money(customer, freed.cpu + freed.net);
  return {
    name: 'Unstake',
    orders: [{ account: contract, name: 'undelegatebw', data }],
    lines: [{ label: 'You get', text: `${total}, after ${REFUND_DAYS} days` }],
    notes: refund
      ? [
          `The wait starts again for the ${money(customer, refund.cpu + refund.net)} that you unstaked earlier.`,
        ]
      : [],
  };
}

export async function planRefund(customer: Customer): Promise<ResourcePlan> {
  requireStaking(customer);
  const { connection, account, contract } = customer;
  const refund = await fetchRefund(connection, account.name);
  if (!refund) {
    throw new CapstanError(
      'nothing-to-claim',
      `${account.name} has no pending refund. The chain may have paid it already.`,
    );
  }
  if (refund.dueAt > account.now)
    throw new CapstanError('nothing-to-claim', 'The refund is not due yet.');
  return {
    name: 'Refund',
    orders: [{ account: contract, name: 'refund', data: { owner: account.name } }],
    lines: [{ label: 'You get', text: money(customer, refund.cpu + refund.net) }],
    notes: [],
  };
}
