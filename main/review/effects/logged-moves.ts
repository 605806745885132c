// Some contracts move things without a transfer, and say so in an action that only they can send.
import { builtInAbi } from '../../protocol/built-in/abis.ts';
import { ATOMIC_ASSETS, wrapsSystem } from '../../protocol/built-in/contracts.ts';
import { type DataOf, dataOf } from '../../protocol/built-in/known-action.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import { type Call, decodeCall } from './calls.ts';
import type { Change } from './change.ts';

const LOGS = {
  swaptrace: { account: 'name', quantity: 'asset' },
  logtransfer: {
    collection_name: 'name',
    from: 'name',
    to: 'name',
    asset_ids: 'uint64[]',
    memo: 'string',
  },
  // Only its start: the NFT's attributes follow.
  logmint: {
    asset_id: 'uint64',
    authorized_minter: 'name',
    collection_name: 'name',
    schema_name: 'name',
    template_id: 'int32',
    new_asset_owner: 'name',
  },
} as const;
const LOGMINT_START_BYTES = 44;

const LOGS_ABI = builtInAbi('atomicassets', LOGS);

function read<Name extends keyof typeof LOGS>(name: Name, call: Call): DataOf<(typeof LOGS)[Name]> {
  return dataOf(LOGS[name], decodeCall(LOGS_ABI.abi, call));
}

function startOfMint({ data }: Call): Call['data'] {
  if (data instanceof Uint8Array) return data.subarray(0, LOGMINT_START_BYTES);
  const fields = Object.entries(data.json ?? {});
  return { json: Object.fromEntries(fields.filter(([key]) => Object.hasOwn(LOGS.logmint, key))) };
}

export function loggedMove(chain: Chain, call: Call): Change | null {
  const { account, name } = call;
  if (name === 'swaptrace' && wrapsSystem(chain, account)) {
    const swap = read(name, call);
    return { kind: 'token', from: swap.account, to: account, asset: swap.quantity };
  }
  if (account !== ATOMIC_ASSETS) return null;
  if (name === 'logtransfer') {
    const { from, to, asset_ids: ids, collection_name: collection } = read(name, call);
    return { kind: 'nfts', from, to, ids, collection };
  }
  if (name !== 'logmint') return null;
  const mint = read(name, { ...call, data: startOfMint(call) });
  const collection = mint.collection_name;
  return { kind: 'nfts', from: null, to: mint.new_asset_owner, ids: [mint.asset_id], collection };
}
