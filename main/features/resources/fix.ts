// What to buy for an account whose transaction failed for want of CPU, NET or RAM.
import type { AccountRef, Problem, ResourceFixOffer } from '../../../preload/contract/index.ts';
import { greatest } from '../../common/bigint.ts';
import { CapstanError } from '../../common/errors.ts';
import { resourceLackedBy } from '../../protocol/fuel/shortage.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import {
  type Bandwidth,
  type ResourceAccount,
  roomIn,
} from '../../protocol/node/resource-account.ts';
import type { ActionOrder } from '../encode.ts';
import { freeResourcesOrder } from '../new-account/orders.ts';
import { checkFunds, type Customer, isOnXpr, money, notOffered, openCustomer } from './customer.ts';
import { bytesText, type Pair, sizeText, timeText } from './measures.ts';
import { planPowerUp, powerUpStateFor } from './powerup.ts';
import { planRamByBytes, ramMarketFor, WORKING_RAM_BYTES } from './ram.ts';
import { offersStaking, planStake } from './stake.ts';
import { fetchRates } from './tables/rates.ts';

const MAX_HELPERS = 5;
/** Microseconds and bytes: too little for a transaction, enough for several, and more than any takes. */
const LOW = { cpu: 1000, net: 500 };
const TOP_UP = { cpu: 5000, net: 5000 };
const PLENTY = { cpu: 150_000, net: 524_288 };
const SPARE_RAM_BYTES = 2000n;
const RAM_SHORTAGE = /account ([.1-5a-z]{1,13}) has insufficient ram; needs (\d{1,12}) bytes/;

type Failure = Pick<Problem, 'code' | 'message'>;
type Need = { receiver: string } & ({ ramBytes: bigint } | { bandwidth: Pair; hasNone: boolean });

export interface ResourceFix extends Omit<ResourceFixOffer, 'payer'> {
  name: string;
  orders: ActionOrder[];
}

const noFix = (message: string): CapstanError => new CapstanError('no-fix', message);

function needOf(account: ResourceAccount, failure: Failure): Need {
  const lacked = resourceLackedBy({ ...failure, advice: null });
  const receiver = account.name;
  if (!lacked) throw noFix('That failure has nothing to do with resources.');
  if (lacked === 'RAM') {
    const [, short = receiver, needed] = RAM_SHORTAGE.exec(failure.message) ?? [];
    if (short !== receiver)
      throw noFix(`It is ${short} that lacks RAM, so buying some for ${receiver} would not help.`);
    const missing = needed ? BigInt(needed) - BigInt(account.ram.limit ?? needed) : SPARE_RAM_BYTES;
    if (missing <= 0n) throw noFix(`${receiver} has enough RAM for it by now.`);
    return { receiver, ramBytes: missing + missing / 100n + SPARE_RAM_BYTES };
  }
  const lacking = lacked === 'CPU' ? 'cpu' : 'net';
  const free = roomIn(account[lacking]);
  if (free >= PLENTY[lacking]) {
    const measure = lacking === 'cpu' ? timeText : sizeText;
    const amount = Number.isFinite(free) ? measure(free) : 'any amount';
    throw noFix(`${receiver} has ${amount} of ${lacked} free now, so more would not help.`);
  }
  const wanted = (kind: Bandwidth): bigint => {
    const room = roomIn(account[kind]);
    // What is used beyond a limit that has shrunk has to be covered first.
    return kind === lacking || room < LOW[kind] ? BigInt(TOP_UP[kind] - Math.min(room, 0)) : 0n;
  };
  const hasNone = account.cpu.weight === 0 && account.net.weight === 0;
  return { receiver, bandwidth: { cpu: wanted('cpu'), net: wanted('net') }, hasNone };
}

type Purchase = ResourceFix & { price: bigint };

async function buyRam(payer: Customer, receiver: string, bytes: bigint): Promise<Purchase> {
  const plan = await planRamByBytes(payer, receiver, bytes);
  const text = `Buys ${bytesText(bytes)} of RAM for ${receiver}, for about ${money(payer, plan.price)}.`;
  return { ...plan, title: 'Buy RAM', text };
}

async function getBandwidth(payer: Customer, receiver: string, wanted: Pair): Promise<Purchase> {
  if (await powerUpStateFor(payer)) {
    const plan = await planPowerUp(payer, receiver, wanted);
    const text = `Rents ${receiver} about ${plan.gain}, for ${money(payer, plan.price)}.`;
    return { ...plan, title: 'Power up', text };
  }
  if (!offersStaking(payer)) throw notOffered(payer, 'CPU or NET to rent or to stake for');
  const rates = await fetchRates(payer.connection, payer.account);
  const oneToken = 10n ** BigInt(payer.balance.precision);
  const stakeFor = (kind: Bandwidth): bigint => {
    if (wanted[kind] === 0n) return 0n;
    if (!rates) return oneToken;
    return greatest(BigInt(Math.ceil(Number(wanted[kind]) * rates[kind])), oneToken / 10n);
  };
  const stake = { cpu: stakeFor('cpu'), net: stakeFor('net') };
  const price = stake.cpu + stake.net;
  const text = `Stakes ${money(payer, price)} for ${receiver}. The tokens stay yours.`;
  return { ...(await planStake(payer, receiver, stake)), price, title: 'Stake tokens', text };
}

async function fixBy(payer: Customer, need: Need): Promise<ResourceFix> {
  if ('ramBytes' in need) return buyRam(payer, need.receiver, need.ramBytes);
  if (need.hasNone && isOnXpr(payer)) {
    const text = `Gets ${need.receiver} the CPU and NET that the chain gives each account for free.`;
    const orders = [freeResourcesOrder(need.receiver)];
    return { name: 'Free CPU and NET', orders, title: 'Get CPU and NET', text };
  }
  const fix = await getBandwidth(payer, need.receiver, need.bandwidth);
  // The record of a PowerUp or a stake is kept in the payer's RAM.
  const { name, ram } = payer.account;
  if (roomIn(ram) >= WORKING_RAM_BYTES || !(await ramMarketFor(payer))) return fix;
  const room = await buyRam(payer, name, SPARE_RAM_BYTES);
  checkFunds(payer, fix.price + room.price);
  return { ...fix, orders: [...room.orders, ...fix.orders], text: `${fix.text} ${room.text}` };
}

export async function planFix(
  connection: Connection,
  { actor, payer, failure }: { actor: string; payer: string; failure: Failure },
): Promise<ResourceFix> {
  const [own, other] = await Promise.all([
    openCustomer(connection, actor, null),
    payer === actor ? null : openCustomer(connection, payer, null),
  ]);
  return fixBy(other ?? own, needOf(own.account, failure));
}

/** `helpers` are the wallet's other accounts on the chain. Payers that can transact come first. */
export async function findFixes(
  connection: Connection,
  account: AccountRef,
  helpers: AccountRef[],
  failure: Failure,
): Promise<ResourceFixOffer[]> {
  const { chain } = connection;
  const own = await openCustomer(connection, account.actor, null);
  const need = needOf(own.account, failure);
  const results = await Promise.allSettled(
    [account, ...helpers.slice(0, MAX_HELPERS)].map(async (payer) => {
      const isOwn = payer === account;
      const customer = isOwn ? own : await openCustomer(connection, payer.actor, null);
      const { title, text } = await fixBy(customer, need);
      const { cpu, net } = customer.account;
      const isShort =
        (isOwn && 'bandwidth' in need) || roomIn(cpu) < LOW.cpu || roomIn(net) < LOW.net;
      const isStuck = isShort && chain.fuel === null;
      const caveat = isStuck
        ? ` ${chain.name} has no resource provider, so ${payer.actor} may have too little even for this.`
        : ' The resource provider is asked to cover this transaction.';
      return { isStuck, offer: { payer, title, text: isShort ? text + caveat : text } };
    }),
  );
  const found = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  const [first] = results;
  if (found.length === 0 && first?.status === 'rejected') throw first.reason;
  return found
    .sort((left, right) => Number(left.isStuck) - Number(right.isStuck))
    .map(({ offer }) => offer);
}
