import type { RexView } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { formatAsset } from '../../protocol/abi/index.ts';
import { VAULTA_CONTRACT } from '../../protocol/built-in/contracts.ts';
import type { ActionOrder } from '../encode.ts';
import { swapOrder } from '../overview/swap.ts';
import {
  checkFunds,
  type Customer,
  money,
  notOffered,
  offers,
  type ResourcePlan,
} from './customer.ts';
import {
  fetchRexPosition,
  paysAtOnce,
  REX,
  rexFor,
  type RexPool,
  type RexPosition,
  worthOf,
} from './tables/rex.ts';

const PRODUCERS_FOR_REX = 21;

const rexText = (units: bigint): string => formatAsset({ ...REX, units });

async function positionOf(customer: Customer): Promise<RexPosition | null> {
  const { connection, systemAbi, account } = customer;
  const isOffered = offers(customer, 'rex', 'deposit', 'buyrex', 'sellrex', 'withdraw');
  return systemAbi && isOffered ? fetchRexPosition(connection, systemAbi, account) : null;
}

async function requirePosition(customer: Customer): Promise<RexPosition> {
  const position = await positionOf(customer);
  if (!position) throw notOffered(customer, 'REX');
  return position;
}

/**
 * Vaulta moves tokens into and out of REX only through `core.vaulta`, in A. Returns the customer
 * as it deals there, if it is paying in EOS and so needs a swap.
 */
function inWrapperToken(customer: Customer): Customer | null {
  const wrapped = customer.purses.find(({ contract }) => contract === VAULTA_CONTRACT);
  return wrapped && wrapped.contract !== customer.contract ? { ...customer, ...wrapped } : null;
}

function swapNote(wrapped: Customer): string {
  return `The chain deals with REX only in ${wrapped.balance.code}, so this includes a swap, one to one and without a fee.`;
}

/** Asking for all that `held` is worth takes all of it, so that no dust stays behind. */
function rexToTake(pool: RexPool, held: bigint, units: bigint): bigint {
  return units === worthOf(pool, held) ? held : rexFor(pool, units);
}

/** Days are counted from the last midnight, UTC. */
function waitText({ rules: { num_of_maturity_buckets: days } }: RexPosition): string {
  return `${days - 1} to ${days} days`;
}

export async function viewRex(customer: Customer): Promise<RexView | null> {
  const position = await positionOf(customer);
  if (!position) return null;
  const { pool, rules, fund, sellable, queued, maturing, savings } = position;
  const { hasProxy, producerCount } = customer.account.vote;
  const held = maturing.reduce((sum, { rex }) => sum + rex, sellable + queued + savings);
  const some = (units: bigint): string | null => (units > 0n ? money(customer, units) : null);
  return {
    total: some(fund + worthOf(pool, held)),
    withdrawable: some(fund + worthOf(pool, sellable)),
    maturing: maturing.map(({ at, rex }) => ({ at, amount: money(customer, worthOf(pool, rex)) })),
    savings: some(worthOf(pool, savings)),
    queued: some(worthOf(pool, queued)),
    maturityDays: rules.num_of_maturity_buckets,
    depositsGoToSavings: rules.buy_rex_to_savings,
    mayNeedVote:
      customer.connection.chain.rules.rexMayNeedVote === true &&
      held === 0n &&
      !hasProxy &&
      producerCount < PRODUCERS_FOR_REX,
  };
}

export async function planRexDeposit(customer: Customer, units: bigint): Promise<ResourcePlan> {
  const position = await requirePosition(customer);
  checkFunds(customer, units);
  const { connection, account, balance } = customer;
  const wrapped = inWrapperToken(customer);
  const { contract } = wrapped ?? customer;
  const amount = money(wrapped ?? customer, units);
  const wait = position.rules.buy_rex_to_savings
    ? `Until you release it, and ${waitText(position)} more`
    : `For ${waitText(position)}`;
  return {
    name: 'REX deposit',
    orders: [
      ...(wrapped
        ? [swapOrder(connection.chain.token.contract, account.name, { ...balance, units })]
        : []),
      { account: contract, name: 'deposit', data: { owner: account.name, amount } },
      { account: contract, name: 'buyrex', data: { from: account.name, amount } },
    ],
    lines: [
      { label: 'Deposits', text: money(customer, units) },
      { label: 'Locked', text: wait },
    ],
    notes: wrapped ? [swapNote(wrapped)] : [],
  };
}

/** Takes what lies in the REX fund first, and sells matured REX for the rest. */
export async function planRexWithdrawal(customer: Customer, units: bigint): Promise<ResourcePlan> {
  const { pool, rules, fund, sellable } = await requirePosition(customer);
  const { account } = customer;
  const wrapped = inWrapperToken(customer);
  const { contract } = wrapped ?? customer;
  const most = fund + worthOf(pool, sellable);
  if (units > most) {
    throw new CapstanError('invalid-amount', `Only ${money(customer, most)} can be withdrawn now.`);
  }
  const rex = units > fund ? rexToTake(pool, sellable, units - fund) : 0n;
  const isQueued = rex > 0n && !paysAtOnce(pool, rex);
  const paid = isQueued ? fund : units;
  const amount = money(wrapped ?? customer, paid);
  const plan: ResourcePlan = { name: 'REX withdrawal', orders: [], lines: [], notes: [] };
  const add = (name: string, data: ActionOrder['data'], label: string, text: string): void => {
    plan.orders.push({ account: contract, name, data });
    plan.lines.push({ label, text });
  };
  if (rex > 0n) add('sellrex', { from: account.name, rex: rexText(rex) }, 'Sells', rexText(rex));
  if (paid > 0n) add('withdraw', { owner: account.name, amount }, 'You get', money(customer, paid));
  if (paid > 0n && wrapped) {
    plan.orders.push(swapOrder(contract, account.name, { ...wrapped.balance, units: paid }));
    plan.notes.push(swapNote(wrapped));
  }
  if (isQueued) {
    plan.notes.push(
      'Too much of the pool is lent out, so the sale may have to wait. Withdraw again once it has gone through.',
    );
  }
  if (rules.sell_matured_rex && rex > 0n && rex < sellable) {
    plan.notes.push('The chain then sells the rest of your matured REX too, for you to withdraw.');
  }
  return plan;
}

export async function planRexRelease(customer: Customer, units: bigint): Promise<ResourcePlan> {
  const position = await requirePosition(customer);
  const { pool, savings } = position;
  const most = worthOf(pool, savings);
  if (units > most)
    throw new CapstanError('invalid-amount', `Only ${money(customer, most)} is in savings.`);
  const data = { owner: customer.account.name, rex: rexText(rexToTake(pool, savings, units)) };
  return {
    name: 'REX release',
    orders: [{ account: customer.contract, name: 'mvfrsavings', data }],
    lines: [
      { label: 'Releases', text: data.rex },
      { label: 'Locked', text: `For ${waitText(position)} more` },
    ],
    notes: [],
  };
}

export async function planRexCancel(customer: Customer): Promise<ResourcePlan> {
  const { connection, account } = customer;
  const { queued } = await requirePosition(customer);
  if (queued === 0n) throw new CapstanError('nothing-to-cancel', 'No sale is waiting any more.');
  // No wrapping contract has this action.
  const contract = connection.chain.systemAccount;
  return {
    name: 'Cancel REX sale',
    orders: [{ account: contract, name: 'cnclrexorder', data: { owner: account.name } }],
    lines: [{ label: 'Keeps', text: rexText(queued) }],
    notes: [],
  };
}
