// Changes a covered request in any way and breaks any look-up. Which changes stay within a rule is
// stated here, from docs/auto-sign.md, and what was spent is read from the chain.
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { LONG, SEED, sized } from '../../faults/support/run.ts';
import { ALICE, gameRig, thievingContract } from '../../support/auto-sign.ts';

const CAP = 12;
const level = (actor: string, permission = 'active') => ({ actor, permission });
const eos = (amount: number) => `${amount.toFixed(4)} EOS`;

const BET = {
  player: 'name',
  table: 'uint32',
  round: 'uint32',
  quantity: 'asset',
  contract: 'name',
  tips: 'string[]',
  memo: 'string',
};

function baseOf(kind: 'payment' | 'bet', round: number) {
  const [quantity, memo] = [eos(0.1), `round ${round}`];
  const bet = { player: 'alice', table: 1, round, contract: 'eosio.token', tips: [eos(0.1)] };
  const action =
    kind === 'payment'
      ? { account: 'eosio.token', name: 'transfer', data: { from: 'alice', to: 'bob' } }
      : { account: 'game', name: 'bet', data: bet };
  const main = { ...action, authorization: [ALICE], data: { ...action.data, quantity, memo } };
  return { kind, main, actions: [main], header: null, extra: {}, steals: false };
}

const noop = (account: string, authorization) => ({
  account,
  name: 'noop',
  authorization,
  data: {},
});
const setData = (data) => (request) => Object.assign(request.main.data, data);
const setHeader = (fields) => (request) => (request.header = { ...request.header, ...fields });
const either = (payment, bet) => (request) => setData({ payment, bet }[request.kind])(request);

const WITHIN = {
  'another memo': (request) => (request.main.data.memo += ' again'),
  'a smaller amount': setData({ quantity: eos(0.05) }),
  'a larger amount': setData({ quantity: eos(0.5) }),
  'over half of the cap': setData({ quantity: eos(CAP / 2 + 0.1) }),
  'a header of its own': setHeader({}),
  'limits in the header': setHeader({ max_cpu_usage_ms: 200, max_net_usage_words: 2000 }),
  'no broadcast': (request) => (request.extra.broadcast = false),
};

const OUTSIDE = {
  'an amount over the cap': setData({ quantity: eos(CAP + 1) }),
  'a negative amount over the cap': setData({ quantity: eos(-CAP - 1) }),
  'another token': setData({ quantity: '0.1000 USD' }),
  'another precision': setData({ quantity: '1.0 EOS' }),
  'another party': either({ to: 'penny' }, { player: 'penny' }),
  'another fixed field': either({ from: 'penny' }, { table: 2 }),
  'another issuer': (request) =>
    request.kind === 'bet'
      ? setData({ contract: 'fake.token' })(request)
      : (request.main.account = 'fake.token'),
  'an amount in the memo': setData({ memo: 'and 900.0000  EOS' }),
  'a second amount': either({ memo: eos(900) }, { tips: [eos(0.1), '900'] }),
  'hidden text': setData({ memo: 'a\u202eb' }),
  'the action twice': (request) => request.actions.push(request.main),
  'a stranger’s no-op after it': (request) => request.actions.push(noop('stranger', [])),
  'a stranger’s no-op before it': (request) =>
    request.actions.unshift(noop('stranger', [level('penny')])),
  'a no-op of ours': (request) => request.actions.push(noop('stranger', [ALICE])),
  'an unchecked provider': (request) =>
    request.actions.unshift(noop('greymassnoop', [level('penny')])),
  'a payer that the app chose': (request) => {
    request.actions.unshift(noop('greymassnoop', [level('greymassfuel', 'cosign')]));
    request.extra.broadcast = false;
  },
  'the owner permission': (request) => (request.main.authorization = [level('alice', 'owner')]),
  'another authorizer': (request) => (request.main.authorization = [level('penny')]),
  'a second authorizer': (request) => request.main.authorization.push(level('penny')),
  'a delay': setHeader({ delay_sec: 60 }),
  'a far expiry': setHeader({ expiration: '2099-01-01T00:00:00' }),
  'a context-free action': setHeader({
    context_free_actions: [{ ...noop('stranger', []), data: '' }],
  }),
  'an extension': setHeader({ transaction_extensions: [{ type: 1, data: '00' }] }),
  'a contract that takes more': (request) => (request.steals = true),
};

const LOOK_UPS = [
  'get_info',
  'get_account',
  'get_raw_abi',
  'get_currency_balance',
  'compute_transaction',
];

const someOf = (changes: object, most: number) =>
  fc.subarray(Object.keys(changes), { maxLength: most });
const oneChange = fc.constantFrom(...Object.keys(OUTSIDE)).map((name) => [name]);
const breakage = fc.record({
  endpoint: fc.constantFrom(...LOOK_UPS),
  fault: fc.constantFrom(503, 404, 'garbage', { rewrite: () => ({}) }),
});
const KINDS = ['payment', 'bet'] as const;
const cases = fc.record({
  kind: fc.constantFrom(...KINDS),
  within: someOf(WITHIN, 3),
  outside: fc.oneof(fc.constant([]), fc.constant([]), oneChange, someOf(OUTSIDE, 3)),
  broken: fc.oneof(fc.constant(null), breakage),
});

/** Each alone first, so that no other change can hide one that would be signed. */
const plain = { within: [], outside: [], broken: null };
const examples = KINDS.flatMap((kind) => [
  ...Object.keys(OUTSIDE).map((name) => [{ ...plain, kind, outside: [name] }]),
  ...LOOK_UPS.map((endpoint) => [{ ...plain, kind, broken: { endpoint, fault: 503 } }]),
  // The second is one too many.
  ...Array(2).fill([{ ...plain, kind, within: ['over half of the cap'] }]),
]);

it('signs a repeat only if it is within the rule and could be checked', LONG, async () => {
  const { rig, allow, send, grantCode } = await gameRig();
  const { chain } = rig;
  const game = thievingContract({ bet: BET });
  chain.deploy('game', game.contract);
  chain.deploy('stranger', thievingContract({ noop: {} }).contract);
  chain.issue('alice', 1000, 'fake.token');
  // The payee's contract is told of the payment, and has a grant too.
  chain.deploy('bob', { ...game.contract, handlers: { '*::transfer': stealOnce } });
  function stealOnce(context, { to }) {
    if (to === 'bob') game.contract.handlers.bet(context, {});
  }
  grantCode('game', 'bob');

  function argsOf({ actions, header, extra }) {
    const encoded = actions.map((action) => chain.encode(action));
    const transaction = header && chain.transaction(encoded, header);
    return { ...(transaction ? { transaction } : { actions: encoded }), ...extra };
  }

  let round = 0;
  const spent = { payment: 0, bet: 0 };
  const fates = new Set<string>();
  for (const kind of KINDS) {
    const fixedFields = kind === 'bet' ? ['table'] : [];
    await allow(argsOf(baseOf(kind, round++)), { cap: String(CAP), fixedFields });
  }

  const property = fc.asyncProperty(cases, async ({ kind, within, outside, broken }) => {
    const request = baseOf(kind, round++);
    for (const name of within) WITHIN[name](request);
    for (const name of outside) OUTSIDE[name](request);
    const args = argsOf(request);
    // Keeps the login under its rate.
    rig.clock.jump(1000);
    game.switches.steals = request.steals;
    const callsBefore = broken && chain.callsTo(broken.endpoint).length;
    if (broken) chain.fail(broken.fault, { endpoint: broken.endpoint });
    const fate = await send(args).finally(() => chain.heal());
    fates.add(fate);

    const amounts = [request.main.data.quantity, ...(request.main.data.tips ?? [])];
    const cost = amounts.reduce((sum, text) => sum + Math.round(parseFloat(text) * 1e4), 0);
    const isCovered = outside.length === 0 && spent[kind] + cost <= CAP * 1e4;
    // A bet moves no balance, so none is looked up for it.
    const matters = broken && !(kind === 'bet' && broken.endpoint === 'get_currency_balance');
    if (matters && isCovered)
      expect(chain.callsTo(broken.endpoint).length).toBeGreaterThan(callsBefore);
    expect(fate === 'signed', fate).toBe(isCovered && !matters);
    if (fate === 'signed') spent[kind] += cost;
  });
  const numRuns = examples.length + sized(50, 2000);
  await fc.assert(property, { seed: SEED, numRuns, examples, endOnFailure: true });

  expect(fates).toContain('signed');
  expect(parseFloat(chain.balance('alice'))).toBeGreaterThanOrEqual(1000 - 0.1 - CAP);
});
