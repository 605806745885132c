import { CapstanError } from '../../common/errors.ts';
import { type Asset, formatAsset, hasAction, symbolOf } from '../../protocol/abi/index.ts';
import { rulesOf } from '../../protocol/chains/system-rules.ts';
import { fetchBalance } from '../../protocol/node/balances.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { fetchNewcomersMarket, priceIn } from '../../protocol/node/ram-market.ts';

/** An empty account takes 2996 bytes, and the market can deliver a few less than were asked for. */
const LEAST_RAM_BYTES = 3072;
const MOST_RAM_BYTES = 10 * 1024 * 1024;

export interface Quote {
  /** Null where the RAM market trades in something else than the chain's token. */
  price: Asset | null;
  ramSeller: string;
  isXpr: boolean;
}

/** With a payer, the quote is in the first of the chain's tokens that it has enough of. */
export async function quoteAccount(
  connection: Connection,
  ramBytes: number,
  payer: string | null,
): Promise<Quote> {
  const { chain, client } = connection;
  const { abi } = await connection.contracts(chain.systemAccount);
  const { forms, family } = rulesOf(chain, abi);
  if (
    !forms.includes('new-account') ||
    !abi ||
    !hasAction(abi, 'newaccount') ||
    !hasAction(abi, 'buyrambytes')
  ) {
    throw new CapstanError(
      'unsupported-action',
      `${chain.name} makes accounts in a way of its own, so Capstan does not offer it there.`,
    );
  }
  if (!Number.isInteger(ramBytes) || ramBytes < LEAST_RAM_BYTES || ramBytes > MOST_RAM_BYTES) {
    throw new CapstanError(
      'invalid-ram',
      `Enter a whole number of bytes from ${LEAST_RAM_BYTES} to ${MOST_RAM_BYTES}.`,
    );
  }

  const market = await fetchNewcomersMarket(connection);
  const cap = market?.buyableBytes ?? null;
  if (cap !== null && ramBytes > cap)
    throw new CapstanError('invalid-ram', `${chain.name} sells an account at most ${cap} bytes.`);
  const price = priceIn(market, chain.token, ramBytes);
  const isXpr = family === 'xpr';
  const ramSeller = chain.systemAccount;
  if (symbolOf(price) !== chain.token.symbol) return { price: null, ramSeller, isXpr };
  if (payer === null) return { price, ramSeller, isXpr };

  const balances = await Promise.all(chain.tokens.map((it) => fetchBalance(client, payer, it)));
  for (const [index, balance] of balances.entries()) {
    // A token that stands in for the system token is spent through its own contract.
    const seller = index === 0 ? ramSeller : chain.tokens[index]?.contract;
    if (seller && balance.units >= price.units)
      return { price: { ...balance, units: price.units }, ramSeller: seller, isXpr };
  }
  throw new CapstanError(
    'insufficient-balance',
    `This RAM costs ${formatAsset(price)}, and ${payer} has ${balances.map(formatAsset).join(' and ')}.`,
  );
}
