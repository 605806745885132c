import type { ProviderOffer, ResourcesView } from '../../../preload/contract/index.ts';
import { toProblem } from '../../common/errors.ts';
import type { Network } from '../../common/http.ts';
import { hostOf } from '../../common/url.ts';
import { type Asset, formatAsset } from '../../protocol/abi/index.ts';
import { askProvider } from '../../protocol/fuel/ask.ts';
import { describeCosigned } from '../../protocol/fuel/cosigned.ts';
import { type Resource, shortageOf } from '../../protocol/fuel/shortage.ts';
import { type Offer, verifyOffer } from '../../protocol/fuel/verify.ts';
import { authorityLookup } from '../../protocol/node/account-info.ts';
import { sizeOnWire } from '../../protocol/node/broadcast.ts';
import { priceOfRam } from '../../protocol/node/ram-market.ts';
import { packTransaction } from '../../protocol/transactions/transaction.ts';
import { linkFor } from '../parse/encode.ts';
import { fixedExpiration } from '../parse/request.ts';
import { fetchContracts } from '../resolve/chain-access.ts';
import { type Draft, presentOffset } from '../resolve/draft.ts';
import { resolveActions } from '../resolve/resolve.ts';

/** Who pays for a transaction's CPU and NET. */
export type Payment =
  | Extract<ResourcesView, { kind: 'own' | 'cosigned' }>
  | { kind: 'asking'; provider: string; shortOf: Resource[] }
  | { kind: 'offer' | 'declined'; provider: string; shortOf: Resource[]; offer: Offer };

/** The payer as the request has it, or `asking` where a provider might step in. */
export async function initialPayment(draft: Draft, provenShort: Resource | null): Promise<Payment> {
  const { transaction, signer, others } = draft;
  const { chain } = draft.connection;
  const payer =
    transaction.actions.flatMap(({ authorization }) => authorization)[0]?.actor ?? signer.actor;
  if (others.some(({ actor }) => actor === payer)) {
    return {
      kind: 'cosigned',
      ...describeCosigned(transaction.actions, chain, payer, signer.actor),
    };
  }
  const resources = draft.isOffline ? undefined : (await draft.accounts(payer))?.resources;
  const shortOf = resources
    ? shortageOf(resources, transaction.actions.length, sizeOnWire(packTransaction(transaction)))
    : [];
  if (provenShort && !shortOf.includes(provenShort)) shortOf.push(provenShort);
  if (shortOf.length === 0) return { kind: 'own', payer, shortOf, why: null };
  if (chain.fuel === null)
    return { kind: 'own', payer, shortOf, why: `${chain.name} has no resource provider set.` };
  if (!mayModify(draft)) {
    return {
      kind: 'own',
      payer,
      shortOf,
      why: 'The app needs this transaction unchanged, so no provider can step in.',
    };
  }
  return { kind: 'asking', provider: chain.fuel, shortOf };
}

/** Signatures that exist elsewhere would not survive a change. */
function mayModify({ request, transaction, signer }: Draft): boolean {
  const { noModify, cosignatures } = request.info;
  const signerOnly = transaction.actions.every(({ authorization }) =>
    authorization.every(({ actor }) => actor === signer.actor),
  );
  return signerOnly && !noModify && cosignatures.length === 0;
}

/** Never fails: whatever goes wrong with a provider, the original transaction goes on. */
export async function negotiate(
  network: Network,
  draft: Draft,
  { provider, shortOf }: Extract<Payment, { kind: 'asking' }>,
  feeCap: Asset,
): Promise<Payment> {
  const { request, connection, transaction } = draft;
  const own = (why: string): Payment => ({ kind: 'own', payer: draft.signer.actor, shortOf, why });
  const signer =
    transaction.actions.flatMap(({ authorization }) => authorization)[0] ?? draft.signer;
  try {
    const proposal = await askProvider(
      network,
      provider,
      linkFor(connection.chain.id, transaction),
      signer,
    );
    const offer = await verifyOffer(proposal, {
      chain: connection.chain,
      original: transaction,
      signer,
      signingKeys: new Set(draft.keys),
      feeCap,
      chainTime: (network.clock.now() + presentOffset(draft, network.clock)) / 1000,
      authorities: authorityLookup(draft.accounts),
      priceOfRam: (bytes) => priceOfRam(connection, bytes),
    });
    if (offer.fee && request.info.noFee)
      return own('The provider wants a fee, which you declined in the app.');
    // A dapp that fixed the header may be unable to take a change, so it needs a real cause.
    const isFixed = fixedExpiration(request) !== null;
    if (isFixed && shortOf.join() === 'RAM' && !offer.buysRam)
      return own('The provider found no need for more RAM.');
    await checkRoundTrip(draft, offer);
    return { kind: 'offer', provider, shortOf, offer };
  } catch (error) {
    return own(toProblem(error).message);
  }
}

/** The dapp rebuilds the added actions too, so the round-trip rule holds for them as well. */
async function checkRoundTrip({ connection, facts }: Draft, offer: Offer): Promise<void> {
  const added = offer.transaction.actions.filter((_action, index) => offer.addedIndexes.has(index));
  const contracts = await fetchContracts(async (account) => {
    const fact = await facts.contract(account);
    return fact.known ? fact.value : { abi: null, codeHash: null };
  }, added);
  resolveActions(added, { chain: connection.chain, contracts }, null);
}

export function resourcesView(payment: Payment): ResourcesView {
  if (payment.kind === 'own' || payment.kind === 'cosigned') return payment;
  const provider = hostOf(payment.provider);
  if (payment.kind === 'asking') return { kind: 'asking', provider };
  const { payer, fee, buysRam } = payment.offer;
  const terms: ProviderOffer = { payer, fee: fee && formatAsset(fee), buysRam };
  return { kind: payment.kind, provider, shortOf: payment.shortOf, ...terms };
}
