import * as v from 'valibot';
import type { Token } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { type Asset, parseAsset, parseSymbol, symbolOf } from '../abi/index.ts';
import type { NodeClient } from './node-client.ts';

export const assetSchema = v.pipe(
  v.string(),
  v.transform(parseAsset),
  v.custom<Asset>((asset) => asset !== null),
);

export function wholeTokens(token: Token, count: bigint): Asset {
  const symbol = parseSymbol(token.symbol);
  if (!symbol) throw new CapstanError('invalid-symbol', `${token.symbol} is not a token symbol.`);
  return { ...symbol, units: count * 10n ** BigInt(symbol.precision) };
}

export async function fetchBalance(
  client: NodeClient,
  account: string,
  token: Token,
): Promise<Asset> {
  const zero = wholeTokens(token, 0n);
  const body = { code: token.contract, account, symbol: zero.code };
  const balances = await client.call('get_currency_balance', body, v.array(assetSchema));
  return balances.find((balance) => symbolOf(balance) === token.symbol) ?? zero;
}
