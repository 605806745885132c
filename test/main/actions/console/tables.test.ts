import * as v from 'valibot';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { systemClock } from '../../../../main/common/clock.ts';
import { describeScope, parseScope } from '../../../../main/features/console/table-keys.ts';
import { listScopes, readTablePage } from '../../../../main/features/console/tables.ts';
import { parseAbiJson } from '../../../../main/protocol/abi/index.ts';
import { connect, type Connection } from '../../../../main/protocol/node/connections.ts';
import type { TableCursor, TableQuery } from '../../../../preload/contract/index.ts';
import { type Chain, startChain } from '../../../network/index.ts';
import { hasChainData, readChainData } from '../../../support/chain-data.ts';
import { digestOf, guestBook, writeEntry } from '../../../support/guest-book.ts';

const IDS = Array.from({ length: 90 }, (_, id) => id);
const AUTHORS = ['11111', 'alice', 'bob'];
/** 60 rows share the key `alice`, which is more than two pages. */
const authorOf = (id: number) => (id % 3 ? 'alice' : id % 2 ? 'bob' : '11111');
const BY_AUTHOR = AUTHORS.flatMap((author) => IDS.filter((id) => authorOf(id) === author));
const BOOKS = [...'abcdefghijkl'].flatMap((first) => [...'12345'].map((second) => first + second));

let chain: Chain;
let connection: Connection;

beforeAll(async () => {
  chain = await startChain();
  chain.deploy('guestbook', guestBook);
  for (const author of AUTHORS) chain.createAccount(author);
  for (const id of IDS) writeEntry(chain, '12345', id, authorOf(id));
  for (const book of BOOKS) writeEntry(chain, book, 1, 'bob');
  chain.issue('alice', 1);
  connection = connect({ clock: systemClock, fetch }, {
    id: chain.chainId,
    name: 'Local',
    nodes: [chain.url],
  } as never);
});
afterAll(() => chain.close());

function queryOf(changes: Partial<TableQuery>): TableQuery {
  return {
    chainId: chain.chainId,
    contract: 'guestbook',
    table: 'entries',
    scope: { text: '12345', isName: true },
    index: 1,
    keyType: 'i64',
    lower: '',
    upper: '',
    reverse: false,
    ...changes,
  };
}

async function readAll(changes: Partial<TableQuery>, through = connection) {
  const pages: number[][] = [];
  let cursor: TableCursor | null = null;
  for (;;) {
    const page = await readTablePage(through, queryOf(changes), cursor);
    pages.push(
      page.rows.map(({ value }) =>
        value.kind === 'fields' ? Number(value.fields[0]!.value) : NaN,
      ),
    );
    if (!page.next) return { pages, ids: pages.flat(), isCutShort: page.isCutShort };
    cursor = page.next;
  }
}

/** A node that runs out of time after a few rows. */
function hurried(most: number): Connection {
  const call: Connection['client']['call'] = (endpoint, body, schema) => {
    const { limit } = body as { limit: number };
    return connection.client.call(
      endpoint,
      { ...(body as object), limit: Math.min(limit, most) },
      schema,
    );
  };
  return { ...connection, client: { ...connection.client, call } };
}

function answering(answer: unknown): Connection {
  return {
    ...connection,
    client: {
      ...connection.client,
      call: async (_endpoint, _body, schema) => v.parse(schema, answer),
    },
  };
}

test('pages by the primary key, both ways and within bounds', async () => {
  const { pages, ids } = await readAll({});
  expect(pages.map(({ length }) => length)).toEqual([25, 25, 25, 15]);
  expect(ids).toEqual(IDS);
  expect((await readAll({ reverse: true, lower: '10', upper: '0x40' })).ids).toEqual(
    IDS.slice(10, 65).reverse(),
  );
});

test('a short answer is not the end', async () => {
  const { pages, ids } = await readAll({}, hurried(7));
  expect(pages[0]).toHaveLength(25);
  expect(ids).toEqual(IDS);
});

test('rows that share a secondary key come once each', async () => {
  const byAuthor = { index: 2, keyType: 'name' } as const;
  expect(await readAll(byAuthor)).toMatchObject({ ids: BY_AUTHOR, isCutShort: false });
  expect((await readAll({ ...byAuthor, reverse: true })).ids).toEqual(BY_AUTHOR.toReversed());
  expect((await readAll({ ...byAuthor, lower: '11111', upper: '11111' })).ids).toEqual(
    BY_AUTHOR.slice(0, 15),
  );
  expect(await readAll(byAuthor, hurried(20))).toMatchObject({
    ids: BY_AUTHOR.slice(0, 35),
    isCutShort: true,
  });
});

test('hash, float and 128-bit indexes', async () => {
  const hashOf = (id: number) => digestOf(`Entry ${id}`);
  expect((await readAll({ index: 3, keyType: 'sha256' })).ids).toEqual(
    IDS.toSorted((a, b) => (hashOf(a) < hashOf(b) ? -1 : 1)),
  );
  expect((await readAll({ index: 4, keyType: 'float64', lower: '-10.25' })).ids).toEqual(
    IDS.slice(0, 42).reverse(),
  );
  expect((await readAll({ index: 5, keyType: 'i128', lower: String(50n << 64n) })).ids).toEqual(
    IDS.slice(50),
  );
  expect((await readAll({ index: 5, keyType: 'i64' })).ids).toEqual([]);
});

test('scopes are listed once each, and lead back to their rows', async () => {
  const first = await listScopes(hurried(9), 'guestbook', 'entries', null);
  const second = await listScopes(connection, 'guestbook', 'entries', first.next);
  expect([...first.scopes, ...second.scopes].map(({ text }) => text)).toEqual(['12345', ...BOOKS]);
  expect(second.next).toBeNull();
  expect((await readAll({ scope: { text: '12345', isName: false } })).ids).toEqual([]);

  const { scopes } = await listScopes(connection, 'eosio.token', 'stat', null);
  expect(scopes).toEqual([{ text: 'EOS', isName: false }]);
  const stat = queryOf({ contract: 'eosio.token', table: 'stat', scope: scopes[0], lower: 'EOS' });
  expect((await readTablePage(connection, stat, null)).rows).toHaveLength(1);
  for (const scope of [0n, 5n, 12345n, 1n << 59n, 2n ** 64n - 1n])
    expect(parseScope(describeScope(scope))).toBe(scope);
});

test.each([
  [{ keyType: 'name', lower: 'Alice' }, 'The lower bound must be a name'],
  [{ upper: '18446744073709551616' }, 'The upper bound must be a whole number'],
  [{ scope: { text: 'my-book', isName: true } }, 'The scope must be'],
  [{ keyType: 'sha256' }, 'A primary key is'],
  [{ table: 'nothing' }, 'guestbook has no table nothing.'],
  [{ contract: 'nobody' }, 'There is no account nobody on Local.'],
  [{ contract: 'bob' }, 'publishes no ABI'],
] as const)('refuses %j', async (changes, message) => {
  await expect(readAll(changes)).rejects.toThrow(message);
});

test('a row that does not fit its type is shown as bytes, and a node that never moves on is left', async () => {
  const stuck = answering({ rows: ['beef'], more: true, next_key: '7' });
  const page = await readTablePage(stuck, queryOf({ lower: '7' }), null);
  expect(page).toMatchObject({
    rows: [{ value: { kind: 'bytes', hex: 'beef' } }],
    next: null,
    isCutShort: true,
  });
  await expect(
    listScopes(answering({ rows: [], more: 'a' }), 'guestbook', 'entries', null),
  ).rejects.toThrow('does not move on');
});

test.skipIf(!hasChainData)('a recorded row reads as its node printed it', async () => {
  const recorded = (name: string) =>
    readChainData<{ body: { rows: Record<string, unknown>[] } }>(
      `responses/get_table_rows/${name}.json`,
    ).body;
  const abi = parseAbiJson(readChainData('abis/eosio.json'));
  const node = {
    ...answering(recorded('eos-producers-one')),
    contracts: async () => ({ abi, codeHash: '' }),
  };
  const [row] = (await readTablePage(node, queryOf({ table: 'producers' }), null)).rows;
  const { owner, url, location } = recorded('eos-producers-one-json').rows[0]!;
  const fields = row?.value.kind === 'fields' ? row.value.fields : [];
  expect(Object.fromEntries(fields.map(({ name, value }) => [name, value]))).toMatchObject({
    owner,
    url,
    location: String(location),
  });
});
