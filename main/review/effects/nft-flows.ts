import type { NftEffect } from '../../../preload/contract/index.ts';
import { ATOMIC_ASSETS, SIMPLE_ASSETS } from '../../protocol/built-in/contracts.ts';
import type { Move } from './change.ts';

const MOST_IDS = 100;
const KNOWN_CONTRACTS = [ATOMIC_ASSETS, SIMPLE_ASSETS];

/** One NFT's way through the transaction. A transfer and its log tell of the same step twice. */
interface Journey {
  contract: string;
  id: bigint;
  collection: string | null;
  /** The person's accounts that it leaves, each with the contract that takes it unasked. */
  left: Map<string, string | null>;
  reached: Set<string>;
}

function journeysOf(moves: Move[], own: ReadonlySet<string>): Journey[] {
  const journeys = new Map<string, Journey>();
  for (const move of moves) {
    if (move.kind !== 'nfts') continue;
    const { collection = null, call } = move;
    const [from, to] = [move.from, move.to].map((party) => party && own.has(party) && party);
    if (!from && !to) continue;
    const contract = call.account;
    // dRealms numbers each family apart; AtomicAssets names the collection only in its logs.
    const series = contract === ATOMIC_ASSETS ? null : collection;
    for (const id of move.ids) {
      const key = [contract, series, id].join(' ');
      const journey: Journey = journeys.get(key) ?? {
        contract,
        id,
        collection,
        left: new Map(),
        reached: new Set(),
      };
      journeys.set(key, journey);
      journey.collection ??= collection;
      if (from) journey.left.set(from, journey.left.get(from) ?? call.sentBy);
      if (to) journey.reached.add(to);
    }
  }
  return [...journeys.values()];
}

function add(
  groups: Map<string, NftEffect>,
  journey: Journey,
  account: string,
  takenBy: string | null,
): void {
  const { contract, collection, id } = journey;
  const key = [account, contract, collection, takenBy].join(' ');
  const group: NftEffect = groups.get(key) ?? {
    kind: 'nfts',
    account,
    contract,
    standing: KNOWN_CONTRACTS.includes(contract) ? 'known' : 'unknown',
    takenBy,
    collection,
    count: 0,
    ids: [],
  };
  groups.set(key, group);
  if (++group.count <= MOST_IDS) group.ids.push(id.toString());
}

/** As with tokens, one that leaves and comes back is on both sides. */
export function nftFlows(
  moves: Move[],
  own: ReadonlySet<string>,
): { leaving: NftEffect[]; arriving: NftEffect[] } {
  const leaving = new Map<string, NftEffect>();
  const arriving = new Map<string, NftEffect>();
  for (const journey of journeysOf(moves, own)) {
    for (const [account, takenBy] of journey.left) add(leaving, journey, account, takenBy);
    for (const account of journey.reached) add(arriving, journey, account, null);
  }
  return { leaving: [...leaving.values()], arriving: [...arriving.values()] };
}
