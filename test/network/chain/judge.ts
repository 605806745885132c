import {
  checkAccountsExist,
  checkAuthorizersRemain,
  checkDeclaredPermissions,
  checkSatisfied,
} from './authorize.ts';
import { billCpu, billNet, checkRam, cpuCost, netCost } from './billing.ts';
import { type Block, type Blocks, parseTime, printTime } from './blocks.ts';
import { type Fields, sha256 } from './codec.ts';
import { ChainError, ensure } from './errors.ts';
import { executeActions, type Run, type Step } from './execute.ts';
import { printKey, recoverKey } from './keys.ts';
import { type ChainConfig, decodeActionData, fork, type State } from './state.ts';
import {
  type Action,
  packTransaction,
  type SignedTransaction,
  signingDigest,
  type Transaction,
  unpackTransaction,
} from './transaction.ts';

const MAX_LIFETIME_SEC = 3600;

export interface AcceptedTransaction {
  id: string;
  blockNumber: number;
  transaction: Transaction;
  /** `data` is empty where the published ABI cannot read `hex`. */
  actions: (Action<Fields> & { hex: string })[];
  signatures: string[];
  /** Recovered from the signatures, in their order. */
  keys: string[];
  /** Who paid for CPU and NET. */
  payer: string;
}

export interface Ledger {
  config: ChainConfig;
  blocks: Blocks;
  state: State;
  accepted: Map<string, AcceptedTransaction>;
}

export interface Verdict {
  id: string;
  block: Block;
  steps: Step[];
  cpuUs: number;
  netBytes: number;
  error: ChainError | null;
}

/**
 * Runs a transaction and keeps its effects unless it fails or this is a dry run, which needs no
 * signatures. Throws what nodeos refuses before it starts a trace; later failures are the `error`.
 */
export function judge(ledger: Ledger, signed: SignedTransaction, dryRun = false): Verdict {
  const { config } = ledger;
  const transaction = readTransaction(signed.packed);
  // nodeos hashes what it understood, not the bytes it was sent.
  const packed = packTransaction(transaction);
  const id = sha256(packed);
  const block = ledger.blocks.pending();
  const keys = recoverKeys(config, { ...signed, packed });
  const expiration = parseTime(transaction.expiration);
  ensure(
    expiration >= block.time,
    'expired_tx_exception',
    'expired transaction ${id}, expiration ${e}, block time ${bt}',
    { id, e: printTime(expiration), bt: printTime(block.time) },
  );
  ensure(!ledger.accepted.has(id), 'tx_duplicate', 'duplicate transaction ${id}', { id });

  const run: Run = { state: fork(ledger.state), config, now: block.time, steps: [] };
  const netBytes = netCost(signed);
  const verdict = (error: ChainError | null): Verdict => ({
    id,
    block,
    steps: run.steps,
    cpuUs: cpuCost(run.steps),
    netBytes,
    error,
  });

  try {
    checkHeader(ledger.blocks, transaction);
    const payer = checkActions(run.state, transaction);
    billNet(run.state, payer, transaction, netBytes);
    for (const action of transaction.actions) checkDeclaredPermissions(run.state, config, action);
    if (!dryRun) checkSignatures(run, transaction.actions, keys);
    executeActions(run, transaction.actions, transaction.context_free_actions);
    checkAuthorizersRemain(run.state, transaction.actions);
    checkRam(run.state, run.steps);
    billCpu(run.state, payer, transaction, cpuCost(run.steps));
    if (dryRun) return verdict(null);

    const actions = transaction.actions.map((action) => ({
      ...action,
      data: decodeActionData(ledger.state, action) ?? {},
      hex: action.data,
    }));
    const { signatures } = signed;
    ledger.accepted.set(id, {
      id,
      blockNumber: block.number,
      transaction,
      actions,
      signatures,
      keys,
      payer,
    });
    ledger.state = run.state;
    return verdict(null);
  } catch (error) {
    if (error instanceof ChainError) return verdict(error);
    throw error;
  }
}

function readTransaction(packed: string): Transaction {
  try {
    return unpackTransaction(packed);
  } catch {
    throw new ChainError('packed_transaction_type_exception', 'Invalid packed transaction');
  }
}

function recoverKeys(config: ChainConfig, signed: SignedTransaction): string[] {
  const digest = signingDigest(config.chainId, signed.packed, signed.contextFreeData);
  const keys = signed.signatures.map((signature) => recoverKey(signature, digest));
  const repeated = keys.find((key, index) => keys.indexOf(key) !== index);
  if (repeated === undefined) return keys;
  throw new ChainError(
    'tx_duplicate_sig',
    'transaction includes more than one signature signed using the same key associated with public key: ${key}',
    { key: printKey(repeated, config.keyPrefix) },
  );
}

function checkHeader(blocks: Blocks, transaction: Transaction): void {
  const { expiration, delay_sec, ref_block_num, ref_block_prefix } = transaction;
  const now = blocks.pending().time;
  ensure(delay_sec === 0, 'transaction_exception', 'transaction cannot be delayed');
  ensure(
    transaction.transaction_extensions.length === 0,
    'invalid_transaction_extension',
    'no transaction extensions supported yet for input transactions',
  );
  ensure(
    parseTime(expiration) <= now + MAX_LIFETIME_SEC * 1000,
    'tx_exp_too_far_exception',
    'Transaction expiration is too far in the future relative to the reference time of ${now}, ' +
      'expiration is ${expiration} and the maximum transaction lifetime is ${max} seconds',
    { now: printTime(now), expiration, max: MAX_LIFETIME_SEC },
  );
  ensure(
    blocks.referredTo(ref_block_num).prefix === ref_block_prefix,
    'invalid_ref_block_exception',
    "Transaction's reference block did not match. Is this transaction from a different fork?",
  );
}

/** Returns the first authorizer, who pays for CPU and NET. */
function checkActions(state: State, { actions, context_free_actions }: Transaction): string {
  ensure(
    context_free_actions.every(({ authorization }) => authorization.length === 0),
    'transaction_exception',
    'context-free actions cannot have authorizations',
  );
  for (const action of [...context_free_actions, ...actions]) checkAccountsExist(state, action);
  const [first] = actions.flatMap(({ authorization }) => authorization);
  ensure(first, 'tx_no_auths', 'transaction must have at least one authorization');
  return first.actor;
}

function checkSignatures({ state, config }: Run, actions: Action[], keys: string[]): void {
  const used = checkSatisfied(state, config, actions, { keys });
  const unused = keys.filter((key) => !used.includes(key));
  ensure(
    unused.length === 0,
    'tx_irrelevant_sig',
    'transaction bears irrelevant signatures from these keys: ${keys}',
    { keys: unused.map((key) => printKey(key, config.keyPrefix)) },
  );
}
