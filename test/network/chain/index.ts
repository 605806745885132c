import { randomBytes } from 'node:crypto';
import { type ChainNode, type NodeOptions, startNode } from './api/node.ts';
import { balancesOf } from './api/tables.ts';
import { toAsset, zeroOf } from './assets.ts';
import { createBlocks, printTime } from './blocks.ts';
import type { Abi } from './codec.ts';
import { RAM_ACCOUNT, RAM_FEE_ACCOUNT } from './contracts/system-ram.ts';
import { systemContract } from './contracts/system.ts';
import { type AcceptedTransaction, judge, type Ledger, type Verdict } from './judge.ts';
import { generateKey, type KeyPair, signDigest } from './keys.ts';
import { createSetup, type Resources, type Setup } from './setup.ts';
import { accountOf, type ChainConfig, emptyState, encodeAction } from './state.ts';
import {
  type Action,
  type ActionInput,
  packTransaction,
  signingDigest,
  toLevel,
  type Transaction,
} from './transaction.ts';

const DEFAULT_LIFETIME_MS = 120_000;

export interface ChainOptions extends Partial<ChainConfig>, NodeOptions {
  /** Milliseconds. Default `Date.now`. */
  now?: () => number;
}

export interface Payment {
  /** An account, or `account@permission`. */
  from: string;
  to: string;
  /** An asset, or an amount of the system token. */
  quantity: string | number;
  memo?: string;
  contract?: string;
}

/** A chain and its first node. */
export interface Chain extends ChainConfig, ChainNode, Setup {
  /** `1.5` gives `1.5000 EOS`. */
  asset(amount: string | number): string;
  /** An asset; zero where there is no row. Default: the system token. */
  balance(account: string, token?: { contract?: string; symbol?: string }): string;
  resources(account: string): Resources;
  abi(account: string): Abi | null;
  /** What the chain accepted, oldest first. */
  transactions(): AcceptedTransaction[];
  /** Moves the chain's clock against `now`. */
  advance(milliseconds: number): void;
  /** Another node of the same chain, with its own switches, faults and calls. */
  addNode(options?: NodeOptions): Promise<ChainNode>;

  transferAction(
    payment: Payment,
  ): Action<{ from: string; to: string; quantity: string; memo: string }>;
  /** By the published ABI. */
  encode(action: ActionInput): Action;
  /** With valid TAPOS and two minutes to live, unless `overrides` say otherwise. */
  transaction(actions: ActionInput[], overrides?: Partial<Transaction>): Transaction;
  sign(transaction: Transaction, ...keys: KeyPair[]): string[];
  /** Judges as `send_transaction` does, without HTTP. Throws a `ChainError`. */
  push(transaction: Transaction, signatures: string[]): Verdict;
  /** The same without signatures or effects. */
  dryRun(transaction: Transaction): Verdict;
}

export async function startChain(options: ChainOptions = {}): Promise<Chain> {
  const {
    chainId = randomBytes(32).toString('hex'),
    systemAccount = 'eosio',
    tokenContract = 'eosio.token',
    symbol = '4,EOS',
    keyPrefix = 'EOS',
    now = (): number => Date.now(),
  } = options;
  const config: ChainConfig = { chainId, systemAccount, tokenContract, symbol, keyPrefix };
  let clockOffset = 0;
  const blocks = createBlocks(chainId, () => now() + clockOffset);
  const ledger: Ledger = { config, blocks, state: emptyState(), accepted: new Map() };
  const setup = createSetup(ledger);
  deploySystem(setup, config);

  const node = await startNode(ledger, options);
  const nodes = [node];
  const encode = (action: ActionInput): Action =>
    encodeAction(ledger.state.abis.get(action.account)?.abi, action);

  function submit(transaction: Transaction, signatures: string[], dryRun: boolean): Verdict {
    const verdict = judge(ledger, { packed: packTransaction(transaction), signatures }, dryRun);
    if (verdict.error) throw verdict.error;
    return verdict;
  }

  return {
    ...config,
    ...node,
    ...setup,
    async close() {
      await Promise.all(nodes.map((each) => each.close()));
    },
    async addNode(nodeOptions) {
      const added = await startNode(ledger, { host: options.host, ...nodeOptions });
      nodes.push(added);
      return added;
    },
    asset: (amount) => toAsset(amount, symbol),
    balance(account, token = {}) {
      const wanted = token.symbol ?? symbol;
      const { name } = accountOf(ledger.state, account);
      const [found] = balancesOf(
        ledger.state,
        token.contract ?? tokenContract,
        name,
        zeroOf(wanted).code,
      );
      return found ?? toAsset(0, wanted);
    },
    resources(account) {
      const { cpu, net, ram } = accountOf(ledger.state, account);
      return { cpu: cpu.max - cpu.used, net: net.max - net.used, ram: ram.max - ram.used };
    },
    abi: (account) => structuredClone(ledger.state.abis.get(account)?.abi ?? null),
    transactions: () => [...ledger.accepted.values()],
    advance(milliseconds) {
      clockOffset += milliseconds;
    },
    transferAction: (payment) => transferAction(config, payment),
    encode,
    transaction(actions, overrides) {
      const reference = blocks.irreversible();
      return {
        expiration: printTime(blocks.head().time + DEFAULT_LIFETIME_MS).replace(/\.\d+$/, ''),
        ref_block_num: reference.number & 0xffff,
        ref_block_prefix: reference.prefix,
        max_net_usage_words: 0,
        max_cpu_usage_ms: 0,
        delay_sec: 0,
        context_free_actions: [],
        actions: actions.map(encode),
        transaction_extensions: [],
        ...overrides,
      };
    },
    sign(transaction, ...keys) {
      const digest = signingDigest(chainId, packTransaction(transaction));
      return keys.map(({ privateKey }) => signDigest(privateKey, digest));
    },
    push: (transaction, signatures) => submit(transaction, signatures, false),
    dryRun: (transaction) => submit(transaction, [], true),
  };
}

export function transferAction(
  { tokenContract, symbol }: ChainConfig,
  { from, to, quantity, memo = '', contract = tokenContract }: Payment,
): ReturnType<Chain['transferAction']> {
  const level = toLevel(from);
  const data = { from: level.actor, to, quantity: toAsset(quantity, symbol), memo };
  return { account: contract, name: 'transfer', authorization: [level], data };
}

function deploySystem(setup: Setup, { systemAccount, symbol }: ChainConfig): void {
  setup.deploy(systemAccount, { ...systemContract, privileged: true });
  const data = { version: 0, core: symbol };
  setup.run({
    account: systemAccount,
    name: 'init',
    authorization: [toLevel(systemAccount)],
    data,
  });
  const system = `${systemAccount}@active`;
  const key = generateKey();
  for (const name of [RAM_ACCOUNT, RAM_FEE_ACCOUNT]) {
    setup.createAccount(name, { key, owner: system, active: system, balance: 0 });
  }
}
