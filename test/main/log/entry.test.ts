import { Bytes, KeyType, PrivateKey } from '@wharfkit/antelope';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { entryOf } from '../../../main/road/log/entry.ts';
import { redact } from '../../../main/road/log/redact.ts';
import { parseRecord } from '../../../main/store/log/records.ts';

const WIF = '5KQwrPbwdL6PhXujxW37FSSQZ1JiwsST4cqQzDeyXtP79zkvFD3';
const KEY = PrivateKey.from(WIF);
const PHRASE = 'legal winner thank year wave sausage worth useful legal winner thank yellow';

function action(memo: string, changes = {}) {
  return {
    account: 'eosio.token',
    name: 'transfer',
    authorization: [{ actor: 'alice', permission: 'active' }],
    hex: 'ab'.repeat(500_000),
    sentence: [{ kind: 'quote', text: memo }],
    details: [],
    inner: null,
    addedByProvider: false,
    ...changes,
  };
}

function entryFor(actions, { text = 'text', findings = [], request = {} } = {}) {
  const review = {
    kind: 'transaction',
    chain: { id: 'c'.repeat(64), name: text, testnet: false },
    signer: { actor: 'alice', permission: 'active' },
    digest: 'd'.repeat(64),
    actions,
    findings,
    outflows: [],
    resources: { kind: 'offer', payer: 'fuel', provider: text, fee: text },
  };
  return entryOf(
    {
      id: 'id',
      asker: { via: 'link', name: text, site: text, signature: null },
      callback: { template: 'https://relay.example/channel', destination: text, delivery: 'post' },
      plan: { review, draft: { clockOffset: -500 }, transaction: { expiration: 60 } },
      prediction: null,
      automatic: false,
      ...request,
    } as never,
    {
      at: 1000,
      result: 'failed',
      problem: { code: 'broadcast-unconfirmed', message: text, advice: text },
      transactionId: 'e'.repeat(64),
    } as never,
  );
}

test.each([
  WIF,
  WIF.slice(0, 40),
  String(KEY),
  String(KEY.signMessage([1])),
  'KwDiBf89QgGbjEhKnhXJuH7LrciVrZi3qYjgd9M7rFU73sVHnoWn',
  PHRASE,
  PHRASE.toUpperCase().replaceAll(' ', ',\n2. '),
])('secret form %# is withheld', (secret) => {
  expect(redact(`my backup: ${secret}. Thanks`)).toBe('my backup: ⟨withheld⟩. Thanks');
});

test('public keys, hashes and prose are kept', async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ minLength: 31, maxLength: 31 }), async (bytes) => {
      const key = new PrivateKey(KeyType.K1, Bytes.from([1, ...bytes])).toPublic();
      const text = `${key} ${key.toLegacyString()} ${key.data} pay the rent for the month of May`;
      expect(redact(text)).toBe(text);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a secret is withheld wherever it stands, also where a text is cut', () => {
  for (const secret of [WIF, PHRASE]) {
    for (const before of [0, 180, 270, 980]) {
      const text = `${'.'.repeat(before)}${secret}`;
      const details = [{ kind: 'list', title: 'Items', items: [text] }];
      const findings = [{ id: 'secret', level: 'warning', action: 0, message: text }];
      const entry = entryFor([action(text, { details })], { text, findings });
      expect(JSON.stringify(entry)).not.toMatch(/5KQw|legal|channel/);
    }
  }
});

test('inner actions follow their own, and cannot crowd out a later action', () => {
  const inner = (actions) => ({ inner: { title: 'Proposed', actions } });
  const nested = action('propose', inner([action('wrap', inner([action('deep')])), action('b')]));
  const { actions } = entryFor([nested, action('last')]).review;
  expect(
    actions.map(({ position, sentence }) => `${position.join('.')} ${sentence[0].text}`),
  ).toEqual(['1 propose', '1.1 wrap', '1.1.1 deep', '1.2 b', '2 last']);

  const huge = action('propose', inner(Array(500).fill(action('inner'))));
  const { review } = entryFor([huge, action('last')]);
  expect(review.actions.at(-1).sentence[0].text).toBe('last');
  expect(review.actions.length + review.actionsOmitted).toBe(502);
});

test.each(['x', '€', '\u0001', '"', '🦀'])(
  'an entry full of %j fits in 64 KiB and reads back',
  (unit) => {
    const text = unit.repeat(20_000);
    const largest = action(text, {
      sentence: Array(200).fill({ kind: 'quote', text }),
      authorization: Array(300).fill({ actor: 'alice', permission: 'active' }),
      details: Array(5).fill({ kind: 'change', title: text, before: null, after: [text] }),
    });
    const findings = Array(500).fill({ id: 'id', level: 'note', action: null, message: text });
    const request = entryFor(Array(500).fill(largest), { text, findings });
    const record = { type: 'request', request };
    const payload = Buffer.from(JSON.stringify(record));
    expect(payload.length).toBeLessThan(64 * 1024);
    expect(parseRecord(payload)).toEqual(record);
    expect(request.summary.isWellFormed()).toBe(true);
    expect(request.review.actions.length).toBeGreaterThan(0);
    expect(request.review.findings.length + request.review.findingsOmitted).toBe(500);
  },
);

test('an entry is automatic only when the request says so', () => {
  expect(entryFor([]).automatic).toBe(false);
  expect(entryFor([], { request: { automatic: true } }).automatic).toBe(true);
});
