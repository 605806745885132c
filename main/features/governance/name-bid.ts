import type { NameAuction } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { invalidAmount } from '../../common/typed-amount.ts';
import { type Abi, formatAsset } from '../../protocol/abi/index.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import { fetchAccount } from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import type { ActionOrder } from '../encode.ts';
import { offersForm } from '../offered.ts';
import { type Customer, money, tokenChoices } from '../resources/customer.ts';
import { parsePositiveAmount } from '../send/transfer.ts';
import { parseTypedName } from '../typed-name.ts';
import { fetchBidRefund, fetchHighBid, type HighBid, leastBidAfter } from './name-bids.ts';

const LONGEST_AUCTIONED_NAME = 11;

export function offersBids(chain: Chain, abi: Abi | null): boolean {
  return offersForm(chain, abi, 'bid', ['bidname', 'bidrefund']);
}

function requireBids({ connection: { chain }, systemAbi }: Customer): void {
  if (offersBids(chain, systemAbi)) return;
  throw new CapstanError('unsupported-action', `Capstan cannot bid for names on ${chain.name}.`);
}

function parseAuctionedName(text: string): string {
  const name = parseTypedName(text);
  if (name.includes('.')) {
    const suffix = name.slice(name.lastIndexOf('.') + 1);
    throw new CapstanError(
      'invalid-name',
      `Names with a dot are not auctioned. Only the account ${suffix} can create this one.`,
    );
  }
  if (name.length > LONGEST_AUCTIONED_NAME)
    throw new CapstanError('invalid-name', 'A name of 12 characters needs no bid.');
  return name;
}

async function fetchStanding(
  connection: Connection,
  bidder: string,
  name: string,
): Promise<{ bid: HighBid | null; least: bigint; obstacle: string | null }> {
  const [account, bid] = await Promise.all([
    fetchAccount(connection.client, name),
    fetchHighBid(connection, name),
  ]);
  const obstacle = account ? `The account ${name} already exists.` : obstacleIn(bid, bidder);
  return { bid, least: leastBidAfter(bid?.units ?? 0n), obstacle };
}

function obstacleIn(bid: HighBid | null, bidder: string): string | null {
  if (!bid) return null;
  const isOwn = bid.bidder === bidder;
  if (!bid.won) return isOwn ? 'Yours is the highest bid. You cannot outbid yourself.' : null;
  return isOwn
    ? 'You won this auction, and can now create the account.'
    : `The auction has closed, and ${bid.bidder} won it.`;
}

export async function lookUpAuction(customer: Customer, text: string): Promise<NameAuction> {
  const { connection, account } = customer;
  const name = parseAuctionedName(text);
  const [{ bid, least, obstacle }, refund] = await Promise.all([
    fetchStanding(connection, account.name, name),
    fetchBidRefund(connection, name, account.name),
  ]);
  return {
    name,
    token: customer.balance.code,
    tokens: tokenChoices(customer),
    highest: bid && { bidder: bid.bidder, amount: money(customer, bid.units), at: bid.at },
    next: obstacle ? { obstacle } : { leastBid: money(customer, least) },
    refund: refund && money(customer, refund.units),
  };
}

/** Judged against the auction as it stands now, not as it was looked up. */
export async function planBid(
  customer: Customer,
  typed: { name: string; amount: string },
): Promise<ActionOrder> {
  const { connection, account, contract, balance } = customer;
  const newname = parseAuctionedName(typed.name);
  requireBids(customer);
  const { units } = parsePositiveAmount(typed.amount, balance);
  if (units > balance.units)
    throw invalidAmount(`That is more than the balance of ${formatAsset(balance)}.`);
  const { least, obstacle } = await fetchStanding(connection, account.name, newname);
  if (obstacle) throw new CapstanError('cannot-bid', obstacle);
  if (units < least) throw invalidAmount(`Bid at least ${money(customer, least)}.`);
  const data = { bidder: account.name, newname, bid: money(customer, units) };
  return { account: contract, name: 'bidname', data };
}

export async function planBidRefund(customer: Customer, text: string): Promise<ActionOrder> {
  const bidder = customer.account.name;
  const newname = parseAuctionedName(text);
  requireBids(customer);
  if (!(await fetchBidRefund(customer.connection, newname, bidder)))
    throw new CapstanError('no-refund', `No refund for ${newname} is waiting for ${bidder}.`);
  return { account: customer.contract, name: 'bidrefund', data: { bidder, newname } };
}
