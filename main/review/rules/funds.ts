// What leaves, and whether it is what it seems.
import { type Asset, formatAsset } from '../../protocol/abi/index.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import { knownTokens } from '../../protocol/chains/known-tokens.ts';
import type { Evidence } from '../evidence/index.ts';
import type { Funds, Move } from '../evidence/moves.ts';
import { type Step, valuesOf } from '../evidence/step.ts';
import { type PlacedMove, shareOf, type Total } from '../evidence/totals.ts';
import { listText, nameText } from '../wording.ts';
import { eachStep, type Hit, onlyFirst, type Rule } from './rule.ts';

/** For a whole transaction. A new account needs about 3,000 bytes, and Fuel buys about 10,000. */
const STARTER_RAM_BYTES = 16_384;

/** The contracts that really issue the symbol, if the given one does not. */
export function realIssuers(chain: Chain | null, { contract, amount }: Funds): string[] {
  // Whatever a chain's own token contract issues is real there.
  if (!chain && contract === 'eosio.token') return [];
  const issuers = knownTokens(chain)
    .filter(({ symbol }) => symbol.endsWith(`,${amount.code}`))
    .map((token) => token.contract);
  return issuers.includes(contract) ? [] : [...new Set(issuers)];
}

/** A counterfeit writes its own ABI, so other names for the fields must not get it past the rule. */
function renamedTransfer({ action, decoded }: Step): Funds | null {
  if (action.name !== 'transfer' || decoded?.value.kind !== 'struct') return null;
  const values = decoded.value.fields.map(({ value }) => value);
  const amount = values[2];
  return values.map(({ kind }) => kind).join() === 'name,name,asset,string' &&
    amount?.kind === 'asset'
    ? { contract: action.account, amount: amount.asset }
    : null;
}

/** Whichever way they go: being paid in a counterfeit is the usual trick. */
function namedTokens(step: Step): Funds[] {
  if (step.known?.kind === 'token.transfer') {
    return [{ contract: step.action.account, amount: step.known.data.quantity }];
  }
  const renamed = renamedTransfer(step);
  if (renamed) return [renamed];
  // The shape of an extended asset, under whatever name the ABI gives it.
  return valuesOf(step).flatMap((value) => {
    if (value.kind !== 'struct' || value.fields.length !== 2) return [];
    const [quantity, contract] = value.fields;
    return quantity?.value.kind === 'asset' &&
      contract?.name === 'contract' &&
      contract.value.kind === 'name'
      ? [{ contract: contract.value.text, amount: quantity.value.asset }]
      : [];
  });
}

function drainHit({ account, amount, lost, losingSteps, balance }: Total): Hit[] {
  const [first] = losingSteps;
  if (!first || balance === null || lost * 2n <= balance) return [];
  const text = (units: bigint): string => formatAsset({ ...amount, units } satisfies Asset);
  const parts = losingSteps.length > 1 ? ` in ${losingSteps.length} parts` : '';
  const percent = Math.floor(shareOf(lost, balance) * 100);
  const share = lost > balance ? 'more than' : lost === balance ? 'all of' : `${percent}% of`;
  const message = `This takes ${text(lost)} from ${nameText(account)}${parts}: ${share} the ${text(balance)} that it holds.`;
  if (losingSteps.length === 1) return [{ at: first, message }];
  return [{ at: losingSteps.every(({ top }) => top === first.top) ? first.top : null, message }];
}

function gifts({ moves, person }: Evidence, ...kinds: Move['kind'][]): PlacedMove[] {
  // Without a wallet the signer may be a guess, and the one who gives may be the real person.
  const isReceived = (to: string | null): boolean => person.holds !== null && person.owns(to ?? '');
  return moves.filter(
    ({ kind, to, isKept, isFee }) => kinds.includes(kind) && !isKept && !isFee && !isReceived(to),
  );
}

/** A little RAM for an account that is being created, or from the provider that pays for the rest. */
function starterRam(evidence: Evidence): Set<PlacedMove> {
  const { root, person } = evidence;
  const [first] = root.steps;
  const sponsor = first?.known?.kind === 'fuel.noop' ? first.action.authorization[0]?.actor : null;
  const moves = gifts(evidence, 'ram').filter(
    ({ step, from, to, ramBytes }) =>
      ramBytes !== undefined &&
      (person.isNew(step, to ?? '') || (from === sponsor && !person.owns(from))),
  );
  const bytes = moves.reduce((sum, { ramBytes = 0 }) => sum + ramBytes, 0);
  return new Set(bytes <= STARTER_RAM_BYTES ? moves : []);
}

export const FUNDS_RULES: Rule[] = [
  {
    id: 'counterfeit-token',
    level: 'warning',
    reason: 'Anyone can issue a token under a famous symbol. Only its contract tells the real one.',
    check: onlyFirst(
      eachStep((step, { input }) =>
        namedTokens(step).flatMap((funds) => {
          const real = realIssuers(input.chain, funds);
          const { code } = funds.amount;
          if (real.length === 0) return [];
          return input.chain
            ? `This is not the real ${code}: it is issued by ${nameText(funds.contract)}, and the real ${code} by ${listText(real)}.`
            : `This may not be the real ${code}: it is issued by ${nameText(funds.contract)}, but on the chains that Capstan knows by ${listText(real)}.`;
        }),
      ),
    ),
  },
  {
    id: 'most-of-balance',
    level: 'warning',
    reason: 'More than half of a token balance goes to others, counting all actions together.',
    check: ({ totals }) => totals.flatMap(drainHit),
  },
  {
    id: 'stake-given-away',
    level: 'warning',
    reason: 'Stake handed to another account, or resources rented for it, cannot be taken back.',
    check: (evidence) =>
      gifts(evidence, 'stake', 'rent').map(({ kind, step, from, to, what }) => ({
        at: step,
        message:
          kind === 'stake'
            ? `This is a gift, not a loan: ${nameText(to ?? '')} becomes the owner of the ${what} that ${nameText(from)} stakes.`
            : `This is a gift: ${nameText(from)} pays ${what} to rent resources for ${nameText(to ?? '')}.`,
      })),
  },
  {
    id: 'ram-given-away',
    level: 'warning',
    reason:
      'RAM is worth money, and RAM bought for or moved to another account is out of your hands.',
    check(evidence: Evidence): Hit[] {
      const excused = starterRam(evidence);
      return gifts(evidence, 'ram')
        .filter((move) => !excused.has(move))
        .map(({ step, from, to, what }) => ({
          at: step,
          message: `This is a gift: ${nameText(to ?? '')} gets ${what} at the cost of ${nameText(from)}, which cannot take it back.`,
        }));
    },
  },
  {
    id: 'value-burned',
    level: 'warning',
    reason: 'Tokens or RAM that are burned or donated to the network bring nothing in return.',
    check: ({ moves }) =>
      moves
        .filter(({ kind }) => kind === 'burn')
        .map(({ step, from, what }) => ({
          at: step,
          message: `This gives up ${what} of ${nameText(from)} for good, for nothing in return.`,
        })),
  },
];
