import type {
  AccountRef,
  ActionDataIssue,
  ActionReturn,
  ConsoleAction,
  ConsoleTransaction,
  PermissionLevel,
} from '../../../preload/contract/index.ts';
import type { Clock } from '../../common/clock.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';
import {
  type Abi,
  actionResultType,
  describeValueIssue,
  encodeType,
  issuesInValue,
  isValidName,
  parseExactJson,
} from '../../protocol/abi/index.ts';
import type { ReturnValue } from '../../protocol/node/broadcast.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import {
  type Action,
  EMPTY_HEADER,
  sameLevel,
  type Transaction,
  transactionOf,
} from '../../protocol/transactions/transaction.ts';
import { resolveHeader } from '../../road/resolve/resolve.ts';
import { asBytes, decodeOrKeep, fetchAbi, typeOfAction } from './contract.ts';

const AUTHORIZATION_RULE =
  'The authorization must be account@permission, with commas between several.';

/** As with cleos, an account without a permission means its `active`. Null if it cannot be read. */
function parseAuthorization(text: string): PermissionLevel[] | null {
  const levels = (text.match(/[^\s,]+/g) ?? []).map((word) => {
    const [actor = '', permission = 'active', extra] = word.split('@');
    const isValid = isValidName(actor) && isValidName(permission) && extra === undefined;
    return isValid ? { actor, permission } : null;
  });
  return levels.every((level) => level !== null) ? levels : null;
}

export function checkAction(
  abi: Abi,
  { contract, action, authorization, json }: ConsoleAction,
): { authorization: string | null; issues: ActionDataIssue[] } {
  return {
    authorization: parseAuthorization(authorization) ? null : AUTHORIZATION_RULE,
    issues: dataIssues(abi, typeOfAction(abi, contract, action), json),
  };
}

function dataIssues(abi: Abi, type: string, json: string): ActionDataIssue[] {
  try {
    return issuesInValue(abi, type, parseExactJson(json)).map((issue) => ({
      ...issue,
      message: describeValueIssue(issue),
    }));
  } catch (error) {
    if (!hasCode(error, 'invalid-json')) throw error;
    return [{ path: [], rule: 'is not JSON', message: error.message }];
  }
}

export interface BuiltTransaction {
  transaction: Transaction;
  abis: ReadonlyMap<string, Abi>;
}

/** Encodes by the ABIs as they are now. Fields go by name, so a changed contract is noticed. */
export async function buildTransaction(
  connection: Connection,
  clock: Clock,
  order: ConsoleTransaction,
): Promise<BuiltTransaction> {
  const abis = new Map<string, Abi>();
  const actions: Action[] = [];
  for (const [index, typed] of order.actions.entries()) {
    try {
      const abi = abis.get(typed.contract) ?? (await fetchAbi(connection, typed.contract));
      abis.set(typed.contract, abi);
      actions.push(encodeAction(abi, typed, order.account));
    } catch (error) {
      if (!(error instanceof CapstanError)) throw error;
      throw new CapstanError(error.code, `Action ${index + 1}: ${error.message}`, error.advice);
    }
  }
  const limits = { maxCpuUsageMs: order.maxCpuMs, maxNetUsageWords: order.maxNetWords };
  const transaction = transactionOf(actions, { ...EMPTY_HEADER, ...limits });
  if (order.expiresInSeconds === null) return { transaction, abis };
  const { clockOffset, irreversibleBlockId } = await connection.client.head();
  const expiration = Math.floor((clock.now() + clockOffset) / 1000) + order.expiresInSeconds;
  return { transaction: resolveHeader(transaction, irreversibleBlockId, expiration), abis };
}

function encodeAction(abi: Abi, typed: ConsoleAction, { actor, permission }: AccountRef): Action {
  const levels = parseAuthorization(typed.authorization);
  if (!levels) throw new CapstanError('invalid-authorization', AUTHORIZATION_RULE);
  const type = typeOfAction(abi, typed.contract, typed.action);
  return {
    account: typed.contract,
    name: typed.action,
    authorization: levels.length > 0 ? levels : [{ actor, permission }],
    data: encodeType(abi, type, parseExactJson(typed.json)),
  };
}

/** Whose review it is: the selected account if it takes part, otherwise the first of ours that does. */
export function signerOf(actions: Action[], selected: AccountRef, known: AccountRef[]): AccountRef {
  const { chainId } = selected;
  const levels = actions.flatMap(({ authorization }) => authorization);
  const ours = new Set(known.filter((each) => each.chainId === chainId).map(({ actor }) => actor));
  const level =
    levels.find((each) => sameLevel(each, selected)) ??
    levels.find(({ actor }) => actor === selected.actor) ??
    levels.find(({ actor }) => ours.has(actor));
  if (level) return { chainId, ...level };
  throw new CapstanError(
    'no-account',
    'No account of this wallet authorizes any of these actions.',
    'Change the authorization, or share the transaction with whoever can sign it.',
  );
}

/** Leaves out what a resource provider's actions returned. */
export function decodeReturns(
  { transaction, abis }: BuiltTransaction,
  returned: ReturnValue[],
): ActionReturn[] {
  const own = returned.filter(({ account, name }) =>
    transaction.actions.some((action) => action.account === account && action.name === name),
  );
  return own.slice(0, transaction.actions.length).map(({ account, name, data }) => {
    const abi = abis.get(account);
    const type = abi && actionResultType(abi, name);
    const value = type
      ? decodeOrKeep(abi, type, data)
      : asBytes(data, 'The ABI does not say what this action returns.');
    return { contract: account, action: name, value };
  });
}
