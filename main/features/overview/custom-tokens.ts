import { CapstanError } from '../../common/errors.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import type { Contents } from '../../store/contents.ts';
import { parseTypedName } from '../typed-name.ts';
import { fetchTokenBalance, tokensOf } from './tokens.ts';

type CustomToken = Contents['tokens'][number];

/** Reads what the person typed, and fails unless that contract keeps balances of that symbol. */
export async function findToken(
  { chain, client }: Connection,
  holder: string,
  typed: { contract: string; code: string },
): Promise<CustomToken> {
  const contract = parseTypedName(typed.contract);
  if (!/^[a-z]{1,7}$/i.test(typed.code.trim()))
    throw new CapstanError('invalid-symbol', 'A symbol is 1 to 7 letters, such as USDT.');
  const code = typed.code.trim().toUpperCase();
  await fetchTokenBalance(client, holder, { contract, code, precision: null });
  return { chainId: chain.id, contract, code };
}

export function withToken(contents: Contents, chain: Chain, token: CustomToken): Contents {
  const { contract, code } = token;
  if (tokensOf(chain, contents).some((it) => it.contract === contract && it.code === code)) {
    throw new CapstanError(
      'token-listed',
      `Capstan already lists ${code} of ${contract}. It shows wherever an account holds some.`,
    );
  }
  return { ...contents, tokens: [...contents.tokens, token] };
}

export function withoutToken(contents: Contents, chainId: string, id: string): Contents {
  const tokens = contents.tokens.filter(
    (token) => token.chainId !== chainId || `${token.contract}:${token.code}` !== id,
  );
  return { ...contents, tokens };
}
