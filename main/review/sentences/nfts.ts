import type { Asset } from '../../protocol/abi/index.ts';
import { ATOMIC_ASSETS, SIMPLE_ASSETS } from '../../protocol/built-in/contracts.ts';
import type { Nft } from '../evidence/trades.ts';
import { countText, durationText } from '../wording.ts';
import {
  account,
  amount,
  code,
  list,
  memo,
  type Phrasebook,
  say,
  type Sentence,
  type Setting,
} from './parts.ts';

function nfts(ids: bigint[]): Sentence {
  if (ids.length === 0) return say`nothing`;
  const count: Sentence = [{ kind: 'amount', text: countText(ids.length, 'NFT') }];
  return say`${count} (${list(ids, (id) => code(`#${id}`))})`;
}

const side = (items: Nft[]): Sentence => nfts(items.map(({ id }) => id));

/** Anyone can deploy a standard, so every contract but its original is named. */
function send(
  what: Sentence,
  { from, to, memo: text }: { from: string; to: string; memo: string },
  { step }: Setting,
  original?: string,
): Sentence {
  const contract = step.action.account;
  const home = contract === original ? '' : say` kept by ${account(contract)}`;
  return say`Send ${what}${home} from ${account(from)} to ${account(to)}${memo(text)}`;
}

const withdraw = (data: { owner: string; token_to_withdraw: Asset }, { step }: Setting): Sentence =>
  say`Withdraw ${amount(data.token_to_withdraw)} that ${account(data.owner)} has on deposit with ${account(step.action.account)}`;

export const NFT_SENTENCES: Phrasebook<
  'atomicassets' | 'atomicmarket' | 'simpleassets' | 'eosionft' | 'drealms'
> = {
  'atomicassets.transfer': (data, setting) =>
    send(nfts(data.asset_ids), data, setting, ATOMIC_ASSETS),
  'atomicassets.createoffer': (data) =>
    say`Offer ${nfts(data.sender_asset_ids)} from ${account(data.sender)} to ${account(data.recipient)} in exchange for ${nfts(data.recipient_asset_ids)}${memo(data.memo)}`,
  'atomicassets.acceptoffer': ({ offer_id }, { trade }) =>
    trade
      ? say`Accept offer ${code(offer_id)} from ${account(trade.other)}: ${account(trade.self)} gives ${side(trade.gives)} and gets ${side(trade.gets)}`
      : say`Accept NFT offer ${code(offer_id)}, whose content is unknown`,
  'atomicassets.declineoffer': ({ offer_id }) => say`Decline NFT offer ${code(offer_id)}`,
  'atomicassets.canceloffer': ({ offer_id }) => say`Cancel NFT offer ${code(offer_id)}`,
  'atomicassets.burnasset': ({ asset_owner, asset_id }) =>
    say`Destroy ${nfts([asset_id])} of ${account(asset_owner)}`,
  'atomicassets.backasset': (data) =>
    say`Lock ${amount(data.token_to_back)} from the deposit of ${account(data.payer)} into ${nfts([data.asset_id])} of ${account(data.asset_owner)}`,
  'atomicassets.withdraw': withdraw,
  'atomicassets.addcolauth': (data) =>
    say`Let ${account(data.account_to_add)} create and edit NFTs in the collection ${code(data.collection_name)}`,

  'atomicmarket.announcesale': ({ seller, asset_ids, listing_price }) =>
    say`Put ${nfts(asset_ids)} of ${account(seller)} up for sale at ${amount(listing_price)}`,
  'atomicmarket.cancelsale': ({ sale_id }) => say`Cancel sale ${code(sale_id)}`,
  'atomicmarket.assertsale': (data) =>
    say`Go on only if sale ${code(data.sale_id)} is ${nfts(data.asset_ids_to_assert)} at ${amount(data.listing_price_to_assert)}`,
  'atomicmarket.purchasesale': ({ buyer, sale_id }, { trade }) =>
    trade?.price
      ? say`Buy ${side(trade.gets)} from ${account(trade.other)} for ${amount(trade.price)} in sale ${code(sale_id)}, paid from the market deposit of ${account(buyer)}`
      : say`Buy whatever sale ${code(sale_id)} holds, paid from the market deposit of ${account(buyer)}`,
  'atomicmarket.announceauct': (data) =>
    say`Auction ${nfts(data.asset_ids)} of ${account(data.seller)} for ${durationText(data.duration)}, starting at ${amount(data.starting_bid)}`,
  'atomicmarket.cancelauct': ({ auction_id }) => say`Cancel auction ${code(auction_id)}`,
  'atomicmarket.assertauct': (data) =>
    say`Go on only if auction ${code(data.auction_id)} is for ${nfts(data.asset_ids_to_assert)}`,
  'atomicmarket.auctionbid': ({ bidder, auction_id, bid }, { trade }) =>
    say`Bid ${amount(bid)} from the market deposit of ${account(bidder)} in auction ${code(auction_id)}${trade ? say` for ${side(trade.gets)}` : ''}`,
  'atomicmarket.auctclaimbuy': ({ auction_id }) =>
    say`Collect the NFTs won in auction ${code(auction_id)}`,
  'atomicmarket.auctclaimsel': ({ auction_id }) =>
    say`Collect the proceeds of auction ${code(auction_id)}`,
  'atomicmarket.createbuyo': (data) =>
    say`Offer ${amount(data.price)} from the market deposit of ${account(data.buyer)} to ${account(data.recipient)} for ${nfts(data.asset_ids)}${memo(data.memo)}`,
  'atomicmarket.acceptbuyo': (data) =>
    say`Sell ${nfts(data.expected_asset_ids)} for ${amount(data.expected_price)} by accepting buy offer ${code(data.buyoffer_id)}`,
  'atomicmarket.declinebuyo': (data) =>
    say`Decline buy offer ${code(data.buyoffer_id)}${memo(data.decline_memo)}`,
  'atomicmarket.cancelbuyo': ({ buyoffer_id }) => say`Cancel buy offer ${code(buyoffer_id)}`,
  'atomicmarket.createtbuyo': (data) =>
    say`Offer ${amount(data.price)} from the market deposit of ${account(data.buyer)} for any NFT of template ${code(data.template_id)} in the collection ${code(data.collection_name)}`,
  'atomicmarket.fulfilltbuyo': (data) =>
    say`Sell ${nfts([data.asset_id])} of ${account(data.seller)} for ${amount(data.expected_price)} by accepting template offer ${code(data.buyoffer_id)}`,
  'atomicmarket.canceltbuyo': ({ buyoffer_id }) => say`Cancel template offer ${code(buyoffer_id)}`,
  'atomicmarket.withdraw': withdraw,

  'simpleassets.transfer': (data, setting) =>
    send(nfts(data.assetids), data, setting, SIMPLE_ASSETS),
  'simpleassets.transferf': (data, setting) =>
    send(say`${amount(data.quantity)} issued by ${account(data.author)} and`, data, setting),
  'simpleassets.offer': (data) =>
    say`Let ${account(data.newowner)} take ${nfts(data.assetids)} from ${account(data.owner)}${memo(data.memo)}`,
  'simpleassets.canceloffer': ({ owner, assetids }) =>
    say`Cancel the offer of ${nfts(assetids)} by ${account(owner)}`,
  'simpleassets.claim': ({ claimer, assetids }) =>
    say`Claim ${nfts(assetids)} for ${account(claimer)}`,
  'simpleassets.burn': (data) =>
    say`Destroy ${nfts(data.assetids)} of ${account(data.owner)}${memo(data.memo)}`,
  'simpleassets.delegate': (data) =>
    say`Lend ${nfts(data.assetids)} from ${account(data.owner)} to ${account(data.to)}, with no way back for ${durationText(Number(data.period))}${data.memo && ','}${memo(data.memo)}`,

  'eosionft.transferid': (data, setting) => send(nfts([data.id]), data, setting),
  'drealms.transfernft': (data, setting) =>
    send(say`${nfts(data.serials)} of the kind ${code(data.token_family)}`, data, setting),
};
