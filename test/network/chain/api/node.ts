import {
  type Address,
  type Answer,
  type Call,
  type Server,
  startServer,
} from '../../http/server.ts';
import { ChainError, type ExceptionName } from '../errors.ts';
import type { Ledger } from '../judge.ts';
import { get_abi, get_account, get_accounts_by_authorizers, get_raw_abi } from './accounts.ts';
import {
  get_block,
  get_block_info,
  get_info,
  get_raw_block,
  get_transaction_status,
} from './blocks.ts';
import type { Endpoint, NodeSwitches, NodeView } from './endpoint.ts';
import { answerHistory, type HistoryApi, indexTransaction } from './history.ts';
import { get_producers } from './producers.ts';
import { get_currency_balance, get_table_by_scope, get_table_rows } from './tables.ts';
import {
  compute_transaction,
  get_required_keys,
  push_transaction,
  send_transaction,
  send_transaction2,
} from './transactions.ts';

const ENDPOINTS = new Map<string, Endpoint>(
  Object.entries({
    compute_transaction,
    get_abi,
    get_account,
    get_accounts_by_authorizers,
    get_block,
    get_block_info,
    get_currency_balance,
    get_info,
    get_producers,
    get_raw_abi,
    get_raw_block,
    get_required_keys,
    get_table_by_scope,
    get_table_rows,
    get_transaction_status,
    push_transaction,
    send_transaction,
    send_transaction2,
  }),
);

const INTERNAL_ERROR: [number, string] = [500, 'Internal Service Error'];
const HTTP_STATUS: Partial<Record<ExceptionName, [number, string]>> = {
  invalid_http_request: [400, 'Invalid Request'],
  unknown_block_exception: [400, 'Unknown Block'],
  account_query_exception: [400, 'Account lookup'],
  unsatisfied_authorization: [401, 'UnAuthorized'],
  tx_duplicate: [409, 'Conflict'],
};

export interface ChainNode extends Server {
  switches: NodeSwitches & HistorySwitch;
}

interface HistorySwitch {
  /** Default `v1`. It holds what was sent to any node of the chain, but nothing from `push` or `run`. */
  history: HistoryApi | null;
}

export type NodeOptions = Address & Partial<Omit<NodeSwitches, 'chainId'> & HistorySwitch>;

export async function startNode(ledger: Ledger, options: NodeOptions = {}): Promise<ChainNode> {
  const { disabled = [], headLagMs = 0, dryRunFailure = 'trace', history = 'v1' } = options;
  const {
    tableDelayMs = 0,
    decodesTraces = true,
    slowBlocks = [],
    isLeap4 = false,
    queuedCopies = 0,
  } = options;
  const limits = { tableDelayMs, decodesTraces, slowBlocks, isLeap4, queuedCopies };
  const switches = { disabled, chainId: null, headLagMs, dryRunFailure, history, ...limits };
  const server = await startServer(
    { answer: (call) => answer({ ledger, switches }, switches.history, call) },
    options,
  );
  return { ...server, switches };
}

function answer(node: NodeView, history: HistoryApi | null, call: Call): Answer {
  const past = history && answerHistory(node.ledger, history, call);
  if (past) return past;
  const offered =
    call.path === `/v1/chain/${call.endpoint}` && !node.switches.disabled.includes(call.endpoint);
  const endpoint = offered && ENDPOINTS.get(call.endpoint);
  if (!endpoint)
    return errorAnswer(new ChainError('exception', 'Unknown Endpoint'), [404, 'Not Found']);
  if (call.endpoint.endsWith('_transaction') && node.switches.queuedCopies > 0) {
    node.switches.queuedCopies--;
    const error = new ChainError('tx_duplicate', 'duplicate transaction');
    return errorAnswer(error, undefined, 'unapplied_transaction_queue.hpp');
  }
  try {
    const result = endpoint(node, call.json);
    if (result.status === 202) indexTransaction(node.ledger, result.json);
    return result;
  } catch (error) {
    if (!(error instanceof ChainError)) throw error;
    return node.switches.isLeap4 ? leap4Answer(error, call.endpoint) : errorAnswer(error);
  }
}

function leap4Answer(error: ChainError, endpoint: string): Answer {
  if (error.name === 'unsatisfied_authorization') return errorAnswer(error, INTERNAL_ERROR);
  const isUnknownKey = error.name === 'account_query_exception' && endpoint === 'get_account';
  return errorAnswer(
    isUnknownKey ? new ChainError('exception', 'unknown key (boost::tuples::tuple)') : error,
  );
}

export function errorAnswer(
  error: ChainError,
  [status, title] = HTTP_STATUS[error.name] ?? INTERNAL_ERROR,
  file = '',
): Answer {
  const { code, name, what, message } = error;
  const details = [{ message, file, line_number: 0, method: '' }];
  return { status, json: { code: status, message: title, error: { code, name, what, details } } };
}
