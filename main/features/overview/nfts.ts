import * as v from 'valibot';
import type { NftCursor, NftHolding, NftPage } from '../../../preload/contract/index.ts';
import { fromHex } from '../../common/bytes.ts';
import { CapstanError } from '../../common/errors.ts';
import { onceEach } from '../../common/once-each.ts';
import { hexSchema } from '../../common/schemas.ts';
import { shortened } from '../../common/short-text.ts';
import type { NodeClient } from '../../protocol/node/node-client.ts';
import { isMissingTable } from '../../protocol/node/node-error.ts';
import { fetchRow, fetchRows, keyText } from '../../protocol/node/table-rows.ts';
import { revealHiddenInLine } from '../../review/visible-text.ts';
import { createLane } from './lane.ts';
import {
  type AtomicAsset,
  nameAmong,
  readAtomicAsset,
  readSchemaFormat,
  readSimpleAsset,
  readTemplateAttributes,
} from './nft-rows.ts';

const PAGE_SIZE = 20;
const PARALLEL_LOOKUPS = 3;
const LONGEST_NAME = 100;

const TABLES = { atomicassets: 'assets', simpleassets: 'sassets' };
const FIRST_SIMPLE_ASSET: NftCursor = { standard: 'simpleassets', fromId: '0' };

export const nftCursorSchema = v.object({
  standard: v.picklist(['atomicassets', 'simpleassets']),
  fromId: v.pipe(v.string(), v.regex(/^\d{1,20}$/)),
});

type Listing = Omit<NftPage, 'staleSince'>;

/** AtomicAssets first, then SimpleAssets, each by id. A chain without a contract has none of its kind. */
export async function fetchNfts(
  client: NodeClient,
  owner: string,
  cursor: NftCursor | null,
): Promise<Listing> {
  const start = cursor ?? { standard: 'atomicassets', fromId: '0' };
  if (start.standard === 'simpleassets') return fetchSimple(client, owner, start);
  const { assets, next } = await fetchAssets(client, owner, start, readAtomicAsset);
  const nfts = await nameAtomicAssets(client, assets);
  if (next) return { nfts, next };
  const rest = await fetchSimple(client, owner, FIRST_SIMPLE_ASSET);
  if (nfts.length + rest.nfts.length > PAGE_SIZE) return { nfts, next: FIRST_SIMPLE_ASSET };
  return { nfts: [...nfts, ...rest.nfts], next: rest.next };
}

async function fetchSimple(client: NodeClient, owner: string, start: NftCursor): Promise<Listing> {
  const { assets, next } = await fetchAssets(client, owner, start, readSimpleAsset);
  return { nfts: assets.map((asset) => holdingOf('simpleassets', asset, asset.name)), next };
}

async function fetchAssets<Asset extends { id: bigint }>(
  client: NodeClient,
  owner: string,
  { standard, fromId }: NftCursor,
  read: (row: Uint8Array) => Asset | null,
): Promise<{ assets: Asset[]; next: NftCursor | null }> {
  const query = {
    code: standard,
    table: TABLES[standard],
    scope: keyText(owner),
    lower_bound: fromId,
    limit: PAGE_SIZE,
    json: false,
  };
  const { rows, more } = await fetchRows(client, query, hexSchema).catch((error: unknown) => {
    if (!isMissingTable(error)) throw error;
    return { rows: [], more: false };
  });
  let least = BigInt(fromId);
  const assets = rows.map((hex) => {
    const asset = read(fromHex(hex));
    if (!asset || asset.id < least) throw unreadable(standard);
    least = asset.id + 1n;
    return asset;
  });
  return { assets, next: more ? { standard, fromId: String(least) } : null };
}

function unreadable(contract: string): CapstanError {
  return new CapstanError('bad-answer', `The node's list from ${contract} makes no sense.`);
}

/** A name is a nicety: after one failed look-up, the rest of the page goes without. */
async function nameAtomicAssets(client: NodeClient, assets: AtomicAsset[]): Promise<NftHolding[]> {
  const rowAt = onceEach((path) => {
    const [table = '', scope = '', key = ''] = path.split('/');
    const primary = table === 'templates' ? BigInt(key) : key;
    return fetchRow(client, { code: 'atomicassets', table, scope, key: primary });
  });

  async function nameOf(asset: AtomicAsset): Promise<string | null> {
    const { collection, schema, template, attributes } = asset;
    const schemaRow = await rowAt(`schemas/${collection}/${schema}`);
    const format = schemaRow && readSchemaFormat(schemaRow);
    if (!format) return null;
    const templateRow = template < 0n ? null : await rowAt(`templates/${collection}/${template}`);
    const shared = templateRow && readTemplateAttributes(templateRow);
    const names = [shared, ...attributes].map((bytes) => bytes && nameAmong(bytes, format));
    return names.find((name) => name !== null) ?? null;
  }

  const byId = new Map(assets.map((asset) => [String(asset.id), asset]));
  const names = new Map<string, string | null>();
  const lane = createLane(PARALLEL_LOOKUPS, async (id) => {
    const asset = byId.get(id);
    try {
      if (asset) names.set(id, await nameOf(asset));
    } catch {
      lane.clear();
    }
  });
  await lane.add([...byId.keys()]);
  return [...byId].map(([id, asset]) => holdingOf('atomicassets', asset, names.get(id) ?? null));
}

function holdingOf(
  standard: NftHolding['standard'],
  { id, collection }: { id: bigint; collection: string },
  name: string | null,
): NftHolding {
  const shown = name?.trim() ? revealHiddenInLine(shortened(name.trim(), LONGEST_NAME)) : null;
  return { standard, id: String(id), collection, name: shown };
}
