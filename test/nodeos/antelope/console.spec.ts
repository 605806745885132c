import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import type { TableQuery } from '../../../preload/contract/index.ts';
import { action } from '../support/chain.ts';
import { carryOut, whenFinal } from '../support/outcomes.ts';
import { chain, type RealRig, refOf, walletOf } from '../support/rig.ts';
import { createAccount } from './recipe.ts';

const { chainId } = chain;
const HEADER = { expiresInSeconds: null, maxCpuMs: 0, maxNetWords: 0, signOnly: false };
const sha256 = (data: string | Buffer) => createHash('sha256').update(data).digest('hex');

/** The values of one field, from every page. */
async function column(rig: RealRig, field: string, query: Partial<TableQuery>) {
  const scope = { text: 'tabletest', isName: true };
  const whole = { index: 1, keyType: 'i64', lower: '', upper: '', reverse: false };
  const values = [];
  let cursor = null;
  do {
    const input = { chainId, contract: 'tabletest', scope, ...whole, ...query, cursor };
    const page = await rig.run('readTablePage', input);
    expect(page.isCutShort).toBe(false);
    values.push(
      ...page.rows.map(({ value }) => value.fields.find(({ name }) => name === field).value),
    );
    cursor = page.next;
  } while (cursor);
  return values;
}

test('actions run, and their return values are simulated and then read', async () => {
  const owner = await createAccount(chain);
  const rig = await walletOf([owner]);
  const { name } = owner;
  const actions = [
    { contract: 'returner', action: 'actionresret', authorization: '', json: '{}' },
    {
      contract: 'eosio',
      action: 'buyram',
      authorization: '',
      json: `["${name}", "${name}", "1.0000 EOS"]`,
    },
  ];
  const submitted = await rig.run('submitConsoleTransaction', {
    account: refOf(owner),
    actions,
    ...HEADER,
  });
  const { prediction, gainedRam } = await carryOut(rig);
  expect(prediction.returns).toMatchObject([{ action: 0, hex: '0a000000' }, { action: 1 }]);
  const [number, purchase] = await rig.run('readActionReturns', submitted);
  expect(JSON.stringify(number.value)).toContain('"value":"10"');
  expect(purchase.value.fields).toContainEqual(
    expect.objectContaining({ name: 'bytes_purchased', value: String(gainedRam) }),
  );
});

test('tables are paged by every kind of index, both ways', async () => {
  const owner = await createAccount(chain);
  const rig = await walletOf([owner]);
  // Each input comes three times, so that pages end among rows with the same secondary key.
  const inputs = Array.from({ length: 60 }, (_, index) => String(20 - (index % 20)));
  const texts = ['north', 'east', 'south'];
  await chain.run(
    ...inputs.map((input) => action(owner.name, 'tabletest::addnumobj', { input })),
    ...texts.map((hashinput) => action(owner.name, 'tabletest::addhashobj', { hashinput })),
  );
  const rising = inputs.toSorted((a, b) => a - b);
  expect(await column(rig, 'sec64', { table: 'numobjs' })).toEqual(inputs);
  for (const [offset, keyType] of ['i64', 'i128', 'float64', 'float128'].entries()) {
    const query = { table: 'numobjs', index: offset + 2, keyType };
    expect(await column(rig, 'sec64', query), keyType).toEqual(rising);
    expect(await column(rig, 'sec64', { ...query, reverse: true }), keyType).toEqual(
      rising.toReversed(),
    );
    expect(await column(rig, 'sec64', { ...query, lower: '7', upper: '7' }), keyType).toEqual([
      '7',
      '7',
      '7',
    ]);
  }
  for (const [index, keyType] of [
    [2, 'sha256'],
    [3, 'ripemd160'],
  ]) {
    const key = createHash(keyType).update('east').digest('hex');
    const query = { table: 'hashobjs', index, keyType, lower: key, upper: key };
    expect(await column(rig, 'hash_input', query), keyType).toEqual(['east']);
  }
  expect(
    await rig.run('listTableScopes', {
      chainId,
      contract: 'tabletest',
      table: 'numobjs',
      from: null,
    }),
  ).toEqual({
    scopes: [{ text: 'tabletest', isName: true }],
    next: null,
  });
});

test('a contract is deployed and replaced for the RAM that was named', async () => {
  const owner = await createAccount(chain, { ram: 3_000_000 });
  const rig = await walletOf([owner]);
  async function deploy(contract: string) {
    const files = { account: refOf(owner), ...chain.contractFiles(contract) };
    const plan = await rig.run('planDeployment', files);
    const done = await carryOut(rig, rig.run('deployContract', files));
    expect(done.review.resources).toMatchObject({ kind: 'own', shortOf: [] });
    expect(done.prediction.ram).toEqual([{ account: owner.name, bytes: plan.ram.needed }]);
    expect(await chain.call('get_raw_abi', { account_name: owner.name })).toMatchObject({
      code_hash: sha256(files.wasm),
      abi_hash: plan.abi!.hash,
    });
    await expect(rig.run('deployContract', files)).rejects.toMatchObject({ code: 'nothing-to-do' });
    return { plan, id: done.outcome.transactionId };
  }

  const first = await deploy('eosio.token');
  expect(first.plan).toMatchObject({ code: { currentHash: null }, abi: { currentHash: null } });
  const second = await deploy('atomicassets');
  expect(second.plan.abi!.currentHash).toBe(first.plan.abi!.hash);
  // Its block is one that a node with default limits may fail to decode.
  await whenFinal(rig, second.id);
  expect((await rig.run('openContract', { chainId, contract: owner.name })).tables).toContain(
    'offers',
  );
});
