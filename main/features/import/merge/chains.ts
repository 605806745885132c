// A file may add a chain, or ask for one to be switched on. It changes nothing else of a known one.
import * as v from 'valibot';
import type { ChainConfig, ImportItem } from '../../../../preload/contract/index.ts';
import { hostOf } from '../../../common/url.ts';
import { BUILT_IN_CHAINS, type Chain } from '../../../protocol/chains/known-chains.ts';
import { chainsOf, withChain } from '../../../store/settings/chains.ts';
import { chainConfigSchema, type Settings } from '../../../store/settings/schema.ts';
import type { Bundle, ImportedNetwork } from '../importers/types.ts';
import { item, type Merged, unknownChainName } from './item.ts';
import { ownChains } from './own-file.ts';

const MOST_NEW_CHAINS = 50;
const STAYS_OFF = 'Its accounts cannot be used until you switch it on in Settings.';

export function mergeChains(
  settings: Settings,
  bundle: Bundle,
  switchOn: (chainId: string) => boolean,
): Merged<Settings> {
  const known = new Map(chainsOf(settings).map((chain) => [chain.id, chain]));
  const needed = new Set(bundle.accounts.map(({ chainId }) => chainId));
  const networks = new Map(bundle.networks.map((network) => [network.id, network]));
  const own = new Map(ownChains(bundle).map((chain) => [chain.id, chain]));
  let merged = settings;
  let added = 0;

  function offer(chain: ChainConfig, status: 'new' | 'changed', note: string): ImportItem {
    const enabled = switchOn(chain.id);
    const more = { offer: { chainId: chain.id, hosts: hostsOf(chain) } };
    if (enabled || status === 'new') merged = withChain(merged, { ...chain, enabled });
    if (enabled) return item('network', chain.name, status, { note, ...more });
    return item('network', chain.name, status === 'new' ? 'new' : 'present', { note: STAYS_OFF });
  }

  function knownChain(chain: Chain): ImportItem {
    if (chain.enabled || !needed.has(chain.id)) return item('network', chain.name, 'present');
    const config = v.parse(chainConfigSchema, chain);
    return offer(config, 'changed', 'It was switched off, and these accounts need it.');
  }

  function newChain(id: string): ImportItem {
    const network = networks.get(id);
    const name = network?.name ?? unknownChainName(id);
    // Anchor lists every chain that it knows, while Capstan's are ones that the person added.
    if (!needed.has(id) && !own.has(id))
      return item('network', name, 'skipped', { note: 'No account in this file uses it.' });
    const config = own.get(id) ?? (network && configOf(network));
    if (!config || added === MOST_NEW_CHAINS) {
      const why = config ? 'This file has too many chains.' : 'No usable node is known for it.';
      const warning = `${why} Its keys and accounts are still imported. To use them, add the chain in Settings.`;
      return item('network', name, 'skipped', { detail: id, warning });
    }
    added++;
    const chain = { ...config, name: distinctName(config, chainsOf(merged)) };
    if (!needed.has(id)) {
      merged = withChain(merged, { ...chain, enabled: false });
      return item('network', chain.name, 'new', { note: 'A custom chain, switched off.' });
    }
    const guess = own.has(id)
      ? ''
      : ` Its token is taken to be ${codeOf(chain)} of ${chain.token.contract} with ${parseInt(chain.token.symbol)} decimals; check that in Settings.`;
    return offer(chain, 'new', `A custom chain.${guess}`);
  }

  const items = [...new Set([...needed, ...networks.keys()])].map((id) => {
    const chain = known.get(id);
    return chain ? knownChain(chain) : newChain(id);
  });
  return { merged, items };
}

export function hostsOf({ nodes, fuel }: ChainConfig): string[] {
  return [...new Set([...nodes, ...(fuel === null ? [] : [fuel])].map(hostOf))];
}

function configOf(network: ImportedNetwork): ChainConfig | null {
  const { id, name, node, symbol, tokenContract, tokenPrecision, keyPrefix, testnet } = network;
  const config = v.safeParse(chainConfigSchema, {
    id,
    name: name.replace(/\p{C}/gu, '?'),
    enabled: false,
    testnet,
    systemAccount: 'eosio',
    token: {
      contract: tokenContract ?? 'eosio.token',
      symbol: `${tokenPrecision ?? 4},${symbol ?? 'SYS'}`,
    },
    keyPrefix,
    nodes: [node],
    fuel: null,
    explorer: null,
  });
  return config.success ? config.output : null;
}

function codeOf({ token }: ChainConfig): string {
  return token.symbol.replace(/^\d+,/, '');
}

/** The name is all that a review says of a chain, so one that could pass for another gets its id. */
function distinctName({ id, name }: ChainConfig, others: Chain[]): string {
  const bare = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  const taken = new Set(
    [...others.map((chain) => chain.name), ...BUILT_IN_CHAINS.map(codeOf)].map(bare),
  );
  const start = Array.from(name).slice(0, 27).join('').trim();
  const candidates = [...(/^[ -~]+$/.test(name) ? [name] : []), `${start} (${id.slice(0, 8)})`];
  return candidates.find((candidate) => !taken.has(bare(candidate))) ?? id.slice(0, 40);
}
