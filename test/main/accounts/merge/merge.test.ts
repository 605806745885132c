import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { mergeChains, mergeContents } from '../../../../main/features/import/merge/index.ts';
import { emptyContents, parseContents } from '../../../../main/keys/contents.ts';
import { BUILT_IN_CHAINS } from '../../../../main/protocol/chains/known-chains.ts';
import { chainsOf } from '../../../../main/store/settings/chains.ts';
import { defaultSettings, settingsSchema } from '../../../../main/store/settings/schema.ts';
import { EOS, fixture, read, sample, SAMPLES, testKey } from '../importers/support.ts';

const FIO = BUILT_IN_CHAINS.find(({ name }) => name === 'FIO').id;
const OTHER = 'ab'.repeat(32);
const [A, B] = ['a', 'b'].map((name) => {
  const { publicKey, privateKey } = testKey(name);
  return { publicKey, privateKey, label: null };
});

const bundle = (parts) => ({
  format: 'anchor-backup',
  ...{ keys: [], accounts: [], networks: [], contacts: [], tokens: [], skipped: [] },
  ...parts,
});
const account = (actor, mode, key, chainId = EOS) => ({
  ...{ chainId, actor, permission: 'active', mode, label: null, ledgerPath: null },
  publicKey: key?.publicKey ?? null,
});
const network = (id, name, node = 'https://node.example.org') => ({
  ...{ id, name, node, symbol: 'SYS', keyPrefix: 'EOS', testnet: false },
});

/** Both results pass the schemas that they are read back with. */
function merge(
  found,
  into = { contents: emptyContents(), settings: defaultSettings() },
  on = true,
) {
  const chains = mergeChains(into.settings, found, () => on);
  const { merged, items } = mergeContents(into.contents, chains.merged, found, 1000);
  expect(parseContents(merged)).toEqual(merged);
  expect(v.parse(settingsSchema, chains.merged)).toEqual(chains.merged);
  return { contents: merged, settings: chains.merged, items: [...items, ...chains.items] };
}

const statuses = ({ items }, kind) =>
  items.filter((item) => item.kind === kind).map(({ status }) => status);

test.each(
  SAMPLES.filter(({ expectedPublicKeys, kind }) => expectedPublicKeys && kind !== 'key-forms'),
)(
  '$file gives the keys and accounts of its index, and nothing more a second time',
  async ({ file, password, expectedPublicKeys, expectedAccounts }) => {
    const found = await read(fixture(file), { secret: password });
    const first = merge(found);
    const { keys, accounts, ledgerKeys } = first.contents;
    expect(keys.map(({ publicKey }) => publicKey).sort()).toEqual(expectedPublicKeys.toSorted());
    expect(accounts).toEqual(
      expectedAccounts.map(({ chainId, account: actor, permission, mode }) =>
        expect.objectContaining({ chainId, actor, permission, watchOnly: mode === 'watch' }),
      ),
    );
    expect(ledgerKeys).toEqual(
      expectedAccounts
        .filter(({ path }) => path)
        .map(({ publicKey, path }) => ({ publicKey, path })),
    );
    for (const { privateKey } of keys)
      expect(JSON.stringify(first.items)).not.toContain(privateKey);

    const second = merge(found, first);
    expect([second.contents, second.settings]).toEqual([first.contents, first.settings]);
    expect(second.items.filter(({ status }) => ['new', 'changed'].includes(status))).toEqual([]);
  },
);

test('two overlapping backups give the same wallet in either order', () => {
  const exchange = { chainId: null, actor: 'exchange', label: 'Exchange', memo: '1' };
  const token = { chainId: EOS, contract: 'demo', code: 'DEMO' };
  const older = bundle({
    keys: [A],
    accounts: [account('alice', 'key', A), account('bob', 'key', B)],
    contacts: [exchange],
    tokens: [token],
  });
  const newer = bundle({
    keys: [{ ...A, label: 'Savings' }, B],
    accounts: [account('alice', 'watch', A), { ...account('bob', 'key', B), label: 'Shop' }],
    contacts: [exchange, { ...exchange, memo: '2' }],
    tokens: [token],
  });
  expect(merge(older).contents.accounts.map(({ watchOnly }) => watchOnly)).toEqual([false, true]);
  const both = merge(newer, merge(older));
  expect(both.contents).toEqual(merge(older, merge(newer)).contents);
  expect(both.contents).toMatchObject({
    keys: [{ label: 'Savings' }, { label: null }],
    accounts: [{ watchOnly: false }, { watchOnly: false, label: 'Shop' }],
    contacts: [{ memo: '1' }, { memo: '2' }],
    tokens: [token],
  });
  expect(statuses(both, 'key')).toEqual(['changed', 'new']);
  expect(both.items.findLast(({ kind }) => kind === 'contact').warning).toMatch(
    /different contact/,
  );
});

test('labels, a Ledger path and a choice to only watch stay as the person has them', () => {
  const ledger = (ledgerPath) => ({ ...account('cold', 'ledger', B), ledgerPath });
  const contact = { chainId: null, actor: 'bob', memo: '' };
  const mine = merge(
    bundle({
      keys: [{ ...A, label: 'Mine' }],
      accounts: [account('alice', 'watch', A), ledger("44'/194'/0'/0/0")],
      contacts: [{ ...contact, label: 'Bob' }],
    }),
  );
  const theirs = bundle({
    keys: [{ ...A, label: 'Theirs' }],
    accounts: [account('alice', 'delegated'), ledger("44'/194'/0'/0/9")],
    contacts: [{ ...contact, chainId: EOS, label: 'Support' }],
  });
  expect(merge(theirs, mine).contents).toEqual(mine.contents);
});

test('a token that shares the code of a known one is flagged', async () => {
  const found = await read(fixture('anchor-v2.json'), {
    secret: sample('anchor-v2.json').password,
  });
  found.tokens.push({ chainId: EOS, contract: 'eosiotoken11', code: 'EOS' });
  const result = merge(found);
  expect(statuses(result, 'token')).toEqual(['present', 'new', 'new']);
  expect(result.items.filter(({ warning }) => warning)).toMatchObject([
    { warning: 'This is not the EOS of eosio.token.' },
  ]);
});

describe('chains', () => {
  const on = (chainId, ...networks) =>
    bundle({ keys: [A], accounts: [account('alice', 'key', A, chainId)], networks });

  test('a built-in one is at most switched on, with its own nodes, and only if chosen', () => {
    const found = on(FIO, network(FIO, 'Free money'), network(EOS, 'EOS'), network(OTHER, 'Idle'));
    const chosen = merge(found);
    expect(chosen.settings).toEqual({
      ...defaultSettings(),
      builtInChains: [{ id: FIO, enabled: true }],
    });
    expect(chosen.items.filter(({ kind }) => kind === 'network')).toMatchObject([
      { name: 'FIO', status: 'changed', offer: { hosts: ['fio.greymass.com'] } },
      { name: 'Vaulta', status: 'present', offer: null },
      { name: 'Idle', status: 'skipped', offer: null },
    ]);
    expect(merge(found, undefined, false).settings).toEqual(defaultSettings());
  });

  test('a new one shows its host, is added off unless chosen, and keeps its node afterwards', () => {
    const found = on(OTHER, network(OTHER, 'Harbour'));
    expect(merge(found).items.at(-1).offer).toEqual({
      chainId: OTHER,
      hosts: ['node.example.org'],
    });
    const declined = merge(found, undefined, false);
    expect(declined.settings.customChains).toMatchObject([{ name: 'Harbour', enabled: false }]);
    const later = merge(on(OTHER, network(OTHER, 'Other', 'https://other.example.org')), declined);
    expect(later.settings.customChains).toMatchObject([
      { name: 'Harbour', enabled: true, nodes: ['https://node.example.org'] },
    ]);
  });

  test.each([
    [{ tokenContract: 'hrb.token', tokenPrecision: 8 }, 'hrb.token', '8,SYS'],
    [{ tokenPrecision: 0 }, 'eosio.token', '0,SYS'],
    [{ tokenContract: 'No name', tokenPrecision: 19 }, 'eosio.token', '4,SYS'],
  ])(
    'a new one from Anchor with %j keeps what is valid of its token',
    async (token, contract, symbol) => {
      const json = JSON.parse(fixture('anchor-v2.json'));
      Object.assign(json.networks[4].data, token);
      json.storage.data.data = null;
      const { settings } = merge(await read(json, { secret: '' }));
      expect(settings.customChains).toMatchObject([{ token: { contract, symbol } }]);
    },
  );

  test.each(['WAX', 'w.a.x', 'EOS', 'W\u0410X', 'Vaulta'])(
    'none can pass for a known one as %s',
    (name) => {
      const { settings } = merge(on(OTHER, network(OTHER, name)));
      expect(chainsOf(settings).at(-1).name).toBe(`${name} (abababab)`);
    },
  );

  test.each([[[]], [[network(OTHER, 'Harbour', null)]]])(
    'one without a node is flagged, and its keys and accounts still come',
    (networks) => {
      const { contents, settings, items } = merge(on(OTHER, ...networks));
      expect(settings).toEqual(defaultSettings());
      expect(contents).toMatchObject({ keys: [A], accounts: [{ watchOnly: false }] });
      expect(items.at(-1).warning).toMatch(/No usable node/);
    },
  );
});
