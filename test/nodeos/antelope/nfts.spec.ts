import { expect, test } from 'vitest';
import { action, freshName } from '../support/chain.ts';
import { carryOut, nftsOf } from '../support/outcomes.ts';
import { chain, refOf, walletOf } from '../support/rig.ts';
import { createAccount } from './recipe.ts';

const atomic = (by: string, name: string, data: object) =>
  action(by, `atomicassets::${name}`, data);
const named = (name: string) => [{ first: 'name', second: ['string', name] }];

/** A new collection, in which the first NFT is named by a template and each other by itself. */
async function mint(owner: string, count: number) {
  const { name: author } = await createAccount(chain, { ram: 100_000 });
  const place = { collection_name: freshName('col'), schema_name: 'heroes' };
  const creator = { ...place, authorized_creator: author };
  await chain.run(
    atomic(author, 'createcol', {
      ...place,
      author,
      allow_notify: true,
      authorized_accounts: [author],
      notify_accounts: [],
      market_fee: 0,
      data: [],
    }),
    atomic(author, 'createschema', {
      ...creator,
      schema_format: [{ name: 'name', type: 'string' }],
    }),
    atomic(author, 'createtempl', {
      ...creator,
      transferable: true,
      burnable: true,
      max_supply: 0,
      immutable_data: named('Knight'),
    }),
  );
  const [{ template_id }] = await chain.rows('atomicassets', 'templates', place.collection_name);
  await chain.run(
    ...Array.from({ length: count }, (_, index) =>
      atomic(author, 'mintasset', {
        ...place,
        authorized_minter: author,
        template_id: index === 0 ? template_id : -1,
        new_asset_owner: owner,
        immutable_data: index === 0 ? [] : named(`Hero ${index}`),
        mutable_data: [],
        tokens_to_back: [],
      }),
    ),
  );
  return { collection: place.collection_name, ids: await nftsOf(owner) };
}

test('NFTs are listed across pages, by name', async () => {
  const owner = await createAccount(chain);
  const { collection, ids } = await mint(owner.name, 23);
  const rig = await walletOf([owner]);
  const listed = [];
  let cursor = null;
  do {
    const page = await rig.run('readNfts', { account: refOf(owner), cursor });
    listed.push(...page.nfts);
    cursor = page.next;
  } while (cursor);
  expect(listed).toEqual(
    ids.map((id, index) => ({
      standard: 'atomicassets',
      id,
      collection,
      name: index === 0 ? 'Knight' : `Hero ${index}`,
    })),
  );
});

test('a transfer and an accepted offer move the NFTs that their reviews name', async () => {
  const [owner, trader] = [await createAccount(chain), await createAccount(chain)];
  const { ids } = await mint(owner.name, 4);
  const { ids: offered } = await mint(trader.name, 1);
  const rig = await walletOf([owner]);
  const request = async (name: string, data: object) => {
    rig.send({ action: await chain.encode(atomic(owner.name, name, data)), broadcast: true });
    return carryOut(rig);
  };

  const gift = { from: owner.name, to: trader.name, asset_ids: [ids[0]], memo: '' };
  const { review, prediction } = await request('transfer', gift);
  expect(prediction.leaving).toMatchObject([{ ids: [ids[0]] }]);
  expect(JSON.stringify(review.actions[0].sentence)).toContain(trader.name);

  await chain.run(
    atomic(trader.name, 'createoffer', {
      sender: trader.name,
      recipient: owner.name,
      sender_asset_ids: offered,
      recipient_asset_ids: ids.slice(1, 3),
      memo: '',
    }),
  );
  const { offer_id } = (await chain.rows('atomicassets', 'offers')).at(-1)!;
  expect((await request('acceptoffer', { offer_id })).prediction).toMatchObject({
    leaving: [{ ids: ids.slice(1, 3) }],
    arriving: [{ ids: offered }],
  });
});
