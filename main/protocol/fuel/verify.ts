import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { type Asset, formatAsset } from '../abi/index.ts';
import { type AuthorityLookup, countsToward } from '../authorities/authority.ts';
import { neededSignatures, signaturesByKey } from '../authorities/progress.ts';
import type { Chain } from '../chains/known-chains.ts';
import {
  type Action,
  packTransaction,
  sameAction,
  sameLevel,
  signingDigest,
  type Transaction,
} from '../transactions/transaction.ts';
import { type Addition, readAddition } from './additions.ts';
import type { Proposal } from './ask.ts';

const SHORTEST_LIFE_SECONDS = 15;
const LONGEST_EXTENSION_SECONDS = 600;

export interface OfferTerms {
  chain: Chain;
  original: Transaction;
  /** The permission that the original already uses; a fee may use no other. */
  signer: PermissionLevel;
  /** The keys that will sign: they must not end up signing for the provider's side. */
  signingKeys: ReadonlySet<string>;
  feeCap: Asset;
  /** Seconds since 1970 by the chain's clock. */
  chainTime: number;
  authorities: AuthorityLookup;
  priceOfRam: (bytes: number) => Promise<Asset>;
}

export interface Offer {
  transaction: Transaction;
  signatures: string[];
  addedIndexes: ReadonlySet<number>;
  payer: string;
  /** All that the signer pays, RAM included. */
  fee: Asset | null;
  buysRam: boolean;
}

interface AddedAction {
  index: number;
  level: PermissionLevel;
  addition: Addition;
}

export async function verifyOffer(proposal: Proposal, terms: OfferTerms): Promise<Offer> {
  const { transaction } = proposal;
  checkHeader(transaction, terms);
  const added = addedActions(transaction.actions, terms);
  const [first] = added;
  if (first?.index !== 0 || first.addition.kind !== 'noop')
    throw refusal('does not pay for CPU and NET');
  if (new Set(added.map(({ addition }) => addition.kind)).size < added.length) {
    throw refusal('adds the same kind of action twice');
  }
  for (const action of added) checkParties(action, terms.signer);

  const providerLevels = added
    .map(({ level }) => level)
    .filter(({ actor }) => actor !== terms.signer.actor);
  const [fee, signatures] = await Promise.all([
    feeOf(added, terms),
    providerSignatures(proposal, providerLevels, terms),
  ]);
  return {
    transaction,
    signatures,
    addedIndexes: new Set(added.map(({ index }) => index)),
    payer: first.level.actor,
    fee,
    buysRam: added.some(({ addition }) => addition.kind === 'ram'),
  };
}

function checkHeader(offered: Transaction, { original, chainTime }: OfferTerms): void {
  if (offered.delaySec !== original.delaySec) throw refusal('changes the delay');
  if (offered.extensions.length > 0) throw refusal('adds extensions');
  const asked = original.contextFreeActions;
  if (
    offered.contextFreeActions.length !== asked.length ||
    !standsAt(asked, offered.contextFreeActions, 0)
  )
    throw refusal('changes the context-free actions');
  if (offered.refBlockNum === 0 && offered.refBlockPrefix === 0)
    throw refusal('names no reference block');
  if (offered.expiration < Math.min(original.expiration, chainTime + SHORTEST_LIFE_SECONDS)) {
    throw refusal('expires too soon');
  }
  if (offered.expiration > Math.max(original.expiration, chainTime + LONGEST_EXTENSION_SECONDS)) {
    throw refusal('stays valid for too long');
  }
}

function standsAt(originals: Action[], offered: Action[], start: number): boolean {
  return originals.every((action, offset) => {
    const candidate = offered[start + offset];
    return candidate !== undefined && sameAction(action, candidate);
  });
}

/** The originals must stand together, byte for byte; additions may come before or after them. */
function addedActions(offered: Action[], { original, chain }: OfferTerms): AddedAction[] {
  const count = original.actions.length;
  const start = [1, 2, 3, 0].find((at) => standsAt(original.actions, offered, at));
  if (start === undefined) throw refusal('changes the actions that the app asked for');

  return offered.flatMap((action, index) => {
    if (index >= start && index < start + count) return [];
    if (original.actions.some((asked) => sameAction(asked, action)))
      throw refusal('repeats an action');
    const addition = readAddition(action, chain);
    const [level, ...otherLevels] = action.authorization;
    if (!addition || !level || otherLevels.length > 0) {
      throw refusal(
        `adds ${action.account}::${action.name}, which is not a fee in the system token or a RAM purchase`,
      );
    }
    return [{ index, level, addition }];
  });
}

function checkParties({ addition, level }: AddedAction, signer: PermissionLevel): void {
  const usesSigner = level.actor === signer.actor;
  if (usesSigner && (addition.kind === 'noop' || !sameLevel(level, signer))) {
    throw refusal('uses your account for more than a fee');
  }
  if (addition.kind === 'fee' && (!usesSigner || addition.from !== signer.actor)) {
    throw refusal('takes a fee from another account');
  }
  if (
    addition.kind === 'ram' &&
    (addition.receiver !== signer.actor || addition.payer !== level.actor)
  ) {
    throw refusal('buys RAM for or from another account');
  }
}

async function feeOf(
  added: AddedAction[],
  { signer, feeCap, priceOfRam }: OfferTerms,
): Promise<Asset | null> {
  const costs: Asset[] = [];
  for (const { addition } of added) {
    if (addition.kind === 'fee') costs.push(addition.amount);
    if (addition.kind === 'ram' && addition.payer === signer.actor) {
      costs.push(
        'bytes' in addition.price ? await priceOfRam(addition.price.bytes) : addition.price,
      );
    }
  }
  const [first] = costs;
  if (!first) return null;
  if (costs.some(({ precision }) => precision !== feeCap.precision))
    throw refusal('is priced in another token');
  const fee = { ...first, units: costs.reduce((sum, { units }) => sum + units, 0n) };
  if (fee.units > feeCap.units) {
    throw refusal(`costs ${formatAsset(fee)}, above the limit of ${formatAsset(feeCap)}`);
  }
  return fee;
}

/** Only the signatures that the chain will need: one too many fails the transaction. */
async function providerSignatures(
  { transaction, signatures }: Proposal,
  levels: PermissionLevel[],
  { chain, authorities, signingKeys }: OfferTerms,
): Promise<string[]> {
  const digest = signingDigest(chain.id, packTransaction(transaction));
  const [needed, ...ours] = await Promise.all([
    neededSignatures(levels, signaturesByKey(signatures, digest), authorities),
    ...levels.map((level) => countsToward(level, signingKeys, authorities)),
  ]);
  if (ours.includes(true)) throw refusal('has another account of yours pay');
  if (!needed) throw refusal('is not signed by the account that should pay');
  return needed;
}

function refusal(cause: string): CapstanError {
  return new CapstanError(
    'fuel-offer-refused',
    `Capstan turned down the provider’s offer: it ${cause}.`,
  );
}
