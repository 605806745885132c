// Turns the id of an offer, sale or auction into the NFTs and the people behind it.
import type { Asset } from '../../protocol/abi/index.ts';
import { ATOMIC_ASSETS, ATOMIC_MARKET } from '../../protocol/built-in/contracts.ts';
import type { Kind } from '../../protocol/built-in/known-action.ts';
import type { Answer, Cause, Lookups } from './lookups.ts';
import type { Step } from './step.ts';

const MOST_LOOKED_UP_A_SIDE = 16;
/** For actions that name a row, which may hold far more than the action does. */
const MOST_FROM_ROWS = 32;
const FROM_ROWS: Kind[] = [
  'atomicassets.acceptoffer',
  'atomicmarket.purchasesale',
  'atomicmarket.auctionbid',
];

export interface Nft {
  id: bigint;
  /** `absent`: the supposed owner does not have it. */
  origin: { collection: string; schema: string; template: number } | 'absent' | 'unchecked';
}

export interface Trade {
  /** The account that signs, and the one on the other side. */
  self: string;
  other: string;
  gives: Nft[];
  gets: Nft[];
  price: Asset | null;
  /** The other side's words. */
  memo: string;
}

export type TradeAnswer = Trade | Cause | 'missing';

function nftsOf(lookups: Lookups, { top }: Step, owner: string, ids: bigint[]): Promise<Nft[]> {
  return Promise.all(
    ids.map(async (id, index): Promise<Nft> => {
      const subject = `NFT #${id}`;
      if (index >= MOST_LOOKED_UP_A_SIDE) {
        lookups.gaps.push({ top, topic: 'nft', subject, cause: 'limit' });
        return { id, origin: 'unchecked' };
      }
      const key = { code: ATOMIC_ASSETS, scope: owner, table: 'assets', key: id } as const;
      const row = await lookups.row(top, subject, key);
      if (!row.known) return { id, origin: 'unchecked' };
      if (!row.value) return { id, origin: 'absent' };
      const { collection_name: collection, schema_name: schema, template_id: template } = row.value;
      return { id, origin: { collection, schema, template } };
    }),
  );
}

interface Terms extends Partial<Pick<Trade, 'price' | 'memo'>>, Pick<Trade, 'self' | 'other'> {
  gives?: bigint[];
  gets: bigint[];
  /** Who has the other side's NFTs, where that is not the other side. */
  keeper?: string;
}

async function resolve(lookups: Lookups, step: Step, terms: Terms): Promise<Trade> {
  const { self, other, price = null, memo = '' } = terms;
  const [gets, gives] = await Promise.all([
    nftsOf(lookups, step, terms.keeper ?? other, terms.gets),
    nftsOf(lookups, step, self, terms.gives ?? []),
  ]);
  return { self, other, gives, gets, price, memo };
}

/** Null for an action that trades nothing beyond what its own data says. */
async function tradeOf(lookups: Lookups, step: Step): Promise<TradeAnswer | null> {
  async function fromRow<Row>(
    lookup: Promise<Answer<Row | null>>,
    terms: (row: Row) => Terms,
  ): Promise<TradeAnswer> {
    const row = await lookup;
    if (!row.known) return row.cause;
    return row.value ? resolve(lookups, step, terms(row.value)) : 'missing';
  }

  const { known, top } = step;
  const market = { code: ATOMIC_MARKET, scope: ATOMIC_MARKET };
  switch (known?.kind) {
    case 'atomicassets.acceptoffer': {
      const key = known.data.offer_id;
      const row = { code: ATOMIC_ASSETS, scope: ATOMIC_ASSETS, table: 'offers', key } as const;
      return fromRow(lookups.row(top, `offer ${key}`, row), (offer) => ({
        self: offer.recipient,
        other: offer.sender,
        gives: offer.recipient_asset_ids,
        gets: offer.sender_asset_ids,
        memo: offer.memo,
      }));
    }
    case 'atomicassets.createoffer': {
      const { sender, recipient, sender_asset_ids: gives, recipient_asset_ids: gets } = known.data;
      if (gets.length === 0) return null;
      return resolve(lookups, step, { self: sender, other: recipient, gives, gets });
    }
    case 'atomicmarket.purchasesale': {
      const { buyer, sale_id: key } = known.data;
      const row = { ...market, table: 'sales', key } as const;
      return fromRow(lookups.row(top, `sale ${key}`, row), (sale) => ({
        self: buyer,
        other: sale.seller,
        gets: sale.asset_ids,
        price: sale.listing_price,
      }));
    }
    case 'atomicmarket.auctionbid': {
      const { bidder, bid, auction_id: key } = known.data;
      const row = { ...market, table: 'auctions', key } as const;
      return fromRow(lookups.row(top, `auction ${key}`, row), (auction) => ({
        self: bidder,
        other: auction.seller,
        gets: auction.asset_ids,
        keeper: ATOMIC_MARKET,
        price: bid,
      }));
    }
    case 'atomicmarket.createbuyo': {
      const { buyer, recipient, asset_ids: gets, price } = known.data;
      return resolve(lookups, step, { self: buyer, other: recipient, gets, price });
    }
    default:
      return null;
  }
}

export async function tradesOf(steps: Step[], lookups: Lookups): Promise<Map<Step, TradeAnswer>> {
  const overLimit = new Set(
    steps.filter(({ known }) => known && FROM_ROWS.includes(known.kind)).slice(MOST_FROM_ROWS),
  );
  const trades = await Promise.all(
    steps.map(async (step) => {
      if (!overLimit.has(step)) return tradeOf(lookups, step);
      lookups.gaps.push({ top: step.top, topic: 'nft', subject: 'further trades', cause: 'limit' });
      return 'limit';
    }),
  );
  return new Map(steps.flatMap((step, index) => (trades[index] ? [[step, trades[index]]] : [])));
}

export function resolved(answer: TradeAnswer | undefined): Trade | null {
  return typeof answer === 'object' ? answer : null;
}
