import type { NameAuction } from '../../preload/contract/index.ts';
import { type Abi, formatAsset } from '../abi/index.ts';
import { fetchAccount } from '../chain/account-info.ts';
import { wholeTokens } from '../chain/balances.ts';
import type { Connection } from '../chain/connections.ts';
import type { Chain } from '../chain/known-chains.ts';
import { fetchBidRefund, fetchHighBid, type HighBid, leastBidAfter } from '../chain/name-bids.ts';
import { CapstanError } from '../common/errors.ts';
import type { ActionOrder } from './encode.ts';
import { offersForm } from './offered.ts';
import { parseSpending } from './transfer.ts';
import { parseTypedName } from './typed-name.ts';

const LONGEST_AUCTIONED_NAME = 11;

export function offersBids(chain: Chain, abi: Abi | null): boolean {
  return offersForm(chain, abi, 'bid', ['bidname', 'bidrefund']);
}

async function requireBids({ chain, contracts }: Connection): Promise<void> {
  if (offersBids(chain, (await contracts(chain.systemAccount)).abi)) return;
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

function inSystemToken(chain: Chain, units: bigint): string {
  return formatAsset({ ...wholeTokens(chain.token, 0n), units });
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

export async function lookUpAuction(
  connection: Connection,
  bidder: string,
  text: string,
): Promise<NameAuction> {
  const { chain } = connection;
  const name = parseAuctionedName(text);
  const [{ bid, least, obstacle }, refund] = await Promise.all([
    fetchStanding(connection, bidder, name),
    fetchBidRefund(connection, name, bidder),
  ]);
  return {
    name,
    highest: bid && { bidder: bid.bidder, amount: inSystemToken(chain, bid.units), at: bid.at },
    next: obstacle ? { obstacle } : { leastBid: inSystemToken(chain, least) },
    refund: refund && formatAsset(refund),
  };
}

/** Judged against the auction as it stands now, not as it was looked up. */
export async function planBid(
  connection: Connection,
  bidder: string,
  typed: { name: string; amount: string },
): Promise<ActionOrder> {
  const { chain } = connection;
  const newname = parseAuctionedName(typed.name);
  await requireBids(connection);
  const token = { contract: chain.token.contract, ...wholeTokens(chain.token, 0n) };
  const [{ least, obstacle }, bid] = await Promise.all([
    fetchStanding(connection, bidder, newname),
    parseSpending(connection, bidder, token, typed.amount),
  ]);
  if (obstacle) throw new CapstanError('cannot-bid', obstacle);
  if (bid.units < least)
    throw new CapstanError('invalid-amount', `Bid at least ${inSystemToken(chain, least)}.`);
  const data = { bidder, newname, bid: formatAsset(bid) };
  return { account: chain.systemAccount, name: 'bidname', data };
}

export async function planBidRefund(
  connection: Connection,
  bidder: string,
  text: string,
): Promise<ActionOrder> {
  const newname = parseAuctionedName(text);
  await requireBids(connection);
  if (!(await fetchBidRefund(connection, newname, bidder)))
    throw new CapstanError('no-refund', `No refund for ${newname} is waiting for ${bidder}.`);
  return { account: connection.chain.systemAccount, name: 'bidrefund', data: { bidder, newname } };
}
