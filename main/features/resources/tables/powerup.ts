import * as v from 'valibot';
import { divideUp } from '../../../common/bigint.ts';
import type { Connection } from '../../../protocol/node/connections.ts';
import type { Bandwidth } from '../../../protocol/node/resource-account.ts';
import { chainTimeSchema, countSchema, numberSchema } from '../../../protocol/node/schemas.ts';
import { fetchSystemRow, unitsSchema } from '../../../protocol/node/system-rows.ts';

/** An order names its size as a fraction of the market, of which this is the whole. */
const WHOLE_MARKET = 10n ** 15n;

export interface PowerUpMarket {
  weight: bigint;
  utilization: bigint;
  adjusted_utilization: bigint;
  utilization_timestamp: number;
  decay_secs: number;
  exponent: number;
  min_price: bigint;
  max_price: bigint;
}

export interface PowerUpState extends Record<Bandwidth, PowerUpMarket> {
  powerup_days: number;
  min_powerup_fee: bigint;
}

/** Null until the chain has opened the market. */
export async function fetchPowerUpState(connection: Connection): Promise<PowerUpState | null> {
  const units = unitsSchema(connection.chain.token.symbol);
  const atLeastOne = v.pipe(numberSchema, v.minValue(1), v.maxValue(2 ** 32 - 1));
  const market = v.object({
    weight: countSchema,
    utilization: countSchema,
    adjusted_utilization: countSchema,
    utilization_timestamp: chainTimeSchema,
    decay_secs: atLeastOne,
    exponent: atLeastOne,
    min_price: units,
    max_price: units,
  });
  const schema = v.object({
    cpu: market,
    net: market,
    powerup_days: v.pipe(atLeastOne, v.integer()),
    min_powerup_fee: units,
  });
  const state = await fetchSystemRow(connection, { table: 'powup.state', scope: '' }, schema);
  return state && state.cpu.weight > 0n && state.net.weight > 0n ? state : null;
}

/** The smallest fraction that rents this weight. */
export function fractionFor(market: PowerUpMarket, weight: bigint): bigint {
  return divideUp(weight * WHOLE_MARKET, market.weight);
}

export function weightOf(market: PowerUpMarket, fraction: bigint): bigint {
  return (fraction * market.weight) / WHOLE_MARKET;
}

/**
 * In token units; null if the market has less than that left. The price rises along a curve with
 * the share that is rented. After a peak it sinks only slowly, and is flat up to that fading peak.
 */
export function powerUpFee(market: PowerUpMarket, weight: bigint, now: number): bigint | null {
  if (weight === 0n) return 0n;
  if (market.utilization + weight > market.weight) return null;
  const { exponent } = market;
  const shareOf = (part: bigint): number => Number(part) / Number(market.weight);
  const floor = Number(market.min_price);
  const rise = Number(market.max_price - market.min_price);
  const priceAt = (share: number): number => floor + rise * share ** (exponent - 1);

  const rented = shareOf(market.utilization);
  const seconds = Math.max(now - market.utilization_timestamp, 0) / 1000;
  const excess = Math.max(shareOf(market.adjusted_utilization - market.utilization), 0);
  const gap = Math.min(excess * Math.exp(-seconds / market.decay_secs), 1 - rented);
  const peak = rented + gap;
  const flat = Math.min(shareOf(weight), gap);
  const curved = shareOf(weight) - flat;
  const underCurve =
    floor * curved + (rise / exponent) * ((peak + curved) ** exponent - peak ** exponent);
  return BigInt(Math.ceil(flat * priceAt(peak) + underCurve));
}
