// NFT offers and purchases.
import { wellKnownContracts } from '../../protocol/built-in/contracts.ts';
import { type Nft, resolved } from '../evidence/trades.ts';
import { lookAlikeFinder } from '../look-alike.ts';
import { countText, nameText } from '../wording.ts';
import { eachStep, type Rule } from './rule.ts';

function collectionsOf(nfts: Nft[]): string[] {
  return [
    ...new Set(nfts.flatMap(({ origin }) => (typeof origin === 'object' ? origin.collection : []))),
  ];
}

export const TRADE_RULES: Rule[] = [
  {
    id: 'one-sided-offer',
    level: 'warning',
    reason: 'Accepting an offer sounds like receiving, but this one only takes.',
    check: eachStep((step, { trades, person }) => {
      const trade = step.known?.kind === 'atomicassets.acceptoffer' && resolved(trades.get(step));
      if (!trade || trade.gets.length > 0 || trade.gives.length === 0 || person.owns(trade.other))
        return null;
      return `Accepting this offer gives ${countText(trade.gives.length, 'NFT')} to ${trade.other}, for nothing in return.`;
    }),
  },
  {
    id: 'look-alike-collection',
    level: 'warning',
    reason:
      'A copy of an NFT can have the same name and picture. Only its collection tells the real one.',
    check: eachStep((step, { trades, input }) => {
      const trade = resolved(trades.get(step));
      if (!trade) return null;
      const imitated = lookAlikeFinder([
        ...wellKnownContracts(input.chain),
        ...collectionsOf(trade.gives),
      ]);
      return collectionsOf(trade.gets).flatMap((collection) => {
        const real = imitated(collection);
        return real
          ? `What you get is from the collection ${nameText(collection)}, not ${real}. It may be a worthless copy.`
          : [];
      });
    }),
  },
  {
    id: 'blind-offer',
    level: 'warning',
    reason:
      'An offer that is not on the chain yet, or that the node did not hand over, can ask for any of your NFTs.',
    check: eachStep((step, { trades }) => {
      const answer = trades.get(step);
      if (step.known?.kind !== 'atomicassets.acceptoffer') return null;
      if (typeof answer !== 'string' || answer === 'offline') return null;
      const offer = `offer ${step.known.data.offer_id}`;
      return answer === 'missing'
        ? `There is no ${offer}. Whoever creates it before this arrives decides which of your NFTs it takes.`
        : `You would accept ${offer} without seeing which of your NFTs it takes.`;
    }),
  },
];
