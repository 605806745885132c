import type { ResourceQuote, TokenChoice } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { type Abi, type Asset, formatAsset } from '../../protocol/abi/index.ts';
import { type Form, hasXprRules } from '../../protocol/chains/system-rules.ts';
import { fetchBalance } from '../../protocol/node/balances.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import {
  fetchResourceAccount,
  type ResourceAccount,
} from '../../protocol/node/resource-account.ts';
import type { ActionOrder } from '../encode.ts';
import { hasSystemAction, offersForm } from '../offered.ts';
import { parseTypedName } from '../typed-name.ts';

interface Purse {
  /** The system account, or the contract that wraps its actions for this token. */
  contract: string;
  balance: Asset;
}

/** An account as it deals with the system contract, in one of the chain's tokens. */
export interface Customer extends Purse {
  connection: Connection;
  systemAbi: Abi | null;
  account: ResourceAccount;
  purses: Purse[];
}

export interface ResourcePlan extends ResourceQuote {
  /** What the review calls it. */
  name: string;
  orders: ActionOrder[];
}

/** Without a code, the token is the one that the account has most of. */
export async function openCustomer(
  connection: Connection,
  actor: string,
  code: string | null,
): Promise<Customer> {
  const { chain, client, contracts } = connection;
  const tokens = chain.tokens.flatMap((token, index) => {
    if (index === 0) return { token, contract: chain.systemAccount };
    return chain.systemContracts.includes(token.contract)
      ? { token, contract: token.contract }
      : [];
  });
  const [{ abi }, account, purses] = await Promise.all([
    contracts(chain.systemAccount),
    fetchResourceAccount(client, actor),
    Promise.all(
      tokens.map(async ({ token, contract }) => ({
        contract,
        balance: await fetchBalance(client, actor, token),
      })),
    ),
  ]);
  if (!account)
    throw new CapstanError('no-account', `There is no account ${actor} on ${chain.name}.`);
  const [purse] = purses
    .filter(({ balance }) => code === null || balance.code === code)
    .sort((left, right) => Number(right.balance.units - left.balance.units));
  if (!purse) throw new CapstanError('unknown-token', `That token buys nothing on ${chain.name}.`);
  return { connection, systemAbi: abi, account, ...purse, purses };
}

export function offers(
  { connection, systemAbi }: Customer,
  form: Form,
  ...actions: string[]
): boolean {
  return offersForm(connection.chain, systemAbi, form, actions);
}

export function isOnXpr({ connection, systemAbi }: Customer): boolean {
  return hasXprRules(connection.chain, systemAbi);
}

export function hasActions({ connection, systemAbi }: Customer, ...names: string[]): boolean {
  return names.every((name) => hasSystemAction(connection.chain, name, systemAbi));
}

export function hasTables({ systemAbi }: Customer, ...names: string[]): boolean {
  return names.every((name) => systemAbi?.tables.has(name));
}

export function notOffered({ connection }: Customer, what: string): CapstanError {
  return new CapstanError('unsupported-action', `${connection.chain.name} does not offer ${what}.`);
}

export function money({ balance }: Customer, units: bigint): string {
  return formatAsset({ ...balance, units });
}

export function tokenChoices({ purses }: Customer): TokenChoice[] {
  return purses.map(({ balance }) => ({ code: balance.code, balance: formatAsset(balance) }));
}

export function checkFunds(customer: Customer, units: bigint): void {
  if (units <= customer.balance.units) return;
  throw new CapstanError(
    'insufficient-balance',
    `This takes ${money(customer, units)}, and ${customer.account.name} has ${formatAsset(customer.balance)}.`,
  );
}

/** Empty text stands for the customer's own account. */
export function typedReceiver({ account }: Customer, text: string): string {
  return text.trim() === '' ? account.name : parseTypedName(text);
}

export async function existingReceiver(customer: Customer, text: string): Promise<string> {
  const { chain, client } = customer.connection;
  const name = typedReceiver(customer, text);
  if (name === customer.account.name || (await fetchResourceAccount(client, name))) return name;
  throw new CapstanError('invalid-name', `There is no account ${name} on ${chain.name}.`);
}
