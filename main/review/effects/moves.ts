import { chooseLayout } from '../../protocol/built-in/choose-layout.ts';
import { fixedAbi } from '../../protocol/built-in/contracts.ts';
import { type KnownAction, knownAction } from '../../protocol/built-in/known-action.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import type { Facts } from '../facts.ts';
import { type Call, decodeCall } from './calls.ts';
import type { Change, Move } from './change.ts';
import { loggedMove } from './logged-moves.ts';

/** Only these can move something, so no other action costs a look-up. */
const MOVING = new Set(
  'transfer issue retire transferf transferid transfernft burnasset burn claim delegate'.split(' '),
);

function changeOf({ kind, data }: KnownAction, { authorization }: Call): Change | null {
  const actors = authorization.map(({ actor }) => actor);
  switch (kind) {
    case 'token.transfer':
      return { kind: 'token', from: data.from, to: data.to, asset: data.quantity };
    case 'token.issue':
      // Older contracts credit the issuer, and reach anyone else by a transfer of their own.
      return { kind: 'token', from: null, to: actors[0] ?? null, asset: data.quantity };
    case 'token.retire':
      return { kind: 'token', from: actors[0] ?? null, to: null, asset: data.quantity };
    case 'simpleassets.transferf':
      return { kind: 'token', ...data, asset: data.quantity };
    case 'atomicassets.transfer':
      return { kind: 'nfts', from: data.from, to: data.to, ids: data.asset_ids };
    case 'atomicassets.burnasset':
      return { kind: 'nfts', from: data.asset_owner, to: null, ids: [data.asset_id] };
    case 'simpleassets.transfer':
      return { kind: 'nfts', from: data.from, to: data.to, ids: data.assetids };
    case 'simpleassets.delegate':
      return { kind: 'nfts', from: data.owner, to: data.to, ids: data.assetids };
    case 'simpleassets.burn':
      return { kind: 'nfts', from: data.owner, to: null, ids: data.assetids };
    case 'simpleassets.claim':
      return { kind: 'nfts', from: null, to: data.claimer, ids: data.assetids };
    case 'eosionft.transferid':
      return { kind: 'nfts', from: data.from, to: data.to, ids: [data.id] };
    case 'drealms.transfernft':
      return { kind: 'nfts', ...data, ids: data.serials, collection: data.token_family };
    default:
      return null;
  }
}

async function readChange(
  chain: Chain,
  facts: Facts,
  call: Call,
): Promise<Change | null | 'unread'> {
  const { account, name } = call;
  const logged = loggedMove(chain, call);
  if (logged || !MOVING.has(name)) return logged;
  const fixed = fixedAbi(chain, account, name);
  const contract = fixed ? null : await facts.contract(account);
  const supplied = contract?.known ? contract.value.abi : null;
  const { abi, family } = fixed ?? chooseLayout(chain, account, name, supplied);
  if (!abi) return 'unread';
  // A transfer in a layout of its own still moves something.
  if (!family) return name.startsWith('transfer') ? 'unread' : null;
  const known = knownAction(family, name, decodeCall(abi, call));
  return known && changeOf(known, call);
}

/** In the order in which they happen. `unread` are the calls that might have moved something. */
export async function movesOf(
  chain: Chain,
  facts: Facts,
  calls: Call[],
): Promise<{ moves: Move[]; unread: Call[] }> {
  const changes = await Promise.all(
    calls.map((call) => readChange(chain, facts, call).catch(() => 'unread' as const)),
  );
  const moves: Move[] = [];
  const unread: Call[] = [];
  for (const [index, call] of calls.entries()) {
    const change = changes[index];
    if (change === 'unread') unread.push(call);
    else if (change) moves.push({ ...change, call });
  }
  return { moves, unread };
}
