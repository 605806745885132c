// What is quadratic, or unfolds, is refused or cut short before it can freeze or fill the wallet.
import { readFileSync } from 'node:fs';
import { Serializer } from '@wharfkit/antelope';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { sha256, toHex } from '../../main/common/bytes.ts';
import { cachedPerAbi, parseAbiJson } from '../../main/protocol/abi/index.ts';
import { createAbiCache } from '../../main/protocol/node/abi-cache.ts';
import { authoritySchema } from '../../main/protocol/node/account-info.ts';
import { NodeError } from '../../main/protocol/node/node-error.ts';
import { createInbox } from '../../main/road/logins/inbox.ts';
import { readText } from '../../main/road/parse/files/reader.ts';
import { parseRequest } from '../../main/road/parse/request.ts';
import { fetchContracts } from '../../main/road/resolve/chain-access.ts';
import { resolveActions } from '../../main/road/resolve/resolve.ts';
import { abiWith, ALICE, refusal, struct } from '../main/abi/helpers.ts';
import { level, pay } from '../main/review/support/actions.ts';
import { review } from '../main/review/support/world.ts';
import { packAbi } from '../network/chain/codec.ts';
import { fakeClock } from '../support/fake-clock.ts';
import { linkOfBytes } from '../support/requests.ts';
import { list, pack, sized, text, varuint } from './fuzz/grow.ts';

const MB = 1_000_000;
const act = (data, name = 'act', account = 'game') => ({
  account,
  name,
  authorization: [level('alice')],
  data: pack(data),
});
const nameAt = (at) => `a${at.toString(4).replaceAll('0', 'z')}`;
const signature = (length) => ['02', '20'.repeat(65), sized(Buffer.alloc(length, 7)), text('{}')];

describe('keys and signatures', () => {
  const login = (...info) => [
    '03000103',
    ALICE,
    '0002',
    text('https://app.example/'),
    list(...info),
  ];
  const key = ['02', '02'.repeat(33), '01', sized(Buffer.alloc(3000, 97))];

  test.each([
    ['its own', readFileSync(new URL('../fixtures/odd-data/long-signature.esr', import.meta.url))],
    ['a cosigner’s', linkOfBytes(pack(login([text('cosig'), sized(list(signature(3000)))])))],
    ['the app’s', linkOfBytes(pack(login([text('link'), sized(ALICE, key)])))],
  ])('a link is refused when %s is long', (_whose, link) => {
    expect(refusal(() => parseRequest(String(link)))).toMatch(
      /^request-too-large: It holds a (key|signature) of \d+ bytes/,
    );
  });

  test('a WebAuthn cosignature of the usual size reads as the apps’ library writes it', () => {
    const link = linkOfBytes(pack(login([text('cosig'), sized(list(signature(300)))])));
    const expected = Serializer.decode({ type: 'signature', data: pack(signature(300)) });
    expect(parseRequest(link).info.cosignatures).toEqual([String(expected)]);
  });

  test('many long ones count as many values', async () => {
    const many = act(list(...Array(30).fill(signature(1900))));
    const abis = { game: abiWith('all:signature[]') };
    const { findings } = await review([many, many, many], { abis });
    expect(findings).toMatchObject([{ id: 'undecodable-data', action: 2 }]);
  });

  test('a file cannot enclose more of them than are quickly read', () => {
    const fileWith = (count) => {
      const keys = Array(count).fill({ key: 'z'.repeat(53), weight: 1 });
      const authority = { threshold: 1, keys, accounts: [], waits: [] };
      return JSON.stringify({
        transaction: { actions: [{ ...act(''), data: '' }] },
        capstan: { version: 1, permissions: [{ ...level('alice'), authority }] },
      });
    };
    expect(readText(fileWith(250)).kind).toBe('transaction');
    expect(refusal(() => readText(fileWith(2500)))).toContain('must not list so many keys');
  });

  test('what a node calls a key never reaches the library’s Base58 whole', () => {
    const keys = [{ key: `PUB_WA_${'z'.repeat(MB)}`, weight: 1 }];
    const authority = v.parse(authoritySchema, { threshold: 1, keys, accounts: [], waits: [] });
    expect(authority.keys[0].key).toMatch(/^PUB_WA_z{1,200}…$/);
  });
});

test('many large types, each used once, are refused', () => {
  const names = Array.from({ length: 50 }, (_, at) => nameAt(at));
  const fields = Array.from({ length: 500 }, (_, at) => `f${at}:uint8`).join(' ');
  const abi = parseAbiJson({
    structs: [struct('wide', fields), ...names.map((name) => struct(name, 'a:wide?'))],
    actions: names.map((name) => ({ name, type: name })),
  });
  const known = { chain: null, contracts: new Map([['game', { abi, codeHash: null }]]) };
  const resolve = (actions) => refusal(() => resolveActions(actions, known, null));
  expect(resolve(names.map(() => act('00', names[0])))).toBe('not refused');
  expect(resolve(names.map((name) => act('00', name)))).toMatch(/^request-too-large/);
});

test('a node’s error cannot multiply its own data', () => {
  const stack = [{ format: '${a}'.repeat(100), data: { a: 'x'.repeat(8 * MB) } }];
  expect(new NodeError({ code: 1, details: [], stack }).detail).toMatch(/^x{400}/);
});

test('a locked wallet holds 20 messages for a login, or 8 MiB', () => {
  const locked = { status: () => ({ kind: 'locked' }) };
  const inbox = createInbox(locked, fakeClock(), { onRequest() {}, onHeld() {} });
  const waitingAfter = (count, ciphertext) => {
    for (let at = 0; at < count; at++)
      inbox.accept({ url: 'channel' }, { from: 'app', nonce: `${count} ${at}`, ciphertext });
    return inbox.waiting();
  };
  expect(waitingAfter(25, Buffer.alloc(16))).toBe(20);
  expect(waitingAfter(10, Buffer.alloc(3 * MB))).toBe(2);
});

describe('ABIs in memory', () => {
  const dense = abiWith(Array(10_000).fill(':').join(' '));

  test('the cache keeps what fits, by last use', async () => {
    const bytes = Buffer.from(packAbi(dense), 'hex');
    const hash = toHex(sha256(bytes));
    const downloaded = [];
    const contracts = createAbiCache({
      async call(_endpoint, { account_name, abi_hash }) {
        if (!abi_hash) downloaded.push(account_name);
        return { code_hash: hash, abi_hash: hash, abi: abi_hash ? null : bytes.toString('base64') };
      },
    });
    for (const account of 'abcadab') expect((await contracts(account)).abi).not.toBeNull();
    expect(downloaded.join('')).toBe('abcdb');
  });

  test('one request cannot hold them without end', async () => {
    const contract = { abi: parseAbiJson(dense), codeHash: null };
    const actions = Array.from({ length: 64 }, (_, at) => act('', 'act', nameAt(at)));
    await expect(fetchContracts(async () => contract, actions)).rejects.toMatchObject({
      code: 'request-too-large',
    });
  });

  test('what is worked out from them is forgotten when it adds up', () => {
    const abi = parseAbiJson(dense);
    const workedOut = cachedPerAbi(
      () => ({}),
      () => MB,
    );
    const first = workedOut(abi, 'first');
    expect(workedOut(abi, 'first')).toBe(first);
    for (let at = 0; at < 10; at++) workedOut(parseAbiJson(abiWith('')), 'other');
    expect(workedOut(abi, 'first')).not.toBe(first);
  });
});

describe('what goes to the page', () => {
  const sizeOf = (view) => Buffer.byteLength(JSON.stringify(view));
  const cut = (action) => expect.objectContaining({ id: 'hidden-data', level: 'danger', action });

  test('a long text is cut short and says so, and what follows it is whole', async () => {
    const abis = { game: abiWith('memo:string to:name') };
    const long = act([sized(Buffer.alloc(700_000, 1)), ALICE]);
    const { actions, findings } = await review([long, pay('bob')], { abis });
    const [memo, to] = actions[0].fields;
    expect(memo.value.slice(-48)).toMatch(/⟨U\+0001⟩… ⟨625,000 more characters not shown⟩$/);
    expect(sizeOf(memo)).toBeLessThan(MB);
    expect([to.value, actions[1].fields.length]).toEqual(['alice', 4]);
    expect(findings.filter(({ id }) => id === 'hidden-data')).toEqual([cut(0)]);
  });

  test('names cannot multiply a list', async () => {
    const item = struct('item', `${'\u0001'.repeat(250)}:uint8`);
    const abis = { game: abiWith('items:item[]', { structs: [item] }) };
    const { actions, findings } = await review([act([varuint(20_000), Buffer.alloc(20_000)])], {
      abis,
    });
    expect(sizeOf(actions)).toBeLessThan(10 * MB);
    const items = actions[0].fields[0].children;
    const missing = (20_001 - items.length).toLocaleString('en');
    expect(items.at(-1).value).toBe(`⟨${missing} more items not shown⟩`);
    expect(findings).toEqual([cut(0)]);
  });

  test('nor can a list its findings', async () => {
    const abis = { game: abiWith('all:extended_asset[]') };
    const fake = (_, at) => ['a86100000000000004454f5300000000', Buffer.alloc(8, at + 8)];
    const { findings } = await review([act(list(...Array.from({ length: 100 }, fake)))], { abis });
    expect(findings).toHaveLength(21);
    expect(findings[20]).toMatchObject({
      id: 'counterfeit-token',
      level: 'warning',
      message: expect.stringContaining('more cases'),
    });
  });

  test('nor can many actions an agreement', async () => {
    const agreement = { name: 'act', type: 'act', ricardian_contract: 'a\n\n'.repeat(30_000) };
    const abis = { game: { ...abiWith(''), actions: [agreement] } };
    const { actions } = await review(Array(20).fill(act('')), { abis });
    expect(sizeOf(actions)).toBeLessThan(7 * MB);
    expect(actions.at(-1).ricardian).toMatchObject({ status: 'partial', body: [] });
  });
});
