import { CapstanError } from '../../common/errors.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import {
  type Contract,
  contractSnapshot,
  type ContractSource,
} from '../../protocol/node/abi-cache.ts';
import { type AccountSource, accountSnapshot } from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import type { ChainHead } from '../../protocol/node/node-client.ts';
import type { Action } from '../../protocol/transactions/transaction.ts';
import { chainFacts, type Facts, offlineFacts } from '../../review/index.ts';
import type { TransactionFile } from '../parse/transaction-file.ts';
import { withPinnedProposals } from './pinned-proposals.ts';

const MAX_CONTRACTS = 64;

/** What one review knows of the chain. */
export interface ChainAccess {
  head(): Promise<ChainHead>;
  accounts: AccountSource;
  contracts: ContractSource;
  facts: Facts;
}

export function accessThrough(connection: Connection): ChainAccess {
  const accounts = accountSnapshot(connection.client);
  const contracts = contractSnapshot(connection.contracts);
  const facts = chainFacts({ ...connection, contracts }, { accounts });
  return { head: () => connection.client.head(), accounts, contracts, facts };
}

/** The file's accounts only help to choose a key. No warning is ever put to rest by them. */
export function offlineAccess(chain: Chain, file: TransactionFile | null): ChainAccess {
  const abiOf = (account: string): Contract['abi'] => file?.abis.get(account) ?? null;
  const facts = offlineFacts(abiOf);
  return {
    head: () => Promise.resolve({ clockOffset: 0, irreversibleBlockId: '' }),
    accounts: (name) => Promise.resolve(file?.accounts.get(name) ?? null),
    contracts: (account) => Promise.resolve({ abi: abiOf(account), codeHash: null }),
    facts: file ? withPinnedProposals(facts, chain, file) : facts,
  };
}

export async function fetchContracts(
  source: ContractSource,
  actions: Action[],
): Promise<Map<string, Contract>> {
  const accounts = [...new Set(actions.map(({ account }) => account))];
  if (accounts.length > MAX_CONTRACTS) {
    throw new CapstanError(
      'request-too-large',
      `The request calls ${accounts.length} contracts; Capstan reads at most ${MAX_CONTRACTS}.`,
    );
  }
  const snapshot = contractSnapshot(source);
  return new Map(
    await Promise.all(accounts.map(async (account) => [account, await snapshot(account)] as const)),
  );
}
