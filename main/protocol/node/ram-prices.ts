import * as v from 'valibot';
import { divideUp, greatest } from '../../common/bigint.ts';
import type { Connection } from './connections.ts';
import type { ResourceAccount } from './resource-account.ts';
import { countSchema } from './schemas.ts';
import { fetchSystemRow, unitsSchema } from './system-rows.ts';

/** Fees are in hundredths of a percent. */
const WHOLE = 10_000n;
const USUAL_FEE = 50n;

/** Amounts are in token units, with the fee counted. */
export interface RamMarket {
  feePercent: number;
  fixedPrice: boolean;
  /** The most that the account could sell, if it used none of it. */
  ownedBytes: bigint;
  /** How much more the account may get. Null where the chain sets no cap. */
  buyableBytes: bigint | null;
  /** Null if the chain does not have that much. */
  costOf(bytes: bigint): bigint | null;
  bytesFor(units: bigint): bigint;
  proceedsOf(bytes: bigint): bigint;
}

const lessFee = (units: bigint, fee: bigint): bigint => units - divideUp(units * fee, WHOLE);

/** The usual market keeps the product of its bytes and its tokens constant. */
export async function fetchRamMarket(
  connection: Connection,
  account: Pick<ResourceAccount, 'boughtRamBytes'>,
): Promise<RamMarket | null> {
  const schema = v.object({
    base: v.object({ balance: unitsSchema('0,RAM') }),
    quote: v.object({ balance: unitsSchema(connection.chain.token.symbol) }),
  });
  const row = await fetchSystemRow(connection, { table: 'rammarket' }, schema);
  if (!row || row.base.balance === 0n || row.quote.balance === 0n) return null;
  const [stock, tokens] = [row.base.balance, row.quote.balance];
  return {
    feePercent: Number(USUAL_FEE) / 100,
    fixedPrice: false,
    ownedBytes: BigInt(account.boughtRamBytes),
    buyableBytes: null,
    // `buyrambytes` rounds down twice: the price, and the price with its fee.
    costOf: (bytes) =>
      bytes < stock ? (((tokens * bytes) / (stock - bytes)) * WHOLE) / (WHOLE - USUAL_FEE) : null,
    bytesFor(units) {
      const spent = lessFee(units, USUAL_FEE);
      return (stock * spent) / (tokens + spent);
    },
    proceedsOf: (bytes) => lessFee((tokens * bytes) / (stock + bytes), USUAL_FEE),
  };
}

/** Another account's gift, which can be used or given back but not sold. */
export async function fetchGiftedBytes(connection: Connection, key: string): Promise<bigint> {
  const schema = v.object({ ram_bytes: countSchema });
  return (await fetchSystemRow(connection, { table: 'giftedram', key }, schema))?.ram_bytes ?? 0n;
}

/**
 * XPR Network sells at a set price up to a cap for each account, and pays back what the account
 * paid, without the fee.
 */
export async function fetchXprRamMarket(
  connection: Connection,
  { name, boughtRamBytes }: Pick<ResourceAccount, 'name' | 'boughtRamBytes'>,
): Promise<RamMarket | null> {
  const units = unitsSchema(connection.chain.token.symbol);
  const termsSchema = v.object({
    ram_price_per_byte: units,
    max_per_user_bytes: countSchema,
    ram_fee_percent: v.pipe(countSchema, v.ltValue(WHOLE)),
  });
  const [terms, bought] = await Promise.all([
    fetchSystemRow(connection, { table: 'globalram' }, termsSchema),
    fetchSystemRow(
      connection,
      { table: 'usersram', scope: name },
      v.object({ ram: countSchema, quantity: units, ramlimit: countSchema }),
    ),
  ]);
  if (!terms || terms.ram_price_per_byte === 0n) return null;
  const { ram_price_per_byte: price, max_per_user_bytes: cap } = terms;
  const feePercent = Number(terms.ram_fee_percent) / 100;
  // In floating point and rounded down, as the contract has it.
  const fee = feePercent / 100;
  return {
    feePercent,
    fixedPrice: true,
    ownedBytes: bought?.ram ?? 0n,
    buyableBytes: greatest(cap + (bought?.ramlimit ?? 0n) - BigInt(boughtRamBytes), 0n),
    costOf: (bytes) => BigInt(Math.trunc(Number(bytes * price) / (1 - fee))),
    bytesFor: (paid) => (paid - BigInt(Math.trunc(Number(paid) * fee))) / price,
    proceedsOf: (bytes) => (bought?.ram ? (bytes * bought.quantity) / bought.ram : 0n),
  };
}
