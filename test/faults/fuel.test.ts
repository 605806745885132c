import * as fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import * as v from 'valibot';
import { systemClock } from '../../main/common/clock.ts';
import { formatAsset, parseAsset } from '../../main/protocol/abi/index.ts';
import { askProvider } from '../../main/protocol/fuel/ask.ts';
import { verifyOffer } from '../../main/protocol/fuel/verify.ts';
import { accountSnapshot, authorityLookup } from '../../main/protocol/node/account-info.ts';
import { connect } from '../../main/protocol/node/connections.ts';
import { priceOfRam } from '../../main/protocol/node/ram-market.ts';
import { transactionJsonSchema } from '../../main/protocol/transactions/transaction-json.ts';
import { chainsOf } from '../../main/store/settings/chains.ts';
import { defaultSettings } from '../../main/store/settings/schema.ts';
import { MIMIC_CONTRACT, TAMPERS } from '../network/fuel/lies.ts';
import { feeTransfer, makeOffer, PROVIDER, ramPurchase } from '../network/fuel/offer.ts';
import {
  type Network,
  packTransaction,
  startNetwork,
  type Transaction,
  unpackTransaction,
} from '../network/index.ts';
import { chainConfig } from '../support/profile.ts';
import { LONG, SEED, sized, tally } from './support/run.ts';

const SIGNER = { actor: 'penny', permission: 'active' };
const FEE_CAP = '0.5000 EOS';
const RUNS = { seed: SEED, numRuns: sized(15, 500) };

const figures = tally('Fuel');
const unitsOf = (asset: string) => BigInt(asset.replace(/\D/g, ''));

let network: Network;
let connection: ReturnType<typeof connect>;
let authorities: ReturnType<typeof authorityLookup>;
beforeAll(async () => {
  network = await startNetwork();
  network.chain.issue(SIGNER.actor, 10_000);
  network.chain.issue(SIGNER.actor, 10_000, MIMIC_CONTRACT);
  const customChains = [chainConfig(network.chain, 'Local chain')];
  const chain = chainsOf({ ...defaultSettings(), customChains }).at(-1)!;
  connection = connect({ clock: systemClock, fetch }, chain);
  authorities = authorityLookup(accountSnapshot(connection.client));
});
afterAll(async () => {
  figures.print();
  await network.close();
});

const amount = (most: number) =>
  fc.integer({ min: 1, max: most }).map((units) => (units / 10_000).toFixed(4));

const deals = fc.record({
  payments: fc.array(amount(1000), { minLength: 2, maxLength: 4 }),
  terms: fc.record({
    mode: fc.constantFrom('free', 'paid'),
    fee: amount(2000),
    ram: fc.option(fc.constantFrom('0.0200', '0.1000')),
    ramBuyer: fc.constantFrom('provider', 'signer'),
    placement: fc.constantFrom('before', 'after'),
  }),
});

let serial = 0;
function honest({ payments, terms }) {
  const { chain } = network;
  const original = chain.transaction(
    payments.map((quantity) =>
      chain.transferAction({ from: 'penny', to: 'bob', quantity, memo: String(serial++) }),
    ),
  );
  return { original, offer: makeOffer(chain, terms, SIGNER, structuredClone(original)) };
}

function cosign(transaction: Transaction) {
  const levels = transaction.actions.flatMap(({ authorization }) => authorization);
  const keys = Object.entries(network.fuel.keys).filter(([name]) =>
    levels.some(({ actor, permission }) => actor === PROVIDER && permission === name),
  );
  return network.chain.sign(transaction, ...keys.map(([, key]) => key));
}

/** What Capstan makes of a provider's answer: null when it turns it down. */
async function verdictOn(
  original: Transaction,
  offered: Transaction,
  signatures = cosign(offered),
) {
  const data = { request: ['transaction', offered], signatures };
  const provider = { clock: systemClock, fetch: async () => Response.json({ data }) };
  try {
    return await verifyOffer(await askProvider(provider, network.fuel.url, '', SIGNER), {
      chain: connection.chain,
      original: v.parse(transactionJsonSchema, original),
      signer: SIGNER,
      signingKeys: new Set([network.accounts.poor.publicKey]),
      feeCap: parseAsset(FEE_CAP)!,
      chainTime: Date.now() / 1000,
      authorities,
      priceOfRam: (bytes) => priceOfRam(connection, bytes),
    });
  } catch (error) {
    expect(error).toMatchObject({
      code: expect.stringMatching(/^(fuel-offer-refused|bad-answer)$/),
    });
    return null;
  }
}

/** The chain is the judge: it runs the offer, and the balances must move as Capstan said. */
function expectToCostWhatIsShown(deal, offered: Transaction, verdict) {
  const { chain, accounts } = network;
  const balances = () => ({
    penny: unitsOf(chain.balance('penny')),
    alice: unitsOf(chain.balance('alice')),
    mimic: unitsOf(chain.balance('penny', { contract: MIMIC_CONTRACT })),
  });
  const before = balances();
  chain.push(offered, [...verdict.signatures, ...chain.sign(offered, accounts.poor)]);
  const fee = verdict.fee ? unitsOf(formatAsset(verdict.fee)) : 0n;
  const paid = deal.payments.reduce((sum, payment) => sum + unitsOf(payment), 0n);
  expect(fee).toBeLessThanOrEqual(unitsOf(FEE_CAP));
  expect(balances()).toEqual({ ...before, penny: before.penny - paid - fee });
}

test('an honest offer is accepted, and costs what is shown', LONG, () =>
  fc.assert(
    fc.asyncProperty(deals, async (deal) => {
      const { original, offer } = honest(deal);
      const verdict = await verdictOn(original, offer.transaction);
      expect(verdict).toMatchObject({ payer: PROVIDER });
      expectToCostWhatIsShown(deal, offer.transaction, verdict);
      figures.add('honest offers accepted and run');
    }),
    { ...RUNS, numRuns: sized(8, 200) },
  ),
);

test('an offer with any bit changed after it was cosigned is refused', LONG, () =>
  fc.assert(
    fc.asyncProperty(deals, fc.noBias(fc.nat()), async (deal, position) => {
      const { original, offer } = honest(deal);
      const bytes = Buffer.from(packTransaction(offer.transaction), 'hex');
      bytes[(position >> 3) % bytes.length]! ^= 1 << (position & 7);
      const changed = asTransaction(bytes.toString('hex'));
      fc.pre(changed !== null);
      expect(await verdictOn(original, changed, cosign(offer.transaction))).toBeNull();
      figures.add('refused: a bit changed on the way');
    }),
    RUNS,
  ),
);

function asTransaction(hex: string) {
  try {
    const transaction = unpackTransaction(hex);
    return packTransaction(transaction) === hex ? transaction : null;
  } catch {
    return null;
  }
}

test(
  'an offer with any bit of the app’s action data changed is refused, though cosigned',
  LONG,
  () =>
    fc.assert(
      fc.asyncProperty(deals, fc.nat(), fc.noBias(fc.nat()), async (deal, index, position) => {
        const { original, offer } = honest(deal);
        const action = offer.originals[index % offer.originals.length]!;
        const data = Buffer.from(action.data, 'hex');
        data[(position >> 3) % data.length]! ^= 1 << (position & 7);
        action.data = data.toString('hex');
        expect(await verdictOn(original, offer.transaction)).toBeNull();
        figures.add('refused: a bit of an action changed and cosigned');
      }),
      RUNS,
    ),
);

// These two lie only in words, which Capstan does not read. The last property covers their fees.
const LIES = Object.keys(TAMPERS).filter((lie) => !/^(understated|hidden)-fee$/.test(lie));

test('every known lie is refused, whatever the deal', LONG, async () => {
  for (const lie of LIES) {
    await fc.assert(
      fc.asyncProperty(deals, async (deal) => {
        const { original, offer } = honest(deal);
        TAMPERS[lie](offer, network.chain);
        expect(await verdictOn(original, offer.transaction), lie).toBeNull();
        figures.add(`refused: one of ${LIES.length} known lies`);
      }),
      { ...RUNS, numRuns: sized(1, 20) },
    );
  }
});

const levels = fc.constantFrom(
  SIGNER,
  SIGNER,
  { actor: 'penny', permission: 'owner' },
  { actor: 'alice', permission: 'active' },
  { actor: PROVIDER, permission: 'buyram' },
);

const additions = fc.oneof(
  fc
    .tuple(levels, amount(8000), fc.constantFrom('eosio.token', 'eosio.token', MIMIC_CONTRACT))
    .map(([by, quantity, account]) => () => ({
      ...feeTransfer(network.chain, by, quantity),
      account,
    })),
  fc
    .tuple(levels, fc.constantFrom('penny', 'penny', 'bob'), fc.constantFrom('0.02', '0.45', '2'))
    .map(
      ([by, receiver, quant]) =>
        () =>
          ramPurchase(network.chain, by, receiver, network.chain.asset(quant)),
    ),
);

test('whatever a provider adds, an accepted offer costs what is shown and no more', LONG, () =>
  fc.assert(
    fc.asyncProperty(
      deals,
      fc.array(fc.tuple(additions, fc.constantFrom(0, 1, 1, 2, Infinity, Infinity)), {
        minLength: 1,
        maxLength: 2,
      }),
      async (deal, added) => {
        // From a bare no-op, or nearly every offer would be refused for a second fee.
        const terms = { ...deal.terms, mode: 'free', ram: null };
        const { original, offer } = honest({ ...deal, terms });
        const { actions } = offer.transaction;
        for (const [make, place] of added) actions.splice(place, 0, make());
        const verdict = await verdictOn(original, offer.transaction);
        if (verdict) expectToCostWhatIsShown(deal, offer.transaction, verdict);
        figures.add(`random additions: ${verdict ? 'accepted and run' : 'refused'}`);
      },
    ),
    { ...RUNS, numRuns: sized(30, 1000) },
  ),
);
