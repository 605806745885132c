// A real chain as the tests see it: through its HTTP API and eosjs, with no code of the wallet.
import { randomInt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { toAsset, zeroOf } from '../../network/chain/assets.ts';
import { type Abi, type AbiInput, packAbi, unpackAbi } from '../../network/chain/codec.ts';
import { type Payment, transferAction } from '../../network/chain/index.ts';
import { generateKey, type KeyPair, signDigest } from '../../network/chain/keys.ts';
import type { TestAccount } from '../../network/chain/setup.ts';
import { type ChainConfig, encodeAction } from '../../network/chain/state.ts';
import {
  type Action,
  type ActionInput,
  packTransaction,
  signingDigest,
  toLevel,
  type Transaction,
} from '../../network/chain/transaction.ts';

/** `timeout_exception` and `abi_serialization_deadline_exception`. */
const OUT_OF_TIME = [2, 3015010];
const MOST_ASKS = 20;

export interface ChainFacts extends ChainConfig {
  url: string;
  /** The key of `eosio`, and of every account that was given none of its own. */
  rootKey: KeyPair;
  /** The folder of this chain's compiled contracts. */
  contracts: string;
}

interface Info {
  chain_id: string;
  server_version_string: string;
  head_block_num: number;
  head_block_time: string;
  last_irreversible_block_id: string;
}

export interface ChainAccount {
  core_liquid_balance?: string;
  ram_quota: number;
  ram_usage: number;
  cpu_weight: number | string;
  net_weight: number | string;
  cpu_limit: { max: number | string };
  net_limit: { max: number | string };
  voter_info: { proxy: string; producers: string[]; is_proxy: number } | null;
}

export interface Processed {
  id: string;
  block_num: number;
  receipt: { cpu_usage_us: number; net_usage_words: number };
}

export class Refusal extends Error {
  readonly code: number;

  constructor(path: string, error: { code: number; details: { message: string }[] }) {
    super(`${path}: ${error.details.map(({ message }) => message).join(' ')}`);
    this.code = error.code;
  }
}

/** A node with default limits gives up on a read whenever the machine is busy for 30 ms. */
export async function post<Answer>(url: string, path: string, body: object = {}): Promise<Answer> {
  for (let ask = 1; ; ask++) {
    const answer = await fetch(`${url}/v1/${path}`, { method: 'POST', body: JSON.stringify(body) });
    const json: unknown = await answer.json();
    if (answer.ok) return json as Answer;
    const refusal = new Refusal(path, (json as { error: never }).error);
    const isRead = path.includes('/get_');
    if (!isRead || !OUT_OF_TIME.includes(refusal.code) || ask === MOST_ASKS) throw refusal;
  }
}

/** `by` is an account or `account@permission`, and `what` is `contract::action`. */
export function action(by: string, what: string, data: object | string = {}): ActionInput {
  const [account = '', name = ''] = what.split('::');
  return { account, name, authorization: [toLevel(by)], data };
}

export function keyAuthority(key: string): object {
  return { threshold: 1, keys: [{ key, weight: 1 }], accounts: [], waits: [] };
}

/** Twelve letters that start with `stem`. */
export function freshName(stem = 'user'): string {
  const letters = Array.from({ length: 12 }, () => String.fromCharCode(97 + randomInt(26)));
  return (stem + letters.join('')).slice(0, 12);
}

export interface RealChain extends ChainFacts {
  call<Answer>(endpoint: string, body?: object): Promise<Answer>;
  info(): Promise<Info>;
  /** Returns once all that was sent before is in a block. */
  nextBlock(): Promise<void>;
  account(name: string): Promise<ChainAccount>;
  /** Every row, as the node decodes it. */
  rows<Row = Record<string, unknown>>(code: string, table: string, scope?: string): Promise<Row[]>;
  /** Of the system token; zero where there is no row. */
  balance(account: string): Promise<string>;
  asset(amount: string | number): string;
  transferAction(payment: Payment): ActionInput;
  encode(action: ActionInput): Promise<Action>;
  /** With valid TAPOS. No two are alike, so the same actions can run twice. */
  transaction(actions: ActionInput[], overrides?: Partial<Transaction>): Promise<Transaction>;
  sign(transaction: Transaction, ...keys: KeyPair[]): string[];
  push(transaction: Transaction, signatures: string[]): Promise<Processed>;
  /** Signs with the key of each authorizer, and sends. */
  run(...actions: ActionInput[]): Promise<Processed>;
  /** A new key, with which `run` signs for this name from now on. */
  newKeyFor(name: string): TestAccount;
  /** `newaccount` by the system account, with the key that `run` uses for the name. */
  newAccount(name: string, creator?: string): ActionInput;
  contractFiles(contract: string): { wasm: Buffer; abi: Buffer };
  deploy(account: string, contract?: string): Promise<void>;
}

export function connect(facts: ChainFacts): RealChain {
  const { url, systemAccount, tokenContract, symbol } = facts;
  const keys = new Map<string, KeyPair>();
  const abis = new Map<string, Promise<Abi>>();
  const keyOf = (name: string): KeyPair => keys.get(name) ?? facts.rootKey;
  let made = 0;

  async function fetchAbi(account_name: string): Promise<Abi> {
    const { abi } = await chain.call<{ abi: string }>('get_raw_abi', { account_name });
    return unpackAbi(Buffer.from(abi, 'base64').toString('hex'));
  }

  const chain: RealChain = {
    ...facts,
    call: (endpoint, body) => post(url, `chain/${endpoint}`, body),
    info: () => chain.call('get_info'),
    async nextBlock() {
      const { head_block_num: start } = await chain.info();
      while ((await chain.info()).head_block_num === start) await sleep(50);
    },
    account: (account_name) => chain.call('get_account', { account_name }),
    async rows<Row>(code: string, table: string, scope = code) {
      const query = { code, table, scope, json: true, limit: 1000, time_limit_ms: 5000 };
      const { rows, more } = await chain.call<{ rows: Row[]; more: boolean }>(
        'get_table_rows',
        query,
      );
      if (more) throw new Error(`The table ${table} of ${code} is too long to read at once.`);
      return rows;
    },
    async balance(account) {
      const query = { code: tokenContract, account, symbol: zeroOf(symbol).code };
      return (await chain.call<string[]>('get_currency_balance', query))[0] ?? chain.asset(0);
    },
    asset: (amount) => toAsset(amount, symbol),
    transferAction: (payment) => transferAction(facts, payment),
    async encode(input) {
      if (typeof input.data === 'string') return encodeAction(null, input);
      if (!abis.has(input.account)) abis.set(input.account, fetchAbi(input.account));
      return encodeAction(await abis.get(input.account), input);
    },
    async transaction(actions, overrides) {
      const { head_block_time, last_irreversible_block_id } = await chain.info();
      const reference = Buffer.from(last_irreversible_block_id, 'hex');
      // Times and blocks only rise, so a rising count keeps equal actions apart.
      const expiry = Date.parse(`${head_block_time}Z`) + (120 + (made++ % 3000)) * 1000;
      return {
        expiration: new Date(expiry).toISOString().slice(0, 19),
        ref_block_num: reference.readUint16BE(2),
        ref_block_prefix: reference.readUint32LE(8),
        max_net_usage_words: 0,
        max_cpu_usage_ms: 0,
        delay_sec: 0,
        context_free_actions: [],
        actions: await Promise.all(actions.map((each) => chain.encode(each))),
        transaction_extensions: [],
        ...overrides,
      };
    },
    sign(transaction, ...signers) {
      const digest = signingDigest(facts.chainId, packTransaction(transaction));
      return signers.map(({ privateKey }) => signDigest(privateKey, digest));
    },
    async push(transaction, signatures) {
      const body = { signatures, compression: 0, packed_trx: packTransaction(transaction) };
      return (await chain.call<{ processed: Processed }>('send_transaction', body)).processed;
    },
    async run(...actions) {
      const transaction = await chain.transaction(actions);
      const levels = actions.flatMap(({ authorization }) => authorization);
      const signers = new Set(levels.map(({ actor }) => keyOf(actor)));
      return chain.push(transaction, chain.sign(transaction, ...signers));
    },
    newKeyFor(name) {
      const account = { name, ...generateKey() };
      keys.set(name, account);
      return account;
    },
    newAccount(name, creator = systemAccount) {
      const owner = keyAuthority(keyOf(name).publicKey);
      const data = { creator, name, owner, active: owner };
      return action(creator, `${systemAccount}::newaccount`, data);
    },
    contractFiles: (contract) => ({
      wasm: readFileSync(join(facts.contracts, `${contract}.wasm`)),
      abi: readFileSync(join(facts.contracts, `${contract}.abi`)),
    }),
    async deploy(account, contract = account) {
      const files = chain.contractFiles(contract);
      const code = files.wasm.toString('hex');
      const abi = packAbi(JSON.parse(files.abi.toString()) as AbiInput);
      await chain.run(
        action(account, `${systemAccount}::setcode`, { account, vmtype: 0, vmversion: 0, code }),
        action(account, `${systemAccount}::setabi`, { account, abi }),
      );
      abis.delete(account);
    },
  };
  return chain;
}
