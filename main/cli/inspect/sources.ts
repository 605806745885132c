import { CapstanError } from '../../common/errors.ts';
import type { Network } from '../../common/http.ts';
import { onceEach } from '../../common/once-each.ts';
import { hostOf } from '../../common/url.ts';
import type { Abi } from '../../protocol/abi/index.ts';
import { BUILT_IN_CHAINS, type Chain, customChain } from '../../protocol/chains/known-chains.ts';
import type { Contract } from '../../protocol/node/abi-cache.ts';
import { type AccountSource, accountSnapshot } from '../../protocol/node/account-info.ts';
import { connect, type Connection } from '../../protocol/node/connections.ts';
import { chainIdAt } from '../../protocol/node/node-client.ts';
import type { Action } from '../../protocol/transactions/transaction.ts';
import { chainFacts, type Facts, offlineFacts } from '../../review/index.ts';
import { fetchContracts } from '../../road/resolve/chain-access.ts';
import { openAbiDirectory } from './abi-directory.ts';
import type { InspectOptions } from './options.ts';

/** What one inspection may know. Without a node that answers, that is the ABI folder alone. */
export interface Sources {
  chainId: string | null;
  chain: Chain | null;
  facts: Facts;
  contracts: ReadonlyMap<string, Contract>;
  accounts: AccountSource | null;
  clockOffset: number;
  /** Why a node that should have been asked was not. */
  nodeTrouble: string | null;
  /** The accounts whose ABI was taken from the transaction file, for want of any other. */
  attachedUsed: ReadonlySet<string>;
}

export type SourcesFor = (
  allowed: string[] | null,
  actions: Action[],
  enclosed?: ReadonlyMap<string, Abi>,
) => Promise<Sources>;

const NO_CONTRACT: Contract = { abi: null, codeHash: null };

export async function openSources(network: Network, options: InspectOptions): Promise<SourcesFor> {
  const { node, abiDirectory } = options;
  const folder = abiDirectory === null ? null : await openAbiDirectory(abiDirectory);
  const nodeChainId = node === null ? null : await chainIdAt(network, node).catch(() => null);
  // A node that fails is asked once, however many links follow.
  const reach = onceEach(
    async (chainId): Promise<(Connection & { clockOffset: number }) | string | null> => {
      const builtIn = BUILT_IN_CHAINS.find(({ id }) => id === chainId);
      const chain =
        node === null
          ? !folder && builtIn
          : { ...(builtIn ?? unnamedChain(chainId)), nodes: [node] };
      if (!chain) return null;
      const connection = connect(network, chain);
      return connection.client.head().then(
        ({ clockOffset }) => ({ ...connection, clockOffset }),
        (error: unknown) => (error as Error).message,
      );
    },
  );

  return async (allowed, actions, enclosed) => {
    const chainId = chooseChain(allowed, options.chainId ?? nodeChainId, options);
    if (node !== null && nodeChainId !== null && chainId !== nodeChainId) {
      throw new CapstanError(
        'wrong-chain',
        `${hostOf(node)} serves another chain than ${chainId ?? 'this one'}.`,
      );
    }
    const unreachable =
      node !== null && nodeChainId === null ? `${hostOf(node)} gave no answer.` : null;
    const reached = unreachable ?? (chainId === null ? null : await reach(chainId));
    const connection = typeof reached === 'string' ? null : reached;
    const attachedUsed = new Set<string>();
    function attachedAbi(account: string): Abi | null {
      const abi = enclosed?.get(account) ?? null;
      if (abi) attachedUsed.add(account);
      return abi;
    }
    const contracts = await fetchContracts(async (account) => {
      const abi = await folder?.(account);
      return abi
        ? { abi, codeHash: null }
        : ((await connection?.contracts(account).catch(() => null)) ?? NO_CONTRACT);
    }, actions);

    const accounts = connection && accountSnapshot(connection.client);
    const others =
      connection && accounts
        ? chainFacts(connection, { accounts, contracts })
        : offlineFacts(attachedAbi);
    const facts: Facts = {
      ...others,
      async contract(account) {
        // A broken file for an action inside a proposal leaves that action undecoded, which is a danger.
        const abi = await folder?.(account).catch(() => null);
        return abi ? { known: true, value: { abi, codeHash: null } } : others.contract(account);
      },
    };
    return {
      chainId,
      chain: BUILT_IN_CHAINS.find(({ id }) => id === chainId) ?? null,
      facts,
      contracts,
      accounts,
      attachedUsed,
      clockOffset: connection?.clockOffset ?? 0,
      nodeTrouble: typeof reached === 'string' ? reached : null,
    };
  };
}

function chooseChain(
  allowed: string[] | null,
  wanted: string | null,
  options: InspectOptions,
): string | null {
  if (wanted === null) return allowed?.length === 1 ? (allowed[0] ?? null) : null;
  if (allowed === null || allowed.includes(wanted)) return wanted;
  const which =
    options.chainId === null ? 'the one that the node serves' : 'the one that --chain names';
  throw new CapstanError('wrong-chain', `The request is for another chain than ${which}.`);
}

/** Only enough to talk to its node; the review treats the chain as unknown. */
function unnamedChain(id: string): Chain {
  return customChain({
    id,
    name: 'the chain',
    enabled: true,
    testnet: false,
    systemAccount: 'eosio',
    token: { contract: 'eosio.token', symbol: '4,SYS' },
    keyPrefix: 'EOS',
    nodes: [],
    fuel: null,
    explorer: null,
  });
}
