// What a node can tell of a custom chain's system account and token.
import * as v from 'valibot';
import type { ChainConfig, ChainHints, Token } from '../../../preload/contract/index.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';
import type { Network } from '../../common/http.ts';
import { hasAction, isValidName, symbolOf } from '../../protocol/abi/index.ts';
import { customChain } from '../../protocol/chains/known-chains.ts';
import { assetSchema, wholeTokens } from '../../protocol/node/balances.ts';
import { connect, type Connection } from '../../protocol/node/connections.ts';
import { fetchSystemRow } from '../../protocol/node/system-rows.ts';
import { fetchScopes } from '../../protocol/node/table-query.ts';
import { fetchTokenBalance } from '../overview/tokens.ts';

const SYSTEM_ACTION = 'updateauth';
const TOKEN_ACTION = 'transfer';

async function offers(
  { contracts }: Connection,
  account: string,
  action: string,
): Promise<boolean> {
  const abi = isValidName(account) ? (await contracts(account)).abi : null;
  return abi !== null && hasAction(abi, action);
}

/** Null if the contract has no such token. */
async function tokenOf(
  { client }: Connection,
  contract: string,
  code: string,
): Promise<Token | null> {
  try {
    const balance = await fetchTokenBalance(client, contract, { contract, code, precision: null });
    return { contract, symbol: symbolOf(balance) };
  } catch (error) {
    if (hasCode(error, 'unknown-token')) return null;
    throw error;
  }
}

/** Fails at the first field that the chain contradicts. */
export async function checkBasics(network: Network, config: ChainConfig): Promise<void> {
  const connection = connect(network, customChain(config));
  const { systemAccount, token } = config;
  const { code } = wholeTokens(token, 0n);
  const mismatch = (field: string, message: string): CapstanError =>
    new CapstanError('chain-mismatch', message, null, `chain.${field}`);
  if (!(await offers(connection, systemAccount, SYSTEM_ACTION)))
    throw mismatch('systemAccount', `${systemAccount} is not this chain’s system account.`);
  if (!(await offers(connection, token.contract, TOKEN_ACTION)))
    throw mismatch('token.contract', `${token.contract} is not a token contract on this chain.`);
  const found = await tokenOf(connection, token.contract, code);
  if (!found) throw mismatch('token.symbol', `${token.contract} has no token ${code}.`);
  if (found.symbol !== token.symbol)
    throw mismatch('token.decimals', `${code} has ${parseInt(found.symbol)} decimals.`);
}

/** Tries what was typed, then the usual names. What the node does not confirm is left out. */
export async function findBasics(
  network: Network,
  { id, node }: { id: string; node: string },
  hints: ChainHints,
): Promise<{ systemAccount?: string; token?: Token }> {
  const connectAs = (systemAccount: string): Connection =>
    connect(
      network,
      customChain({
        id,
        name: 'this chain',
        enabled: true,
        testnet: false,
        keyPrefix: 'EOS',
        systemAccount,
        token: { contract: '', symbol: '' },
        nodes: [node],
        fuel: null,
        explorer: null,
      }),
    );
  const anyhow = connectAs('eosio');
  async function firstWith(action: string, accounts: string[]): Promise<string | undefined> {
    for (const account of new Set(accounts))
      if (await offers(anyhow, account, action)) return account;
    return undefined;
  }

  const [family = ''] = hints.tokenContract.split('.');
  const systemAccount = await firstWith(SYSTEM_ACTION, [hints.systemAccount, 'eosio', family]);
  const usual = [`${systemAccount ?? 'eosio'}.token`, 'eosio.token'];
  const contract = await firstWith(TOKEN_ACTION, [hints.tokenContract, ...usual]);
  if (contract === undefined) return { systemAccount };

  const connection = connectAs(systemAccount ?? 'eosio');
  for (const guess of [
    (): string => hints.tokenCode,
    (): Promise<string> => codeOfRamMarket(connection),
    (): Promise<string> => onlyCodeOf(connection, contract),
  ]) {
    const code = await Promise.resolve(guess()).catch(() => '');
    const token = /^[A-Z]{1,7}$/.test(code) ? await tokenOf(connection, contract, code) : null;
    if (token) return { systemAccount, token };
  }
  return { systemAccount };
}

async function codeOfRamMarket(connection: Connection): Promise<string> {
  const schema = v.object({ quote: v.object({ balance: assetSchema }) });
  const market = await fetchSystemRow(connection, { table: 'rammarket' }, schema);
  return market?.quote.balance.code ?? '';
}

/** A token contract keeps each token's figures under its code, the first letter in the lowest byte. */
async function onlyCodeOf({ client }: Connection, contract: string): Promise<string> {
  const { scopes } = await fetchScopes(client, { code: contract, table: 'stat' }, 0n);
  const bytes = Buffer.alloc(8);
  if (scopes.length === 1) bytes.writeBigUInt64LE(scopes[0] ?? 0n);
  return bytes.toString('latin1').replace(/\0+$/, '');
}
