import type { RamView } from '../../../preload/contract/index.ts';
import { invalidAmount } from '../../common/typed-amount.ts';
import {
  fetchGiftedBytes,
  fetchRamMarket,
  fetchXprRamMarket,
  type RamMarket,
} from '../../protocol/node/ram-prices.ts';
import { fetchResourceAccount, roomIn } from '../../protocol/node/resource-account.ts';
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
import { bytesText } from './measures.ts';

const MOST_BYTES_AT_ONCE = 2n ** 32n - 1n;
/** Room for a new token balance, a PowerUp or a stake. */
export const WORKING_RAM_BYTES = 1000;

export async function ramMarketFor(customer: Customer): Promise<RamMarket | null> {
  const { connection, account } = customer;
  if (!offers(customer, 'ram', 'buyram', 'buyrambytes')) return null;
  if (isOnXpr(customer)) {
    const isOpen = hasTables(customer, 'globalram', 'usersram');
    return isOpen ? fetchXprRamMarket(connection, account) : null;
  }
  return hasTables(customer, 'rammarket') ? fetchRamMarket(connection, account) : null;
}

async function requireMarket(customer: Customer): Promise<RamMarket> {
  const market = await ramMarketFor(customer);
  if (!market) throw notOffered(customer, 'a RAM market');
  return market;
}

async function sellableBytes(customer: Customer, market: RamMarket): Promise<number> {
  const { connection, account } = customer;
  const gifted = hasTables(customer, 'giftedram')
    ? await fetchGiftedBytes(connection, account.name)
    : 0n;
  return Math.max(Math.min(roomIn(account.ram), Number(market.ownedBytes - gifted)), 0);
}

/** The cap is that of whoever gets the RAM. */
async function checkCap(
  customer: Customer,
  market: RamMarket,
  receiver: string,
  bytes: bigint,
): Promise<void> {
  if (market.buyableBytes === null) return;
  const { connection, account } = customer;
  const other =
    receiver === account.name ? null : await fetchResourceAccount(connection.client, receiver);
  const { buyableBytes } = other ? await requireMarket({ ...customer, account: other }) : market;
  if (buyableBytes === null || bytes <= buyableBytes) return;
  throw invalidAmount(
    `${connection.chain.name} caps the RAM of an account: ${receiver} can get ${bytesText(buyableBytes)} more.`,
  );
}

export async function viewRam(customer: Customer): Promise<RamView | null> {
  const market = await ramMarketFor(customer);
  const price = market?.costOf(1000n) ?? null;
  if (!market || price === null) return null;
  return {
    pricePerKilobyte: money(customer, price),
    feePercent: market.feePercent,
    fixedPrice: market.fixedPrice,
    buyableBytes: market.buyableBytes === null ? null : Number(market.buyableBytes),
    sellableBytes: hasActions(customer, 'sellram') ? await sellableBytes(customer, market) : null,
  };
}

export async function planRamByBytes(
  customer: Customer,
  receiver: string,
  bytes: bigint,
): Promise<ResourcePlan & { price: bigint }> {
  const market = await requireMarket(customer);
  const price = bytes > MOST_BYTES_AT_ONCE ? null : market.costOf(bytes);
  if (price === null) throw invalidAmount('The chain does not sell that much RAM at once.');
  // A market rounds the price down and its fee up, and delivers what the rest buys.
  const delivered = market.fixedPrice ? bytes : market.bytesFor(price);
  if (delivered <= 0n) throw invalidAmount('That is too little RAM to buy.');
  await checkCap(customer, market, receiver, bytes);
  checkFunds(customer, price);
  const data = { payer: customer.account.name, receiver, bytes: Number(bytes) };
  return {
    name: 'Buy RAM',
    orders: [{ account: customer.contract, name: 'buyrambytes', data }],
    price,
    lines: [
      { label: 'Buys', text: `About ${bytesText(delivered)}` },
      { label: 'Price', text: `About ${money(customer, price)}` },
    ],
    notes: [],
  };
}

export async function planRamByTokens(
  customer: Customer,
  receiver: string,
  units: bigint,
): Promise<ResourcePlan> {
  const market = await requireMarket(customer);
  const bytes = market.bytesFor(units);
  if (bytes <= 0n) throw invalidAmount('That is too little to buy a byte.');
  await checkCap(customer, market, receiver, bytes);
  checkFunds(customer, units);
  const data = { payer: customer.account.name, receiver, quant: money(customer, units) };
  return {
    name: 'Buy RAM',
    orders: [{ account: customer.contract, name: 'buyram', data }],
    lines: [
      { label: 'Buys', text: `About ${bytesText(bytes)}` },
      { label: 'Price', text: data.quant },
    ],
    notes: [],
  };
}

export async function planRamSale(customer: Customer, bytes: bigint): Promise<ResourcePlan> {
  const { account, contract } = customer;
  if (!hasActions(customer, 'sellram')) throw notOffered(customer, 'to buy RAM back');
  const market = await requireMarket(customer);
  const most = BigInt(await sellableBytes(customer, market));
  if (bytes > most) throw invalidAmount(`${account.name} can sell at most ${bytesText(most)}.`);
  const proceeds = market.proceedsOf(bytes);
  if (proceeds < (market.fixedPrice ? 2n : 1n))
    throw invalidAmount('That is too little RAM to fetch anything.');
  const isTight = roomIn(account.ram) - Number(bytes) < WORKING_RAM_BYTES;
  const data = { account: account.name, bytes: String(bytes) };
  return {
    name: 'Sell RAM',
    orders: [{ account: contract, name: 'sellram', data }],
    lines: [{ label: 'You get', text: `About ${money(customer, proceeds)}` }],
    notes: isTight
      ? ['This leaves less than 1 KB free, so a transaction that stores something may fail.']
      : [],
  };
}
