import * as v from 'valibot';
import type { HistoryEntry, HistoryTransfer } from '../../../preload/contract/index.ts';
import { nameSchema } from '../../common/schemas.ts';
import { shortened } from '../../common/short-text.ts';
import { formatAsset } from '../../protocol/abi/index.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import { assetSchema } from '../../protocol/node/balances.ts';
import { lookAlikeFinder } from '../../review/look-alike.ts';
import { revealHidden } from '../../review/visible-text.ts';
import type { Contents } from '../../store/contents.ts';
import { isCounterfeit } from '../overview/token-holdings.ts';
import { tokensOf } from '../overview/tokens.ts';
import { foldReason, NFT_CONTRACTS } from './folding.ts';
import { type PastAction, textOfData } from './services/api.ts';

const LONGEST_TEXT = 1000;

const partiesSchema = v.object({
  from: nameSchema,
  to: nameSchema,
  memo: v.fallback(v.string(), ''),
});
const tokenSchema = v.object({
  quantity: v.pipe(
    assetSchema,
    v.check(({ units }) => units >= 0n),
  ),
});
const idsSchema = v.array(v.unknown());
const nftsSchema = v.union([
  v.pipe(
    v.object({ asset_ids: idsSchema }),
    v.transform((data) => data.asset_ids.length),
  ),
  v.pipe(
    v.object({ assetids: idsSchema }),
    v.transform((data) => data.assetids.length),
  ),
]);

export interface Viewer {
  chain: Chain;
  account: string;
  contents: Pick<Contents, 'accounts' | 'contacts' | 'payees' | 'tokens'>;
}

/** What each action meant for one account. */
export function entriesOf(actions: PastAction[], viewer: Viewer): HistoryEntry[] {
  const { chain, account, contents } = viewer;
  const own = contents.accounts
    .filter(({ chainId }) => chainId === chain.id)
    .map(({ actor }) => actor);
  const contacts = contents.contacts.filter(({ chainId }) => (chainId ?? chain.id) === chain.id);
  const familiar = [
    ...own,
    ...contacts.map(({ actor }) => actor),
    ...(contents.payees[chain.id] ?? []),
  ];
  const resembled = lookAlikeFinder(familiar);
  const tokens = tokensOf(chain, contents);
  const isAuthorized = ({ act }: PastAction): boolean =>
    act.authorization.some(({ actor }) => actor === account);
  const ownTransactions = new Set(actions.filter(isAuthorized).map((it) => it.transactionId));

  function goodsOf({
    account: contract,
    data,
  }: PastAction['act']): HistoryTransfer['goods'] | null {
    const nfts = NFT_CONTRACTS.includes(contract) ? v.safeParse(nftsSchema, data) : null;
    if (nfts?.success) return { kind: 'nfts', count: nfts.output };
    const token = v.safeParse(tokenSchema, data);
    if (!token.success) return null;
    const { code } = token.output.quantity;
    const quantity = formatAsset(token.output.quantity);
    if (isCounterfeit(chain, contract, code))
      return { kind: 'token', quantity, trust: 'counterfeit' };
    const isListed = tokens.some(({ id }) => id === `${contract}:${code}`);
    return { kind: 'token', quantity, trust: isListed ? 'listed' : 'unknown' };
  }

  function transferOf(act: PastAction['act']): HistoryTransfer | null {
    const parties = v.safeParse(partiesSchema, act.data);
    if (act.name !== 'transfer' || !parties.success) return null;
    const { from, to, memo } = parties.output;
    const goods = goodsOf(act);
    if (!goods || (from === account) === (to === account)) return null;
    const counterparty = from === account ? to : from;
    return {
      direction: from === account ? 'out' : 'in',
      counterparty,
      resembles: resembled(counterparty),
      goods,
      memo: revealHidden(shortened(memo, LONGEST_TEXT)),
    };
  }

  /** The receiver of a real payment can pass its notice on to anyone, as a fake receipt. */
  function isBetweenOthers({ name, data }: PastAction['act']): boolean {
    const parties = name === 'transfer' ? v.safeParse(partiesSchema, data) : null;
    return parties?.success ? ![parties.output.from, parties.output.to].includes(account) : false;
  }

  return actions.map((action) => {
    const { at, blockNumber, transactionId, act } = action;
    const transfer = transferOf(act);
    const entry = {
      at,
      blockNumber,
      transactionId,
      contract: act.account,
      action: act.name,
      authorized: isAuthorized(action),
      transfer,
      data: revealHidden(shortened(textOfData(act.data), LONGEST_TEXT)),
    };
    const isOwnDoing =
      ownTransactions.has(transactionId) ||
      act.authorization.some(({ actor }) => own.includes(actor));
    if (isOwnDoing) return { ...entry, folded: null };
    return {
      ...entry,
      folded: isBetweenOthers(act) ? 'unrelated' : foldReason(entry, chain, tokens),
    };
  });
}
