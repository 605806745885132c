import type { ChainConfig } from '../../../preload/contract/index.ts';
import { BUILT_IN_CHAINS, type Chain, customChain } from '../../protocol/chains/known-chains.ts';
import type { Settings } from './schema.ts';

export function chainsOf(settings: Settings): Chain[] {
  const builtIn = BUILT_IN_CHAINS.map((chain): Chain => {
    const change = settings.builtInChains.find(({ id }) => id === chain.id);
    if (!change) return chain;
    const fuel = change.fuel === undefined ? chain.fuel : change.fuel;
    return { ...chain, enabled: change.enabled, nodes: change.nodes ?? chain.nodes, fuel };
  });
  // The plain file can be edited by anything on the machine, so it cannot redefine a known chain.
  const custom = settings.customChains.filter(
    ({ id }) => !builtIn.some((chain) => chain.id === id),
  );
  return [...builtIn, ...custom.map(customChain)];
}

export function withChain(settings: Settings, config: ChainConfig): Settings {
  const builtIn = BUILT_IN_CHAINS.find(({ id }) => id === config.id);
  if (!builtIn) return { ...settings, customChains: replaceOrAdd(settings.customChains, config) };
  const change = {
    id: config.id,
    enabled: config.enabled,
    ...(config.nodes.join() === builtIn.nodes.join() ? {} : { nodes: config.nodes }),
    ...(config.fuel === builtIn.fuel ? {} : { fuel: config.fuel }),
  };
  return { ...settings, builtInChains: replaceOrAdd(settings.builtInChains, change) };
}

function replaceOrAdd<Item extends { id: string }>(items: Item[], item: Item): Item[] {
  return items.some(({ id }) => id === item.id)
    ? items.map((old) => (old.id === item.id ? item : old))
    : [...items, item];
}

/** The settings that decide which nodes are asked. */
export function networkOf({ offline, builtInChains, customChains }: Settings): unknown[] {
  return [offline, builtInChains, customChains];
}
