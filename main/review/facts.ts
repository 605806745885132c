import type { Token } from '../../preload/contract/index.ts';
import type { Abi, Asset } from '../protocol/abi/index.ts';
import { type Contract, contractSnapshot } from '../protocol/node/abi-cache.ts';
import {
  type AccountInfo,
  type AccountSource,
  fetchAccount,
} from '../protocol/node/account-info.ts';
import { fetchBalance } from '../protocol/node/balances.ts';
import type { Connection } from '../protocol/node/connections.ts';
import { fetchRow, type RowKey } from '../protocol/node/table-rows.ts';

export interface Unknown {
  known: false;
  /** `offline`: there is no node to ask. `limit`: this review has asked enough. */
  cause: 'offline' | 'failed' | 'limit';
}

export type Fact<Value> = { known: true; value: Value } | Unknown;

/** What one review may ask of the chain. Each question is put once, and none rejects. */
export interface Facts {
  contract(account: string): Promise<Fact<Contract>>;
  /** Null when the account does not exist. */
  account(name: string): Promise<Fact<AccountInfo | null>>;
  balance(account: string, token: Token): Promise<Fact<Asset>>;
  /** Null when there is no such row. */
  row(key: RowKey): Promise<Fact<Uint8Array | null>>;
}

/** Counted apart, and rows by table, so that a flood of one kind cannot starve another. */
export const MOST_LOOKUPS = { contract: 96, account: 48, balance: 24, row: 32 };

type Ask<Value> = (group: string, key: string, load: () => Promise<Value>) => Promise<Fact<Value>>;

async function attempt<Value>(load: () => Promise<Value>): Promise<Fact<Value>> {
  try {
    return { known: true, value: await load() };
  } catch {
    return { known: false, cause: 'failed' };
  }
}

function limited<Value>(limit: number): Ask<Value> {
  const groups = new Map<string, Map<string, Promise<Fact<Value>>>>();
  return (group, key, load) => {
    const asked = groups.get(group) ?? new Map<string, Promise<Fact<Value>>>();
    groups.set(group, asked);
    if (!asked.has(key) && asked.size < limit) asked.set(key, attempt(load));
    return asked.get(key) ?? Promise.resolve({ known: false, cause: 'limit' });
  };
}

/** What the caller has fetched already, or is fetching. */
export interface Preloaded {
  accounts?: AccountSource;
  contracts?: ReadonlyMap<string, Contract>;
}

export function chainFacts(connection: Connection, preloaded: Preloaded = {}): Facts {
  const { client } = connection;
  const loadAccount: AccountSource = preloaded.accounts ?? ((name) => fetchAccount(client, name));
  const loadContract = contractSnapshot(connection.contracts);
  const contracts = limited<Contract>(MOST_LOOKUPS.contract);
  const accounts = limited<AccountInfo | null>(MOST_LOOKUPS.account);
  const balances = limited<Asset>(MOST_LOOKUPS.balance);
  const rows = limited<Uint8Array | null>(MOST_LOOKUPS.row);
  return {
    contract(account) {
      const value = preloaded.contracts?.get(account);
      if (value) return Promise.resolve({ known: true, value });
      return contracts('', account, () => loadContract(account));
    },
    account: (name) => accounts('', name, () => loadAccount(name)),
    balance: (account, token) =>
      balances('', `${account} ${token.contract} ${token.symbol}`, () =>
        fetchBalance(client, account, token),
      ),
    row: (row) =>
      rows(`${row.code} ${row.table}`, `${row.scope} ${row.key}`, () => fetchRow(client, row)),
  };
}

export function offlineFacts(abis: (account: string) => Abi | null): Facts {
  const contracts = limited<Contract>(MOST_LOOKUPS.contract);
  const offline = (): Promise<Unknown> => Promise.resolve({ known: false, cause: 'offline' });
  return {
    contract: (account) =>
      contracts('', account, () => Promise.resolve({ abi: abis(account), codeHash: null })),
    account: offline,
    balance: offline,
    row: offline,
  };
}
