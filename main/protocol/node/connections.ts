import { CapstanError } from '../../common/errors.ts';
import type { Network } from '../../common/http.ts';
import type { Chain } from '../chains/known-chains.ts';
import { type ContractSource, createAbiCache } from './abi-cache.ts';
import { createNodeClient, type NodeClient } from './node-client.ts';

export interface Connection {
  chain: Chain;
  client: NodeClient;
  contracts: ContractSource;
}

export interface Connections {
  chains(): Chain[];
  find(chainId: string): Chain | undefined;
  /** Throws unless the chain is known and enabled: a disabled chain's nodes hear nothing from us. */
  to(chainId: string): Connection;
}

export function connect(network: Network, chain: Chain): Connection {
  const client = createNodeClient(network, chain);
  return { chain, client, contracts: createAbiCache(client) };
}

export function createConnections(network: Network, chains: () => Chain[]): Connections {
  const open = new Map<string, Connection>();
  const find = (chainId: string): Chain | undefined => chains().find(({ id }) => id === chainId);

  return {
    chains,
    find,
    to(chainId) {
      const chain = find(chainId);
      if (!chain) {
        throw new CapstanError(
          'unknown-chain',
          `Capstan does not know the chain ${chainId}.`,
          'If you trust it, add it as a custom chain in Settings.',
        );
      }
      if (!chain.enabled) {
        throw new CapstanError(
          'chain-disabled',
          `${chain.name} is switched off.`,
          'Switch it on in Settings.',
        );
      }
      const old = open.get(chainId);
      const sameNodes = old?.chain.nodes.join() === chain.nodes.join();
      const connection = old && sameNodes ? { ...old, chain } : connect(network, chain);
      open.set(chainId, connection);
      return connection;
    },
  };
}
