import type { PowerUpView } from '../../../preload/contract/index.ts';
import { divideUp, least } from '../../common/bigint.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Bandwidth } from '../../protocol/node/resource-account.ts';
import { countText } from '../../review/wording.ts';
import {
  checkFunds,
  type Customer,
  hasTables,
  money,
  notOffered,
  offers,
  type ResourcePlan,
} from './customer.ts';
import { bandwidthText, type Pair } from './measures.ts';
import {
  fetchPowerUpState,
  fractionFor,
  powerUpFee,
  type PowerUpState,
  weightOf,
} from './tables/powerup.ts';
import { fetchRates } from './tables/rates.ts';

/** How far the price may move, either way, between the quote and the block. */
const MARGIN_PERCENT = 5n;
const MAX_RAISES = 200;

/** Typed in these, the integer units are microseconds and bytes. */
export const POWERUP_UNITS = {
  cpu: { precision: 3, code: 'ms' },
  net: { precision: 3, code: 'KB' },
};

export async function powerUpStateFor(customer: Customer): Promise<PowerUpState | null> {
  const isOffered = offers(customer, 'powerup', 'powerup') && hasTables(customer, 'powup.state');
  return isOffered ? fetchPowerUpState(customer.connection) : null;
}

export async function viewPowerUp(customer: Customer): Promise<PowerUpView | null> {
  const state = await powerUpStateFor(customer);
  if (!state) return null;
  const fee = state.min_powerup_fee;
  return { days: state.powerup_days, leastFee: fee > 1n ? money(customer, fee) : null };
}

interface Rental {
  fractions: Pair;
  price: bigint;
  isRaised: boolean;
}

/** The chain refuses an order below its least fee, so a small one is enlarged until it passes. */
function rentalFor(state: PowerUpState, weights: Record<Bandwidth, number>, now: number): Rental {
  const lowest = state.min_powerup_fee + (state.min_powerup_fee * MARGIN_PERCENT) / 100n;
  let scale = 1;
  for (let raises = 0; raises < MAX_RAISES; raises++) {
    const fractions = { cpu: 0n, net: 0n };
    let price = 0n;
    for (const kind of ['cpu', 'net'] as const) {
      const market = state[kind];
      fractions[kind] = fractionFor(market, BigInt(Math.ceil(weights[kind] * scale)));
      const fee = powerUpFee(market, weightOf(market, fractions[kind]), now);
      if (fee === null) {
        const message = `The chain does not have that much ${kind.toUpperCase()} left to rent.`;
        throw new CapstanError(`invalid-${kind}`, message);
      }
      price += fee;
    }
    if (price >= lowest && price > 0n) return { fractions, price, isRaised: raises > 0 };
    // Half of the way at a time, as the price grows faster than the size.
    scale *= Math.max(Math.sqrt(Number(lowest) / Math.max(Number(price), 1)), 1.002);
  }
  throw new CapstanError('no-price', 'Capstan found no PowerUp that reaches the least fee.');
}

/** `wanted` is in microseconds and bytes. */
export async function planPowerUp(
  customer: Customer,
  receiver: string,
  wanted: Pair,
): Promise<ResourcePlan & { price: bigint; gain: string }> {
  const { connection, account, contract, balance } = customer;
  const [state, rates] = await Promise.all([
    powerUpStateFor(customer),
    fetchRates(connection, account),
  ]);
  if (!state) throw notOffered(customer, 'PowerUp');
  if (!rates) {
    throw new CapstanError(
      'no-price',
      `Capstan could not find out how much a PowerUp gives on ${connection.chain.name}.`,
    );
  }
  const weights = { cpu: Number(wanted.cpu) * rates.cpu, net: Number(wanted.net) * rates.net };
  const { fractions, price, isRaised } = rentalFor(state, weights, account.now);
  checkFunds(customer, price);
  const ceiling = least(price + divideUp(price * MARGIN_PERCENT, 100n), balance.units);
  const gained = (kind: Bandwidth): number | null =>
    wanted[kind] > 0n ? Number(weightOf(state[kind], fractions[kind])) / rates[kind] : null;
  const gain = `${bandwidthText(gained('cpu'), gained('net'))} for ${countText(state.powerup_days, 'day')}`;
  const data = {
    payer: account.name,
    receiver,
    days: state.powerup_days,
    net_frac: String(fractions.net),
    cpu_frac: String(fractions.cpu),
    max_payment: money(customer, ceiling),
  };
  return {
    name: 'PowerUp',
    orders: [{ account: contract, name: 'powerup', data }],
    price,
    gain,
    lines: [
      { label: 'Rents', text: `About ${gain}` },
      { label: 'Price', text: money(customer, price) },
      {
        label: 'At most',
        text: `${data.max_payment}, in case it rises by up to ${MARGIN_PERCENT}%`,
      },
    ],
    notes: isRaised
      ? [
          `The chain takes no order below ${money(customer, state.min_powerup_fee)}, so this rents more than you asked for.`,
        ]
      : [],
  };
}
